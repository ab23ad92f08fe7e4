import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FORMATS } from '../../../src/formats';
import { Spool } from '../../../src/io/spool';
import { count } from '../../../src/operations/aggregate/count';
import { walkOutline } from '../../../src/operations/browse/outline-walk';
import { runOn, SILENT } from '../../../src/operations/runtime/run';
import { lines, sourceOf, treeOf } from '../support/parse';
import { chosen, exported, runOf, tabled } from '../support/run';

const SEEDED = { seed: 20250301 };
const table = (...rows) => runOf(lines(...rows), { format: 'rows' });
const stamp = (seconds) => new Date(Date.UTC(2025, 2, 1) + seconds * 1000).toISOString();
const messages = async (run, query) =>
  (await tabled(run, { template: '{message}' }, query)).split('\n').slice(0, -1);

/** A run whose inputs come in chunks of this size, and lose their text once it is released. */
function streamed(texts, size = 1 << 16) {
  const run = runOf(texts, { format: 'log' });
  const state = { open: 0, mostOpen: 0 };
  const inputs = Object.entries(texts).map(([name, text]) => ({
    name,
    open() {
      const { head } = sourceOf(text, name);
      let released = 0;
      state.mostOpen = Math.max(state.mostOpen, ++state.open);
      return {
        name,
        head,
        *chunks() {
          for (let at = 0; at < head.length; at += size) yield head.subarray(at, at + size);
        },
        read(start, end) {
          assert.ok(start >= released, 'text was read after its release');
          return head.subarray(start, end);
        },
        release: (offset) => (released = offset),
        close: () => void state.open--,
      };
    },
  }));
  return { ...run, inputs, state, newSpool: () => new Spool() };
}

describe('sorting', () => {
  it('goes by number, level, time or text, with missing values last', async () => {
    const run = table(
      'id,n,level,when,port',
      'a,10,WARN,2 Jan 2025,Gi0/10',
      'b,,info,,',
      'c,9.5,error,2024-12-31,gi0/2',
    );
    assert.deepEqual(await chosen(run, { sort: 'n' }), ['c', 'a', 'b']);
    assert.deepEqual(await chosen(run, { sort: 'n', reverse: true }), ['a', 'c', 'b']);
    assert.deepEqual(await chosen(run, { sort: 'level' }), ['b', 'a', 'c']);
    assert.deepEqual(await chosen(run, { sort: 'when' }), ['c', 'a', 'b']);
    assert.deepEqual(await chosen(run, { sort: 'port' }), ['c', 'a', 'b']);
    assert.deepEqual(run.notes, []);
  });

  it('puts text after the numbers either way, and says so', async () => {
    const run = table('id,n', 'a,n/a', 'b,9007199254740992', 'c,9007199254740993');
    assert.deepEqual(await chosen(run, { sort: 'n', reverse: true }), ['c', 'b', 'a']);
    assert.match(run.notes.join(), /Sorted as text.*1 value of "n", such as "n\/a"/);
  });

  it('is stable, and comes before the window', () => {
    const some = fc.option(fc.nat(12), { nil: undefined, freq: 2 });
    const values = fc.array(fc.nat(5), { minLength: 1, maxLength: 300, size: 'max' });
    const query = fc.record({ reverse: fc.boolean(), skip: some, limit: some, last: some });
    const property = fc.asyncProperty(
      values,
      query,
      async (all, { reverse, skip, limit, last }) => {
        const run = table('id,n', ...all.map((n, i) => `r${i},${n}`));
        const sorted = [...all.keys()].sort((a, b) => (all[a] - all[b]) * (reverse ? -1 : 1));
        const window = sorted.slice(skip ?? 0).slice(0, limit);
        const expected = window.slice(Math.max(0, window.length - (last ?? Infinity)));
        assert.deepEqual(
          await chosen(run, { sort: 'n', reverse, skip, limit, last }),
          expected.map((i) => `r${i}`),
        );
      },
    );
    return fc.assert(property, { ...SEEDED, numRuns: 100 });
  });

  for (const format of FORMATS) {
    it(`keeps the text and the fields of every block of ${format.id}`, async () => {
      const [text] = format.samples;
      const tree = treeOf(text, format);
      const kind = [...new Set([...tree.blocks()].map((block) => block.kind.id))].join();
      const [streaming, parsed] = [runOf(text, { format: format.id }), runOn([tree], SILENT)];
      const rows = async (run, query) =>
        (await tabled(run, { as: 'jsonl' }, { kind, ...query })).split('\n').sort();
      const backwards = { sort: '@line', reverse: true };
      assert.deepEqual(await rows(streaming, backwards), await rows(streaming, {}));
      const sorted = await exported(streaming, backwards);
      assert.equal(await exported(parsed, backwards), sorted);
      const content = (output) => [...new Set(output.split('\n').filter(Boolean))].sort();
      assert.deepEqual(content(sorted), content(await exported(streaming)));
    });
  }

  it('writes a header once, and the blocks around each part', async () => {
    assert.equal(
      await exported(table('id,n', 'a,2', 'b,1'), { sort: 'n' }),
      lines('id,n', 'b,1', 'a,2'),
    );
    const config = lines(
      'router bgp 1',
      ' address-family ipv6',
      '  a',
      ' address-family ipv4',
      '  b',
    );
    assert.equal(
      await exported(
        runOf(config, { format: 'ios' }),
        { kind: 'section', sort: 'name' },
        { withParents: true },
      ),
      lines(
        'router bgp 1',
        ' address-family ipv4',
        '  b',
        'router bgp 1',
        ' address-family ipv6',
        '  a',
      ),
    );
  });

  it('decides which blocks the lines outside are without', async () => {
    const longest = { sort: 'length', reverse: true, limit: 1 };
    assert.equal(
      await exported('>a\nA\n>b\nCC\n>c\nG\n', longest, { outside: true }),
      '>a\nA\n>c\nG\n',
    );
  });

  it('keeps a field that is read from the block before', async () => {
    const run = streamed(
      { log: [0, 1, 31, 36].map((at) => `${stamp(at)} INFO m${at}\n`).join('') },
      20,
    );
    const options = { template: '{message} {gap}' };
    assert.equal(
      await tabled(run, options, { sort: 'gap', reverse: true, limit: 2 }),
      'm31 30\nm36 5\n',
    );
    assert.equal(await tabled(run, options, { where: 'm36', before: 1 }), 'm31 30\nm36 5\n');
  });

  it('names the file of each run of blocks in an outline', async () => {
    const seen = [];
    const run = runOf({ x: '>a\nAAA\n>b\nA\n', y: '>c\nAA\n' });
    await walkOutline(
      run,
      { sort: 'length' },
      { begin: (file) => seen.push(`${file}:`), node: ({ name }) => seen.push(name), end() {} },
    );
    assert.equal(seen.join(' '), 'x: b y: c x: a');
  });
});

