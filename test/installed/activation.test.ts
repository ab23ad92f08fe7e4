import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { installedIn } from '../support/installed';

function prepare(folder) {
  writeFileSync(join(folder, 'code.py'), 'def a():\n    pass\ndef b():\n    pass\n');
  writeFileSync(join(folder, 'packed.log.gz'), gzipSync(readFileSync(join(folder, 'app.log'))));
  mkdirSync(join(folder, 'ruled'));
  const rule = { id: 'defs', files: ['*.py'], blocks: [{ kind: 'def', start: '^def' }] };
  writeFileSync(
    join(folder, 'ruled/.blockwise.json'),
    JSON.stringify({ version: 1, rules: [rule] }),
  );
  writeFileSync(join(folder, 'ruled/ruled.py'), 'def a():\n    pass\ndef b():\n    pass\n');
}

describe('a window in which Blockwise has not been needed yet', () => {
  const window = installedIn('newest', prepare);
  async function reloaded() {
    await window.driver.reload();
    return window.driver;
  }

  it('finds a symbol in a file that is not open', async () => {
    const driver = await reloaded();
    await driver.run('Go to Symbol in Workspace');
    await driver.type('#gi1/0/47 switch.cfg');
    await driver.pick('GigabitEthernet1/0/47');
    await driver.status.getByText('49 interfaces').waitFor();
  });

  it('finds blocks in the folder, and opens a row, follows edits, and exports a row', async () => {
    const driver = await reloaded();
    await driver.run('Blockwise: Find Blocks in Folder');
    await driver.item(/\d+ blocks/).waitFor();
    await driver.type('description="To lab-sw2"');
    await driver.pick(/\d+ match/);
    await driver.row('skipped').waitFor();
    const row = driver.sideBar
      .locator('.pane', { hasText: 'Found Blocks' })
      .locator('.monaco-list-row', { hasText: 'GigabitEthernet1/0/46' })
      .first();
    await row.click();
    await driver.status.getByText(/\d+ interfaces/).waitFor();
    await driver.run('Blockwise: Move Block Up');
    await driver.run('Blockwise: Delete Blocks');
    await driver.sideBar.getByText('1 block in 1 file').waitFor();
    await row.hover();
    await row.getByRole('button', { name: 'Export Block to New Editor' }).click();
    await driver.page.getByText('Exported interface GigabitEthernet1/0/46').waitFor();
  });

  it('reads a file in another language that a rule names', async () => {
    const driver = await reloaded();
    await driver.row('ruled').click();
    await driver.openBlocks('ruled.py', '2 defs');
  });

  it('offers the viewer, and restores its tab', async () => {
    const driver = await reloaded();
    await driver.open('packed.log.gz');
    await driver
      .notice('cannot fold')
      .getByRole('button', { name: 'Open in Block Viewer' })
      .click();
    await driver.webview.getByText('60 messages').waitFor();
    await driver.reload();
    await driver.webview.getByText('60 messages').waitFor();
  });

  it('says in the Blocks view why a file has no blocks', async () => {
    const driver = await reloaded();
    await driver.open('code.py');
    await driver.showBlocksView();
    await driver.sideBar.getByText('read only when you ask').waitFor();
  });

  it('shows a page whose links lead to the manual', async () => {
    const { driver } = window;
    await driver.run('Extensions: Show Installed Extensions');
    await driver.row('Blockwise').click();
    await driver.webview.getByRole('link', { name: 'Settings', exact: true }).first().click();
    const heading = driver.webview.getByRole('heading', { name: 'Settings', exact: true });
    assert.ok(await heading.evaluate((it) => Math.abs(it.getBoundingClientRect().top) < 100));
    assert.equal(await driver.webview.locator('img').count(), 0);
  });
});
