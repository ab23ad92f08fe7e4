import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { commands, window } from 'vscode';
import {
  activeText,
  closeAll,
  eventually,
  open,
  read,
  run,
  symbols,
  uriOf,
  write,
} from '../support/editor';

const LAST =
  '2025-03-01 11:00:00,000 FATAL [main] shop.Main - giving up\n\tat shop.Main.run(Main.java:9)\n';

describe('large files', () => {
  const COPIES = 10_000;
  const huge = uriOf('huge.log');
  before(async () => writeFileSync(huge.fsPath, (await read('app.log')).repeat(COPIES) + LAST));
  afterEach(closeAll);

  it('are counted and exported from a tab that has no document', async () => {
    assert.ok(readFileSync(huge.fsPath).length > 50 << 20);
    await commands.executeCommand('vscode.open', huge);
    await eventually(() =>
      assert.equal(window.tabGroups.activeTabGroup.activeTab?.label, 'huge.log'),
    );
    assert.equal(window.activeTextEditor, undefined);
    assert.equal((await run('countBlocks')).count, 60 * COPIES + 1);
    await run('exportToFile', { where: 'level=fatal', target: uriOf('fatal.log.gz') });
    assert.equal(String(gunzipSync(readFileSync(uriOf('fatal.log.gz').fsPath))), LAST);
  });

  it('go to every command from the viewer', async () => {
    await run('openInViewer', { files: [huge] });
    assert.equal(await run('goToBlock', { last: 1 }), 77 * COPIES + 1);
    await run('exportToEditor');
    assert.equal(activeText(), LAST);
  });

  it('are an error, not a smaller count, when their archive is cut short', async () => {
    writeFileSync(
      uriOf('cut.log.gz').fsPath,
      gzipSync((await read('app.log')).repeat(500)).subarray(0, -100),
    );
    assert.match((await run('countBlocks', { files: [uriOf('cut.log.gz')] })).error, /cut short/);
  });

  it('get an outline of bounded size', async () => {
    const editor = await open(
      'many.fasta',
      Array.from({ length: 100_000 }, (_, i) => `>s${i}\nACGT\n`).join(''),
    );
    const top = await symbols(editor);
    assert.equal(top[0].name, 's0 … s499');
    assert.ok(top.flatMap(({ children }) => children).length + top.length <= 10_000);
  });

  it('are exported as they stood, though the document is edited and closed during the scan', async () => {
    await open('busy.log', (await read('app.log')).repeat(2000));
    await run('countBlocks');
    const exported = run('exportToFile', {
      where: '/failed after \\d+/',
      target: uriOf('busy-errors.log'),
    });
    await commands.executeCommand('editor.action.deleteLines');
    await closeAll();
    assert.equal(await exported, 6000);
    assert.equal((await read('busy-errors.log')).split('\n').length, 6000 * 5 + 1);
  });

  it('are said to have no known format, when the viewer shows one that has none', async () => {
    await run('openInViewer', { files: [uriOf('ids.txt')] });
    for (const command of ['copyBlock', 'filterBlocks', 'goToBlock'])
      assert.match((await run(command)).error, /unknown format/);
  });

  it('are said to be past folding, where the editor would do nothing', async () => {
    await open('long.fasta', '>s\nACGT\n'.repeat(150_001));
    assert.match((await run('foldKind')).error, /too large for VS Code to fold/);
  });

  it('give a rule the line that the viewer is on', async () => {
    const files = [await write('viewed.out', await read('clusters.out'))];
    await run('openInViewer', { files });
    assert.equal(await run('goToLine', { line: 3 }), undefined);
    assert.match((await run('startLikeLine', { accept: true })).start, /@cluster/);
  });

  it('keep their filter in the viewer when a rule is saved for other files', async () => {
    await run('openInViewer', { files: [await write('kept.log', LAST + (await read('app.log')))] });
    assert.equal(await run('goToLine', { line: 1 }), undefined);
    await run('filterBlocks', { where: 'level=fatal' });
    const files = [await write('elsewhere/c.out', await read('clusters.out'))];
    await write('elsewhere/.blockwise.json', '{ "version": 1, "rules": [] }');
    await run('suggestBlocks', { files, accept: true });
    assert.ok((await run('saveRule', { files })).blocks);
    assert.equal((await run('countBlocks', { files })).count, 6);
    assert.equal((await run('countBlocks')).count, 1);
  });
});
