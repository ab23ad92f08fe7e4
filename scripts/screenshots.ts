import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logText } from './bench/log-texts';
import { writeRepeated } from './bench/inputs';
import { Driver } from './host/driver';
import { openWorkbench } from './host/workbench';
import { writeIncident } from './incident';
import { cachedVsix } from './package';
import { EXAMPLES, ROOT } from './paths';

// Makes the icon, and the pictures of the README and the walkthrough, in a real VS Code.
// Arguments name the pictures to make; without any, all are made.

const MEDIA = join(ROOT, 'media');

const SCENES: Readonly<Record<string, (driver: Driver) => Promise<void>>> = {
  async config(driver) {
    await driver.openBlocks('switch.cfg', '49 interfaces');
    await driver.showBlocksView();
    await driver.goToLine(22);
    await driver.run('Blockwise: Fold All Blocks of This Kind');
    await driver.goToLine(43);
    await driver.run('Unfold');
    await driver.run('View: Focus Active Editor Group');
    await driver.page
      .locator('.view-line', { hasText: /GigabitEthernet1\/0\/4$/ })
      .getByText('Gigabit')
      .hover();
    await driver.page.locator('.monaco-hover', { hasText: 'Export' }).waitFor();
  },
  async filter(driver) {
    await driver.openBlocks('app.log', '60 messages');
    await driver.showBlocksView();
    await driver.run('Blockwise: Filter Blocks');
    await driver.item('All').waitFor();
    await driver.type('level>=error');
    await driver.item('4 matches').click();
    await driver.pick('Fold Away');
    await driver.row('shop.Mailer').click();
  },
  async rule(driver) {
    await driver.open('clusters.out');
    await driver.goToLine(3);
    await driver.run('Blockwise: Blocks Start Like This Line');
    await driver.quickInput.getByText('6 blocks').waitFor();
  },
  async viewer(driver) {
    await driver.fromExplorer('server.log', 'Open in Block Viewer');
    const view = driver.webview;
    await view
      .locator('.timeline button[aria-label^="2025-03-02 09:30"]')
      .waitFor({ timeout: 180_000 });
    await view.getByLabel('Filter blocks').fill('SocketTimeout');
    await view.locator('.filter .tally', { hasText: /matches$/ }).waitFor();
    await view.locator('.timeline button').nth(21).click();
    await view.locator('.rows').press('c');
  },
  async merged(driver) {
    const view = driver.webview;
    await driver.fromExplorer('incident', 'Open Merged in Block Viewer');
    await view.getByText('3 files').waitFor();
    await driver.run('View: Toggle Primary Side Bar Visibility');
    await driver.dragOverTimeline('2025-03-01 09:26', '2025-03-01 09:43');
    await view.getByLabel('Find text').fill('503');
    await view.getByLabel('Keep the text highlighted').click();
    await view.locator('.timeline button[aria-label^="2025-03-01 09:32:00"]').click();
    await view.getByLabel("Show the block's fields").click();
    await view.locator('.rows .row[data-level="error"] .s-level').first().click();
    await view.locator('.field', { hasText: 'logger' }).hover();
  },
};

function isWanted(picture: string): boolean {
  return process.argv.length === 2 || process.argv.includes(picture);
}

async function main(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'blockwise-pictures-'));
  const folder = join(scratch, 'examples');
  cpSync(EXAMPLES, folder, { recursive: true });
  if (isWanted('viewer')) writeRepeated(join(folder, 'server.log'), logText, 1 << 30);
  writeIncident(join(folder, 'incident'));
  const settings = { 'workbench.colorTheme': 'Default Dark Modern', 'window.title': '${rootName}' };
  const workbench = await openWorkbench({
    edition: 'newest',
    folder,
    vsix: cachedVsix(),
    settings,
  });
  const { page } = workbench;
  try {
    const driver = new Driver(page);
    await driver.ready();
    for (const [name, stage] of Object.entries(SCENES)) {
      if (!isWanted(name)) continue;
      await stage(driver);
      await page.waitForTimeout(1500);
      await page.screenshot({ path: join(MEDIA, 'screenshots', `${name}.png`) });
      await driver.tidy();
    }
    const icon = await page.context().newPage();
    await icon.setContent(readFileSync(join(__dirname, 'icon.svg'), 'utf8'));
    await icon.locator('svg').screenshot({ path: join(MEDIA, 'icon.png'), omitBackground: true });
  } finally {
    await workbench.close();
    rmSync(scratch, { recursive: true });
  }
}

void main();
