import type { Block } from '../../engine/blocks/block';
import { contentOf, pathInside } from './statements';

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

/** A line or an inner block, and what is left of it after masking. */
interface Part {
  readonly text: string;
  readonly traits: readonly string[];
}

function sortedBy(parts: readonly Part[], keyOf: (part: Part) => string): readonly string[] {
  // A key holds all that is inside its part, which is costly at each level of a deep chain.
  if (parts.length < 2) return parts[0]?.traits ?? [];
  return parts
    .map((part) => ({ part, key: keyOf(part) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .flatMap(({ part }) => part.traits);
}

function maskedLines(block: Block, name: string, prefix: string, outer: string): readonly string[] {
  const { lines, children } = contentOf(block, true);
  const { identity, ordered, listOf } = block.format.comparison ?? {};
  const path = pathInside(block, outer);
  // Columns are padded to the length of the name.
  const masked = (text: string): string =>
    withoutName(text, name)
      .replace(ADDRESS, '<address>')
      .replace(/\s{2,}/g, ' ');
  const own = lines
    .filter(({ text }) => !identity?.test(text.trimStart()) && !/^\s*};?$/.test(text))
    .map(({ number, text }) => ({ number, text, traits: [prefix + masked(text.trim())] }));
  const inner = children.map((child) => {
    const header = prefix + masked([...settingOf(child), child.name].join(' '));
    const traits = [header, ...maskedLines(child, name, `${header} > `, path)];
    return { number: child.startLine, text: child.header.trim(), traits };
  });
  if (listOf) {
    const parts = [...own, ...inner].sort((a, b) => a.number - b.number);
    // Masking can change which line sorts first. Lines in an order that counts keep it.
    return sortedBy(parts, ({ text, traits }) => {
      const list = listOf(path, text);
      return list === undefined ? traits.join('\n') : `\uffff${list}`;
    });
  }
  if (!ordered || ordered.test(block.header.trim()))
    return [...own, ...inner].flatMap(({ traits }) => traits);
  return [
    ...sortedBy(own, ({ text, traits }) => (ordered.test(text) ? '\uffff' : traits.join('\n'))),
    ...sortedBy(inner, ({ traits }) => traits.join('\n')),
  ];
}

/** What is left of a block once its own identity is set aside. Alike blocks give equal lists. */
export function signatureOf(block: Block): string[] {
  const outer = block.ancestors().reduce((path, ancestor) => pathInside(ancestor, path), '');
  return [...settingOf(block), ...maskedLines(block, block.name, '', outer)];
}
