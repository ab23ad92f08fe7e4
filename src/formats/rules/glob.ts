import { Pattern } from '../../engine/lines/pattern';
import { escapePattern } from './escape';

const PARTS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/** Glob libraries build patterns that can backtrack, so globs are compiled for RE2 as well. */
export function globPattern(glob: string): Pattern {
  let depth = 0;
  const source = glob.replace(/^\.?\//, '').replace(/\*\*\/?|\[!?[^\]]{1,100}\]|[^]/g, (part) => {
    if (part.length > 1 && part.startsWith('[')) return part.replace(/^\[!/, '[^');
    if (part === '{') return (depth++, '(?:');
    if (depth > 0 && part === '}') return (depth--, ')');
    if (depth > 0 && part === ',') return '|';
    return PARTS[part] ?? escapePattern(part);
  });
  return new Pattern(`${glob.includes('/') ? '^' : '(?:^|/)'}${source}$`, true);
}
