import { byteOf, lowerCase } from '../lines/bytes';
import { Flag } from './block-index';
import type { Format } from './format';
import { type Field, fieldKey, type Kind, type Scalar, type Value } from './kind';
import type { Tree } from './tree';

const BUILT_IN = new Map<string, (block: Block) => Value>([
  ['file', (block) => block.tree.source.name],
  ['line', (block) => block.startLine],
  ['lines', (block) => block.endLine - block.startLine + 1],
  ['kind', (block) => block.kind.id],
  ['name', (block) => block.name],
]);

export const BUILT_IN_FIELDS: readonly string[] = [...BUILT_IN.keys()];

const LETTER_FIELD = /^letters\.([!-~])$/;

export function unquote(text: string): string {
  const quote = text[0];
  if ((quote !== '"' && quote !== "'") || text.length < 2 || !text.endsWith(quote)) return text;
  const inner = text.slice(1, -1);
  // `"a" "b"` is two quoted words, not one.
  return inner.replace(/\\./g, '').includes(quote) ? text : inner;
}

/** A view of one entry in the index. Its name and fields are read from its text on first use. */
export class Block {
  private knownHeader: string | undefined = undefined;
  private knownName: string | undefined = undefined;
  private knownPairs: Map<string, Field<Scalar | Scalar[]>> | undefined = undefined;
  private memory: Map<(block: Block) => unknown, unknown> | undefined = undefined;

  constructor(
    readonly tree: Tree,
    readonly id: number,
  ) {}

  get kind(): Kind {
    return this.tree.index.origin(this.id).kind;
  }

  /** The format that found it, which for a nested block is not the file's. */
  get format(): Format {
    return this.tree.index.origin(this.id).format;
  }

  get startLine(): number {
    return this.tree.index.startLine(this.id);
  }

  /** A block that is still open reaches to the last line read. */
  get endLine(): number {
    return this.tree.index.endLine(this.id) || this.tree.lineCount;
  }

  get start(): number {
    return this.tree.index.start(this.id);
  }

  /** The offset just past its last line break. */
  get end(): number {
    const { index, byteCount } = this.tree;
    return index.endLine(this.id) ? index.end(this.id) : byteCount;
  }

  /** Whether it is a record of its own format, nested or not. */
  get isRecord(): boolean {
    return this.has(Flag.Record);
  }

  /** Whether people handle it as a whole, as they do every record. */
  get isUnit(): boolean {
    const { unit = false } = this.kind.declaration;
    return this.isRecord || (typeof unit === 'boolean' ? unit : unit(this));
  }

  get parent(): Block | undefined {
    return this.tree.parentOf(this.id);
  }

  /** The blocks of its own format around it, outermost first. A command around a config is not one. */
  ancestors(): Block[] {
    const found: Block[] = [];
    for (let up = this.parent; up?.format === this.format; up = up.parent) found.push(up);
    return found.reverse();
  }

  children(): Iterable<Block> {
    return this.tree.childrenOf(this.id);
  }

  has(flag: number): boolean {
    return (this.tree.index.flags(this.id) & flag) !== 0;
  }

  /** Its first line. */
  get header(): string {
    return (this.knownHeader ??= this.tree.text.firstLine(this.start, this.end));
  }

  lines(): Iterable<string> {
    return this.tree.text.lines(this.start, this.end);
  }

  /** The offsets of its text without its marker lines. */
  get body(): readonly [start: number, end: number] {
    const { text } = this.tree;
    const headerLines = this.has(Flag.StartMarker) ? (this.format.headerLines?.(this) ?? 1) : 0;
    const start = text.afterLines(this.start, this.end, headerLines);
    return [start, this.has(Flag.EndMarker) ? text.lastLineStart(start, this.end) : this.end];
  }

  /** The lines of its body that are in none of its children, statements aside. */
  *ownLines(): Generator<string> {
    const [start, end] = this.body;
    let at = start;
    for (const child of this.children()) {
      if (child.kind.isStatement) continue;
      yield* this.tree.text.lines(at, child.start);
      at = Math.max(at, child.end);
    }
    yield* this.tree.text.lines(at, end);
  }

