import type { Pair } from '../../engine/blocks/kind';
import type { Notation } from '../../engine/blocks/notations';
import { stripTerminalNoise } from '../../engine/lines/terminal-noise';
import {
  type Level,
  levelNamed,
  levelOfLetter,
  levelOfSeverity,
  LEVELS,
} from '../../engine/values/levels';
import { parseTime } from '../../engine/values/time';
import { exceptionIn } from './exception';
import { KEYS } from './layouts/keys';

// The plain reading of JSON and logfmt lines. The kernel's search for the level must agree with it.

/** A level as a name, a letter, or a number on the scale of Bunyan and pino or of syslog. */
function levelOfValue(value: string, isSyslog: boolean): Level | undefined {
  if (!/^\d+$/.test(value)) return levelNamed(value) ?? levelOfLetter(value.replace(/^D\d$/, 'D'));
  return (isSyslog ? levelOfSeverity(Number(value)) : undefined) ?? LEVELS[Number(value) / 10 - 1];
}

/** A small number under `time` is how long something took. */
export function isTimeValue(value: string): boolean {
  return !/^\d{1,8}(?:\.\d+)?$/.test(value) && parseTime(value) !== undefined;
}

/** The pairs of a JSON or logfmt line, and the parts of a message among them. */
export class KeyedParts {
  readonly pairs: readonly Pair[];
  /** The first pair of each key, in lower case. */
  private readonly byKey = new Map<string, Pair>();

  /** `usualKey` holds the level in most of the log's lines, and comes before any other that might. */
  constructor(
    notation: Notation,
    text: string,
    private readonly usualKey?: string,
  ) {
    this.pairs = notation.pairs(text);
    for (const pair of this.pairs) {
      const key = pair[0].toLowerCase();
      if (!this.byKey.has(key)) this.byKey.set(key, pair);
    }
  }

  /** Whether it has enough of a message's parts not to be just data. */
  get isMessage(): boolean {
    return [this.time, this.level, this.first(KEYS.message)].filter(Boolean).length >= 2;
  }

  get time(): string | undefined {
    const [date, clock] = [this.first(['date']), this.first(['time'])];
    if (date && clock && parseTime(`${date} ${clock}`)) return `${date} ${clock}`;
    return this.first(KEYS.time, isTimeValue);
  }

  /** The key that holds the level, as it is written. */
  get levelKey(): string | undefined {
    return this.levelPair?.[0];
  }

  get level(): Level | undefined {
    // Serilog's compact layout leaves out the level of information.
    return this.levelIn(this.levelPair) ?? (this.byKey.has('@t') ? 'info' : undefined);
  }

  get exception(): string | undefined {
    return (
      this.first(KEYS.exception) ?? exceptionIn('', this.first(KEYS.trace)?.split(/\r?\n/) ?? [])
    );
  }

  first(
    keys: readonly string[],
    accepts: (value: string) => boolean = Boolean,
  ): string | undefined {
    for (const key of keys) {
      const value = this.pair(key)?.[1];
      if (value !== undefined && accepts(String(value))) return String(value);
    }
    return undefined;
  }

  /** Some loggers keep everything but the time in one inner object. */
  private pair(key: string): Pair | undefined {
    return (
      this.byKey.get(key) ?? this.byKey.get(`fields.${key}`) ?? this.byKey.get(`@fields.${key}`)
    );
  }

  private get levelPair(): Pair | undefined {
    const usual = this.pairs.find(([name]) => name === this.usualKey);
    return this.levelIn(usual)
      ? usual
      : KEYS.level.map((key) => this.pair(key)).find((it) => this.levelIn(it));
  }

  private levelIn(pair: Pair | undefined): Level | undefined {
    const isSyslog =
      /priority$|severity$/i.test(pair?.[0] ?? '') || this.byKey.has('short_message');
    // winston colours the level even in JSON.
    return pair && levelOfValue(stripTerminalNoise(String(pair[1])) ?? '', isSyslog);
  }
}
