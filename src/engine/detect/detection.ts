import type { Format } from '../blocks/format';
import type { Source } from '../lines/source';
import { explainScores } from './explain';
import { Head } from './head';
import { withoutLoggerStamp } from './logger-stamp';
import { ORDINARY_TEXT } from './ordinary';
import { bestOf } from './ranking';
import { Score } from './signs';

/** All that the parser must know about a source before it starts. */
export interface ParsePlan {
  readonly format: Format;
  readonly head: Head;
  /** The time that a terminal's logger put before every line. */
  readonly stamp: RegExp | undefined;
  /** The formats to look for inside the blocks of `format`. */
  readonly innerFormats: readonly Format[];
}

export interface Detection {
  /** Absent when nothing scored enough, or ordinary text scored best. */
  readonly plan: ParsePlan | undefined;
  /** The score of the plan's format. */
  readonly score?: number;
  /** The scores and their signs, as lines of text. It scores every contender, which `detect` need not. */
  readonly explain?: () => string[];
}

export function detect(source: Source, formats: readonly Format[]): Detection {
  const whole = Head.of(source.head, source.name);
  const contenders = [...formats, ...ORDINARY_TEXT];
  const asWritten = bestOf(contenders, whole);

  // A time before every line may be a terminal logger's. If the text after it is surely in some
  // format, that format wins, unless the whole is a text that could quote a session.
  const couldQuote = asWritten !== undefined && asWritten.score >= Score.Quoting;
  const unstamped = couldQuote ? undefined : withoutLoggerStamp(source, whole);
  const stampless = formats.filter(({ stamped }) => !stamped);
  const afterStamp = unstamped && bestOf(stampless, unstamped.head, Score.Sure);

  const best = afterStamp ?? asWritten;
  const { head, stamp } = afterStamp ? unstamped : { head: whole, stamp: undefined };
  const format = formats.find((each) => each === best?.contender);
  const explain = (): string[] => [
    ...explainScores(afterStamp ? stampless : contenders, head),
    ...(stamp ? ['The time before every line was ignored.'] : []),
    ...(format?.explain?.(head) ?? []),
  ];
  if (!best || !format) return { plan: undefined, explain };
  return { plan: { format, head, stamp, innerFormats: formats }, score: best.score, explain };
}

/** How to read a source in a format that the user has named. */
export function planAs(source: Source, format: Format, formats: readonly Format[]): ParsePlan {
  const head = Head.of(source.head, source.name);
  const unstamped = format.signs && !format.stamped ? withoutLoggerStamp(source, head) : undefined;
  return { format, head: unstamped?.head ?? head, stamp: unstamped?.stamp, innerFormats: formats };
}
