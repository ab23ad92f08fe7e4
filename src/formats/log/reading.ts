import type { Block } from '../../engine/blocks/block';
import { fieldLines } from '../../engine/blocks/fields';
import type { Pair } from '../../engine/blocks/kind';
import { NOTATIONS } from '../../engine/blocks/notations';
import { UNREAD } from '../../engine/kernel/ops';
import { withoutStamp } from '../../engine/layouts/inference/stamp';
import type { Match } from '../../engine/layouts/layout';
import { LEVELS } from '../../engine/values/levels';
import { parseTime } from '../../engine/values/time';
import { exceptionIn } from './exception';
import type { Form } from './forms';
import { KeyedParts } from './keyed';
import { KEYS } from './layouts/keys';
import { figuresIn, slowQuery } from './slow-query';
import type { Wrapper } from './wrapper';

/** What all messages of one log are read with. */
export interface LogLayouts {
  readonly wrapper: Wrapper | undefined;
  readonly forms: readonly Form[];
}

const CODE =
  /(?:^|[\s[(])(?:%(?:%\d\d)?([A-Z][\w-]*?[-/][0-7][-/]\w+)|([A-Z]{1,8}-?\d{4,9}[A-Z]?)[:\]])/;
/** A code is in the columns, or is the first word of the text. */
const CODE_REACH = 80;
const SEARCH_LIMIT = 600;
/** The marks between a header and its text. */
const MARKS = /^[\]:|,]{0,9}\s*(?:(?:--?|[:|])\s+){0,2}/;
const LABEL = /^\s{0,8}([A-Z][\w -]{0,30}): +(.*)/;

/** A code such as `ORA-00600` or `LINK-3-UPDOWN`, in a line that ends with `message`. */
function codeIn(line: string, message: string): string | undefined {
  const textStart = line.trimEnd().length - message.length;
  const match = CODE.exec(line.slice(0, Math.min(SEARCH_LIMIT, textStart + CODE_REACH)));
  return match?.[1] ?? (match && match.index <= textStart ? match[2] : undefined);
}

/** The plain reading of a line in a form of keys and values, if the form is one. */
export function keyedParts({ layout: { keys } }: Form, text: string): KeyedParts | undefined {
  const notation = keys && NOTATIONS.find(({ id }) => id === keys.name);
  return notation && new KeyedParts(notation, text, keys.type);
}

/** The stamp of a first line, as it is written. */
export function stampIn(match: Match | undefined): string | undefined {
  const [date, clock] = [match?.field('date'), match?.field('clock')];
  return match?.field('time') ?? (date && clock && `${date} ${clock}`);
}

function lessStamp(match: Match): string | undefined {
  const span = match.span('time');
  if (!span) return undefined;
  const before = match.slice(0, span[0]).trimStart();
  if (before.includes('\n')) return undefined;
  const [after = ''] = match.slice(span[1]).split('\n', 1);
  return withoutStamp(before + after, before.length, before.length).trim();
}

/** One message's text, taken apart as far as it is asked for. */
export class Reading {
  readonly keyed: KeyedParts | undefined;
  private readonly outer: Match | undefined;
  /** Its first line, inside any wrapper. */
  private readonly header: string;
  private readonly match: Match | undefined;
  /** Only the start of the line fits. */
  private readonly isPartial: boolean = false;
  private known: readonly string[] | undefined;

  constructor(
    private readonly block: Block,
    private readonly form: Form,
    private readonly rank: number,
    private readonly log: LogLayouts,
  ) {
    this.outer = log.wrapper?.layout.match(block.header);
    this.header = log.wrapper ? (this.lines[0] ?? '') : block.header;
    this.keyed = keyedParts(form, this.header);
    if (this.keyed) return;
    const text = form.layout.isMultiline ? this.lines.join('\n') : this.header;
    this.match = form.layout.match(text) ?? this.otherMatch();
    this.isPartial = !this.match;
    this.match ??= form.layout.match(text, false);
  }

  /** All its lines, inside any wrapper. */
  get lines(): readonly string[] {
    const all = (): string[] => [this.block.header, ...fieldLines(this.block)];
    return (this.known ??= this.log.wrapper?.innerLines(all()) ?? all());
  }

