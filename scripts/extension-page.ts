import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from './paths';

// VS Code shows an extension's README with no base address, so no relative link leads anywhere. Newer
// versions also drop every picture that is not on the web, `data:` ones included. The packaged page
// therefore holds the manual itself, and leaves the pictures to the walkthrough.

const README = 'README.md';
const PICTURES =
  'To see it at work, run **Welcome: Open Walkthrough** and choose **Get Started with Blockwise**.';
const FENCED = /(^```[^]*?^```$)/m;
/** A code span is matched too, so that what looks like a link inside one is left alone. */
const LINK = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|(!?)\[((?:[^[\]`]|`[^`]*`)*)\]\(([^)\s]+)\)/g;

/** GitHub's anchor for a heading, which is what the manual's links name. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function anchorOf(page: string, slug = ''): string {
  return [posix.basename(page, '.md').toLowerCase(), slug].filter(Boolean).join('--');
}

/** One page as a part of the whole. The pages that it links to are added to `pages`. */
function partOf(page: string, pages: Set<string>): string {
  function relinked(whole: string, code?: string, mark = '', text = '', address = ''): string {
    if (code || /^[a-z]+:/.test(address)) return whole;
    const [file = '', slug] = address.split('#');
    const path = file === '' ? page : posix.join(posix.dirname(page), file);
    if (mark) return page === README ? PICTURES : '';
    if (!path.endsWith('.md')) return text;
    pages.add(path);
    return `[${text}](#${anchorOf(path, slug)})`;
  }
  function anchored(_: string, marks: string, heading: string): string {
    const anchor = anchorOf(page, marks === '#' ? '' : slugOf(heading));
    return `${marks} <a id="${anchor}"></a>${heading}`;
  }
  return readFileSync(join(ROOT, page), 'utf8')
    .split(FENCED)
    .map((text, i) =>
      i % 2 ? text : text.replace(/^(#+) (.*)/gm, anchored).replace(LINK, relinked),
    )
    .join('');
}

/** The README, followed by every page that it leads to, in the order of its table of them. */
export function extensionPage(): string {
  const listed = readFileSync(join(ROOT, README), 'utf8').matchAll(/^\| \[.*?\]\((\S+\.md)\)/gm);
  const pages = new Set([README, ...Array.from(listed, ([, page]) => page as string)]);
  const parts: string[] = [];
  for (const page of pages) parts.push(partOf(page, pages));
  return parts.join('\n');
}