describe('context', () => {
  it('is the blocks near a match, each once, wherever chunks end', () => {
    const hits = fc.array(
      fc.nat(5).map((n) => n === 0),
      { minLength: 1, maxLength: 40, size: 'max' },
    );
    const options = fc.record({
      before: fc.nat(4),
      after: fc.nat(4),
      limit: fc.option(fc.nat(3), { nil: undefined }),
    });
    const property = fc.asyncProperty(
      hits,
      options,
      fc.integer({ min: 1, max: 300 }),
      async (all, query, size) => {
        const texts = all.map(
          (hit, i) => `${stamp(i)} INFO ${hit ? 'hit' : 'miss'}\n  detail ${i}\n`,
        );
        const matches = [...all.keys()].filter((i) => all[i]).slice(0, query.limit);
        const isNear = (i) => matches.some((at) => i >= at - query.before && i <= at + query.after);
        const run = streamed({ log: texts.join('') }, size);
        assert.equal(
          await exported(run, { where: 'hit', ...query }),
          texts.filter((_, i) => isNear(i)).join(''),
        );
        assert.equal(
          await exported(run, { where: 'hit', ...query }, { outside: true }),
          texts.filter((_, i) => !isNear(i)).join(''),
        );
      },
    );
    return fc.assert(property, { ...SEEDED, numRuns: 100 });
  });

  it('stays in its file, and with its match in a sort', async () => {
    const files = runOf({ x: '>a\nA\n>b\nCC\n', y: '>c\nA\n>d\nA\n>e\nCCC\n>f\nA\n' });
    assert.deepEqual(await chosen(files, { where: 'name=b', context: 1 }), ['a', 'b']);
    const longest = { sort: 'length', reverse: true, context: 1 };
    assert.deepEqual(await chosen(files, { ...longest, limit: 1 }), ['d', 'e', 'f']);
    assert.deepEqual(await chosen(files, { ...longest, where: 'CC' }), ['d', 'e', 'f', 'a', 'b']);
  });
});

