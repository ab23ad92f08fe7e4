import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { type Edition, installExtension, startServer, type Window, windowUrl } from './server';
import { writeSettings } from './settings';

export interface WorkbenchOptions extends Window {
  readonly edition: Edition;
  /** A package to install into the clean profile first. */
  readonly vsix?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Runs before the page loads. */
  readonly prepare?: (page: Page) => Promise<void>;
}

export interface Workbench {
  readonly page: Page;
  close(): Promise<void>;
}

const FOR_TESTS = ['--without-connection-token', '--disable-workspace-trust'];
/** Without it the server loads no extension from a folder. With it, a window shows no notices. */
const FOR_DEVELOPMENT = '--enable-smoke-test-driver';
/** An editor or a view takes the focus some time after it is shown, which would close the palette. */
const STEADY_PALETTE = { 'workbench.quickOpen.closeOnFocusLost': false };

/** A real VS Code with a clean profile, in a headless browser. */
export async function openWorkbench(options: WorkbenchOptions): Promise<Workbench> {
  const data = mkdtempSync(join(tmpdir(), 'blockwise-profile-'));
  writeSettings(data, { ...STEADY_PALETTE, ...options.settings });
  if (options.vsix) installExtension(options.edition, data, options.vsix);

  const [server, browser] = await Promise.all([
    startServer(
      options.edition,
      data,
      options.extension ? [...FOR_TESTS, FOR_DEVELOPMENT] : FOR_TESTS,
    ),
    launchBrowser(),
  ]);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  await options.prepare?.(page);
  await page.goto(windowUrl(server, options));
  return {
    page,
    async close() {
      await browser.close();
      await server.stop();
      rmSync(data, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
