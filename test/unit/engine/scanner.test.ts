import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encode } from '../../../src/engine/lines/bytes';
import { LINE_LIMIT } from '../../../src/engine/lines/line';
import { Scanner } from '../../../src/engine/lines/scanner';
import { FORMATS } from '../../../src/formats';
import { exported, runOf } from '../support/run';
import { outline, treeOf } from '../support/parse';

function scanned(text, size = Infinity) {
  const lines: unknown[] = [];
  const scanner = new Scanner({
    line: (line) => lines.push([line.number, line.text]),
    end: () => undefined,
  });
  const bytes = encode(text);
  for (let at = 0; at < bytes.length; at += size) scanner.push(bytes.subarray(at, at + size));
  scanner.end();
  return lines;
}

describe('the scanner', () => {
  it('cuts lines as VS Code does, wherever the chunks are cut', () => {
    const text = fc.array(fc.constantFrom('a', ' ', 'é', '\n', '\r', '\r\n', 'x'.repeat(70)), {
      maxLength: 60,
      size: 'max',
    });
    const property = fc.property(text, fc.integer({ min: 1, max: 200 }), (parts, size) => {
      const lines = parts.join('').split(/\r\n?|\n/);
      if (lines.at(-1) === '') lines.pop();
      assert.deepEqual(
        scanned(parts.join(''), size),
        lines.map((line, i) => [i + 1, line]),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('shows a line as the terminal did', () => {
    assert.deepEqual(scanned('\x1b[1mbold\x1b[0m\nshoe\b\bow\n'), [
      [1, 'bold'],
      [2, 'show'],
    ]);
  });

  it('exports all of a line that is too long to be looked at whole', async () => {
    const text = `>a\n${'ACGT'.repeat(LINE_LIMIT)}\n>b\nAC\n`;
    assert.deepEqual(outline(text), ['sequence a 1-2', 'sequence b 3-4']);
    assert.equal(await exported(text), text);
  });
});

describe('the parser', () => {
  it('refuses absurd nesting by name', () => {
    assert.throws(() => treeOf('a {\n'.repeat(1100), 'braces'), /nesting limit/);
  });

  it('gives back every byte in the records and the lines outside them', async () => {
    for (const format of FORMATS.filter(({ id }) => id !== 'rows')) {
      for (const sample of format.samples) {
        const run = runOf(`a title\n\n${sample}`, { format: format.id });
        const parts = (await exported(run)) + (await exported(run, {}, { outside: true }));
        // An export may add blank lines, to separate its records.
        const adds = format.separator?.line === '';
        const sorted = (text) =>
          text
            .split('\n')
            .filter((line) => line !== '' || !adds)
            .sort();
        assert.deepEqual(sorted(parts), sorted(`a title\n\n${sample}`), format.id);
      }
    }
  });
});