  get name(): string {
    const { keyed, form, outer } = this;
    if (keyed) return this.message?.trim().split(/[\r\n]/, 1)[0] || this.header;
    if (form.declared?.pairs === 'slow query') return slowQuery(this.lines).name;
    const own = form.declared?.pairs || !this.match ? undefined : lessStamp(this.match);
    const text = form.layout.isMultiline ? this.message?.split('\n', 1)[0] : undefined;
    const inner = (own ?? text ?? this.header).trim();
    if (!outer || this.log.wrapper?.declared.escaped) return inner || (this.below ?? '');
    return lessStamp(outer) ?? outer.slice(0, outer.span('message')?.[0]) + inner;
  }

  /** Any field of a message. */
  value(name: string): string | undefined {
    const { keyed } = this;
    switch (name) {
      case 'time':
        return this.time;
      case 'level':
        return keyed ? keyed.level : LEVELS[this.match?.rank ?? UNREAD];
      case 'code':
        return keyed ? keyed.first(KEYS.code) : this.code;
      case 'logger':
        return keyed ? keyed.first(KEYS.logger) : this.field(name);
      case 'message':
        return this.message || undefined;
      case 'exception':
        return keyed?.exception ?? exceptionIn(this.header, this.lines.slice(1));
      default:
        return this.field(name);
    }
  }

  get message(): string | undefined {
    if (this.keyed) return this.keyed.first(KEYS.message)?.trimEnd();
    if (this.form.declared?.pairs === 'slow query') return slowQuery(this.lines).message;
    return this.text || this.below;
  }

  /** The fields that the text itself names, and that are columns of a table. */
  get pairs(): Iterable<Pair> {
    const kind = this.form.declared?.pairs;
    if (kind === 'slow query') return figuresIn(this.lines);
    if (kind === 'labels') {
      return this.lines
        .map((line) => LABEL.exec(line))
        .flatMap((it): Pair[] => (it?.[1] && it[2] ? [[it[1], it[2].trim()]] : []));
    }
    // A wrapper in JSON has keys of its own.
    const json = this.log.wrapper?.declared.escaped && NOTATIONS[0];
    return [...(json?.pairs(this.block.header) ?? []), ...(this.keyed?.pairs ?? [])];
  }

  private get time(): string | undefined {
    const isSlowQuery = this.form.declared?.pairs === 'slow query';
    const own = isSlowQuery ? slowQuery(this.lines).time : undefined;
    const time = own ?? this.outer?.field('time') ?? this.keyed?.time ?? stampIn(this.match);
    return time && parseTime(time) ? time : undefined;
  }

  private get code(): string | undefined {
    const stated = this.field('code') ?? this.field('status');
    return stated ?? (this.form.declared?.pairs ? undefined : codeIn(this.name, this.text));
  }

  /** A field of the layout or of the wrapper. A `-` is no value. */
  private field(name: string): string | undefined {
    const value = (this.outer?.field(name) ?? this.match?.field(name))?.trim();
    if (!value || value === '-') return undefined;
    const query = name === 'path' ? this.field('query') : undefined;
    return query ? `${value}?${query}` : value;
  }

  /** What its first line says after the header. */
  private get text(): string {
    const { match } = this;
    if (!match) return this.header.trim();
    const stated = match.field('message');
    if (stated === undefined && (this.isPartial || this.form.declared?.openEnded))
      return (match.slice(match.end).split('\n', 1)[0] ?? '').replace(MARKS, '').trim();
    return (stated ?? lessStamp(match) ?? (this.form.layout.isMultiline ? '' : this.header)).trim();
  }

  private get below(): string | undefined {
    return this.lines.find((line, index) => index > 0 && line.trim() !== '')?.trim();
  }

  /** Two layouts may start alike, and differ only further on. */
  private otherMatch(): Match | undefined {
    const stamp = this.form.layout.match(this.header, false)?.field('time');
    for (const { layout, role } of this.log.forms) {
      const match = role === 'message' && layout !== this.form.layout && layout.match(this.header);
      if (!match || match.rank !== this.rank || !match.span('message')) continue;
      if (stamp === undefined || match.field('time') === stamp) return match;
    }
    return undefined;
  }
}
