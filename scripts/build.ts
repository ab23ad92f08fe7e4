import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { buildKernel } from './kernel';
import { precompileLayouts } from './precompile';
import { TYPES, writeModuleEntry, writeTypes } from './library';
import { noticesFor } from './notices';
import { CLI, DIST, EXAMPLES, ROOT } from './paths';

/** Libraries that most runs never need. Each is a file of its own, which is read on first use. */
const LAZY = [
  'iconv-lite',
  're2js',
  'zod',
  'jsonc-parser',
  'diff',
  'xz-decompress',
  'zstddec/stream',
  'tinyglobby',
];

const lazyLibraries: Plugin = {
  name: 'lazy-libraries',
  setup(bundle) {
    const filter = new RegExp(`^(?:${LAZY.join('|')})$`);
    bundle.onResolve({ filter }, ({ path }) => ({ path: `./vendor/${path}.js`, external: true }));
  },
};

const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  minify: true,
  lineLimit: 200,
  logLevel: 'warning',
  // The `main` of jsonc-parser hides its imports from a bundler.
  mainFields: ['module', 'main'],
};
const NODE: BuildOptions = { ...COMMON, platform: 'node', target: 'node20' };
const BROWSER: BuildOptions = {
  ...COMMON,
  platform: 'browser',
  target: 'es2022',
  mainFields: ['browser', 'module', 'main'],
};

const BUNDLES: readonly BuildOptions[] = [
  {
    ...NODE,
    entryPoints: {
      cli: 'src/cli/launch.ts',
      program: 'src/cli/main.ts',
      library: 'src/io/library.ts',
      helper: 'src/io/helper.ts',
      worker: 'src/io/worker/main.ts',
      extension: 'src/editor/node/main.ts',
      features: 'src/editor/node/features.ts',
    },
    external: ['vscode'],
    plugins: [lazyLibraries],
    supported: { 'dynamic-import': false },
  },
  {
    ...NODE,
    entryPoints: Object.fromEntries(LAZY.map((name) => [`vendor/${name}`, name])),
    // tinyglobby passes it to `createRequire`, which takes a path too.
    define: { 'import.meta.url': '__filename' },
  },
  {
    ...BROWSER,
    entryPoints: { browser: 'src/editor/browser.ts' },
    format: 'cjs',
    external: ['vscode'],
    alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
  },
  {
    ...BROWSER,
    entryPoints: {
      'pages/report': 'src/webview/report.ts',
      'pages/viewer': 'src/webview/viewer/main.ts',
    },
    loader: { '.svg': 'text' },
  },
];

/**
 * Node reads ASCII several times as quickly as UTF-8. The bundler escapes strings, which leaves only
 * patterns, where an escape means the same.
 */
function escapeProgram(): void {
  const path = join(DIST, 'program.js');
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

/** Each run adds the functions that it calls to the bytecode that the next one starts from. */
function keepBytecode(): void {
  const env = { ...process.env, BLOCKWISE_KEEP_BYTECODE: '1' };
  for (const args of [
    ['count', '--by', 'kind', '.'],
    ['export', '--where', 'level=error', 'app.log'],
  ]) {
    execFileSync(process.execPath, [CLI, ...args], { cwd: EXAMPLES, env, stdio: 'ignore' });
  }
}

async function main(): Promise<void> {
  buildKernel();
  await precompileLayouts();
  mkdirSync(DIST, { recursive: true });
  for (const path of readdirSync(DIST).map((name) => join(DIST, name)))
    if (path !== TYPES) rmSync(path, { recursive: true });
  const built = await Promise.all(BUNDLES.map((options) => build({ ...options, metafile: true })));
  const inputs = built.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(DIST, 'NOTICES.txt'), noticesFor(inputs));
  escapeProgram();
  keepBytecode();
  // Only now does the kernel that the formats import exist.
  (await import('./schemas')).writeSchemas();
  writeModuleEntry();
  // The types take several times as long as all the rest, so only a package is sure to get new ones.
  if (process.argv.includes('--types') || !existsSync(TYPES)) await writeTypes();
}

void main();
