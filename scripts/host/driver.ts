import type { FrameLocator, Locator, Page } from 'playwright-core';

/** Works a VS Code window as a user does, by keyboard and mouse. */
export class Driver {
  constructor(readonly page: Page) {}

  get quickInput(): Locator {
    return this.page.locator('.quick-input-widget');
  }

  get sideBar(): Locator {
    return this.page.locator('.part.sidebar');
  }

  get status(): Locator {
    return this.page.locator('.statusbar-item[id$="blockwise.status"]');
  }

  /** The page of the webview that is in sight. */
  get webview(): FrameLocator {
    return this.page
      .locator('iframe.webview.ready:visible')
      .last()
      .contentFrame()
      .frameLocator('#active-frame');
  }

  /** A row of the quick pick that is showing. */
  item(text: string | RegExp): Locator {
    return this.quickInput.locator('.monaco-list-row', { hasText: text }).first();
  }

  /** A row of a view in the side bar. */
  row(text: string | RegExp): Locator {
    return this.sideBar.locator('.monaco-list-row', { hasText: text }).first();
  }

  notice(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text }).first();
  }

  async ready(): Promise<void> {
    await this.page
      .locator('.explorer-folders-view .monaco-list-row')
      .first()
      .waitFor({ timeout: 90_000 });
    await this.page
      .locator('.activitybar [aria-label^="Blockwise"]')
      .first()
      .waitFor({ timeout: 90_000 });
  }

  /** Starts a new extension host. Unlike the browser's reload, this saves the window's state first. */
  async reload(): Promise<void> {
    await this.run('File: Focus on Files Explorer');
    await Promise.all([this.page.waitForEvent('load'), this.run('Developer: Reload Window')]);
    await this.ready();
    // The activity bar is drawn from a cache, before the extension's commands are known.
    await this.activationTime();
  }

  /** Waits until Blockwise has been activated, and gives the milliseconds that VS Code reports. */
  async activationTime(): Promise<number> {
    await this.run('View: Show Extensions');
    const badge = this.row('Blockwise').getByText(/^\d+ms$/);
    const time = parseInt((await badge.textContent({ timeout: 90_000 })) ?? '');
    await this.run('File: Focus on Files Explorer');
    return time;
  }

  async type(text: string): Promise<void> {
    await this.textBox.fill(text);
  }

  async pick(text: string | RegExp): Promise<void> {
    await this.item(text).click();
  }

  /**
   * Runs a command from the palette, by the start of its title. The palette lists what applies when
   * it opens, so first wait for a sign that the command does.
   */
  async run(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  /** Opens a file at the top of the workspace. Quick Open would need a search tool that the server lacks. */
  async open(name: string): Promise<void> {
    await this.explorerRow(name).then((row) => row.dblclick());
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
  }

  /** Opens a file, and waits until the status item says what it holds. */
  async openBlocks(name: string, headline: string): Promise<void> {
    await this.open(name);
    await this.status.getByText(headline).waitFor();
  }

  /** Chooses from the Blockwise menu of a file in the Explorer, with any others selected too. */
  async fromExplorer(name: string, title: string, others: readonly string[] = []): Promise<void> {
    for (const [i, each] of (others.length > 0 ? [name, ...others] : []).entries()) {
      await (await this.explorerRow(each)).click({ modifiers: i > 0 ? ['ControlOrMeta'] : [] });
    }
    await (await this.explorerRow(name)).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: 'Blockwise' }).hover();
    // A menu ignores a click that comes just as it opens, but never a key.
    await this.page.getByRole('menuitem', { name: title }).hover();
    await this.page.keyboard.press('Enter');
  }

  /** Drags over the viewer's timeline, from the bar whose label starts so to another. */
  async dragOverTimeline(from: string, to: string): Promise<void> {
    const bar = (start: string): Locator =>
      this.webview.locator(`.timeline button[aria-label^="${start}"]`);
    await bar(from).hover();
    await this.page.mouse.down();
    await bar(to).hover({ force: true });
    await this.page.mouse.up();
  }

  async goToLine(line: number): Promise<void> {
    await this.quickOpen(`:${line}`, `line ${line}`);
  }

  async showBlocksView(): Promise<void> {
    await this.run('Blockwise: Focus on Blocks View');
  }

  async setTheme(name: string): Promise<void> {
    await this.run('Preferences: Color Theme');
    await this.item(/Dark|Light/).waitFor();
    await this.type(name);
    await this.pick(name);
  }

  /** Closes every editor without saving, and every notice. */
  async tidy(): Promise<void> {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.tabs-container .tab');
    for (let open; (open = await tabs.count()) > 0;) {
      await this.run('View: Revert and Close Editor');
      await tabs.nth(open - 1).waitFor({ state: 'detached' });
    }
    await this.run('Notifications: Clear All Notifications');
  }

  private get textBox(): Locator {
    return this.quickInput.locator('input[type=text]');
  }

  private async explorerRow(name: string): Promise<Locator> {
    const folders = this.page.locator('.explorer-folders-view');
    if (!(await folders.isVisible())) await this.run('View: Show Explorer');
    return folders.locator(`.monaco-list-row[aria-label="${name}"]`);
  }

  private async quickOpen(typed: string, shown: string): Promise<void> {
    await this.page.locator('.statusbar').click({ position: { x: 420, y: 8 } });
    await this.page.keyboard.press('F1');
    await this.type(typed);
    await this.pick(shown);
  }
}
