import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { FORMATS } from '../../../src/formats';
import { compileRule } from '../../../src/formats/rules/compile';
import { runOn, SILENT } from '../../../src/operations/runtime/run';
import { BlockWriter } from '../../../src/operations/export/export';
import { MemoryOutput } from '../../../src/operations/runtime/output';
import { split } from '../../../src/operations/export/split';
import { decode } from '../../../src/engine/lines/bytes';
import { lines, treeOf } from '../support/parse';
import { exported, runOf } from '../support/run';

/** Only the first run of an interface's commands is its block, so that depends on what else is exported. */
const SCATTERED = ['vyos-set', 'panos-set', 'srlinux-set', 'gaia', 'exos', 'netscaler'];

/** Records that are runs of one key. Two with the same key join when nothing is left between them. */
const RUNS = {
  ios: ['access-list', 'banner'],
  'junos-set': ['path'],
  routeros: ['path'],
  run: ['block'],
  ...Object.fromEntries(SCATTERED.map((id) => [id, ['path']])),
};

/** Texts whose records are most easily run together. */
const AWKWARD = {
  vrp: [lines('#', 'interface Vlanif1', ' mtu 1500', '#', ' domain system', '  state active', '#')],
  pdb: [lines('ATOM      1  CA  GLY A   7       1.204  -0.512   0.330  1.00 12.50           C')],
  boxtable: [
    lines(
      '+---+---+',
      '| a | b |',
      '+---+---+',
      '',
      '+---+---+',
      '| c | d |',
      '+---+---+',
      '| 1 | 2 |',
      '+---+---+',
    ),
  ],
  mqsc: [lines('   CHANNEL(TO.QM2)   CHLTYPE(SDR)')],
};

const RULES = [
  ['separator', { separator: '^-{3}$' }, lines('a', 'b', '---', 'c', '---', 'd')],
  ['blank', { separator: '^\\s*$' }, lines('a', 'b', '', '', 'c', '', 'd')],
  ['start', { start: '^@', end: '^end' }, lines('@a', '1', 'end', 'between', '@b', 'end')],
  ['lines', { lines: 2 }, lines('a', '1', 'b', '', 'c', '3')],
  ['run', { run: '^\\w' }, lines('a 1', 'a 2', 'b 1', 'a 3')],
].map(([id, block, sample]) => ({ ...compileRule({ id, blocks: [block] }), samples: [sample] }));

function textsOf({ id, samples }) {
  const examples = readdirSync('examples/formats')
    .filter((name) => name.startsWith(`${id}.`))
    .map((name) => readFileSync(`examples/formats/${name}`, 'utf8'));
  return [...samples, ...examples, ...(AWKWARD[id] ?? [])];
}

function recordsOf(tree) {
  return [...tree.blocks()].filter((block) => tree.isRecord(block.id));
}

/** A separator that the export adds may become a record's marker, so it is left out. */
function shapeOf(block) {
  const { line = block.tree.separatorLine } = block.format.separator ?? {};
  const own = [...block.lines()].filter((text) => text !== line && text !== '');
  const children = SCATTERED.includes(block.format.dialect)
    ? []
    : [...block.children()].map(shapeOf);
  return { kind: block.kind.id, own, children };
}

function hasJoinedRuns(records, format) {
  return records.some(
    (block, i) => RUNS[format.id]?.includes(block.kind.id) && block.name === records[i - 1]?.name,
  );
}

/** Formats that settle one layout for a whole file, which files joined together need not share. */
const ONE_LAYOUT = new Set(['rows', 'log', 'show', 'ios', 'vrp', 'ansible']);

describe('an export reads back as the same blocks', () => {
  for (const format of [...FORMATS, ...RULES]) {
    it(`for any records of any ${format.id} files`, () => {
      const text = fc.constantFrom(...textsOf(format));
      const files = fc
        .tuple(text, fc.array(text, { maxLength: 2 }))
        .map(([first, more]) => [
          first,
          ...more.map((it) => (ONE_LAYOUT.has(format.id) ? first : it)),
        ]);
      const saved = fc.constantFrom(
        (it) => it,
        (it) => it.replaceAll('\n', '\r\n'),
        (it) => it.replace(/(?<=[^\n])\n$/, ''),
      );
      const property = fc.asyncProperty(
        files,
        saved,
        fc.infiniteStream(fc.boolean()),
        async (texts, save, keeps) => {
          const trees = texts.map((it) => treeOf(save(it), format));
          const chosen = trees.flatMap(recordsOf).filter(() => keeps.next().value);
          fc.pre(chosen.length > 0 && !hasJoinedRuns(chosen, format));
          const out = new MemoryOutput();
          const writer = new BlockWriter(out, {});
          for (const block of chosen) writer.add(block);
          const again = treeOf(out.bytes, format);
          assert.deepEqual(recordsOf(again).map(shapeOf), chosen.map(shapeOf));
          assert.deepEqual(again.problems, []);
        },
      );
      return fc.assert(property, { seed: 7, numRuns: 60 });
    });
  }

  const PEOPLE = lines('dn: uid=a', 'ou: x', '', 'dn: uid=b', 'ou: y', '', 'dn: uid=c', 'ou: x');

  it('with one blank line between entries, and none after the last', async () => {
    assert.equal(
      await exported(PEOPLE, { where: 'ou=x' }),
      lines('dn: uid=a', 'ou: x', '', 'dn: uid=c', 'ou: x'),
    );
  });

  it('for entries inside a capture', async () => {
    assert.equal(await exported(`ops@db1:~$ ldapsearch -x\n${PEOPLE}`, { kind: 'entry' }), PEOPLE);
  });

  it('in each file of a split', async () => {
    const files = {};
    const folder = {
      append: (name, bytes) => (files[name] = (files[name] ?? '') + decode(bytes)),
      commit: () => Promise.resolve(),
      discard: () => undefined,
    };
    await split(runOf(PEOPLE), {}, { by: 'ou' }, folder);
    assert.deepEqual(files, {
      'x.ldif': lines('dn: uid=a', 'ou: x', '', 'dn: uid=c', 'ou: x'),
      'y.ldif': lines('dn: uid=b', 'ou: y'),
    });
  });

  it('or says that two tables have different headers', async () => {
    const trees = ['a,b\n1,2\n', 'b,c\n3,4\n'].map((text) => treeOf(text, 'rows'));
    await exported(runOn(trees, SILENT));
    assert.match([...trees[1].notes].join(), /header differs/);
  });
});
