import type { Block } from '../../engine/blocks/block';
import { FIELD_LINE_LIMIT, nameFrom, numeric, upTo } from '../../engine/blocks/fields';
import { type FieldReader, Kind } from '../../engine/blocks/kind';
import { type Atom, atomReader, CARD_NUMBER } from './pdb-atom';

const TITLE_RECORD = /^(?:HEADER|TITLE|COMPND)/i;
const AFTER_TITLES = /^(?:ATOM|HETATM|MODEL|SEQRES)/i;

function* titleRecords(entry: Block): Generator<string> {
  for (const line of entry.lines()) {
    const record = line.trimStart();
    if (AFTER_TITLES.test(record)) return;
    if (TITLE_RECORD.test(record)) yield record.replace(CARD_NUMBER, '$1');
  }
}

function titleLines(entry: Block): string[] {
  return upTo(FIELD_LINE_LIMIT, 'title lines', entry, titleRecords(entry));
}

/** The text of each line of a record, less its name and its continuation number. */
function textsOf(entry: Block, record: string): string[] {
  return entry
    .remember(titleLines)
    .filter((line) => line.slice(0, record.length).toUpperCase() === record)
    .map((line, index) => {
      const numbered = index > 0 && /^[ \d]{3}\d|^\s*\d+\s/.test(line.slice(6, 11));
      if (numbered && /\d/.test(line.charAt(9))) return line.slice(10).trim();
      const text = line.slice(record.length).trim();
      return numbered ? text.replace(/^\d+\s*/, '') : text;
    });
}

function joined(record: string): FieldReader {
  return (entry) => textsOf(entry, record).filter(Boolean).join(' ') || undefined;
}

/** A header is a classification, a date and an id. Few programs keep them in their columns. */
function headerParts(entry: Block): { header?: string; date?: string; id?: string } {
  const [text = ''] = textsOf(entry, 'HEADER');
  const dated = /(\d\d-[A-Z]{3}-\d\d)(?:\s+(\S+))?/i.exec(text);
  const parts = dated ?? /()\s\s(\d\w{3})$/.exec(text);
  const header = text.slice(0, parts?.index).trim();
  return { header: header || undefined, date: dated?.[1], id: parts?.[2] };
}

export const entryKind = new Kind({
  id: 'entry',
  icon: 'module',
  name: (entry) => entry.remember(headerParts).id ?? '',
  fields: {
    header: (entry) => entry.remember(headerParts).header,
    date: (entry) => entry.remember(headerParts).date,
    title: joined('TITLE'),
    compound: joined('COMPND'),
  },
  detail: 'title',
});

export const recordKind = new Kind({
  id: '<record>',
  icon: 'array',
  name: (run) => run.kind.id.toUpperCase(),
});

export const modelKind = new Kind({
  id: 'model',
  unit: true,
  icon: 'package',
  name: nameFrom(/^\s*MODEL\s*(\S*)/i),
  fields: { model: numeric(({ name }) => name || undefined) },
});

function readerOf({ header }: Block): (part: keyof Atom) => string {
  return atomReader(header);
}

function part(name: keyof Atom): FieldReader {
  return (atom) => atom.remember(readerOf)(name) || undefined;
}

export const chainKind = new Kind({
  id: 'chain',
  unit: true,
  icon: 'struct',
  name: (chain) => readerOf(chain)('chain'),
});

export const atomKind = new Kind({
  id: 'atom',
  icon: 'field',
  minor: true,
  name: (atom) => atom.remember(readerOf)('name'),
  fields: {
    record: ({ header }) => (/^\s*H/i.test(header) ? 'HETATM' : 'ATOM'),
    serial: numeric(part('serial')),
    altLoc: part('altLoc'),
    residue: part('residue'),
    chain: part('chain'),
    resSeq: numeric(part('resSeq')),
    iCode: part('iCode'),
    x: numeric(part('x')),
    y: numeric(part('y')),
    z: numeric(part('z')),
    occupancy: numeric(part('occupancy')),
    tempFactor: numeric(part('tempFactor')),
    element: part('element'),
    charge: (atom) => /^\d[+-]$/.exec(atom.remember(readerOf)('charge'))?.[0],
  },
});
