import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { editorLine, installedIn } from '../support/installed';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';
const message = (level, text) => `2025-03-01 11:00:00,000 ${level} [main] shop.Main - ${text}\n`;

function prepare(folder) {
  const log = readFileSync(join(folder, 'app.log'), 'utf8');
  const hours = Array.from({ length: 10_000 }, (_, i) =>
    log.replaceAll(' 10:', ` ${String(Math.floor(i / 1000)).padStart(2, '0')}:`),
  );
  writeFileSync(
    join(folder, 'huge.log'),
    `${hours.join('')}${message('INFO ', 'x'.repeat(9000))}${message('FATAL', MARKUP)}\tat the.End(End.java:1)\n`,
  );
  writeFileSync(join(folder, 'growing.log'), log);
  const later = message('INFO ', 'pump well').replace(' 11:', ' 13:');
  writeFileSync(
    join(folder, 'hours.log'),
    message('WARN ', 'pump slow') + message('ERROR', 'pump dry') + later,
  );
  writeFileSync(join(folder, 'packed.log.gz'), gzipSync(log));
  writeFileSync(join(folder, 'marked.fasta'), `>a ${MARKUP}\nACGTACGT\n>b plain\nGGCCGGCC\n`);
}

function itWorks(window) {
  it('folds, exports and opens the viewer', async () => {
    const { driver } = window;
    await driver.openBlocks('tester.txt', '3 test_heads');
    await driver.run('Blockwise: Fold All Blocks of This Kind');
    await editorLine(driver, 'FLEX-01').waitFor({ state: 'detached' });
    await driver.run('Blockwise: Export Block to New Editor');
    await editorLine(driver, 'FLEX-01').waitFor();
    await driver.fromExplorer('packed.log.gz', 'Open in Block Viewer');
    await driver.webview.getByText('60 messages').waitFor();
    await driver.webview.getByText('accepted order 48201').waitFor();
  });
}

describe('the package, installed in VS Code 1.100', () => itWorks(installedIn('oldest', prepare)));

