import type { Format } from '../blocks/format';
import type { Source } from '../lines/source';
import { type Cleaned, cleanedHead, withoutLoggerStamp } from './cleanups';
import { explainScores } from './explain';
import { ORDINARY_TEXT } from './ordinary';
import { bestOf } from './ranking';
import { Score } from './signs';

/** All that the parser must know about a source before it starts. */
export interface ParsePlan extends Cleaned {
  readonly format: Format;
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
  const whole = cleanedHead(source);
  const contenders = [...formats, ...ORDINARY_TEXT];
  const asWritten = bestOf(contenders, whole.head);

  // A time before every line may be a terminal logger's. If the text after it is surely in some
  // format, that format wins, unless the whole is a text that could quote a session.
  const couldQuote = asWritten !== undefined && asWritten.score >= Score.Quoting;
  const unstamped = couldQuote ? undefined : withoutLoggerStamp(source, whole);
  const stampless = formats.filter(({ stamped }) => !stamped);
  const afterStamp = unstamped && bestOf(stampless, unstamped.head, Score.Sure);

  const best = afterStamp ?? asWritten;
  const { head, cleanup } = afterStamp ? unstamped : whole;
  const format = formats.find((each) => each === best?.contender);
  const explain = (): string[] => [
    ...explainScores(afterStamp ? stampless : contenders, head),
    ...(whole.cleanup ? ['No-break spaces were read as ordinary ones.'] : []),
    ...(afterStamp ? ['The time before every line was ignored.'] : []),
    ...(format?.explain?.(head) ?? []),
  ];
  if (!best || !format) return { plan: undefined, explain };
  return { plan: { format, head, cleanup, innerFormats: formats }, score: best.score, explain };
}

/** How to read a source in a format that the user has named. */
export function planAs(source: Source, format: Format, formats: readonly Format[]): ParsePlan {
  const whole = cleanedHead(source);
  const unstamped = format.signs && !format.stamped ? withoutLoggerStamp(source, whole) : undefined;
  return { format, ...(unstamped ?? whole), innerFormats: formats };
}
