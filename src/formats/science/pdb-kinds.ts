import type { Block } from '../../engine/blocks/block';
import { nameFrom, numeric } from '../../engine/blocks/fields';
import { type FieldReader, Kind } from '../../engine/blocks/kind';

/** Columns count from 1 and include the last, as the specification gives them. */
function columns(line: string, first: number, last: number): string {
  return line.slice(first - 1, last).trim();
}

function column(first: number, last = first): FieldReader {
  return ({ header }) => columns(header, first, last) || undefined;
}

/** Until 1996, the last eight columns of a line held the entry's id and a line number. */
const CARD_NUMBER = /^(.{72})\d\w{3}[ \w]{3}\d\s*$/;
const TITLE_RECORD = /^(?:HEADER|TITLE|COMPND)/i;
const AFTER_TITLES = /^(?:ATOM|HETATM|MODEL|SEQRES)/i;
const TITLE_LIMIT = 5000;

function titleLines(entry: Block): string[] {
  const lines: string[] = [];
  for (const line of entry.lines()) {
    if (AFTER_TITLES.test(line) || lines.length >= TITLE_LIMIT) break;
    if (TITLE_RECORD.test(line)) lines.push(line.replace(CARD_NUMBER, '$1'));
  }
  return lines;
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

export const chainKind = new Kind({
  id: 'chain',
  unit: true,
  icon: 'struct',
  name: ({ header }) => columns(header, 22, 22),
});

/** Without an element column, the element is right-aligned in the first half of the atom's name. */
function elementOf({ header }: Block): string | undefined {
  const stated = columns(header, 77, 78);
  if (/^[A-Z]+$/i.test(stated) && !CARD_NUMBER.test(header)) return stated;
  const name = header.slice(12, 16);
  // Only a hetero atom has a two-letter element, and a four-letter name starts a column early.
  const isTwoLetters = /^HETATM/i.test(header) && /^[A-Z]{2}.? /i.test(name);
  return isTwoLetters ? name.slice(0, 2) : /[A-Z]/i.exec(name)?.[0];
}

export const atomKind = new Kind({
  id: 'atom',
  icon: 'field',
  minor: true,
  name: ({ header }) => columns(header, 13, 16),
  fields: {
    record: ({ header }) => (/^\s*H/i.test(header) ? 'HETATM' : 'ATOM'),
    serial: numeric(column(7, 11)),
    altLoc: column(17),
    residue: column(18, 21),
    chain: column(22),
    resSeq: numeric(column(23, 26)),
    iCode: column(27),
    x: numeric(column(31, 38)),
    y: numeric(column(39, 46)),
    z: numeric(column(47, 54)),
    occupancy: numeric(column(55, 60)),
    tempFactor: numeric(column(61, 66)),
    element: elementOf,
    charge: ({ header }) => /^\d[+-]$/.exec(columns(header, 79, 80))?.[0],
  },
});