  /** Computes something from this block once, for the several fields that are read from it. */
  remember<T>(compute: (block: Block) => T): T {
    this.memory ??= new Map();
    if (!this.memory.has(compute)) this.memory.set(compute, compute(this));
    return this.memory.get(compute) as T;
  }

  get name(): string {
    return (this.knownName ??= (this.kind.declaration.name?.(this) ?? this.header).trim());
  }

  /** A field of its own, a built-in one, or an inherited one. `key` comes from `fieldKey`. */
  field(key: string): Value | undefined {
    const own = this.ownField(key);
    if (own !== undefined) return own;
    const builtIn = BUILT_IN.get(key.startsWith('@') ? key.slice(1) : key);
    if (builtIn) return builtIn(this);
    for (let holder = this.parent; holder; holder = holder.parent) {
      const inherited = holder.handDown(key);
      if (inherited !== undefined) return inherited;
    }
    return (
      this.kind.declaration.onRequest?.(this, key) ??
      this.format.onRequest?.(this, key) ??
      this.letterCount(key)
    );
  }

  /** The fields from its own text, by key. */
  ownFields(): Map<string, Field<Value>> {
    const fields = new Map<string, Field<Value>>();
    const appended = new Map<string, Field<Value>>();
    for (const [key, { name, value: read }] of this.kind.fields) {
      const value = read(this);
      if (value === undefined) continue;
      if (this.kind.declaration.appended?.includes(key)) {
        appended.set(key, { name, value, isAppended: true });
      } else fields.set(key, { name, value });
    }
    for (const [key, { name, value }] of this.pairs) {
      if (!fields.has(key)) fields.set(key, { name, value: appended.get(key)?.value ?? value });
    }
    for (const [key, field] of appended) if (!fields.has(key)) fields.set(key, field);
    return fields;
  }

  /** Its own fields, then the inherited ones, by key. The built-in five are not listed. */
  fields(): Map<string, Field<Value>> {
    const fields = this.ownFields();
    for (let holder = this.parent; holder; holder = holder.parent) {
      for (const [key, field] of holder.remember(ownFieldsOf)) {
        if (!fields.has(key) && !BUILT_IN.has(key)) fields.set(key, field);
      }
    }
    return fields;
  }

  private ownField(key: string): Value | undefined {
    const { kind } = this;
    const declared = kind.fields.get(key)?.value(this);
    return declared ?? (kind.declaration.pairs && this.pairs.get(key)?.value);
  }

  /** The field `letters.A`, and so on for any letter of a sequence. */
  private letterCount(key: string): number | undefined {
    const letter = this.kind.declaration.letters && LETTER_FIELD.exec(key)?.[1];
    // A key has `_` for the `-` of a gap.
    return letter ? this.remember(letterCountsOf)[byteOf(letter.replace('_', '-'))] : undefined;
  }

  /** As `ownField`, but read once however many descendants ask. */
  private handDown(key: string): Value | undefined {
    const read = this.kind.fields.get(key)?.value;
    return (read && this.remember(read)) ?? this.pairs.get(key)?.value;
  }

  private get pairs(): ReadonlyMap<string, Field<Value>> {
    if (this.knownPairs) return this.knownPairs;
    const pairs = new Map<string, Field<Scalar | Scalar[]>>();
    for (const [name, raw] of this.kind.declaration.pairs?.read(this) ?? []) {
      const key = fieldKey(name);
      const value = typeof raw === 'string' ? unquote(raw) : raw;
      const earlier = pairs.get(key);
      if (!earlier) pairs.set(key, { name, value });
      else if (Array.isArray(earlier.value)) earlier.value.push(value);
      else pairs.set(key, { name: earlier.name, value: [earlier.value, value] });
    }
    return (this.knownPairs = pairs);
  }
}

function ownFieldsOf(block: Block): Map<string, Field<Value>> {
  return block.ownFields();
}

/** How often each byte occurs in a sequence, with capitals counted as small letters. */
function letterCountsOf(block: Block): number[] {
  const counts = new Array<number>(256).fill(0);
  block.kind.declaration.letters?.(block, (bytes, from, to) => {
    for (let at = from; at < to; at++) (counts[lowerCase(bytes[at] as number)] as number)++;
  });
  return counts;
}
