import assert from 'node:assert/strict';
import { dice } from '../../../scripts/bench/dice';
import {
  fromHeader,
  fromLines,
  nameFrom,
  numeric,
  pairsFromLines,
  scalarsOf,
  textOf,
} from '../../../src/engine/blocks/fields';
import { fieldKey, Kind } from '../../../src/engine/blocks/kind';
import { planAs } from '../../../src/engine/detect/detection';
import { Cell } from '../../../src/engine/kernel/batch-codes';
import { decode } from '../../../src/engine/lines/bytes';
import { Batch } from '../../../src/engine/spans/batch';
import { ColumnReader } from '../../../src/engine/spans/column-reader';
import { sections } from '../../../src/engine/structures/sections';
import { FORMATS } from '../../../src/formats';
import { count, countBy } from '../../../src/operations/aggregate/count';
import { countEvery } from '../../../src/operations/aggregate/count-every';
import { compileFilter } from '../../../src/operations/filter/compile';
import { select } from '../../../src/operations/select/select';
import { FORMS } from '../../../src/operations/table/forms';
import { describeTree, sourceOf, treeOf } from '../support/parse';
import { runOf, tabled } from '../support/run';
import { ORDINARY_TEXTS, pick, variedPattern, variedText } from '../support/varied-texts';

// The plain reading is `Block.field` and a filter's `test`, one block at a time. The kernel must agree with it.

const FIRST_SEED = Number(process.env.SEED ?? 0);
const ROUNDS = Number(process.env.ROUNDS ?? 40);
const UNLISTED =
  'name kind line device level user status host code exception ms upstream.status a letters.g nothing'.split(
    ' ',
  );

function forEachSeed(check) {
  return async function () {
    this.timeout(ROUNDS * 400);
    for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      try {
        await check(dice(seed));
      } catch (error) {
        error.message = `With SEED=${seed}: ${error.message}`;
        throw error;
      }
    }
  };
}

/** A run that gets the text in chunks of one size. */
function runInChunks(bytes, format, size) {
  const source = Object.assign(sourceOf(bytes), {
    *chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    },
  });
  const plan = planAs(source, format, FORMATS);
  return { ...runOf(''), inputs: [{ name: 'input', open: () => source }], planFor: () => plan };
}

