import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { editorLine, installedIn } from '../support/installed';

const minutes = Array.from({ length: 50 }, (_, minute) => minute);
const two = (minute) => String(minute).padStart(2, '0');

// In UTC, each minute from 09:00 has one message of each, in this order.
const web = (minute) =>
  `192.0.2.4 - - [01/Mar/2025:04:${two(minute)}:05 -0500] "GET /${minute} HTTP/1.1" 200 512\n`;
const app = (minute) =>
  minute % 10 === 5
    ? `2025-03-01T10:${two(minute)}:10+01:00 ERROR [main] shop.Pool - failed ${minute}\n\tat shop.Pool.take(Pool.java:3)\n`
    : `2025-03-01T10:${two(minute)}:10+01:00 INFO [main] shop.Gate - served ${minute}\n`;
const db = (minute) =>
  `{"time":"2025-03-01T09:${two(minute)}:15Z","level":"info","msg":"query ${minute}","rows":${(minute * 7) % 50}}\n`;

function prepare(folder) {
  for (const name of ['logs', 'shop']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'logs/app.log'), minutes.map(app).join(''));
  writeFileSync(join(folder, 'logs/db.jsonl'), minutes.map(db).join(''));
  writeFileSync(join(folder, 'logs/web.log.gz'), gzipSync(minutes.map(web).join('')));
  writeFileSync(join(folder, 'marked.log'), minutes.map(app).join(''));
  writeFileSync(join(folder, 'db.jsonl'), minutes.map(db).join(''));
  writeFileSync(join(folder, 'shop/Pool.java'), 'class Pool {\n\n  void take() {}\n}\n');
}

describe('the Block Viewer, installed', () => {
  const window = installedIn('newest', prepare);
  const row = (text) => window.driver.webview.locator('.rows .row', { hasText: text });

  /** The text of the editor that an export has opened, once it shows this line. */
  async function exportedText(line) {
    const { driver } = window;
    await editorLine(driver, line).click();
    await driver.page.keyboard.press('ControlOrMeta+a');
    await driver.page.keyboard.press('ControlOrMeta+c');
    return driver.page.evaluate(() => navigator.clipboard.readText());
  }

  it('merges three logs, narrows them by a drag and a click, and exports them with context', async () => {
    const { driver } = window;
    const view = () => driver.webview;
    await driver.fromExplorer('logs', 'Open Merged in Block Viewer');
    await view().getByText('150 messages · 3 files').waitFor();
    await driver.dragOverTimeline('2025-03-01 09:10:00', '2025-03-01 09:29:30');
    await view().getByText('60 matches of').waitFor();

    await row('failed 15').locator('.s-level').click();
    await view().getByLabel("Show the block's fields").click();
    await view().getByLabel('Filter to level error').click();
    await view().getByText('2 matches of').waitFor();
    assert.equal(
      await view().getByLabel('Filter blocks').inputValue(),
      'time>=2025-03-01T09:10:00Z time<2025-03-01T09:30:00Z and level=error',
    );

    await row('failed 25').locator('.gap').click();
    await row('served 24').waitFor();
    await row('query 24').locator('.margin').click();
    await view().getByText('1 bookmark', { exact: true }).waitFor();
    await view().getByLabel('Export all that is shown').click();
    assert.equal(
      await exportedText('failed'),
      [app(15), db(15), web(16), app(16), app(24), db(24), web(25), app(25)].join(''),
    );

    await driver.page.locator('.tab', { hasText: 'Merged' }).click();
    await view().getByLabel('Export the bookmarked blocks').click();
    assert.equal(await exportedText(/^\{.*query/), db(24));
  });

  it('hides a merged file from the rows and the count, and follows the others', async () => {
    const { driver, folder } = window;
    await driver.fromExplorer('db.jsonl', 'Open Merged in Block Viewer', ['marked.log']);
    await driver.webview.getByLabel('Show marked.log').click();
    await driver.webview.getByText('50 messages · 1 of 2 files').waitFor();
    await driver.status.getByText('50 messages').waitFor();
    await driver.run('Blockwise: Count Blocks');
    await driver.notice('50 messages').waitFor();
    await driver.webview.getByLabel('Follow the file').click();
    appendFileSync(join(folder, 'db.jsonl'), db(59));
    await row('query 59').waitFor();
  });

  it('completes a filter, shows its mistake in place, and remembers its name', async () => {
    const { driver } = window;
    const box = () => driver.webview.getByLabel('Filter blocks');
    await driver.fromExplorer('marked.log', 'Open in Block Viewer');
    await row('served 0').waitFor();
    await box().pressSequentially('level=e');
    await driver.webview.getByRole('option', { name: 'level=error' }).waitFor();
    await box().press('Tab');
    await driver.webview.getByText('5 matches', { exact: true }).waitFor();
    await driver.webview.getByLabel('Name the filter').click();
    await driver.type('failures');
    await driver.page.keyboard.press('Enter');
    await box().fill('level=error (pool');
    await driver.webview.getByText('is never closed').waitFor();
    assert.equal(await driver.webview.locator('.underlay u').textContent(), '(pool');

    await driver.tidy();
    await driver.fromExplorer('marked.log', 'Open in Block Viewer');
    await row('served 0').waitFor();
    await box().click();
    await driver.webview.getByRole('option', { name: 'failures' }).click();
    await driver.webview.getByText('5 matches of').waitFor();
  });

  it('is worked by keys: a time, a source file, and a bookmark that a rewrite ends', async () => {
    const { driver, folder } = window;
    const path = join(folder, 'marked.log');
    const press = (key) => driver.webview.locator('.rows').press(key);
    async function reopen() {
      await driver.tidy();
      await driver.fromExplorer('marked.log', 'Open in Block Viewer');
      await row('served 0').waitFor();
    }
    await reopen();
    await press('g');
    await driver.type('10:45');
    await driver.page.keyboard.press('Enter');
    await driver.webview.locator('.cursor', { hasText: 'failed 45' }).waitFor();
    await press('ArrowDown');
    await driver.webview.locator('.cursor .s-link').waitFor();
    await press('b');
    await press('o');
    await editorLine(driver, 'take').waitFor();
    await driver.page.locator('.statusbar').getByText('Ln 3, Col 1').waitFor();

    await reopen();
    await press('F2');
    await driver.webview.locator('.cursor.bookmarked[data-line="51"]').waitFor();
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('03-01', '03-02'));
    await reopen();
    await driver.webview.getByText('has lost 1 bookmark').waitFor();
  });

  it('sorts a table by a column, and exports it so', async () => {
    const { driver } = window;
    await driver.fromExplorer('db.jsonl', 'Open in Block Viewer');
    await driver.webview.getByLabel('Filter blocks').fill('rows>=48');
    await driver.webview.getByText('2 matches of').waitFor();
    await driver.webview.getByLabel('Show the blocks as a table').click();
    await driver.webview.getByLabel('Sort by rows').click();
    await driver.webview.locator('.rows .row:first-child', { hasText: 'query 14' }).waitFor();
    await driver.webview.getByLabel('Export all that is shown').click();
    assert.equal(
      await exportedText('time,level'),
      'time,level,rows,message\n2025-03-01T09:14:15Z,info,48,query 14\n2025-03-01T09:07:15Z,info,49,query 7\n',
    );
  });
});