describe('the package, installed in the newest VS Code', () => {
  const window = installedIn('newest', prepare);
  itWorks(window);

  async function chooseInterfaces(driver) {
    await driver.pick('kind=interface');
    await driver.pick('49 matches');
  }

  it('leaves an ordinary file without a status item or a notice', async () => {
    const { driver } = window;
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.open('ids.txt');
    await driver.status.waitFor({ state: 'hidden' });
    assert.equal(await driver.notice(/./).count(), 0);
  });

  it('counts the matches as a filter is typed, and points at a mistake', async () => {
    const { driver } = window;
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.run('Blockwise: Filter Blocks');
    await driver.item('58 blocks').waitFor();
    await driver.type('mdoe=trunk');
    await driver.item('Nearest: mode').waitFor();
    await driver.type('mode=t');
    await driver.pick('mode=trunk');
    await driver.item('4 matches').waitFor();
    await driver.type('mode=trunk shutdown=false');
    await driver.pick('3 matches');
    await driver.pick('Fold Away');
    await editorLine(driver, 'lab-sw2').waitFor();
    await driver.status.getByText('3 matches').waitFor();
    await driver.run('Blockwise: Clear Filter');
  });

  it('shows the names of a split before it writes them', async () => {
    const { driver, folder } = window;
    await driver.openBlocks('capture.txt', '7 commands');
    await driver.run('Blockwise: Split into Files');
    await driver.pick('7 blocks');
    await driver.item('Write 7 files').waitFor();
    await driver.type('parts/{host}_{command}.txt');
    await driver.item('parts/core-rt1_exit.txt').waitFor();
    assert.ok(!readdirSync(folder).includes('parts'));
    await driver.pick('Write 7 files');
    await driver.item('reports').waitFor();
    await driver.quickInput.getByRole('button', { name: 'Split Here' }).click();
    await driver.notice('Wrote 7 files').waitFor();
    assert.equal(readdirSync(join(folder, 'parts')).length, 7);
  });

  it('filters to a bar of the chart, by mouse and by keyboard, and shows markup as text', async () => {
    const { driver } = window;
    await driver.openBlocks('marked.fasta', '2 sequences');
    await driver.showBlocksView();
    await driver.run('Blockwise: Count by Field');
    await driver.pick(/^description/);
    const [first, second] = [0, 1].map((i) => driver.webview.locator('button.bar').nth(i));
    assert.equal(await first.locator('.label').textContent(), MARKUP);
    await second.click();
    await driver.row('description=plain').waitFor();
    // Folding moves the focus to the text, so a key pressed sooner could land there.
    await editorLine(driver, 'ACGTACGT').waitFor({ state: 'detached' });
    await second.press('ArrowUp');
    await driver.page.keyboard.press('Enter');
    await driver.row('description="<img').waitFor();
    await editorLine(driver, 'GGCCGGCC').waitFor({ state: 'detached' });
  });

  it('sorts from the filter box, and charts a log over time', async () => {
    const { driver } = window;
    await driver.openBlocks('hours.log', '3 messages');
    await driver.showBlocksView();
    await driver.run('Blockwise: Filter Blocks');
    // The rows move when the fields arrive, which they have once there is a count.
    await driver.item('3 blocks').waitFor();
    await driver.pick('Sorted by a field');
    await driver.quickInput.getByText('Sort by').waitFor();
    await driver.pick(/^level/);
    await driver.pick('Largest or latest first');
    await driver.pick('3 blocks');
    await driver.pick('Count by Field');
    await driver.pick(/^time/);
    await driver.pick('Every hour');
    const bars = driver.webview.locator('button.bar');
    await bars.nth(2).waitFor();
    assert.deepEqual(await bars.locator('.count').allTextContents(), ['2', '0', '1']);
    const rows = driver.sideBar.locator('.monaco-list-row', { hasText: /pump \w+/ });
    const words = (await rows.allTextContents()).map(
      (row) => /pump (dry|slow|well)/.exec(row)?.[1],
    );
    assert.deepEqual(words, ['dry', 'slow', 'well']);
    await bars.nth(2).click();
    await driver.row('pump dry').waitFor({ state: 'detached' });
    await driver.row('pump well').waitFor();
  });

  it('finds the odd port, and exports the rows that are selected in the view', async () => {
    const { driver } = window;
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.run('Blockwise: Group Similar Blocks');
    await chooseInterfaces(driver);
    await driver.row('1 × lacks "spanning-tree portfast"').waitFor();
    await driver.row('1/0/17').click();
    await driver.row('1/0/45').click({ modifiers: ['ControlOrMeta'] });
    await driver.row('1/0/45').getByRole('button', { name: 'Export Block' }).click();
    await driver.status.getByText('2 interfaces').waitFor();
    await editorLine(driver, 'Spare uplink').waitFor();
  });

  it('groups the file from the title of the view, whichever row was clicked', async () => {
    const { driver } = window;
    await driver.openBlocks('genes.fasta', 'sequences');
    await driver.showBlocksView();
    await driver.row('gene_03').click();
    await driver.sideBar.getByRole('button', { name: 'Group Similar' }).click();
    await driver.row('×').waitFor();
    await driver.row('gene_01').waitFor();
  });

  it('previews blocks, and gives the selection back on Escape', async () => {
    const { driver } = window;
    const { keyboard } = driver.page;
    const place = (text) => driver.page.locator('.statusbar').getByText(text).waitFor();
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.goToLine(30);
    await keyboard.press('End');
    await keyboard.press('Shift+ArrowLeft');
    await driver.run('Blockwise: Go to Block');
    await driver.item('1/0/3').waitFor();
    await keyboard.press('ArrowDown');
    await place('Ln 36, Col 1');
    await keyboard.press('Escape');
    await place('Ln 30, Col 33 (1 selected)');
  });

  it('scrolls the viewer sideways to what is found, and keeps the text behind another tab', async () => {
    const { driver, folder } = window;
    const find = () => driver.webview.getByLabel('Find text');
    appendFileSync(join(folder, 'app.log'), message('INFO ', `${'wide '.repeat(100)}needle`));
    await driver.fromExplorer('app.log', 'Open in Block Viewer');
    await driver.webview.getByText('61 messages').waitFor();
    await driver.page.locator('.tab.active').dblclick();
    await find().fill('needle');
    await find().press('Enter');
    const mark = driver.webview.locator('.cursor mark');
    const isInSight = async () => (await mark.boundingBox())!.x < driver.page.viewportSize()!.width;
    for (let tries = 0; tries < 100 && !(await isInSight()); tries++) await pause(50);
    assert.ok(await isInSight());
    await driver.open('ids.txt');
    await driver.page.locator('.tab', { hasText: 'app.log' }).click();
    assert.equal(await find().inputValue(), 'needle');
  });

  it('shows the statistics page', async () => {
    const { driver } = window;
    await driver.openBlocks('genes.fasta', 'sequences');
    await driver.run('Blockwise: Sequence Statistics');
    assert.equal(
      await driver.webview.locator('dl > div', { hasText: 'N50' }).locator('dd').textContent(),
      '381',
    );
  });

  it('offers to learn a file of no known format, and counts while the pattern is edited', async () => {
    const { driver } = window;
    await driver.open('clusters.out');
    await driver.showBlocksView();
    await driver.sideBar.getByText('Blockwise can learn them').waitFor();
    await driver.goToLine(3);
    await driver.run('Blockwise: Count Blocks');
    await driver
      .notice('unknown format')
      .getByRole('button', { name: 'Blocks Start Like This Line' })
      .click();
    await driver.quickInput.getByText('6 blocks: t.1').first().waitFor();
    await driver.type('^@cluster (?<name>\\S+) has 5');
    await driver.quickInput
      .getByText(/^[1-5] blocks?: t/)
      .first()
      .waitFor();
    await driver.page.keyboard.press('Enter');
    await driver.notice('rule').getByRole('button', { name: 'Save Rule' }).waitFor();
    await driver.status.waitFor();
  });

  it('offers the viewer for a large log, and scrolls, folds, finds, filters and exports in it', async () => {
    const { driver } = window;
    const view = () => driver.webview;
    await driver.open('huge.log');
    await driver
      .notice('cannot fold')
      .getByRole('button', { name: 'Open in Block Viewer' })
      .click();
    await view().getByText('600,002 messages · log', { exact: true }).waitFor();

    await view().locator('.rows [data-line="7"] .twisty').click();
    await view().locator('[data-line="7"]').getByText('4 lines folded').waitFor();
    assert.equal(await view().locator('[data-line="8"]').count(), 0);

    await view().locator('.rows').press('Control+End');
    await view().locator('.cursor[data-line="770003"]').waitFor();
    assert.ok((await view().locator('[data-line="770002"] .text').textContent()).endsWith(MARKUP));
    await view().locator('[data-line="770001"]').getByText('more on this line').waitFor();

    await view().locator('.timeline button').first().click();
    await view().locator('.cursor[data-line="1"]').waitFor();
    await view().getByLabel('Find text').fill('RELAY refused');
    await view().getByLabel('Find text').press('Enter');
    await view().locator('.cursor mark').waitFor();

    await view().getByLabel('Filter blocks').fill('level=fatal');
    await view().getByText('1 match of').waitFor();
    assert.equal(await view().locator('.rows .row').count(), 2);
    await view().locator('.rows').press('Enter');
    await editorLine(driver, 'End.java').waitFor();
  });

  it('follows a log as it grows and when it is rotated', async () => {
    const { driver, folder } = window;
    const path = join(folder, 'growing.log');
    await driver.fromExplorer('growing.log', 'Open in Block Viewer');
    await driver.webview.getByText('60 messages').waitFor();
    await driver.webview.getByLabel('Follow the file').click();
    appendFileSync(path, message('WARN ', 'just appended'));
    await driver.webview.getByText('just appended').waitFor();
    renameSync(path, `${path}.1`);
    writeFileSync(path, message('INFO ', 'a new day'));
    await driver.webview.getByText('a new day').waitFor();
    await driver.webview.getByText('truncated or replaced').waitFor();
  });
});
