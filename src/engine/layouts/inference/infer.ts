import { groupBy } from '../../values/group-by';
import { Layout } from '../layout';
import { escapeTemplate } from '../template';
import { BARE_TAIL, DIAGNOSTIC, OPENINGS, TAILS } from './choices';
import {
  COLUMN,
  type Column,
  columnsIn,
  findLevelPlace,
  type LevelPlace,
  takes,
} from './level-place';
import { type Stamp, withoutStamp } from './stamp';

/** A line that has a stamp, from its first visible character. */
export interface Example {
  readonly text: string;
  readonly stamp: Stamp;
}

/** How lines with one type of stamp in one place are laid out. */
export interface Inference {
  /** For lines with a level, in the order to try them: column by column, and then with other columns. */
  readonly levelled: readonly string[];
  /** For lines with none. */
  readonly bare: readonly string[];
  /** Most lines have a level, and it is more than a letter that could be any code in a table. */
  readonly hasLevels: boolean;
  /** Most lines start with their stamp, and have words after it. */
  readonly isWorded: boolean;
}

/** How many places a name with spaces may push the level along. */
const DRIFT = 4;
const EXACT_LIMIT = 2;
/** Templates are made from this many examples. */
const STUDIED = 24;
const WORD = /\p{L}{2}/u;
const THREAD = /main|thread|pool|worker|exec|task/i;
const NAME = /^[a-z_][\w.$/<>@-]*(?:\[\d+\])?$/i;
const DOTTED = /^[a-z_][\w$-]*\.[\w$.-]+$/i;
const FRACTION = /:\d\d?:\d\d?[.,:]\d+\D*(?:[+-][\d:]+\D*| \d{4})?$/;

const tails = new Map<string, Layout>();

function tailLayout(template: string): Layout {
  // A match skips indentation, so the tail is given a character to start with.
  const layout = tails.get(template) ?? new Layout(`!${template}`);
  tails.set(template, layout);
  return layout;
}

function spread<T>(all: readonly T[]): T[] {
  const step = Math.ceil(all.length / STUDIED);
  return all.filter((_, index) => index % step === 0);
}

/** The first tail that fits most of what follows the level in some lines. */
export function tailFor(rests: readonly string[]): string {
  const studied = spread(rests);
  const fitsMost = (tail: string): boolean =>
    studied.filter((rest) => tailLayout(tail).match(`!${rest}`)).length >= studied.length * 0.7;
  return (studied.length > 0 ? TAILS.find(fitsMost) : undefined) ?? BARE_TAIL;
}

/** The template for what stands before the stamp, if that is no more than a bracket or a mark. */
export function openingOf({ text, stamp }: Example): string | undefined {
  const before = text.slice(0, stamp.start);
  return OPENINGS.find(([seen]) => seen.test(before))?.[1];
}

function levelTemplate(column: string, { type }: LevelPlace): string {
  if (/^[a-z]+$/i.test(column) && type !== 'marked')
    return type === 'firm' ? '{level:capitals}' : '{level}';
  if (/^\[ *[a-z]+ *\]$/i.test(column)) return '[{level}]';
  if (/^[\w\\.-]+\.[A-Z]+$/.test(column)) return '{logger:word}.{level:capitals}';
  return /^[\w.-]+\[[a-z]+\]$/i.test(column) ? '{logger:word}[{level}]' : `{level:${type}}`;
}

