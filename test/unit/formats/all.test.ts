import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { encode } from '../../../src/engine/lines/bytes';
import { scoreOf } from '../../../src/engine/detect/ranking';
import { Head } from '../../../src/engine/detect/head';
import { FORMATS } from '../../../src/formats';
import { count, countBy } from '../../../src/operations/aggregate/count';
import { assertSound } from '../../../scripts/fuzz/invariants';
import { describeTree, detected, outline, treeOf } from '../support/parse';
import { runOf } from '../support/run';

const SEEDED = { seed: 20250301, numRuns: 150 };

/** Texts made of a format's own lines, shuffled, cut and mixed with noise. */
function damaged(format) {
  const known = fc.constantFrom(...format.samples.flatMap((sample) => sample.split('\n')));
  const cut = fc.tuple(known, fc.nat(30)).map(([line, length]) => line.slice(0, length));
  const line = fc.oneof({ arbitrary: known, weight: 8 }, cut, fc.string({ unit: 'binary' }));
  const indented = fc
    .tuple(fc.constantFrom('', '', '', '', ' ', '  ', '\t'), line)
    .map((it) => it.join(''));
  const ended = fc.tuple(indented, fc.constantFrom('\n', '\n', '\n', '\r\n', '\r', ''));
  return fc.array(ended, { maxLength: 40, size: 'max' }).map((parts) => parts.flat().join(''));
}

for (const format of FORMATS) {
  describe(`the ${format.id} format`, () => {
    it('finds records and no problems in its samples', () => {
      assert.ok(format.samples.length > 0);
      for (const sample of format.samples) {
        const tree = treeOf(sample, format);
        assert.ok(
          [...tree.blocks()].some((block) => tree.isRecord(block.id)),
          sample,
        );
        assert.deepEqual(tree.problems, [], sample);
      }
    });

    if (format.signs) {
      it('is detected in its samples, and no other format scores as much', () => {
        for (const sample of format.samples) {
          // A dialect's file may be read under the id of a more general format.
          const { id: detectedId, dialect = detectedId } = treeOf(sample).format;
          assert.equal(dialect, format.id, sample);
          const winner = FORMATS.find(({ id }) => id === detected(sample));
          const head = Head.of(encode(sample));
          const rivals = FORMATS.filter((other) => scoreOf(other, head) >= scoreOf(winner, head));
          assert.deepEqual(
            rivals.map(({ id }) => id),
            [detectedId],
            sample,
          );
        }
      });
    }

    it('reads its samples alike with any line ends, a mark, or no last line break', () => {
      for (const sample of format.samples) {
        const saved = [
          sample.replaceAll('\n', '\r\n'),
          sample.replaceAll('\n', '\r'),
          `\ufeff${sample}`,
          sample.replace(/(?<=[^\n])\n$/, ''),
        ];
        const chosen = format.signs ? undefined : format;
        for (const text of saved) assert.deepEqual(outline(text, chosen), outline(sample, chosen));
      }
    });

    it('gives the same blocks wherever the chunks are cut', () => {
      const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
      const property = fc.property(damaged(format), sizes, (text, chunkSizes) => {
        const [whole, cut] = [treeOf(text, format), treeOf(text, format, chunkSizes)];
        assert.deepEqual(describeTree(cut), describeTree(whole));
        assert.deepEqual(cut.problems, whole.problems);
      });
      fc.assert(property, SEEDED);
    });

    it('is counted by the shortcuts as by the parser, on damaged and nested text', () => {
      const property = fc.asyncProperty(damaged(format), fc.boolean(), async (lines, nested) => {
        const text = (nested ? `sw1#more a.txt\n${lines}` : lines).replace(
          /\p{Cc}(?<![\t\r\n])/gu,
          '',
        );
        const id = nested ? 'capture' : format.id;
        // In chunks of one byte, no line is skimmed. Each block is then looked at.
        const blocks = [...treeOf(text, id, [1]).blocks()];
        const records = blocks.filter((block) => block.tree.isRecord(block.id));
        const kind = blocks.at(-1)?.kind.id ?? 'none';
        const errors = records.filter((block) => block.field('level') === 'error');
        const run = runOf(text, { format: id });
        assert.equal(await count(run, {}), records.length);
        assert.equal(await count(run, { kind }), blocks.filter((it) => it.kind.is(kind)).length);
        assert.equal(await count(run, { where: 'level=error' }), errors.length);
        const tally = (await countBy(run, {}, 'level')).find(({ value }) => value === 'error');
        assert.equal(tally?.count ?? 0, errors.length);
      });
      return fc.assert(property, { ...SEEDED, numRuns: 40 });
    });

    it('nests its blocks, loses no byte and throws nothing on damaged text', () => {
      fc.assert(
        fc.property(damaged(format), (text) => assertSound(treeOf(text, format))),
        SEEDED,
      );
    });
  });
}

describe('text from a web page', () => {
  const configs = `aoscx.cfg caddy.caddy exos.xsf gaia.txt haproxy.cfg icx.cfg ifupdown.txt
    netscaler.conf os10.cfg panos-set.set panos.conf procurve.cfg srlinux-set.set srlinux.conf
    ssh.conf uci.conf vyos-set.set vyos.boot`.split(/\s+/);
  for (const file of configs) {
    const text = readFileSync(`examples/formats/${file}`, 'utf8');
    const [id] = file.split('.');
    const pasted = (part) => part.replaceAll(' ', '\xa0');

    it(`is the same ${id} config when every space is a no-break one`, () => {
      assert.deepEqual(outline(pasted(text)), outline(text));
    });

    it(`gives the same ${id} blocks with no-break spaces on any one line`, () => {
      const rows = text.split('\n');
      rows.forEach((row, index) => {
        const blocks = outline(rows.with(index, pasted(row)).join('\n'), id);
        assert.deepEqual(blocks.map(pasted), outline(text, id).map(pasted), row);
      });
    });
  }

  it('keeps the no-break spaces that group the digits of a number', () => {
    const text = 'town;people\nAlby;12\xa0400\nBrede;3\xa0100\n';
    assert.equal(treeOf(text, 'rows').text.cleanup, undefined);
  });

  for (const id of ['genbank', 'show']) {
    it(`gives the same ${id} blocks with no-break spaces after the first words`, () => {
      const [sample] = FORMATS.find((format) => format.id === id).samples;
      assert.deepEqual(outline(sample.replace(/^(\S+) /gm, '$1\xa0')), outline(sample));
    });
  }
});
