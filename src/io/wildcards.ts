import { existsSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';

/** Only `*`, `?` and `**` are wildcards. The brackets in `app [old]*.log` are text. */
export function globFor(pattern: string, path: PlatformPath = nativePath): string {
  return pattern
    .split(path.sep)
    .join('/')
    .replace(/[\\()[\]{}!+@|]/g, '\\$&');
}

/** No Windows shell expands `*.cfg` for a program. A pattern that matches nothing stays as it is. */
export async function expandWildcards(pattern: string): Promise<string[]> {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  const { glob } = await import('tinyglobby');
  const found = await glob(globFor(pattern), {
    absolute: nativePath.isAbsolute(pattern),
    caseSensitiveMatch: process.platform !== 'win32',
    expandDirectories: false,
    // A folder is read with all that is in it, which `**` would list again.
    onlyFiles: pattern.includes('**'),
  });
  return found.length > 0 ? found.sort().map((it) => nativePath.normalize(it)) : [pattern];
}
