import assert from 'node:assert/strict';
import { detected, fields, lines, outline, problemLines } from '../support/parse';
import fc from 'fast-check';
import { check } from '../../../src/operations/check/check';
import { runOf } from '../support/run';

const read = (id) => lines(`@${id}`, 'ACGT', '+', 'IIII');

describe('FASTQ', () => {
  it('reads wrapped and empty reads, whose quality may start with @ or +', () => {
    const text = lines('@a', 'ACGT', 'ACGT', '+a', '@III', '+III', '@b', '', '+', '') + read('c');
    assert.deepEqual(outline(text), ['read a 1-6', 'read b 7-10', 'read c 11-14']);
    assert.deepEqual(problemLines(text), []);
  });

  it('reads the description, length, GC content and mean quality', () => {
    const text = lines('@a lane 1', 'ACGG', '+', '!+5?');
    assert.deepEqual(fields(text, 'read', ['description', 'length', 'gc', 'quality']), [
      ['lane 1', 4, 75, 15],
    ]);
  });

  it('measures a coloured read as the terminal showed it', () => {
    const text = lines(...['@a', 'ACGG', '+', '!+5?'].map((line) => `\x1b[32m${line}\x1b[0m`));
    assert.deepEqual(fields(text, 'read', ['length', 'quality']), [[4, 15]]);
  });

  const faults = [
    ['too much quality', lines('@b', 'ACGT', '+', 'IIIII'), 8],
    ['too little quality', lines('@b', 'ACGT', '+', 'III'), 8],
    ['no + line', lines('@b', 'ACGT'), 5],
    ['another id on its + line', lines('@b', 'ACGT', '+x', 'IIII'), 7],
  ] as const;
  for (const [fault, damaged, line] of faults) {
    it(`reports a read with ${fault}, and finds the next`, () => {
      const text = read('a') + damaged + read('c');
      assert.deepEqual(problemLines(text), [line]);
      assert.deepEqual(fields(text, 'read', ['name']).flat(), ['a', 'b', 'c']);
    });
  }

  it('skips the tail of a cut read', () => {
    assert.deepEqual(outline(lines('+', '@III') + read('a')), ['read a 3-6']);
  });

  it('is detected by a repeated id when the letters are damaged', () => {
    assert.equal(detected(lines('@a1', 'ACG TAC', '+a1', 'III III')), 'fastq');
  });

  it('reads quality by its length, however it is wrapped', () => {
    const part = fc.stringMatching(/^[@+AI!]{1,6}$/);
    const qualities = fc.array(fc.array(part, { minLength: 1, maxLength: 5 }), { minLength: 1 });
    const property = fc.property(qualities, (reads) => {
      const lengths = reads.map((parts) => parts.join('').length);
      const text = reads
        .map((parts, n) => lines(`@r${n}`, 'A'.repeat(lengths[n]), '+', ...parts))
        .join('');
      assert.deepEqual(
        fields(text, 'read', ['name', 'length'], 'fastq'),
        lengths.map((length, n) => [`r${n}`, length]),
      );
      assert.deepEqual(problemLines(text, 'fastq'), []);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('finds the reads after a quality that lost more than they are long', () => {
    const text = lines('@a', 'A'.repeat(20), '+', 'II') + read('b') + read('c');
    assert.deepEqual(fields(text, 'read', ['name']).flat(), ['a', 'b', 'c']);
    assert.deepEqual(problemLines(text), [4]);
  });

  it('is checked for characters that no read can hold', async () => {
    const text = read('a') + lines('@b', 'AC T', '+', '@I I', '@c', 'AC!T', '+', 'II\x7fI');
    const found: number[] = [];
    await check(
      runOf(text),
      async () => [],
      ({ line }) => found.push(line),
    );
    assert.deepEqual(found, [6, 8, 10, 12]);
  });
});
