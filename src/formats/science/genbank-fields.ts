import type { Block } from '../../engine/blocks/block';
import { encode } from '../../engine/lines/bytes';
import type { FieldReader, Letters, Pair } from '../../engine/blocks/kind';
import { FIELD_LINE_LIMIT, fieldLines, upTo } from '../../engine/blocks/fields';
import { lengthOf } from './sequence';

/** The features and the sequence, which come after all that describes an entry. */
const BULK = /^(?:FEATURES|ORIGIN|FH|FT|SQ)\b/i;

function* linesAboveBulk(entry: Block): Generator<string> {
  for (const line of entry.lines()) {
    if (BULK.test(line)) return;
    yield line;
  }
}

function descriptionLines(entry: Block): string[] {
  return upTo(FIELD_LINE_LIMIT, 'lines', entry, linesAboveBulk(entry));
}

/** The text after a GenBank keyword or an EMBL line code, one string for each of its lines. */
function textUnder(entry: Block, keyword: RegExp): string[] {
  const found: string[] = [];
  for (const line of entry.remember(descriptionLines)) {
    if (keyword.test(line)) found.push(line.replace(keyword, '').trim());
    else if (found.length === 0) continue;
    else if (/^(?: {6}|\t)/.test(line)) found.push(line.trim());
    else break;
  }
  return found;
}

function sentence(lines: readonly string[]): string | undefined {
  return lines.join(' ').replace(/(?<!\bsp)\.$/, '') || undefined;
}

function organism(entry: Block): string | undefined {
  const [name, ...rest] = textUnder(entry, /^\s*ORGANISM\s/i);
  if (name === undefined) return sentence(textUnder(entry, /^OS\s/i));
  // A long name wraps, and then comes the lineage, which has semicolons and a full stop.
  const lineage = rest.findIndex((line) => /;|(?<!\bsp)\.$/.test(line));
  return [name, ...rest.slice(0, Math.max(0, lineage))].join(' ');
}

function lengthStatedIn(line: string): number {
  return Number(/\b(\d+)\s+(?:bp|aa|rc)\b/i.exec(line)?.[1] ?? 0);
}

/** A stated length comes first, since an entry made of contigs has no letters. Patents state it after SQ. */
function entryLength(entry: Block): number {
  const inHeader = lengthStatedIn(entry.header);
  if (inHeader > 0) return inHeader;
  const sequence = [...entry.children()].find(({ header }) => /^SQ\s/i.test(header));
  return lengthStatedIn(sequence?.header ?? '') || lengthOf(entry);
}

export const ENTRY_FIELDS: Readonly<Record<string, FieldReader>> = {
  length: entryLength,
  organism,
  accession: (entry) => /^[^\s;]+/.exec(textUnder(entry, /^(?:ACCESSION|AC)\s/i)[0] ?? '')?.[0],
  description: (entry) => sentence(textUnder(entry, /^(?:DEFINITION|DE)\s/i)),
};

export function entryLetters(entry: Block, take: Letters): void {
  for (const section of entry.children()) {
    if (!/^(?:ORIGIN|SQ)\b/i.test(section.header)) continue;
    for (const line of section.lines()) {
      if (line === section.header) continue;
      const bytes = encode(line.replace(/[\s\d]+/g, ''));
      take(bytes, 0, bytes.length);
    }
  }
}

function withoutCode(line: string): string {
  return line.replace(/^FT(?=\s|$)/i, '').trim();
}

export function featureKey(feature: Block): string {
  return /^\S*/.exec(withoutCode(feature.header))?.[0] ?? '';
}

/** Old Swiss-Prot features have two positions and then a description. */
const POSITIONS = /^([<?\d]+) +([>?\d]+)(?: +|$)/;

/** A feature's location, then each of its qualifiers, as the lines that it is written on. */
function featureParts(feature: Block): string[][] {
  let part = [withoutCode(feature.header).slice(featureKey(feature).length).trim()];
  const parts = [part];
  let quoted = false;
  for (const line of fieldLines(feature).map(withoutCode)) {
    if (!quoted && line.startsWith('/')) parts.push((part = []));
    part.push(line);
    if (parts.length > 1 && line.split('"').length % 2 === 0) quoted = !quoted;
  }
  return parts;
}

export function featureLocation(feature: Block): string {
  const [lines = []] = feature.remember(featureParts);
  return (
    POSITIONS.exec(lines[0] ?? '')
      ?.slice(1)
      .join('..') ?? lines.join('')
  );
}

export function* qualifiers(feature: Block): Generator<Pair> {
  for (const lines of feature.remember(featureParts).slice(1)) {
    const text = lines.join(lines[0]?.startsWith('/translation=') ? '' : ' ').trim();
    const [, name = '', value] = /^\/([^=]*)(?:=(.*))?/s.exec(text) ?? [];
    yield [name, value?.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"') ?? true];
  }
}
