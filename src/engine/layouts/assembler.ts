import { CELL, NO_LEVEL, Op, Seek, Word } from '../kernel/ops';
import { byteOf, encode } from '../lines/bytes';
import { levelNamed, LEVELS } from '../values/levels';
import { type FieldNode, type GroupNode, LayoutError, type Node, parseTemplate } from './template';
import { COUNTS, isDatePattern, STAMPS, stampOfPattern, TYPES, USUAL_TYPES } from './types';

const WORDS_IN_CELL = CELL / 4;
const ALL_DIGITS = 0x3ff;
const KEY_LIMIT = 32;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')' };

/** The types that are one instruction each. */
const PRIMITIVES = new Map<string, readonly [Op, number]>([
  ['level', [Op.Word, Word.Level | Word.Initial]],
  ['spelled', [Op.Word, Word.Level]],
  ['capitals', [Op.Word, Word.Level | Word.Capitals]],
  ['initial', [Op.Word, Word.Initial]],
  ['month', [Op.Word, Word.Month]],
  ['weekday', [Op.Word, Word.Weekday]],
  ['severity', [Op.Severity, 0]],
  ['priority', [Op.Severity, 1]],
]);
/** The types that end where what follows them starts. */
const OPEN_ENDED = new Map([
  ['word', Seek.InWord],
  ['text', 0],
  ['lines', Seek.AcrossLines],
]);
/** Names that are no fields. */
export const KEYWORDS = new Set(['_', 'end', 'newline', 'tab', 'json', 'logfmt']);

/**
 * The characters that what comes next may start with: a space for any blank, and the two marks
 * below. It is worked out only for a field that needs it.
 */
type Follow = () => string;
const ANYTHING = '\0';
const A_WORD = '\x01';
const NOTHING: Follow = () => '';

function startOf(nodes: readonly Node[], from: number, after: Follow): string {
  const node = nodes[from];
  const rest = (): string => startOf(nodes, from + 1, after);
  if (!node) return after();
  if (node.node === 'opened') return rest();
  if (node.node === 'blanks') return ' ';
  if (node.node === 'literal') return String.fromCharCode(encode(node.text)[0] as number);
  if (node.node === 'field') {
    if (node.name === 'end' || node.name === 'newline') return node.name === 'end' ? ' ' : '';
    if (node.name === 'tab') return '\t';
    return node.name === 'time' || node.name === 'level' ? A_WORD : ANYTHING;
  }
  if (node.mode === 'ahead' || node.mode === 'not') return rest();
  // What follows is asked for only once, or a row of optional groups would take exponential time.
  const starts = node.options.map((option) => startOf(option, 0, () => '\n')).join('');
  const mayBeEmpty = node.mode !== 'one' || starts.includes('\n');
  return starts.replaceAll('\n', '') + (mayBeEmpty ? rest() : '');
}

const sets = new Map<string, Int32Array>();

/** A bit for each byte of a set such as `[\w.-]`. No set holds a line break. */
function bitsOf(set: string): Int32Array {
  let bits = sets.get(set);
  if (bits) return bits;
  sets.set(set, (bits = new Int32Array(8)));
  const isNegated = set[1] === '^';
  const listed = set
    .slice(isNegated ? 2 : 1, -1)
    .replace(/\\(.)/g, (_, c: string) => ({ w: 'a-zA-Z0-9_', d: '0-9', t: '\t' })[c] ?? c);
  for (let at = 0; at < listed.length; at++) {
    const low = listed.charCodeAt(at);
    const isRange =
      listed[at + 1] === '-' && /\w\w/.test(listed.charAt(at) + listed.charAt(at + 2));
    const high = isRange ? listed.charCodeAt((at += 2)) : low;
    for (let byte = low; byte <= high; byte++) (bits[byte >> 5] as number) |= 1 << (byte & 31);
  }
  if (isNegated) bits.set(bits.map((word) => ~word));
  (bits[0] as number) &= ~((1 << 10) | (1 << 13));
  return bits;
}

/** The templates of all types. They are compiled once, as the layouts of one program: the library. */
export const LIBRARY: readonly string[] = [STAMPS, COUNTS, TYPES].flatMap((it) =>
  Object.values(it),
);

/** A program, and the places in it that are still to be linked to the library. */
export interface Code {
  readonly words: readonly number[];
  readonly links: readonly number[];
}

/** Turns templates into the kernel's instructions, as ops.ts describes them. */
export class Assembler {
  private readonly code: number[] = [];
  /** The instructions that call a type in the library, whose place there is their first operand. */
  private readonly links: number[] = [];
  /** Those that call a date pattern's template, which is written after all layouts. */
  private readonly calls: (readonly [template: string, caller: number])[] = [];
  private source = '';
  /** The names of the fields to mark, by slot. */
  private slots: readonly string[] = [];