/** A stretch of a header as a template: its marks stay, and its columns become fields. */
function generalised(text: string, isLogger: (column: string) => boolean = () => false): string {
  const marks = (part: string): string => escapeTemplate(part).replace(/\s+/g, ' ');
  let [template, at] = ['', 0];
  for (const { 0: column, index } of text.matchAll(COLUMN)) {
    const word = isLogger(column) ? '{logger:word}' : /^\d+$/.test(column) ? '{_:int}' : '{_:word}';
    const bracket = /^[[(<]/.test(column) && `${column.charAt(0)}{_}${column.slice(-1)}`;
    const pid = /^[^[(<]+\[\d+\]$/.test(column) ? '{?[{pid}]}' : '';
    template += marks(text.slice(at, index)) + (bracket || word + pid);
    at = index + column.length;
  }
  return template + marks(text.slice(at));
}

/** What stands before a stamp in a line with no level: so many words, and the mark that touches it. */
function wordsBefore(lead: string): string {
  const [mark = ''] = /\S$/.exec(lead) ?? [];
  const words = lead.slice(0, lead.length - mark.length);
  const columns = words.endsWith('\t')
    ? words.replace(/[^\t]*\t/g, '{_:text}{tab}')
    : words
        .replace(/(?:\[[^\]]*\]|\S)+/g, (word) => (word.includes(' ') ? '{_:text}' : '{_:word}'))
        .replace(/\s+/g, ' ');
  return columns + escapeTemplate(mark);
}

/** What follows the level, with its logger and its text where the tail finds them. */
function exactTail(tail: string, rest: string): string | undefined {
  const match = tailLayout(tail).match(`!${rest}`);
  const message = match?.span('message');
  if (!match || !message || message[0] === message[1]) return undefined;
  const logger = match.span('logger');
  const between = (from: number, to: number): string => generalised(match.slice(from, to));
  if (!logger) return `${between(1, message[0])}{message}`;
  const padding = /^ *\]/.test(match.slice(logger[1])) ? '{? }' : '';
  const after = between(logger[1], message[0]).replace(/^ \]/, ']');
  return `${between(1, logger[0])}{logger:name}${padding}${after}{message}`;
}

function commonest(templates: readonly (string | undefined)[]): string[] {
  const counted = groupBy(
    templates.filter((it) => it !== undefined),
    (it) => it,
  );
  return [...counted]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, EXACT_LIMIT)
    .map(([it]) => it);
}

/** The lines of one log that have the same type of stamp in the same place. */
class StampedLines {
  readonly place: LevelPlace;
  readonly opening: string | undefined;
  private readonly levelLeads: boolean;
  private readonly time: string;
  /** Each example's level, as a place in its text. */
  private readonly levels: ReadonlyMap<Example, Column>;
  private readonly tail: string;

  constructor(
    private readonly examples: readonly Example[],
    private readonly first: Example,
  ) {
    this.opening = openingOf(first);
    this.time = `{time:${first.stamp.type}}`;
    const before = examples.map(({ text, stamp }) => columnsIn(text.slice(0, stamp.start)));
    const after = examples.map(({ text, stamp }) => columnsIn(text.slice(stamp.end)));
    const [leading, trailing] = [findLevelPlace(before), findLevelPlace(after)];
    // Ruby writes the level twice, as a letter before the stamp and in full after it.
    const isRepeated =
      leading.type === 'letter' && this.opening === undefined && trailing.share >= 0.5;
    this.levelLeads = leading.share >= 0.5 && !isRepeated;
    this.place = this.levelLeads ? leading : trailing;
    this.levels = new Map(
      examples.flatMap((example, index) => {
        const column = (this.levelLeads ? before : after)[index]?.[this.place.index];
        if (!column || !takes(this.place, column)) return [];
        const shift = this.levelLeads ? 0 : example.stamp.end;
        return [[example, { ...column, start: column.start + shift, end: column.end + shift }]];
      }),
    );
    const rests = [...this.levels].map(([{ text, stamp }, { end }]) =>
      text.slice(Math.max(end, stamp.end)),
    );
    this.tail = this.isUsual ? tailFor(rests) : BARE_TAIL;
  }

  get isUsual(): boolean {
    return this.place.share >= 0.5;
  }

  exact(): string[] {
    const templates = spread([...this.levels]).map(([example, level]) =>
      this.exactOf(example, level),
    );
    const hasThread = this.examples.some(({ text }) =>
      THREAD.test(/\[[^\]]*/.exec(text.slice(1, 120))?.[0] ?? ''),
    );
    return commonest(templates).map((it) => (hasThread ? it.replace('[{_}]', '[{thread}]') : it));
  }

