import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

/** For a library that ships no licence file. */
function statedIn(folder: string): string {
  const manifest = readFileSync(join(ROOT, folder, 'package.json'), 'utf8');
  const { license, author } = JSON.parse(manifest) as { license?: string; author?: unknown };
  if (!license) throw new Error(`${folder} states no licence.`);
  return `Licence: ${license}. Author: ${JSON.stringify(author ?? 'not stated')}.`;
}

/** The licences of the libraries that these source files belong to, which must travel with them. */
export function noticesFor(inputs: readonly string[]): string {
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    const text = licence
      ? readFileSync(join(ROOT, folder, licence), 'utf8').trim()
      : statedIn(folder);
    return `== ${folder.replace(/.*node_modules\//, '')}\n\n${text}\n`;
  });
  return `Blockwise includes these libraries.\n\n${notices.join('\n')}`;
}