  constructor(layouts: number) {
    this.emit(layouts);
    for (let index = 0; index < layouts; index++) this.emit(0);
  }

  /** Writes the layout at `index`, and marks the spans of the fields in `slots`. */
  layout(
    index: number,
    { source, nodes }: { readonly source: string; readonly nodes: readonly Node[] },
    traits: number,
    mostIndent: number,
    slots: readonly string[],
  ): void {
    const cell = (index + 1) * WORDS_IN_CELL;
    this.code.splice(cell, 3, (this.code.length - cell) * 4, traits, mostIndent);
    this.source = source;
    this.slots = slots;
    this.sequence(nodes, NOTHING);
    this.emit(Op.Done);
  }

  finish(): Code {
    this.slots = [];
    for (const [template, caller] of this.calls) {
      this.aim(caller);
      this.sequence(parseTemplate(template), NOTHING);
      this.emit(Op.Done);
    }
    return { words: this.code, links: this.links };
  }

  private emit(op: number, a = 0, b = 0, c = 0): number {
    return this.code.push(op, a, b, c) - WORDS_IN_CELL;
  }

  /** Makes an instruction lead to a place, by default to the next one that is written. */
  private aim(instruction: number, target = this.code.length): void {
    this.code[instruction + 1] = (target - instruction) * 4;
  }

