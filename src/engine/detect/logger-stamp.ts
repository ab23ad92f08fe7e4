import type { Source } from '../lines/source';
import { Head } from './head';

/** As PuTTY, SecureCRT, Tera Term, MobaXterm, minicom and `ts` write it, with one space after. */
const CLOCK = String.raw`(?:(?:[A-Z][a-z]{2} ){1,2} ?\d\d? |\d{2,4}[-/.]\d\d[-/.]\d{2,4}[ T_] ?|\d{8}[ _-])?\d\d?:\d\d:\d\d(?:[.,:]\d{1,9})?(?:Z| ?[+-]\d\d:?\d\d| [AP]M| \d{4}(?=\]))?`;
const LOGGER_STAMP = new RegExp(String.raw`^(?:\[${CLOCK}\]|${CLOCK}):?(?:[ \t]|$)|^\[${CLOCK}\]`);
const DIVIDED_STAMP = new RegExp(String.raw`^${CLOCK} [|§-](?:[ \t]|$)`);

export interface Unstamped {
  readonly head: Head;
  readonly stamp: RegExp;
}

/** If nearly every line starts with a time, as a terminal's logger writes it: the head without it. */
export function withoutLoggerStamp(source: Source, head: Head): Unstamped | undefined {
  if (!head.opensWith(LOGGER_STAMP) || head.share(LOGGER_STAMP) < 0.8) return undefined;
  // A logger's divider follows every stamp, whereas a bar after only some belongs to a table.
  // The last line is left out because it may be cut short.
  const isDivided =
    head.has(DIVIDED_STAMP) &&
    head.content.slice(0, -1).every((line) => DIVIDED_STAMP.test(line) || !LOGGER_STAMP.test(line));
  const stamp = isDivided ? DIVIDED_STAMP : LOGGER_STAMP;
  return { head: Head.of(source.head, source.name, stamp), stamp };
}