describe('merging', () => {
  /** The plainest reading: again and again, take the earliest of the files' next messages. */
  function plainMerge(files) {
    const rest = files.map((file) => [...file]);
    const merged = [];
    for (let left = rest; (left = left.filter((file) => file.length > 0)).length > 0;) {
      merged.push(left.reduce((a, b) => (b[0].seconds < a[0].seconds ? b : a)).shift());
    }
    return merged;
  }
  const logsOf = (times, padding = '') =>
    times.map((file, f) =>
      file.map((seconds, i) => ({
        seconds,
        text: `${stamp(seconds)} INFO m${f}-${i}${padding}\n  more\n`,
      })),
    );
  const textOf = (entries) => entries.map(({ text }) => text).join('');
  const runOver = (logs) =>
    streamed(Object.fromEntries(logs.map((log, i) => [`f${i}`, textOf(log)])));

  it("goes by time, keeps each file's own order, and settles ties by input", () => {
    const times = fc.array(fc.array(fc.nat(20), { minLength: 1 }), {
      minLength: 1,
      maxLength: 12,
      size: 'max',
    });
    const property = fc.asyncProperty(times, async (all) => {
      const logs = logsOf(all);
      const [run, expected] = [runOver(logs), plainMerge(logs)];
      assert.equal(await exported(run, { merge: true }), textOf(expected));
      const at = expected.indexOf(logs.at(-1)[0]);
      const query = { merge: true, where: `m${logs.length - 1}-0`, context: 2 };
      assert.equal(await exported(run, query), textOf(expected.slice(Math.max(0, at - 2), at + 3)));
      assert.equal(run.state.open, 0);
    });
    return fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  it('keeps few files open, however many overlap', async () => {
    const times = Array.from({ length: 40 }, (_, f) =>
      Array.from({ length: 150 }, (__, i) => i * 7 + (f % 9)),
    );
    const logs = logsOf(times, ' x'.repeat(500));
    const expected = textOf(plainMerge(logs));
    const streams = runOver(logs);
    const seekable = ({ name, open }) => ({
      name,
      open() {
        const source = open();
        return { ...source, peek: (start, end) => source.head.subarray(start, end) };
      },
    });
    for (const run of [streams, { ...streams, inputs: streams.inputs.map(seekable) }]) {
      assert.ok((await exported(run, { merge: true })) === expected);
      assert.ok(run.state.mostOpen <= 25, `${run.state.mostOpen} files were open`);
      assert.equal(run.state.open, 0);
    }
  });

  it('goes by the instant across zones, and tells of stamps that state none', async () => {
    const run = runOf({
      east: lines('2025-03-01T11:00:00+02:00 INFO e1', '2025-03-01T11:00:04+02:00 INFO e2'),
      bare: lines('2025-03-01 09:00:02 INFO b1', '2025-03-01 09:00:05 INFO b2'),
    });
    assert.deepEqual(await messages(run, { merge: true }), ['e1', 'b1', 'e2', 'b2']);
    assert.match(run.notes.join(), /times in bare state no zone.*--zone/);
  });

  it('gives stamps with no year the year that puts them nearest', async () => {
    const syslog = (...stamps) =>
      lines(...stamps.map((at) => `${at} web1 cron[41]: ${at.slice(0, 6)}`));
    const rotated = {
      syslog: syslog('Jan  2 10:00:00'),
      'syslog.1': syslog('Dec 30 10:00:00', 'Dec 31 10:00:00'),
    };
    assert.deepEqual(await messages(runOf(rotated), { merge: true }), [
      'Dec 30',
      'Dec 31',
      'Jan  2',
    ]);
    const run = runOf({ ...rotated, app: lines('2019-01-01 10:00:00 INFO dated') });
    assert.deepEqual(await messages(run, { merge: true }), ['Dec 30', 'Dec 31', 'dated', 'Jan  2']);
    assert.deepEqual(run.notes, []);
  });

  it('names a file with no times and leaves it out', async () => {
    const run = runOf({
      'genes.fa': '>a\nACGT\n',
      'app.log': `${stamp(1)} INFO one\n${stamp(2)} INFO two\n`,
    });
    assert.equal(await count(run, { merge: true }), 2);
    assert.deepEqual(run.notes, ['genes.fa has no times, and is left out.']);
    await assert.rejects(
      count(runOf('>a\nACGT\n'), { merge: true }),
      /None of the files has times/,
    );
  });
});
