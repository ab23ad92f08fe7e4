import type { Source } from '../lines/source';
import type { Cleanup } from '../lines/terminal-noise';
import { Head } from './head';

/** As PuTTY, SecureCRT, Tera Term, MobaXterm, minicom and `ts` write it, with one space after. */
const CLOCK = String.raw`(?:(?:[A-Z][a-z]{2} ){1,2} ?\d\d? |\d{2,4}[-/.]\d\d[-/.]\d{2,4}[ T_] ?|\d{8}[ _-])?\d\d?:\d\d:\d\d(?:[.,:]\d{1,9})?(?:Z| ?[+-]\d\d:?\d\d| [AP]M| \d{4}(?=\]))?`;
const LOGGER_STAMP = new RegExp(String.raw`^(?:\[${CLOCK}\]|${CLOCK}):?(?:[ \t]|$)|^\[${CLOCK}\]`);
const DIVIDED_STAMP = new RegExp(String.raw`^${CLOCK} [|§-](?:[ \t]|$)`);

const SPACING_LINES = 200;

/** A text's head, after any cleanup that all its lines need. */
export interface Cleaned {
  readonly head: Head;
  readonly cleanup: Cleanup | undefined;
}

/**
 * Whether no-break spaces stand in for ordinary ones, as in text copied from a web page. A few
 * among ordinary spaces, or between the digits of a number, are meant, and stay.
 */
function hasPastedSpaces({ content }: Head): boolean {
  const first = content.slice(0, SPACING_LINES);
  if (!first.some((line) => line.includes('\xa0'))) return false;
  const spaced = first.filter((line) => line.trim().includes(' ')).length;
  const pasted = first.filter((line) => /\D\xa0|\xa0\D/.test(line) && !line.trim().includes(' '));
  return pasted.length > spaced && pasted.length * 4 > first.length;
}

/** A source's head, with ordinary spaces if it was pasted with no-break ones. */
export function cleanedHead({ head: bytes, name }: Pick<Source, 'head' | 'name'>): Cleaned {
  const head = Head.of(bytes, name);
  if (!hasPastedSpaces(head)) return { head, cleanup: undefined };
  const cleanup: Cleanup = (line) => line.replaceAll('\xa0', ' ');
  return { head: Head.of(bytes, name, cleanup), cleanup };
}

/** If nearly every line starts with a time, as a terminal's logger writes it: the head without it. */
export function withoutLoggerStamp(source: Source, whole: Cleaned): Cleaned | undefined {
  const { head } = whole;
  if (!head.opensWith(LOGGER_STAMP) || head.share(LOGGER_STAMP) < 0.8) return undefined;
  // A logger's divider follows every stamp, whereas a bar after only some belongs to a table.
  // The last line is left out because it may be cut short.
  const isDivided =
    head.has(DIVIDED_STAMP) &&
    head.content.slice(0, -1).every((line) => DIVIDED_STAMP.test(line) || !LOGGER_STAMP.test(line));
  const stamp = isDivided ? DIVIDED_STAMP : LOGGER_STAMP;
  const cleanup: Cleanup = (line) => (whole.cleanup?.(line) ?? line).replace(stamp, '');
  return { head: Head.of(source.head, source.name, cleanup), cleanup };
}
