import { Fit } from '../../kernel/ops';
import { Layout } from '../layout';
import { Program } from '../program';
import { LEVEL_TYPES } from './choices';

export type LevelType = (typeof LEVEL_TYPES)[number];

/** The level is among this many columns, and this many characters. */
const COLUMN_LIMIT = 10;
const REACH = 300;

const BRACKETS = String.raw`\[(?:[^[\]]|\[[^[\]]*\])*\]|\([^()]*\)|<[^<>]*>`;
/** As the type `column` takes them. A label and its level are one, as are the parts of a device's code. */
export const COLUMN = new RegExp(
  String.raw`(?:[Ll]evel|[Ss]everity) ?[:=] ?"?\w+"?|##\[\w+\]|${BRACKETS}|%[^\s|:,;\])"[(<]+(?:${BRACKETS})?|[^\s|:,;/\])"[(<*#=>-][^\s|:,;/\])"[(<]*(?:${BRACKETS})?`,
  'g',
);

export interface Column {
  readonly start: number;
  readonly end: number;
  /** The type of level that it is, if any. */
  readonly type: LevelType | undefined;
  /** Words come before it, and no bar or tab sets it apart. */
  readonly isInText: boolean;
}

let program: Program | undefined;
const known = new Map<string, LevelType | undefined>();

function typeOf(column: string): LevelType | undefined {
  if (known.size > 5000) known.clear();
  if (!known.has(column)) {
    program ??= new Program(LEVEL_TYPES.map((type) => new Layout(`{level:${type}}`).entry()));
    known.set(column, LEVEL_TYPES[program.fits(column).indexOf(Fit.Whole)]);
  }
  return known.get(column);
}

export function columnsIn(stretch: string): Column[] {
  const text = stretch.slice(0, REACH);
  const columns: Column[] = [];
  let afterWord = false;
  for (const match of text.matchAll(COLUMN)) {
    if (columns.length === COLUMN_LIMIT) break;
    const [start, end] = [match.index, match.index + match[0].length];
    const isRuled = /[|\t]/.test(text.charAt(start - 1) + text.charAt(end));
    // Syslog's priority comes before all else. Further on, such a number is an id.
    const isId = columns.length > 0 && /^<\d/.test(match[0]);
    const isDrive = /^[A-Z]:[\\/]/.test(text.slice(start, start + 3));
    const type = isId || isDrive ? undefined : typeOf(match[0]);
    columns.push({ start, end, type, isInText: afterWord && !isRuled });
    afterWord ||= /^[a-z]/i.test(match[0]);
  }
  return columns;
}

/** Which column holds a log's level, and how it is written there. */
export interface LevelPlace {
  readonly index: number;
  readonly type: LevelType;
  /** The part of the messages that have a level here. */
  readonly share: number;
}

export function takes({ type }: LevelPlace, column: Column | undefined): boolean {
  const found = column?.type;
  return found === 'marked' || found === type || (found === 'firm' && type === 'plain');
}

/** The first place in which most messages have a level, else the one with most firm levels. */
export function findLevelPlace(lines: readonly (readonly Column[])[]): LevelPlace {
  // A plain word is a level only in a column of its own: first, after a number or between marks.
  const places = Array.from({ length: COLUMN_LIMIT }, (_, index) =>
    lines.flatMap((columns) => {
      const column = columns[index];
      return column?.type && !(column.type === 'plain' && column.isInText) ? column : [];
    }),
  );
  const total = Math.max(1, lines.length);
  const most = Math.max(...places.map(({ length }) => length));
  for (const [index, columns] of places.entries()) {
    const share = columns.length / total;
    const part = (type: LevelType): number =>
      columns.filter((it) => it.type === type).length / total;
    if (columns.length < most * 0.7 || share < 0.4) continue;
    // Sentences start with "I", "A" or "Error" now and then, but not nearly always.
    if (part('letter') >= 0.8) return { index, type: 'letter', share };
    if (part('plain') > 0 && share >= 0.8) return { index, type: 'plain', share };
    const firm = part('marked') + part('firm');
    if (firm >= 0.4) return { index, type: 'firm', share: Math.max(0.5, firm) };
  }
  // Capitals that follow a word are a level only where messages have them as a rule.
  const isFirm = ({ type, isInText }: Column): boolean => type === 'firm' && !isInText;
  const counts = places
    .slice(0, 4)
    .map((it) => it.filter((c) => c.type === 'marked' || isFirm(c)).length);
  const index = counts.indexOf(Math.max(...counts));
  // Right after the stamp, capitals are a level even if the head happens to have none.
  const type = index === 0 || places[index]?.some(isFirm) ? 'firm' : 'marked';
  return { index, type, share: (counts[index] ?? 0) / total };
}
