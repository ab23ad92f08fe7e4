import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Driver } from '../../scripts/host/driver';
import { openWorkbench } from '../../scripts/host/workbench';
import { cachedVsix } from '../../scripts/package';
import { CACHE, EXAMPLES } from '../../scripts/paths';

/** Gives the tests of a suite one window, with the package installed in a clean profile. */
export function installedIn(edition, prepare?, settings?) {
  const shared = { folder: '', driver: undefined as unknown as Driver };
  let workbench;
  before(async () => {
    shared.folder = realpathSync(mkdtempSync(join(tmpdir(), 'blockwise-installed-')));
    cpSync(EXAMPLES, shared.folder, { recursive: true });
    prepare?.(shared.folder);
    workbench = await openWorkbench({
      edition,
      folder: shared.folder,
      vsix: cachedVsix(),
      settings,
    });
    shared.driver = new Driver(workbench.page);
    await shared.driver.ready();
  });
  afterEach(async function () {
    if (this.currentTest!.isFailed())
      await workbench.page.screenshot({ path: join(CACHE, `failed-${Date.now()}.png`) });
    await shared.driver.tidy();
  });
  after(async () => {
    await workbench?.close();
    rmSync(shared.folder, { recursive: true, force: true });
  });
  return shared;
}

/** Waits for a line of the text editor. The editor draws its spaces as no-break ones. */
export function editorLine(driver, text) {
  return driver.page.locator('.editor-instance .view-line', { hasText: text }).first();
}