/** A text's blocks as the plain reading has them, and a way to ask the same of the operations. */
function caseOf(die, { format: given, bytes } = variedText(die)) {
  const format = FORMATS.find(({ id }) => id === given) ?? given;
  const all = [...treeOf(bytes, format).blocks()];
  const kind = pick(die, all)?.kind.id;
  const blocks = all.filter((block) => block.kind.is(kind));
  const keys = [
    ...new Set([...blocks.flatMap((block) => [...block.fields().keys()]), ...UNLISTED]),
  ];
  const words = decode(bytes).match(/[^\s"'\\/]{1,12}/gu) ?? ['x'];
  const run = () => runInChunks(bytes, format, pick(die, [1 << 20, 1 << 20, 1000 + die(3000)]));
  const key = () =>
    pick(
      die,
      keys.filter((it) => /^[\w.]+$/.test(it)),
    );
  return { blocks, kind, keys, run, key, word: () => pick(die, words) };
}

function inSomeCase(die, text) {
  return pick(die, [text, text, text.toUpperCase(), text.toLowerCase()]);
}

function termOf(die, { blocks, key, word }) {
  const chance = die(10);
  if (chance < 2) return `"${inSomeCase(die, word())}"`;
  if (chance < 4) return `/${variedPattern(die, word)}/${pick(die, ['', 'i'])}`;
  const field = die(4) === 0 ? 'time' : key();
  if (chance === 4) return `has:${field}`;
  if (chance === 5) return `${field}${pick(die, ['~', '!~'])}'${variedPattern(die, word)}'`;
  const value = String(pick(die, scalarsOf(pick(die, blocks)?.field(field))) ?? die(600));
  const operator = pick(die, ['=', '=', '!=', '<', '<=', '>', '>=']);
  return `${field}${operator}'${inSomeCase(die, value).replaceAll("'", '')}'`;
}

function filterOf(die, about, depth = 0) {
  const chance = die(depth > 1 ? 1 : 7);
  if (chance < 4) return termOf(die, about);
  const part = () => filterOf(die, about, depth + 1);
  return chance === 4 ? `not (${part()})` : `(${part()} ${chance === 5 ? 'and' : 'or'} ${part()})`;
}

/** Not every value can be ordered, and such a filter is refused before any block is read. */
function compiledOrNothing(where) {
  try {
    return compileFilter(where);
  } catch {
    return undefined;
  }
}

async function checkFields({ blocks, kind, keys, run }) {
  for (let at = 0; at < keys.length; at += 12) {
    const fields = keys.slice(at, at + 12);
    const rows = (await tabled(run(), { fields, as: 'jsonl' }, { kind })).split('\n').slice(0, -1);
    const form = FORMS.jsonl(fields);
    assert.equal(rows.length, blocks.length);
    blocks.forEach((block, i) => {
      const expected = form.row(fields.map((key) => block.field(key)));
      assert.equal(
        `${rows[i]}\n`,
        expected,
        `${JSON.stringify([...block.lines()])}\n${rows[i]}\n${expected}`,
      );
    });
  }
}

describe('fields as spans', () => {
  it(
    'have the values that blocks give',
    forEachSeed((die) => checkFields(caseOf(die))),
  );

  it(
    'have the values that any declared pattern gives',
    forEachSeed((die) => {
      const { bytes } = variedText(die);
      const words = decode(bytes).match(/\w{1,6}/g) ?? ['x'];
      const source = () => variedPattern(die, () => pick(die, words)).replaceAll('\\pL', '(?!a)x');
      const pattern = (text = `${source()}(${source()})`) => new RegExp(text, pick(die, ['', 'i']));
      const kind = new Kind({
        id: 'piece',
        name: nameFrom(pattern()),
        fields: {
          a: fromHeader(pattern()),
          b: fromLines(pattern()),
          c: numeric(fromLines(pattern('([-\\d.]+)'))),
        },
        pairs: { about: '', read: pairsFromLines(pattern('^\\s*([\\w -]+)[:= ](.*)')) },
      });
      const structure = () => sections([{ kind, start: (line) => line.number % 3 === 1 }]);
      return checkFields(
        caseOf(die, { bytes, format: { id: 'pieces', kinds: [kind], structure } }),
      );
    }),
  );

  it(
    'are written as each form writes values',
    forEachSeed(async (die) => {
      const { blocks, kind, run, key } = caseOf(die);
      const fields = Array.from({ length: 1 + die(3) }, key);
      const values = blocks.map((block) => fields.map((it) => block.field(it)));
      for (const as of ['csv', 'tsv', 'json']) {
        const form = FORMS[as](fields);
        const expected =
          form.start + values.map(form.row).join('') + (form.end?.(values.length) ?? '');
        assert.equal(await tabled(run(), { fields, as }, { kind }), expected.toWellFormed());
      }
      const template = fields
        .map((it) => `<{${it.replace(/^(?:n|tab|newline)$|^\./, 'nothing')}}>`)
        .join('{tab}');
      const filled = blocks.map((block) =>
        template.replace(/\{(.*?)\}/g, (_, it) => (it === 'tab' ? '\t' : textOf(block.field(it)))),
      );
      assert.equal(
        await tabled(run(), { template }, { kind }),
        filled.map((it) => `${it}\n`.toWellFormed()).join(''),
      );
    }),
  );

  it(
    'are tallied as values are',
    forEachSeed(async (die) => {
      const { blocks, kind, run, key } = caseOf(die);
      for (const field of [key(), key(), key()]) {
        const expected = new Map();
        for (const block of blocks) {
          for (const value of new Set(scalarsOf(block.field(field) ?? ''))) {
            expected.set(String(value), (expected.get(String(value)) ?? 0) + 1);
          }
        }
        const found = await countBy(run(), { kind }, field);
        assert.deepEqual(new Map(found.map((it) => [it.value, it.count])), expected);
      }
    }),
  );

  it(
    "pass a filter where its test passes their blocks, with the same values that can't be compared",
    forEachSeed(async (die) => {
      const about = caseOf(die);
      for (let round = 0; round < 6; round++) {
        const where = filterOf(die, about);
        const filter = compiledOrNothing(where);
        if (!filter) continue;
        const expected = about.blocks.filter(filter.test).map(({ id }) => id);
        const [run, ids] = [about.run(), []];
        await select(run, { kind: about.kind, where }, { add: ({ id }) => ids.push(id) });
        assert.deepEqual(ids, expected, where);
        const told = run.notes.filter((note) => note.startsWith('The filter could not compare'));
        assert.deepEqual(told, filter.incomparables.notes(), where);
      }
    }),
  );

  it(
    'are counted over time as their blocks are one by one',
    forEachSeed(async (die) => {
      const { text } = pick(
        die,
        ORDINARY_TEXTS.filter(({ format }) => format === 'log'),
      );
      const spread = text.replace(/:00:\d\d(?=[ ,.])/g, () => `:${10 + die(3)}:${10 + die(52)}`);
      const tree = treeOf(spread, 'log');
      const every = pick(die, ['1m', '15m', '1h']);
      const ids = Array.from(tree.blocks(), ({ id }) => id);
      const over = (query) => countEvery({ ...runOf(''), inputs: [tree] }, query, 'time', every);
      assert.deepEqual(await over({}), await over({ ids }));
    }),
  );

  it(
    'lie in the same blocks when no line is skimmed',
    forEachSeed((die) => {
      const { format, text } = pick(
        die,
        ORDINARY_TEXTS.filter((it) => /log|ios/.test(it.format)),
      );
      const { bytes } = variedText(die, { format, text });
      // A line that a chunk cuts is never skimmed.
      assert.deepEqual(
        describeTree(treeOf(bytes, format)),
        describeTree(treeOf(bytes, format, [2])),
      );
    }),
  );

  it('are found without their blocks in ordinary text', () => {
    const asked = {
      log: ['time', 'level', 'logger', 'message', 'status', 'code'],
      ios: ['name', 'description', 'address', 'vlan', 'mode', 'mtu', 'shutdown'],
      rows: ['name', 'id', 'cost'],
      fasta: ['name', 'description', 'length', 'gc'],
      fastq: ['name', 'length', 'quality'],
    };
    for (const { format, text } of ORDINARY_TEXTS) {
      const tree = treeOf(text, format);
      const [batch, reader] = [new Batch(), new ColumnReader(asked[format].map(fieldKey))];
      batch.fill(tree, 0, tree.index.size, () => true);
      reader.read(batch, batch.rows);
      // Only the blocks themselves can tell that they lack a field which a line in parts might hold.
      const mayBeUnread = text.includes(' stdout F ') ? ['status'] : [];
      for (const column of reader.columns.filter(({ key }) => !mayBeUnread.includes(key))) {
        const unread = column.rowsOf(Cell.Unread, batch.rows).length;
        assert.ok(
          unread <= batch.size / 10,
          `${column.key} in ${text.slice(0, 60)}: ${unread} of ${batch.size}`,
        );
      }
    }
  });

  it('are tallied past the room of the dictionary, and around a block too large for a batch', async () => {
    const small = Array.from({ length: 140_000 }, (_, i) => `>n${i % 70_000}\nACGT\n`).join('');
    const text = `${small}>large\n${'ACGTAC\n'.repeat(50_000)}GATTACA\n>n5\nGAT\nTACA\n`;
    const tallies = await countBy(runOf(text), {}, 'name');
    assert.deepEqual(tallies.slice(0, 2), [
      { value: 'n5', count: 3 },
      { value: 'n0', count: 2 },
    ]);
    assert.deepEqual([tallies.length, tallies.at(-2).count], [70_001, 2]);
    assert.equal(await count(runOf(text), { where: 'gattaca' }), 2);
  });

  it('hold a word in any case, whichever letter stands for it', async () => {
    const capitals = [];
    for (let code = 0x80; code < 0x10000; code++) {
      const letter = String.fromCharCode(code);
      const small = letter.toLowerCase();
      if (small !== letter && (small.toUpperCase() !== letter || code % 40 === 0))
        capitals.push(letter);
    }
    for (const letter of capitals) {
      const text = `[x${letter}]\n`.repeat(5);
      assert.equal(
        await count(runOf(text, { format: 'ini' }), {
          where: `"x${[...letter.toLowerCase()][0]}"`,
        }),
        5,
        letter,
      );
    }
  });
});
