import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../package.json';
import { extensionPage } from './extension-page';
import { runProgram } from './host/packages';
import { CACHE, ROOT } from './paths';

const VSCE = join(ROOT, 'node_modules', '@vscode', 'vsce', 'vsce');
const PAGE = 'dist/page.md';
/** Everything is bundled, and the page's links need no repository. */
const OPTIONS = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];

function writeVsix(path: string): string {
  writeFileSync(join(ROOT, PAGE), extensionPage());
  runProgram(
    process.execPath,
    [VSCE, 'package', ...OPTIONS, '--readme-path', PAGE, '--out', path],
    ROOT,
  );
  return path;
}

let packed: string | undefined;

/** Packs what has been built into the cache, once for each run, and gives the package's path. */
export function cachedVsix(): string {
  mkdirSync(CACHE, { recursive: true });
  return (packed ??= writeVsix(join(CACHE, 'blockwise.vsix')));
}

if (require.main === module) {
  const path = writeVsix(join(ROOT, `blockwise-${version}.vsix`));
  console.log(`Wrote ${path}, ${(statSync(path).size / 1e6).toFixed(2)} MB.`);
}
