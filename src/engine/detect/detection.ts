import { Fit, type Format } from '../blocks/format';
import { Head } from './head';
import { ordinaryText } from './ordinary';
import type { Source } from '../lines/source';

/** All that the parser must know about a source before it starts. */
export interface ParsePlan {
  readonly format: Format;
  readonly head: Head;
  /** The time that a terminal's logger put before every line. */
  readonly stamp: RegExp | undefined;
  /** The formats to look for inside the blocks of `format`. */
  readonly innerFormats: readonly Format[];
}

export interface Claim {
  readonly format: Format;
  readonly fit: Fit;
}

export interface Detection {
  readonly plan: ParsePlan | undefined;
  /** Best first. */
  readonly claims: readonly Claim[];
  /** What kind of ordinary text it is, when that is why no format was tried. */
  readonly ordinary?: string;
}

/** As PuTTY, SecureCRT, Tera Term, MobaXterm, minicom and `ts` write it, with one space after. */
const CLOCK = String.raw`(?:(?:[A-Z][a-z]{2} ){1,2} ?\d\d? |\d{2,4}[-/.]\d\d[-/.]\d{2,4}[ T_] ?|\d{8}[ _-])?\d\d?:\d\d:\d\d(?:[.,:]\d{1,9})?(?:Z| ?[+-]\d\d:?\d\d| [AP]M| \d{4}(?=\]))?`;
const LOGGER_STAMP = new RegExp(String.raw`^(?:\[${CLOCK}\]|${CLOCK}):?(?:[ \t]|$)|^\[${CLOCK}\]`);
const DIVIDED_STAMP = new RegExp(String.raw`^${CLOCK} [|§-](?:[ \t]|$)`);

/** The formats that fit, best first. Equal fits go by id, so a list's order never decides. */
export function claimsOn(head: Head, formats: readonly Format[]): Claim[] {
  return formats
    .map((format) => ({ format, fit: format.detect?.(head) ?? Fit.None }))
    .filter(({ fit }) => fit > Fit.None)
    .sort(byFit);
}

function byFit(a: Claim, b: Claim): number {
  return b.fit - a.fit || (a.format.id < b.format.id ? -1 : 1);
}

/** The stamp, if nearly every line has one, and the head without it. */
function unstamped(source: Source, head: Head): { head: Head; stamp: RegExp } | undefined {
  if (!head.opensWith(LOGGER_STAMP) || head.share(LOGGER_STAMP) < 0.8) return undefined;
  // A logger's divider follows every stamp. A bar after only some is a table's.
  // The last line may be cut.
  const isDivided =
    head.has(DIVIDED_STAMP) &&
    head.content.slice(0, -1).every((line) => DIVIDED_STAMP.test(line) || !LOGGER_STAMP.test(line));
  const stamp = isDivided ? DIVIDED_STAMP : LOGGER_STAMP;
  return { head: Head.of(source.head, source.name, stamp), stamp };
}

export function detect(source: Source, formats: readonly Format[]): Detection {
  const whole = Head.of(source.head, source.name);
  // A log may quote commands, configs and code, so one that is distinctly a log settles the matter.
  const logs = claimsOn(
    whole,
    formats.filter(({ stamped }) => stamped),
  );
  // A terminal's own log may show anything before its first prompt.
  if (!whole.terminal && logs[0] && logs[0].fit >= Fit.Distinct) {
    const plan = {
      format: logs[0].format,
      head: whole,
      stamp: undefined,
      innerFormats: formats,
    };
    return { plan, claims: logs };
  }

  const ordinary = whole.terminal ? undefined : ordinaryText(whole);
  if (ordinary) return { plan: undefined, claims: [], ordinary };

  // Stamps make a log, unless what follows them is surely something that a terminal showed.
  const bare = unstamped(source, whole);
  const others = formats.filter(({ stamped }) => !stamped);
  const shown = bare ? claimsOn(bare.head, others).filter(({ fit }) => fit >= Fit.Sure) : [];
  const [head, stamp, claims] =
    bare && shown.length > 0
      ? [bare.head, bare.stamp, shown]
      : [whole, undefined, [...logs, ...claimsOn(whole, others)].sort(byFit)];
  const format = claims[0]?.format;
  return { plan: format && { format, head, stamp, innerFormats: formats }, claims };
}

/** How to read a source in a format that the user has named. */
export function planAs(source: Source, format: Format, formats: readonly Format[]): ParsePlan {
  const head = Head.of(source.head, source.name);
  const bare = format.detect && !format.stamped ? unstamped(source, head) : undefined;
  return { format, head: bare?.head ?? head, stamp: bare?.stamp, innerFormats: formats };
}
