import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

const TARGET = join(ROOT, 'src/engine/layouts/precompiled.generated.ts');

function moduleOf(programs: object): string {
  const type = 'Readonly<Record<string, { readonly source: string; readonly code: string }>>';
  return `export const PRECOMPILED: ${type} = ${JSON.stringify(programs)};\n`;
}

/** Compiles the field types and the declared log layouts ahead, which would double a short run's time. */
export async function precompileLayouts(): Promise<void> {
  // The compiler imports this module, and must not find an earlier build's programs in it.
  writeFileSync(TARGET, moduleOf({}));
  const { catalog } = await import('../src/formats/log/forms');
  const { compiledNow, library } = await import('../src/engine/layouts/program');
  library();
  catalog();
  writeFileSync(TARGET, moduleOf(Object.fromEntries(compiledNow)));
}
