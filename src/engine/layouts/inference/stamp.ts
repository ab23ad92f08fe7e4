import { Fit } from '../../kernel/ops';
import { parseTime } from '../../values/time';
import { Layout } from '../layout';
import { Program } from '../program';
import { ANY_STAMP, STAMP_TYPES } from './choices';

/** A stamp that starts further into a line than this is part of the text. */
const STAMP_REACH = 160;
const STAMP_LIMIT = 64;
const MAY_HOLD_STAMP = /\d:\d\d?[:\s\]]|\d[-.]\d\d[-.]\d|\d-\d-\d|\d{6}|\d\.\d{3}|\d:\d\d$/;
const TYPES = [...STAMP_TYPES, 'uptime', 'glog'];

export interface Stamp {
  readonly start: number;
  readonly end: number;
  /** The type of field that takes it. */
  readonly type: string;
}

let anyStamp: Layout | undefined;
let types: Program | undefined;
/** By a stamp's shape: its type, or `''` if it is no time. */
const known = new Map<string, string>();

function typeOf(stamp: string): string {
  const shape = stamp.replace(/\d/g, '0');
  if (known.size > 1000) known.clear();
  const type = known.get(shape);
  if (type) return type;
  if (!parseTime(stamp)) return '';
  types ??= new Program(TYPES.map((it) => new Layout(`{time:${it}}{end}`).entry()));
  known.set(shape, TYPES[types.fits(stamp).indexOf(Fit.Whole)] ?? '');
  return known.get(shape) ?? '';
}

/** The first stamp in a line, of whatever type. */
export function findStamp(line: string): Stamp | undefined {
  const text = line.slice(0, STAMP_REACH + STAMP_LIMIT);
  if (!MAY_HOLD_STAMP.test(text)) return undefined;
  anyStamp ??= new Layout(ANY_STAMP);
  for (let from = 0; from <= STAMP_REACH;) {
    const match = anyStamp.match(text.slice(from));
    const span = match?.span('time');
    if (!match || !span) return undefined;
    const stamp = match.slice(...span);
    const start = from + match.slice(0, span[0]).length;
    const end = start + stamp.length;
    // Part of an address or of a version is no stamp.
    const isPart =
      /\d[.:/-]$/.test(text.slice(0, start)) || /^\d:[\da-f]{2}\b/i.test(text.slice(end - 1));
    const type = isPart || start > STAMP_REACH ? '' : typeOf(stamp);
    if (type) return { start, end, type };
    from = start + stamp.search(/\d(?!\d)/) + 1;
  }
  return undefined;
}

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '<': '>', '"': '"' };

/** A line less its stamp, and less the brackets and marks that only set the stamp apart. */
export function withoutStamp(line: string, start: number, end: number): string {
  let before = line.slice(0, start).trimEnd();
  let after = line.slice(end).trimStart();
  const closer = CLOSERS[before.slice(-1)];
  if (closer && !after.startsWith(closer)) return before + after;
  if (closer) [before, after] = [before.slice(0, -1).trimEnd(), after.slice(1).trimStart()];
  if (/^\s*[*.]?$/.test(before)) return after.replace(/^(?:[:,|;]|- )\s*/, '');
  const repeated = /[:|,;]{1,2}$/.exec(before)?.[0];
  return repeated && after.startsWith(repeated)
    ? before + after.slice(repeated.length)
    : `${before} ${after}`;
}
