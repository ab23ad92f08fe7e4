import type { Block } from '../../engine/blocks/block';
import { contentOf, isRun } from './statements';

const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
const HEX = '[\\da-f]';
/** IPv4 with any mask, IPv6, and MAC addresses in their three spellings. */
const ADDRESS = new RegExp(
  String.raw`(?<![\w.:])(?:${IPV4}(?: 255(?:\.\d{1,3}){3})?|(?:${HEX}{4}[.-]){2}${HEX}{4}|(?:${HEX}{2}[:-]){5}${HEX}{2}|(?:${HEX}{1,4}:){7}${HEX}{1,4}|(?:${HEX}{1,4}:){1,6}:(?:${HEX}{1,4}:){0,5}${HEX}{0,4})(?:/\d{1,3})?(?![\w:])`,
  'gi',
);

/** Replaces a name where it stands as a whole word. A bare number may be any setting, and stays. */
function withoutName(text: string, name: string): string {
  if (/^\d*$/.test(name) || !text.includes(name)) return text;
  const parts = text.split(name);
  return parts.reduce((joined, part, i) => {
    const inWord = /[\w/-]$/.test(parts[i - 1]?.slice(-1) ?? '') || /^[\w/-]/.test(part);
    return joined + (inWord ? name : '<name>') + part;
  });
}

/** The setting in a block's header, such as `inactive:`, if it has one. */
function settingOf({ format, header }: Block): string[] {
  return format.comparison?.setting?.exec(header.trim())?.slice(0, 1) ?? [];
}

function maskedLines(block: Block, name: string, prefix: string): string[] {
  const { lines, children } = contentOf(block, true);
  const { identity, ordered } = block.format.comparison ?? {};
  // Columns are padded to the length of the name.
  const masked = (text: string): string =>
    withoutName(text, name)
      .replace(ADDRESS, '<address>')
      .replace(/\s{2,}/g, ' ');
  const own = lines
    .filter(({ text }) => !identity?.test(text.trimStart()) && !/^\s*};?$/.test(text))
    .map(({ text }) => prefix + masked(text.trim()));
  const inner = children.map((child) => {
    const header = prefix + masked([...settingOf(child), child.name].join(' '));
    return [header, ...maskedLines(child, name, `${header} > `)];
  });
  if (!ordered || (!isRun(block) && ordered.test(block.header.trim())))
    return [...own, ...inner.flat()];
  // Masking can change which line sorts first. Lines in an order that counts keep it.
  const isList = (line: string): boolean => ordered.test(line.slice(prefix.length));
  const free = own.filter((line) => !isList(line)).sort();
  return [...free, ...own.filter(isList), ...inner.sort().flat()];
}

/** What is left of a block once its own identity is set aside. Alike blocks give equal lists. */
export function signatureOf(block: Block): string[] {
  return [...settingOf(block), ...maskedLines(block, block.name, '')];
}
