import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encode } from '../../../src/engine/lines/bytes';
import { runOn, SILENT } from '../../../src/operations/runtime/run';
import { MergedLog } from '../../../src/operations/viewer/merged-log';
import { shortNamesOf } from '../../../src/operations/viewer/short-names';
import { View } from '../../../src/operations/viewer/view';
import { lines } from '../support/parse';
import { exported, runOf, tabled } from '../support/run';
import { inChunks, indexed } from '../support/viewer';

async function merged(texts, notes: string[] = [], lengths: number[] = []) {
  const files = await Promise.all(
    Object.entries(texts).map(([name, text], i) => indexed(text, 64, lengths[i], name)),
  );
  const log = MergedLog.of('all', files, (note) => notes.push(note));
  await log.merge(SILENT);
  return log;
}

const runOver = ({ tree }) => runOn([tree], SILENT);

const LOGS = {
  'paris.log': `\ufeff${lines(
    '2025-03-01T10:00:00+01:00 INFO p1',
    '2025-03-01T10:00:03+01:00 ERROR p2',
    '\tat shop.Pool.take(Pool.java:41)',
  )}2025-03-01T10:00:02+01:00 INFO p3`,
  'utc.jsonl': lines(
    '{"time":"2025-03-01T09:00:01Z","level":"info","msg":"u1"}',
    '{"time":"2025-03-01T09:00:05Z","level":"error","msg":"u2"}',
  ),
};

describe('several logs as one in the viewer', () => {
  it('come in order of time, each message whole, with its own file and line', async () => {
    const log = await merged(LOGS);
    assert.equal(
      await tabled(runOver(log), { template: '{file}:{line} {message}' }),
      lines(
        'paris.log:1 p1',
        'utc.jsonl:1 u1',
        'paris.log:2 p2',
        'paris.log:4 p3',
        'utc.jsonl:2 u2',
      ),
    );
    const { rows } = new View(log).act({ type: 'refresh' });
    assert.deepEqual(
      rows.map(({ place, clock = '' }) => `${place.file}:${place.line} ${clock}`),
      ['0:1 09:00:00', '1:1 09:00:01', '0:2 09:00:03', '0:3 ', '0:4 09:00:02', '1:2 09:00:05'],
    );
  });

  it('are filtered, searched and exported byte for byte', async () => {
    const log = await merged(LOGS);
    const [paris, utc] = Object.values(LOGS).map((text) => text.replace('\ufeff', '').split('\n'));
    assert.equal(
      await exported(runOver(log), { where: 'time>=2025-03-01T09:00:02Z' }),
      lines(...paris.slice(1), utc[1]),
    );
    const view = new View(log);
    await view.find(SILENT, 'pool.java', 1);
    assert.deepEqual(view.act({ type: 'refresh' }).cursorPlace, { file: 0, line: 3 });
  });

  it('are filtered by their fields and across colour codes, many messages at once', async () => {
    const each = (make) =>
      lines(...Array.from({ length: 30 }, (_, i) => make(String(i).padStart(2, '0'))));
    const { lists } = await merged({
      'a.log': each(
        (s) => `2025-03-01T10:00:${s}+01:00 INFO [main] shop.Pool - \x1b[31mpool\x1b[0m closed`,
      ),
      'b.jsonl': each((s) => `{"time":"2025-03-01T09:00:${s}Z","logger":"db","msg":"pool open"}`),
    });
    const count = async (where) => (
      await lists.filter(SILENT, { where }),
      lists.matches!.list.length
    );
    assert.deepEqual(
      [
        await count('"pool closed"'),
        await count('logger=db'),
        await count('file=a.log line>10'),
        await count('time>=2025-03-01T09:00:25Z'),
      ],
      [30, 30, 20, 10],
    );
  });

  it('leave out a hidden file, and keep the cursor on its message', async () => {
    const log = await merged(LOGS);
    const view = new View(log);
    await log.lists.filter(SILENT, { where: 'level=error' });
    view.act({ type: 'jump', to: 'end', extend: false });
    const goBack = view.remember();
    await log.hide([0]);
    await log.merge(SILENT);
    goBack();
    assert.equal(await tabled(runOver(log), { template: '{message}' }), 'u1\nu2\n');
    assert.deepEqual(
      [log.lists.matches!.list.length, view.act({ type: 'refresh' }).cursorPlace],
      [1, { file: 1, line: 2 }],
    );
  });

  it('name a file with no times, and one with no zone', async () => {
    const notes: string[] = [];
    const others = {
      'bare.log': '2025-03-01 09:00:04 INFO b1\n2025-03-01 09:00:06 INFO b2\n',
      'genes.fasta': '>a\nACGT\n>b\nACGT\n',
    };
    assert.equal((await merged({ ...LOGS, ...others }, notes)).files.length, 3);
    assert.equal(notes[0], 'genes.fasta has no times, and is left out.');
    assert.match(notes[1], /bare\.log state no zone/);
  });

  it('are what --merge gives, even if the files grew while they were shown', () => {
    const seconds = fc.array(fc.nat(40), { minLength: 4, maxLength: 12 });
    const textOf = (each, file) =>
      each
        .map((second, i) => {
          const time = new Date(Date.UTC(2025, 2, 1, 9, 0, second)).toISOString();
          return `${time} INFO f${file} m${i}\n${i % 3 === 0 ? '\tat A.b(A.java:1)\n' : ''}`;
        })
        .join('');
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(seconds, fc.integer({ min: 60, max: 400 })), {
          minLength: 1,
          maxLength: 4,
        }),
        async (files) => {
          const texts = Object.fromEntries(files.map(([each], i) => [`${i}.log`, textOf(each, i)]));
          const log = await merged(
            texts,
            [],
            files.map(([, length]) => length),
          );
          await log.lists.filter(SILENT, { where: 'A.java' });
          for (const file of log.files) {
            const bytes = encode(texts[file.tree.source.name]);
            await log.reopen(file);
            await file.extend((offset) => inChunks(bytes.subarray(offset), 30), SILENT);
            await log.merge(SILENT);
          }
          assert.equal(await exported(runOver(log)), await exported(runOf(texts), { merge: true }));
          assert.equal(
            await exported(runOver(log), { ids: log.lists.matches!.list.slice(0, Infinity) }),
            await exported(runOf(texts), { merge: true, where: 'A.java' }),
          );
        },
      ),
      { seed: 11, numRuns: 40 },
    );
  });

  it('have short names that differ', () => {
    assert.deepEqual(
      shortNamesOf([
        '/l/api.log',
        '/l/api.log.2.gz',
        '/a/app.log',
        '/b/app.log',
        '/l/db.log',
        '/l/db.log.gz',
      ]),
      ['api', 'api.2', 'a/app', 'b/app', 'db.log', 'db.log.gz'],
    );
  });
});
