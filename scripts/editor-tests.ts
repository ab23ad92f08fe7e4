import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { EDITORS } from './host/server';
import { CACHE, CLI, DIST, EXAMPLES, ROOT } from './paths';

// Runs test/editor in VS Code's Node host, or with the argument `web`, test/web in its browser host.

const host = process.argv[2] === 'web' ? 'web' : 'editor';
/** Outside Linux the desktop editor is downloaded. VSCODE_DESKTOP=1 asks for it on Linux too. */
const onDesktop = process.platform !== 'linux' || process.env.VSCODE_DESKTOP === '1';

/** One file that holds the runner and every test, as a browser host needs. */
async function bundleTests(outfile: string): Promise<void> {
  const tests = readdirSync(join(ROOT, 'test', host)).filter((name) => name.endsWith('.test.ts'));
  const loads = tests.map((name) => `require('./${host}/${name}');`).join(' ');
  await build({
    stdin: {
      contents: `exports.run = () => require('./support/in-host').runSuite(() => { ${loads} });`,
      resolveDir: join(ROOT, 'test'),
    },
    outfile,
    bundle: true,
    format: 'cjs',
    platform: host === 'web' ? 'browser' : 'node',
    external: ['vscode'],
    define: {
      'process.env.BLOCKWISE_CLI': JSON.stringify(CLI),
      'process.env.GREP': JSON.stringify(process.env.GREP ?? ''),
    },
    logLevel: 'error',
  });
}

/** Without `main`, the editor has no choice but the browser host. */
function webOnlyCopy(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as object;
  for (const part of [DIST, EXAMPLES, join(ROOT, 'media'), join(ROOT, 'syntaxes')]) {
    cpSync(part, join(folder, part.slice(ROOT.length)), { recursive: true });
  }
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, main: undefined, extensionKind: undefined }),
  );
  return folder;
}

function launcher(): string {
  const path = join(CACHE, 'launch-editor');
  const words = [
    process.execPath,
    '--import',
    pathToFileURL(require.resolve('tsx')).href,
    join(__dirname, 'host', 'launcher.ts'),
  ];
  const command = words.map((word) => `'${word.replace(/'/g, String.raw`'\''`)}'`).join(' ');
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(path, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return path;
}

async function main(): Promise<void> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blockwise-tests-')));
  // The editor puts a socket in its profile, and macOS refuses a socket's path of over 103 bytes.
  const profile = mkdtempSync(join(process.platform === 'darwin' ? '/tmp' : tmpdir(), 'bw-'));
  try {
    const workspace = join(scratch, 'workspace');
    cpSync(EXAMPLES, workspace, { recursive: true });
    const extension = host === 'web' ? webOnlyCopy(join(scratch, 'extension')) : ROOT;
    // Only a file inside the extension shares its instance of the `vscode` module.
    const tests = join(extension, host === 'web' ? 'dist' : '.vscode-test', `${host}-tests.js`);
    await bundleTests(tests);
    await runTests({
      extensionDevelopmentPath: extension,
      extensionTestsPath: tests,
      ...(onDesktop
        ? {
            version: EDITORS.oldest.vscode,
            launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${profile}`],
          }
        : {
            vscodeExecutablePath: launcher(),
            launchArgs: [workspace, `--edition=${process.env.EDITION ?? 'oldest'}`],
          }),
    });
  } finally {
    for (const folder of [scratch, profile]) rmSync(folder, { recursive: true, force: true });
  }
}

main().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
