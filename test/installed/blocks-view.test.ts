import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { EDITORS } from '../../scripts/host/server';
import { installedIn } from '../support/installed';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
/** The test server lacks its native add-ons and its search tool, and says so at its own pace. */
const HOST_NOISE = /spdlog|watchdog|ripgrep|Timed out getting tasks/;
const LEVELS = ['INFO', 'WARN', 'ERROR'];

function message(i) {
  const stamp = new Date(Date.UTC(2025, 2, 1, 10, 0, i)).toISOString().slice(0, 19);
  return `${stamp.replace('T', ' ')},000 ${LEVELS[i % 3]} [worker-1] shop.Orders - took order ${i}\n`;
}

function prepare(folder) {
  const files = {
    'campus.cfg': `hostname sw1\n!\n${times(250, (i) => `vlan ${i + 1}\n name floor${i}\n!\n`)}${times(
      150,
      (i) => `interface Gi1/0/${i + 1}\n switchport mode ${i < 140 ? 'access' : 'trunk'}\n!\n`,
    )}`,
    'day.log': times(12_000, message),
    'code.py': 'print("hello")\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

for (const [edition, { vscode }] of Object.entries(EDITORS)) {
  describe(`the Blocks view, in VS Code ${vscode}`, () => {
    const window = installedIn(edition, prepare);
    const errors: string[] = [];

    before(() => {
      const { page } = window.driver;
      const note = (text) => HOST_NOISE.test(text) || errors.push(text);
      page.on('pageerror', (error) => note(error.stack ?? error.message));
      page.on('console', (said) => said.type() === 'error' && note(said.text()));
    });

    async function view(...names) {
      for (const name of names) await window.driver.open(name);
      await window.driver.showBlocksView();
      return window.driver;
    }
    const says = (text) => window.driver.sideBar.getByText(text).waitFor();
    const tab = (name) => window.driver.page.locator('.tab', { hasText: name }).click();
    const selected = (text) =>
      window.driver.sideBar.locator('.monaco-list-row.selected', { hasText: text }).waitFor();

    it('labels ranges by their first and last name, and a block so that it stands alone', async () => {
      const driver = await view('campus.cfg');
      await driver.goToLine(30);
      await selected(/^vlan 10$/);
      await driver.row('vlan 1 – vlan 100').waitFor();
      await driver.page.locator('.breadcrumbs-control').getByText('vlan 10').waitFor();
      await driver.run('Blockwise: Go to Block');
      await driver.type('vlan 250');
      await driver.pick(/vlan 250.*line 750/);
      await selected(/^vlan 250$/);
    });

    it("labels a log's ranges by time, and shows each row's level and message", async () => {
      const driver = await view('day.log');
      await driver.row('10:00:00 – 12:46:39').waitFor();
      await driver.row('10:00:00 – 10:01:39').waitFor();
      for (const [i, icon] of ['info', 'warning', 'error'].entries())
        await driver
          .row(new RegExp(`^took order ${i}2025`))
          .locator(`.codicon-${icon}`)
          .waitFor();
    });

    it('says why it shows no blocks', async () => {
      const driver = await view();
      await says('Open a config');
      await view('ids.txt');
      await says('Blockwise can learn them');
      await driver.run('Blockwise: Choose Format');
      await driver.type('fasta');
      await driver.pick('fasta');
      await says('No blocks have been found');
      await view('code.py');
      await says('read only when you ask');
    });

    it('keeps the filter and the groups through an edit', async () => {
      const driver = await view('campus.cfg');
      const { keyboard } = driver.page;
      await driver.status.getByText(/\d+ (?:interfaces|vlans)/).waitFor();
      await driver.run('Blockwise: Filter Blocks');
      await driver.item('400 blocks').waitFor();
      await driver.type('kind=interface');
      await driver.pick('150 matches');
      await driver.item('Fold Away').waitFor();
      await keyboard.press('Escape');
      await driver.run('Blockwise: Group Similar Blocks');
      await driver.row(/^10 × /).waitFor();
      await driver.goToLine(2);
      await keyboard.press('End');
      await keyboard.insertText('\ninterface Gi2/0/1\n switchport mode trunk');
      await driver.row(/^11 × /).waitFor();
      await driver.status.getByText('151 matches').waitFor();
      await driver.run('Blockwise: Clear Filter');
      await driver.row(/^11 × /).waitFor({ state: 'detached' });
      await driver.status.getByText('151 interfaces').waitFor();
    });

    it('logs no error while files, lines and text change under it', async () => {
      const names = ['campus.cfg', 'day.log', 'capture.txt', 'genes.fasta', 'code.py'];
      const driver = await view(...names);
      const { keyboard } = driver.page;
      errors.length = 0;
      // The pauses straddle the view's own, so that a change lands in each step of a reveal.
      for (let turn = 0; turn < 40; turn++) {
        await tab(names[(turn * 3) % (turn < 30 ? 5 : 2)]);
        await pause((turn * 37) % 200);
        await keyboard.press(['Control+End', 'PageUp', 'Control+Home', 'PageDown'][turn % 4]);
        if (turn % 7 === 0) await keyboard.press('Enter');
        await pause(120 + ((turn * 13) % 120));
      }
      await tab('day.log');
      await driver.goToLine(1);
      await keyboard.press('Control+End');
      await keyboard.insertText(message(20_000));
      await keyboard.press('ArrowUp');
      await selected('took order 20000');
      assert.deepEqual(errors, []);
    });
  });
}
