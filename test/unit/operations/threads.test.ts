import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { helperFor } from '../../../src/api/helper';
import { decode, encode } from '../../../src/engine/lines/bytes';
import { FORMATS } from '../../../src/formats';
import { share } from '../../../src/operations/parallel/share';
import { MemoryOutput } from '../../../src/operations/runtime/output';
import { scratchFolder } from '../support/disk';
import { lines, sourceOf } from '../support/parse';
import { runOf } from '../support/run';

/** Records with lines in them that look like the start of one. */
const TRAPS = {
  ios: [
    lines('interface Gi0/1', ' description Büro €', ' mtu 9000', '!'),
    lines('banner motd ^C', 'interface Fake0', ' mtu 1', '!', 'interface Fake1', '^C', '!'),
    lines('ntp server 192.0.2.1'),
  ],
  fastq: [
    lines('@r1', 'ACGT', '+', '@III'),
    lines('@wrapped', 'ACGT', 'ACGT', 'AC', '+', '@III', '+III', '@I'),
    lines('@cut', 'ACGT', '+', 'II'),
  ],
  log: [
    lines('2025-03-01 10:00:00,000 INFO [main] shop.Cart - Größe € took 1200 ms'),
    lines(
      '2025-03-01 10:00:01,000 ERROR [main] shop.Pool - failed',
      ...Array(40).fill('\tat shop.Pool.take(Pool.java:41)'),
    ),
    lines('{"time":"2025-03-01T10:00:02Z","level":"warn","msg":"low"}', '{"id":4}'),
    lines(
      '----- Begin <Load> -----',
      '[01/03/2025 11:00:00] ERROR shop.Pool: closed',
      '----- End <Load> -----',
    ),
  ],
};

const JOBS = [
  { operation: 'count', query: {} },
  { operation: 'count', query: { where: 'lines>2' } },
  { operation: 'count', query: { where: 'nowhere or colour=red' } },
  { operation: 'count', query: { where: 'name>5' } },
  { operation: 'countBy', query: { kind: 'statement,interface,message,read' }, field: 'name' },
  { operation: 'countBy', query: {}, field: 'line' },
  { operation: 'export', query: { where: 'lines>2' }, options: {} },
  {
    operation: 'table',
    query: {},
    options: { fields: ['name', 'lines', 'mtu', 'time', 'length'] },
  },
  { operation: 'table', query: {}, options: { fields: ['gap', 'device'] } },
  { operation: 'table', query: {}, options: { template: '{n} {name}' } },
];

/** What a job prints, returns and notes. With `sizes`, helpers in this thread do some of it. */
async function outcome(texts, format, job, sizes?, tally = { taken: 0 }) {
  const run = runOf(texts, { format });
  const inputs = run.inputs.map((it) => ({ ...it, path: it.name, size: texts[it.name].length }));
  const files = {
    open: ({ name }) => sourceOf(texts[name], name),
    rulesFor: async () => [],
    overrideFor: () => ({ format }),
  };
  function helper() {
    const runTasks = helperFor(job, files, sizes);
    // Only a result that the main thread takes is asked for its count.
    const watched = (result) =>
      result &&
      Object.defineProperty({ ...result }, 'count', { get: () => (tally.taken++, result.count) });
    return { isReady: true, run: async (...args) => (await runTasks(...args)).map(watched) };
  }
  const threads = sizes && {
    sizes,
    start: () => Array.from({ length: sizes.helpers }, helper),
    stop: async () => undefined,
  };
  const out = new MemoryOutput();
  const { count, tallies } = await share({ ...run, inputs }, job, out, threads);
  return { count, tallies, text: decode(out.bytes), notes: run.notes };
}

const sizes = fc.record({
  least: fc.constant(0),
  part: fc.integer({ min: 40, max: 900 }),
  batch: fc.integer({ min: 1, max: 600 }),
  chunk: fc.integer({ min: 20, max: 400 }),
  lead: fc.integer({ min: 1, max: 200 }),
  helpers: fc.integer({ min: 1, max: 3 }),
});

describe('threads', () => {
  for (const format of FORMATS.filter(({ cutting }) => cutting)) {
    it(`change no answer and no note of ${format.id}, wherever the cuts fall`, async () => {
      const pieces = fc.constantFrom(...(TRAPS[format.id] ?? format.samples));
      const text = fc
        .tuple(
          fc.array(pieces, { minLength: 1, maxLength: 30, size: 'max' }),
          fc.constantFrom('\n', '\r\n'),
          fc.boolean(),
        )
        .map(([each, end, isCut]) =>
          encode(
            each
              .join('')
              .replaceAll('\n', end)
              .slice(0, isCut ? -end.length : undefined),
          ),
        );
      const texts = fc.array(text, { minLength: 1, maxLength: 3 });
      const tally = { taken: 0 };
      await fc.assert(
        fc.asyncProperty(texts, fc.constantFrom(...JOBS), sizes, async (each, job, cuts) => {
          const named = Object.fromEntries(each.map((bytes, i) => [`file${i}`, bytes]));
          const alone = await outcome(named, format.id, job);
          assert.deepEqual(await outcome(named, format.id, job, cuts, tally), alone);
        }),
        { seed: 15, numRuns: format.id in TRAPS ? 120 : 20 },
      );
      assert.ok(tally.taken > 0, 'The helpers did nothing.');
    });
  }

  const scratch = scratchFolder();

  it('give what one thread gives, and what a pipe does, for a large file and for a folder', () => {
    const read = (i) =>
      lines(`@r${i}`, 'ACGT'.repeat(20 + (i % 9)), '+', '@III'.repeat(20 + (i % 9)));
    const reads = Array.from({ length: 400_000 }, (_, i) => read(i));
    scratch.write('all.fq', reads.join(''));
    for (let i = 0; i < 400; i++)
      scratch.write(`each/${1000 + i}.fq`, reads.slice(i * 1000, (i + 1) * 1000).join(''));
    const expected = reads.map((_, i) => `r${i}:${80 + 4 * (i % 9)}\n`).join('');
    const table = 'table --template {name}:{length}';
    for (const rest of ['--threads 1 all.fq', '--threads 3 all.fq', '--threads 3 each'])
      assert.ok(scratch.cli(`${table} ${rest}`).stdout === expected, rest);
    assert.ok(scratch.cli(table, readFileSync(scratch.path('all.fq'))).stdout === expected);
  });
});
