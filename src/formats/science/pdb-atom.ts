import { byteOf } from '../../engine/lines/bytes';
import type { Line } from '../../engine/lines/line';

/** The parts of an ATOM or HETATM record, as text. One that is missing is empty. */
export type Atom = Readonly<Record<keyof typeof COLUMNS, string>>;

/** Columns count from 1 and include the last, as the specification gives them. */
const COLUMNS = {
  serial: [7, 11],
  name: [13, 16],
  altLoc: [17, 17],
  residue: [18, 21],
  chain: [22, 22],
  resSeq: [23, 26],
  iCode: [27, 27],
  x: [31, 38],
  y: [39, 46],
  z: [47, 54],
  occupancy: [55, 60],
  tempFactor: [61, 66],
  element: [77, 78],
  charge: [79, 80],
} as const;

export const END_OF_COORDINATES = COLUMNS.z[1];

/** Until 1996, the last eight columns of a line held the entry's id and a line number. */
export const CARD_NUMBER = /^(.{72})\d\w{3}[ \w]{3}\d\s*$/;

const DOT = byteOf('.');

/** A quick test for the usual atom, whose coordinates have their decimal points in place. */
export function hasUsualColumns(line: Line): boolean {
  return line.at(34) === DOT && line.at(42) === DOT && line.at(50) === DOT && line.at(53) > 0;
}

function column(line: string, part: keyof Atom): string {
  const [first, last] = COLUMNS[part];
  return line.slice(first - 1, last).trim();
}

/** Whether each coordinate ends in its last column. The line has no indentation. */
export function isInColumns(line: string): boolean {
  if (line[34] === '.' && line[42] === '.' && line[50] === '.' && line.length >= END_OF_COORDINATES)
    return true;
  return (
    /^[^\t]{30}(?:(?=[ \d-]+\.\d)[ \d.-]{7}\d){3}/.test(line) &&
    (['x', 'y', 'z'] as const).every((axis) => /^-?\d*\.\d+$/.test(column(line, axis)))
  );
}

/** Without an element column, the element is right-aligned in the first half of the atom's name. */
function elementInColumns(line: string): string {
  const stated = column(line, 'element');
  if (/^[A-Z]+$/i.test(stated) && !CARD_NUMBER.test(line)) return stated;
  const name = line.slice(12, 16);
  // Only a hetero atom has a two-letter element, and a four-letter name starts a column early.
  const isTwoLetters = /^HETATM/i.test(line) && /^[A-Z]{2}.? /i.test(name);
  return isTwoLetters ? name.slice(0, 2) : firstLetter(name);
}

function firstLetter(name: string): string {
  return /[A-Z]/i.exec(name)?.[0] ?? '';
}

/** Columns that are full leave no space, so in a collapsed line some neighbours are one word. */
const WORDS = new RegExp(
  [
    String.raw`^(?<record>ATOM|HETATM) ?(?<serial>[\w*]+)`,
    String.raw` (?<name>\S{1,4}?)(?: |(?=\S{4} )(?<=\S{3}))(?<altLoc>\S(?=\S{3} )|\S(?= \S{1,2} [A-Za-z]))? ?(?<residue>\S{1,3})`,
    String.raw`(?: (?<chain>[A-Za-z](?= ?-?\d)|\w(?= -?\d+[A-Z]? )))? ?(?<resSeq>-?\d+)(?<iCode>[A-Z])?`,
    String.raw` (?<x>-?\d+\.\d{1,3}) ?(?<y>-?\d+\.\d{1,3}) ?(?<z>-?\d+\.\d{1,3})`,
    String.raw`(?: (?<occupancy>-?\d+\.\d+(?= |$)|\d\.\d\d) ?(?<tempFactor>-?\d+\.\d+)?)?`,
    String.raw`(?:(?: \S{1,4})?? (?<element>[A-Z]{1,2}) ?(?<charge>\d[+-])?)?(?: \S+){0,2}?$`,
  ].join(''),
  'i',
);
/** Far more than an atom's 80 columns, and little enough for the pattern to be quick. */
const WORDS_LENGTH = 200;

/** An atom whose columns were lost, as when it is pasted into a web page, read by its words. */
export function atomFromWords(line: string): Atom | undefined {
  const words: Partial<Record<string, string>> | undefined = WORDS.exec(
    line.slice(0, WORDS_LENGTH).trim().replace(/\s+/g, ' '),
  )?.groups;
  if (!words) return undefined;
  const { record = '', name = '', residue } = words;
  // An ion, such as ZN, is a residue of its own name.
  const isIon = record.toUpperCase() === 'HETATM' && name === residue && /^[A-Z]{2}$/i.test(name);
  const element = words.element ?? (isIon ? name : firstLetter(name));
  return atomOf((part) => (part === 'element' ? element : (words[part] ?? '')));
}

function atomOf(read: (part: keyof Atom) => string): Atom {
  const atom: Partial<Record<keyof Atom, string>> = {};
  for (const part of Object.keys(COLUMNS) as (keyof Atom)[]) atom[part] = read(part);
  return atom as Atom;
}

/** Reads the parts of one atom, each when it is asked for. */
export function atomReader(text: string): (part: keyof Atom) => string {
  const line = text.trimStart();
  const words = isInColumns(line) ? undefined : atomFromWords(line);
  if (words) return (part) => words[part];
  return (part) => {
    if (part === 'element') return elementInColumns(line);
    // A serial number past 99,999 starts a column early.
    return part === 'serial' && /^ATOM \d/i.test(line) ? line.slice(5, 11) : column(line, part);
  };
}
