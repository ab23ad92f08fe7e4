import assert from 'node:assert/strict';
import { appendFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { DIST } from '../../../scripts/paths';
import { WorkerClient } from '../../../src/io/worker/client';
import { SILENT } from '../../../src/operations/runtime/run';
import { scratchFolder } from '../support/disk';

const WORKER = join(DIST, 'worker.js');
const message = (level, text) => `2025-03-01 10:00:00,000 ${level} ${text}\n`;
const LOG = (message('INFO', 'fine') + message('ERROR', 'not fine')).repeat(50);

describe('a worker', () => {
  const scratch = scratchFolder();
  let client;
  afterEach(() => client.close());

  function start(text, script = WORKER) {
    const files = [{ path: scratch.write('a.log', text), name: 'a.log' }];
    return (client = new WorkerClient(script, {
      files,
      overrides: {},
      unsaved: {},
      userRules: [],
    }));
  }

  function exportSlowly(observer) {
    const destination = { location: pathToFileURL(scratch.path('out.log')).href, force: false };
    return client
      .remote('service', observer)
      .write({ where: '/f.*ne/' }, { blocks: {} }, destination);
  }

  async function statusOnce(holds) {
    for (let tries = 0; tries < 400; tries++, await pause(25)) {
      const status = await client.remote('viewer').status();
      if (status.progress === undefined && holds(status)) return status;
    }
    assert.fail('The viewer never got there.');
  }

  it('can be cancelled, and leaves no file', async () => {
    start(LOG.repeat(10_000));
    await assert.rejects(exportSlowly({ ...SILENT, isCancelled: () => true }), {
      name: 'Cancelled',
    });
    assert.deepEqual(scratch.files(), ['a.log']);
  });

  it('is cleared up after when it dies in the middle of a write', async () => {
    const dying = `require(${JSON.stringify(WORKER)});
      setInterval(() => { if (require('fs').readdirSync(${JSON.stringify(scratch.root)}).some((name) => name.endsWith('.tmp'))) throw new Error('out of luck'); }, 1);`;
    start(LOG.repeat(10_000), scratch.write('dying.js', dying));
    await assert.rejects(exportSlowly(SILENT), /worker .* stopped: out of luck/);
    assert.deepEqual(scratch.files(), ['a.log', 'dying.js']);
  });

  it('shows a first screen while it indexes, and can be closed then', async () => {
    const viewer = start(LOG.repeat(20_000)).remote('viewer');
    assert.equal(
      (await viewer.act({ type: 'refresh' })).rows[0].text,
      message('INFO', 'fine').trim(),
    );
    const exported = assert.rejects(exportSlowly(SILENT), /closed/);
    await client.close();
    await exported;
    assert.deepEqual(scratch.files(), ['a.log']);
  });

  it('previews blocks from the end of a file that it has only begun to index', async () => {
    const viewer = start(LOG.repeat(10_000) + message('FATAL', 'the end')).remote('viewer');
    await viewer.act({ type: 'refresh' });
    const previews = [{ last: 1 }, { where: 'level=fatal' }, { sort: 'level', reverse: true }].map(
      (query) => client.remote('service').preview(query, 1),
    );
    for (const { entries } of await Promise.all(previews))
      assert.equal(entries[0].startLine, 1_000_001);
  });

  it('follows a file under a filter, through half a line and a truncation', async () => {
    const viewer = start(LOG).remote('viewer');
    await statusOnce(() => true);
    await client.remote('lists').filter(SILENT, { where: 'level=error' });
    await viewer.follow(true);
    appendFileSync(scratch.path('a.log'), message('ERROR', 'new').trimEnd());
    await statusOnce(({ overview }) => overview.matches.count === 51);
    appendFileSync(scratch.path('a.log'), `s\n\tat A.b(A.java:1)\n${message('INFO', 'hidden')}`);
    await statusOnce(({ overview }) => overview.headline === '102 messages');
    const { rows } = await viewer.act({ type: 'refresh' });
    assert.deepEqual(
      rows.slice(-2).map(({ text }) => text.slice(-10)),
      ['ERROR news', '(A.java:1)'],
    );

    writeFileSync(scratch.path('a.log'), message('ERROR', 'again').repeat(200));
    assert.match(
      (await statusOnce(({ overview, notice }) => notice && overview.matches.count === 200)).notice,
      /truncated/,
    );
  });

  function startMerged(texts) {
    for (const [name, text] of Object.entries(texts)) scratch.write(`logs/${name}`, text);
    const files = [{ path: scratch.path('logs'), name: 'logs' }];
    const merged = { name: 'logs' };
    client = new WorkerClient(WORKER, { files, merged, overrides: {}, unsaved: {}, userRules: [] });
    return client.remote('viewer');
  }

  const at = (second, text) =>
    `${new Date(Date.UTC(2025, 2, 1, 0, 0, second)).toISOString()} INFO ${text}\n`;
  const exportAll = async (query = {}) =>
    (await client.remote('service').text(query, { blocks: {} })).text;

  it('merges more rotated files than it keeps open, packed or not', async () => {
    const texts = Array.from(
      { length: 150 },
      (_, i) => at(2 * i, `a${i}`) + at(2 * i + 1, `b${i}`),
    );
    const named = texts.map((text, i) =>
      i % 3 === 0 ? [`app.log.${150 - i}.gz`, gzipSync(text)] : [`app.log.${150 - i}`, text],
    );
    startMerged({ ...Object.fromEntries(named), 'notes.txt': 'Nothing to see.\n' });
    const { notes } = await statusOnce(() => true);
    assert.equal(await exportAll(), texts.join(''));
    assert.match(notes.join(), /notes\.txt has no times/);
  });

  it('follows merged logs, and refuses a choice that a late message has moved', async () => {
    const viewer = startMerged({
      'a.log': at(1, 'a') + at(2, 'a'),
      'b.log': at(5, 'b') + at(6, 'b'),
    });
    await statusOnce(() => true);
    await viewer.follow(true);
    const chosen = await viewer.selected('text');
    assert.equal(await exportAll(chosen), at(6, 'b'));
    appendFileSync(scratch.path('logs/a.log'), at(3, 'late'));
    await statusOnce(({ overview }) => overview.headline === '5 messages');
    assert.equal(await exportAll({ skip: 2, limit: 2 }), at(3, 'late') + at(5, 'b'));
    await assert.rejects(exportAll(chosen), /Choose the blocks again/);
    await viewer.hideFiles([1]);
    assert.equal(await client.remote('service').count({}), 3);
  });

  it('gives an error, not a smaller merge, for an archive that is cut short', async () => {
    const long = Array.from({ length: 60_000 }, (_, i) => at(i, 'a')).join('');
    const viewer = startMerged({
      'a.log.gz': gzipSync(long).subarray(0, -100),
      'b.log': at(5, 'b') + at(6, 'b'),
    });
    await viewer.status();
    await assert.rejects(exportAll(), /a\.log\.gz/);
  });

  it('says so when a viewed file has shrunk', async () => {
    const viewer = start(LOG.repeat(1000)).remote('viewer');
    await statusOnce(() => true);
    truncateSync(scratch.path('a.log'), 10);
    await assert.rejects(viewer.act({ type: 'drag', position: 0.4 }), /got shorter/);
  });

  it('exports nothing from a viewed file that has been written over, or read anew', async () => {
    const viewer = start(LOG.repeat(1000)).remote('viewer');
    await statusOnce(() => true);
    const query = await viewer.selected(false);
    const exported = () => client.remote('service').text(query, { blocks: {} });
    appendFileSync(scratch.path('a.log'), LOG);
    assert.equal((await exported()).text, message('INFO', 'fine'));
    writeFileSync(scratch.path('a.log'), message('WARN', 'another day').repeat(200_000));
    await assert.rejects(exported(), /has been rewritten/);
    await viewer.reload();
    await assert.rejects(exported(), /Choose the blocks again/);
  });
});