  private sequence(nodes: readonly Node[], after: Follow): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (node.node === 'literal') this.literal(node.text);
      else if (node.node === 'blanks') this.emit(Op.Blanks, 1);
      else if (node.node === 'opened') this.emit(Op.Opened);
      else {
        const follow = (): string => startOf(nodes, index + 1, after);
        const slot = this.slots.indexOf(node.name);
        if (slot >= 0) this.emit(Op.Mark, slot * 2);
        if (node.node === 'group') this.group(node, follow);
        else this.field(node, nodes[index - 1], nodes[index + 1], follow);
        if (slot >= 0) this.emit(Op.Mark, slot * 2 + 1);
      }
    }
  }

  private literal(text: string): void {
    const bytes = /[^\0-\x7f]/.test(text) ? String.fromCharCode(...encode(text)) : text;
    const word = (at: number): number =>
      bytes.charCodeAt(at) |
      (bytes.charCodeAt(at + 1) << 8) |
      (bytes.charCodeAt(at + 2) << 16) |
      (bytes.charCodeAt(at + 3) << 24);
    // A digit starts a part, so that a line which differs before it is not said to depend on digits.
    for (const { 0: part, index: at } of bytes.matchAll(/\d[^]{0,7}|\D{1,8}/g)) {
      if (/^\d/.test(part)) this.emit(Op.Digits);
      this.emit(Op.Literal, part.length, word(at), word(at + 4));
    }
  }

  private alternatives<T>(options: readonly T[], write: (option: T) => void): void {
    const jumps: number[] = [];
    options.forEach((option, index) => {
      const choice = index < options.length - 1 ? this.emit(Op.Choice) : -1;
      write(option);
      if (choice < 0) return;
      jumps.push(this.emit(Op.Jump));
      this.aim(choice);
    });
    for (const jump of jumps) this.aim(jump);
  }

  private group({ mode, options }: GroupNode, follow: Follow): void {
    const looks = mode === 'ahead' || mode === 'not';
    const start =
      mode === 'one' ? -1 : this.emit(looks ? Op.Look : Op.Choice, 0, +(mode === 'ahead'));
    this.alternatives(options, (option) => this.sequence(option, looks ? NOTHING : follow));
    if (looks) this.emit(Op.Done);
    if (mode === 'repeated') this.aim(this.emit(Op.Jump), start);
    if (start >= 0) this.aim(start);
  }

  private field(
    node: FieldNode,
    before: Node | undefined,
    after: Node | undefined,
    follow: Follow,
  ): void {
    const { name } = node;
    const type = node.type ?? (Object.hasOwn(USUAL_TYPES, name) ? USUAL_TYPES[name] : undefined);
    const opener = before?.node === 'literal' ? before.text.slice(-1) : '';
    const closer = after?.node === 'literal' ? after.text.charAt(0) : '';
    if (name === 'json' || name === 'logfmt')
      this.keys(name === 'json' ? Op.Json : Op.Logfmt, type);
    else if (name === 'end' || name === 'newline') this.emit(name === 'end' ? Op.End : Op.Newline);
    else if (name === 'tab') this.literal('\t');
    else if (type === undefined && CLOSERS[opener] === closer) {
      this.emit(Op.Bracketed, byteOf(opener), byteOf(closer));
    } else {
      // Loggers pad numbers and levels to a width, also between marks.
      const isPadded =
        type === 'int' || (name === 'level' && /^(?:level|spelled|capitals)$/.test(type ?? ''));
      if (isPadded && opener) this.emit(Op.Blanks, 0);
      this.value(type ?? (after?.node === 'blanks' ? 'word' : 'text'), node, follow);
      if (isPadded && closer) this.emit(Op.Blanks, 0);
    }
  }

  private value(type: string, node: FieldNode, follow: Follow): void {
    const primitive = PRIMITIVES.get(type);
    const openEnded = OPEN_ENDED.get(type);
    if (primitive) this.emit(primitive[0], primitive[1]);
    else if (openEnded !== undefined) this.seek(openEnded, follow());
    else if (type === 'int' || type === 'number') this.run(type === 'int' ? '[0-9]' : '[0-9.+-]');
    else if (/^\[.+\][\d-]*$/.test(type)) this.run(type);
    else if (Object.hasOwn(STAMPS, type)) this.stamp(STAMPS[type] as string, true);
    else if (Object.hasOwn(COUNTS, type)) this.stamp(COUNTS[type] as string, false);
    else if (Object.hasOwn(TYPES, type)) this.call(TYPES[type] as string, this.emit(Op.Call));
    else if (node.name === 'level' && type.includes('=')) this.levels(type, node);
    else if (isDatePattern(type)) this.stamp(stampOfPattern(type), true);
    else {
      const reason = `"${type}" is no type. Try word, text, int, number, time, a date pattern or a set such as [a-z].`;
      throw new LayoutError(reason, this.source, node.at + node.name.length + 2);
    }
  }

  private call(template: string, caller: number): void {
    const index = (this.code[caller + 1] = LIBRARY.indexOf(template));
    if (index < 0) this.calls.push([template, caller]);
    else this.links.push(caller);
  }

  private stamp(template: string, hasZone: boolean): void {
    this.call(template, this.emit(Op.Stamp, 0, +hasZone));
    for (let cell = 0; cell < 3; cell++) this.emit(0);
  }

  /** A set, and how many of its bytes: `[0-9]`, `[0-9]2` or `[0-9]1-4`. */
  private run(type: string): void {
    const end = type.lastIndexOf(']') + 1;
    const counts = type.slice(end).split('-');
    const most = Math.min(Number(counts.at(-1) || Infinity), 1 << 20);
    const bits = bitsOf(type.slice(0, end));
    const digits = ((bits[1] as number) >> 16) & ALL_DIGITS;
    if (digits !== 0 && digits !== ALL_DIGITS) this.emit(Op.Digits, Number(most > 1));
    this.emit(Op.Run, Number(counts[0] || 1), most);
    this.code.push(...bits);
  }

  private seek(how: number, follow: string): void {
    const stops = [...new Set(follow.replaceAll(' ', ''))];
    let bits = how | (follow.includes(' ') ? Seek.ToBlank : 0);
    if (follow === A_WORD) bits |= Seek.ToWord;
    else if (stops.length > 4 || stops.includes(ANYTHING) || stops.includes(A_WORD))
      bits |= Seek.Anywhere;
    if (how & Seek.InWord) this.run('[^ \\t]1');
    const packed = [0, 1, 2, 3].reduce((all, i) => all | (byteOf(stops[i] ?? '\n') << (8 * i)), 0);
    if (/\d/.test(follow)) this.emit(Op.Digits, 1);
    this.emit(Op.Seek, packed, bits);
    this.emit(Op.Step, bits);
  }

  /** A log's own names for levels: `1=info|2=warn`. A name for `none` gives no level. */
  private levels(type: string, { at }: FieldNode): void {
    this.alternatives(type.split('|'), (pair) => {
      const split = pair.lastIndexOf('=');
      const meaning = pair.slice(split + 1);
      const level = levelNamed(meaning);
      if (split < 0 || (!level && meaning !== 'none')) {
        const reason = `"${pair}" must be a name, "=" and one of ${LEVELS.join(', ')}.`;
        throw new LayoutError(reason, this.source, this.source.indexOf(pair, at));
      }
      this.literal(pair.slice(0, split));
      this.emit(Op.Rank, level ? LEVELS.indexOf(level) : NO_LEVEL);
    });
  }

  /** A key that is too long for the kernel is left to the plain reading. */
  private keys(op: Op, levelKey = ''): void {
    const key = encode(levelKey);
    const cells = new Uint8Array(KEY_LIMIT);
    if (key.length <= KEY_LIMIT) cells.set(key);
    if (/\d/.test(levelKey)) this.emit(Op.Digits, 1);
    this.emit(op, key.length <= KEY_LIMIT ? key.length : 0);
    this.code.push(...new Int32Array(cells.buffer));
  }
}
