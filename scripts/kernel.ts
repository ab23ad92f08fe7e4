import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MEMORY_SIZE } from '../src/engine/kernel/memory';
import { ROOT } from './paths';

const FOLDER = join(ROOT, 'src/engine/kernel');
const SOURCE = join(FOLDER, 'index.as.ts');
const TARGET = join(FOLDER, 'binary.generated.ts');

const PAGES = Math.ceil(MEMORY_SIZE / (1 << 16));
/** Warning 201 is of casts that only a 64-bit memory would need. */
const OPTIONS =
  `-O3 --noAssert --enable simd --runtime stub --disableWarning 201 --initialMemory ${PAGES}`.split(
    ' ',
  );

/** Compiles the kernel to WebAssembly, as a module that every bundle can inline. */
export function buildKernel(): void {
  const built = statSync(TARGET, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isNewer = (name: string): boolean => statSync(join(FOLDER, name)).mtimeMs > built;
  if (!readdirSync(FOLDER).some(isNewer)) return;
  const folder = mkdtempSync(join(tmpdir(), 'blockwise-kernel-'));
  try {
    const binary = join(folder, 'kernel.wasm');
    const compiler = join(ROOT, 'node_modules/assemblyscript/bin/asc.js');
    execFileSync(process.execPath, [compiler, SOURCE, '-o', binary, ...OPTIONS], {
      stdio: 'inherit',
    });
    writeFileSync(TARGET, `export const BINARY = '${readFileSync(binary).toString('base64')}';\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
