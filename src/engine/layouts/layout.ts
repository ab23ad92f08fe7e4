import { kernel } from '../kernel/kernel';
import { FIELD_LIMIT, LINE, SPANS } from '../kernel/memory';
import { Trait, Verdict } from '../kernel/ops';
import { decode } from '../lines/bytes';
import { KEYWORDS } from './assembler';
import { type Entry, placeLine, Program } from './program';
import {
  checkLength,
  type FieldNode,
  holdsField,
  LayoutError,
  type Node,
  parseTemplate,
} from './template';

/** The fields that the kernel knows by their places, in the order of `Slot`. */
const FIXED_SLOTS = ['time', 'message', 'service', 'stream', 'partial'];

/** The fields of one text: two places in its bytes for each. */
export class Match {
  constructor(
    private readonly slots: readonly string[],
    /** By slot: the start and the end, or -1. */
    readonly spans: Int32Array,
    /** A place in `LEVELS`, or `NO_LEVEL` or `UNREAD`. */
    readonly rank: number,
    /** Where the match ended. */
    readonly end: number,
    /** The text, as a string only if that is ASCII, whose places are then those of its bytes. */
    private readonly text: string | Uint8Array,
  ) {}

  /** Where a field starts and ends, if the text has it. */
  span(name: string): readonly [start: number, end: number] | undefined {
    const slot = this.slots.indexOf(name);
    const start = slot < 0 ? -1 : (this.spans[slot * 2] as number);
    return start < 0 ? undefined : [start, this.spans[slot * 2 + 1] as number];
  }

  slice(start: number, end?: number): string {
    const { text } = this;
    return typeof text === 'string' ? text.slice(start, end) : decode(text.subarray(start, end));
  }

  /** A field's text, as it stands. */
  field(name: string): string | undefined {
    const span = this.span(name);
    return span && this.slice(span[0], span[1]);
  }
}

function namesIn(nodes: readonly Node[], names: Set<string>): Set<string> {
  for (const node of nodes) {
    if (node.node !== 'field' && node.node !== 'group') continue;
    if (!KEYWORDS.has(node.name)) names.add(node.name);
    if (node.node === 'group') for (const option of node.options) namesIn(option, names);
  }
  return names;
}

/**
 * How many nodes a line must fit to start a message: those up to the last time or level on the
 * first line, and the mark after that. Where that shows too little, it is all before the message.
 */
function openerLength(nodes: readonly Node[], isStrict: boolean): number {
  const line = nodes.slice(0, nodes.findIndex((node) => holdsField(node, 'newline')) >>> 0);
  const last = line.findLastIndex((node) => holdsField(node, 'time') || holdsField(node, 'level'));
  const placeOf = (name: string): number =>
    line.findIndex((node) => node.node === 'field' && node.name === name);
  if (last < 0 || (isStrict && placeOf('level') < 0)) {
    return placeOf('message') > Math.max(0, last) ? placeOf('message') : line.length;
  }
  const next = line[last + 1]?.node;
  return last + (next === 'literal' || next === 'blanks' ? 2 : 1);
}

/** A template of literal text and typed fields, which the kernel matches with lines. */
export class Layout {
  readonly nodes: readonly Node[];
  /** How far its lines may be indented: as far as its template is. */
  readonly padding: number;
  /** Its level is not among what a line must fit to start a message. */
  private readonly hasLateLevel: boolean;
  /** It reads more of a message than the first line. */
  readonly isMultiline: boolean;
  /** Its `{json}` or `{logfmt}`, whose type is the key of the level. */
  readonly keys: FieldNode | undefined;
  private names: readonly string[] | undefined;
  private reader: { readonly program: Program; readonly slots: readonly string[] } | undefined;

  /** If it is strict, a time with no level is not enough to start a message. */
  constructor(
    readonly source: string,
    isStrict = false,
  ) {
    checkLength(source);
    const nodes = parseTemplate(source);
    this.padding = source.search(/[^ ]|$/);
    if (this.padding > 0) nodes.shift();
    let opened = nodes.findIndex(({ node }) => node === 'opened');
    if (opened < 0) nodes.splice((opened = openerLength(nodes, isStrict)), 0, { node: 'opened' });
    this.hasLateLevel = nodes.slice(opened).some((node) => holdsField(node, 'level'));
    this.isMultiline = /\{newline\}|:lines\}/.test(source);
    this.keys = nodes.find(
      (it): it is FieldNode => it.node === 'field' && (it.name === 'json' || it.name === 'logfmt'),
    );
    this.nodes = nodes;
  }

  /** The names of its fields, in order. */
  get fields(): readonly string[] {
    return (this.names ??= [...namesIn(this.nodes, new Set())]);
  }

  /** Whether the part that starts a message holds the stamp, and no later part does. */
  get opensWithTime(): boolean {
    const opened = this.nodes.findIndex(({ node }) => node === 'opened');
    const last = this.nodes.findLastIndex((node) => holdsField(node, 'time'));
    return last >= 0 && last < opened;
  }

  /** As an entry of a program, for a log whose lines are all indented by `margin`. */
  entry(traits = 0, margin = 0): Entry {
    const isLate = this.hasLateLevel && (this.isMultiline || !(traits & Trait.Whole));
    const late = isLate ? Trait.LevelLater : 0;
    return { layout: this, traits: traits | late, mostIndent: margin + this.padding };
  }

  /** As a program of its own, which notes the spans of its fields. */
  program(traits = 0): { readonly program: Program; readonly slots: readonly string[] } {
    const slots = [...new Set([...FIXED_SLOTS, ...this.fields])];
    if (slots.length > FIELD_LIMIT)
      throw new LayoutError('it has too many fields.', this.source, 0);
    return { program: this.marking(slots, traits), slots };
  }

  /** As a program of its own, which notes the spans of just these fields, by their places. */
  marking(slots: readonly string[], traits = 0): Program {
    return new Program([{ ...this.entry(traits), slots }]);
  }

  /**
   * Matches a text, past its indentation, with all of the template or with as much as starts a
   * message. Bytes are not decoded, and the match refers to them.
   */
  match(text: string | Uint8Array, whole = true): Match | undefined {
    const { program, slots } = (this.reader ??= this.program());
    const { bytes, words, readFields } = kernel();
    const { address } = program;
    const end = placeLine(text);
    const result = readFields(address, slots.length, LINE, end, whole);
    if (result < 0) return undefined;
    const spans = words.slice(SPANS / 4, SPANS / 4 + 2 * slots.length);
    const isAsPlaced = typeof text !== 'string' || text.length === end - LINE;
    const kept = isAsPlaced ? text : bytes.slice(LINE, end);
    return new Match(slots, spans, result & Verdict.Rank, result >> 3, kept);
  }
}