  loose(): string[] {
    const { place, opening, time, tail } = this;
    const level = `${'{_:column}'.repeat(place.index)}{_:gap}{level:${place.type}}`;
    const mark = escapeTemplate(this.first.text.charAt(this.first.stamp.start - 1)).replace(
      /\s/,
      ' ',
    );
    const stamp = `${opening ?? `{_:text}${mark}`}${time}`;
    if (this.levelLeads)
      return [opening === undefined ? `  ${level}${stamp}${tail}` : stamp + tail];
    const templates = opening === undefined && !this.isUsual ? [] : [stamp + level + tail];
    if (opening !== undefined && !this.isUsual) templates.push(stamp + DIAGNOSTIC);
    if (this.isUsual && place.index > 0) {
      const found = `{_:gap}${place.type === 'plain' ? '{={level:firm}|{level:spelled}{&:}}' : `{level:${place.type}}`}`;
      const early = `{?{!${found}}{_:column}}`.repeat(place.index - 1);
      const late = `{?{!${found}}{_:column}{!: | - }}`.repeat(DRIFT + 1);
      templates.push(stamp + early + late + found + tail);
    }
    return templates;
  }

  /** For lines with no level. */
  bare(): string[] {
    if (this.levelLeads) return [];
    const { examples, opening, time, first } = this;
    // Where messages have a level and a fraction of a second, a line with neither only quotes a time.
    const precise = examples.filter(({ text, stamp }) =>
      FRACTION.test(text.slice(stamp.start, stamp.end)),
    );
    const isExacting = this.place.share >= 0.6 && precise.length >= examples.length * 0.6;
    const stamp = (isExacting ? '{&{_:fractional}}' : '') + time;
    const leads = spread(examples).map(({ text, stamp }) =>
      wordsBefore(text.slice(0, stamp.start)),
    );
    const closer = { '[': ']', '(': ')', '<': '>', '"': '"' }[opening?.charAt(0) ?? ''];
    const isAlone = opening === '' || (closer && first.text.charAt(first.stamp.end) === closer);
    const rest = isAlone
      ? `${closer ? `{?${closer}}` : ''}{? }{^}{?{=:|,|\\||;|-\\ }{? }}{message}`
      : '{?]}{? }{^}';
    const starts = opening === undefined ? commonest(leads) : [opening];
    return starts.map((start) => start + stamp + rest);
  }

  private exactOf({ text, stamp }: Example, level: Column): string | undefined {
    const tail = exactTail(this.tail, text.slice(Math.max(level.end, stamp.end)));
    if (tail === undefined) return undefined;
    const isLogger = (column: string): boolean =>
      !tail.includes('{logger') &&
      (DOTTED.test(column) || (this.place.index === 1 && NAME.test(column)));
    const part = (from: number, to: number): string => generalised(text.slice(from, to), isLogger);
    const written = levelTemplate(text.slice(level.start, level.end), this.place);
    if (!this.levelLeads) {
      const lead = this.opening ?? generalised(text.slice(0, stamp.start));
      return lead + this.time + part(stamp.end, level.start) + written + tail;
    }
    const lead =
      this.opening ??
      part(0, level.start) +
        written +
        generalised(text.slice(level.end, stamp.start), (it) => isLogger(it) && DOTTED.test(it));
    // A level may be padded on the left.
    return (this.opening === undefined ? '  ' : '') + lead + this.time + tail;
  }
}

/** Measurements and subtitles have no words after the time, and a change log has only an author. */
function hasWords({ text, stamp }: Example): boolean {
  const rest = withoutStamp(text, stamp.start, stamp.end);
  return WORD.test(rest.replace(/^(?:\p{Lu}\S* +){0,5}[<(]\S+@[\w.-]+[>)]$/u, ''));
}

/** Works out templates for examples, of which there is at least one. */
export function infer(examples: readonly Example[]): Inference {
  const first = examples[0] as Example;
  const lines = new StampedLines(examples, first);
  const isLoneLetter =
    lines.place.type === 'letter' &&
    ((first.stamp.type === 'clock' && examples.length < 3) ||
      !examples.some(({ text, stamp }) => WORD.test(text.slice(stamp.end))));
  return {
    levelled: [...lines.exact(), ...lines.loose()],
    bare: lines.bare(),
    hasLevels: lines.isUsual && !isLoneLetter,
    isWorded:
      lines.opening !== undefined && examples.filter(hasWords).length * 2 >= examples.length,
  };
}
