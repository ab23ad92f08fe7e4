import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, ROOT } from './paths';

export const TYPES = join(DIST, 'library.d.ts');

/** `import` gets the very objects that `require` does, so that `instanceof` holds across both. */
export function writeModuleEntry(): void {
  const names = Object.keys(createRequire(__filename)(join(DIST, 'library.js')) as object);
  writeFileSync(
    join(DIST, 'library.mjs'),
    `import library from './library.js';\nexport const { ${names.join(', ')} } = library;\n`,
  );
}

export async function writeTypes(): Promise<void> {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = {
    filePath: join(ROOT, 'src/io/library.ts'),
    output: { noBanner: true, exportReferencedTypes: false },
  };
  const [types = ''] = generateDtsBundle([entry], {
    preferredConfigPath: join(ROOT, 'tsconfig.json'),
  });
  writeFileSync(TYPES, types);
}
