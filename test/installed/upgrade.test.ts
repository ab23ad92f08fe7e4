import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { editorLine, installedIn } from '../support/installed';

const FIXTURES = join(__dirname, '../fixtures');
const { settings, state } = JSON.parse(readFileSync(join(FIXTURES, 'stored-v1.json'), 'utf8'));
/** The viewer is offered a second after a tab is opened. */
const PAST_THE_OFFER = 3000;

function prepare(folder) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  cpSync(join(FIXTURES, 'rules-v1.json'), join(folder, '.blockwise.json'));
  write('chosen.py', 'a = 1\nb = 2\n\nc = 3\nd = 4\n');
  write('other name.dat', 'one\n%%\ntwo\n%%\nthree\n');
  write('a.zones', 'zone north in hills\nendoffile\nzone south in plains\nendoffile\n');
  write('a.parts', 'PART one\n\x1b[31mred\x1b[0m\nPART two\nblue\n');
  for (const name of ['offered', 'new', 'newer'])
    write(`${name}.log.gz`, gzipSync(readFileSync(join(folder, 'app.log'))));
}

/** Leaves the window, writes where VS Code keeps an extension's `globalState`, and comes back. */
async function storeState({ driver, folder }) {
  const { page } = driver;
  const address = page.url();
  await page.goto(new URL('/version', address).href);
  const json = JSON.stringify(state).replaceAll('FOLDER', pathToFileURL(folder).href);
  await page.evaluate(`new Promise((resolve) => {
    indexedDB.open('vscode-web-state-db-global').onsuccess = ({ target }) => {
      const transaction = target.result.transaction('ItemTable', 'readwrite');
      transaction.objectStore('ItemTable').put(${JSON.stringify(json)}, 'blockwise.blockwise');
      transaction.oncomplete = () => resolve();
    };
  })`);
  await page.goto(address);
  await driver.ready();
}

describe('what release 0.1.0 has stored', () => {
  const window = installedIn('oldest', prepare, settings);
  before(() => storeState(window));

  it('gives files the formats that were chosen for them', async () => {
    await window.driver.openBlocks('chosen.py', '2 paragraphs');
    await window.driver.openBlocks('other name.dat', '3 blocks');
    await window.driver.open('genes.fasta');
    await window.driver.showBlocksView();
    await window.driver.sideBar.getByText('turned off for this file').waitFor();
  });

  it('applies the rule file and the rules in the settings', async () => {
    await window.driver.openBlocks('a.zones', '2 zones');
    await window.driver.openBlocks('a.parts', '2 parts');
  });

  it('exports plain text', async () => {
    const { driver } = window;
    await driver.openBlocks('a.parts', '2 parts');
    await driver.run('Blockwise: Export Block to New Editor');
    await driver.page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
    await editorLine(driver, /^red$/).waitFor();
  });

  it('offers the recent filters, and leaves the language alone', async () => {
    const { driver } = window;
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.run('Blockwise: Filter Blocks');
    await driver.item('not /^ vlan 1$/').waitFor();
    await driver.pick('mode=trunk shutdown=false');
    await driver.item('3 matches').waitFor();
    assert.equal(await driver.page.locator('[id="status.editor.mode"]').innerText(), 'Properties');
  });

  it('offers the viewer only with its setting on, and not again for a file', async () => {
    const { driver, folder } = window;
    async function expectNoOffer(name) {
      await driver.open(name);
      await pause(PAST_THE_OFFER);
      assert.equal(await driver.notice('cannot fold').count(), 0);
    }
    await expectNoOffer('new.log.gz');
    mkdirSync(join(folder, '.vscode'));
    writeFileSync(join(folder, '.vscode/settings.json'), '{ "blockwise.offerViewer": true }');
    await driver.tidy();
    await driver.reload();
    await expectNoOffer('offered.log.gz');
    await driver.open('newer.log.gz');
    await driver.notice('cannot fold newer.log.gz').waitFor();
  });
});
