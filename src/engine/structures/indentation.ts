import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import { byteOf } from '../lines/bytes';
import type { LineCursor } from '../lines/line-cursor';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, Span } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import {
  decidingCharactersOf,
  firstCharactersOf,
  type LineTest,
  type Matcher,
  toTest,
} from '../lines/matcher';
import { skimmable } from '../lines/terminal-noise';
import { type Opaque, OpaqueRegion } from './opaque';

/** What an outermost statement can open. */
export interface Opener {
  readonly kind: Kind;
  /** It is a block even with no body. */
  readonly alone?: boolean;
  /** Neighbouring statements with the same key are one block. */
  readonly runKey?: (line: Line) => string | undefined;
  /** It may open text that is never parsed. */
  readonly opaque?: (line: Line) => Opaque | undefined;
  /** What some lines with the same first word open instead. */
  readonly instead?: (line: Line) => Opener | undefined;
}

/**
 * `block` ends the block above at its own indentation. `statement` also makes a block of a
 * statement there that has no body. `innermost` ends the block that the marker is indented
 * inside, and `all` every open block.
 */
export type End = 'block' | 'statement' | 'innermost' | 'all';

interface Commonest {
  readonly prefix: Uint8Array;
  readonly kind: Kind;
}

export interface IndentationSyntax {
  /** Nothing for a line, such as a title, that holds no statements whatever is indented below it. */
  readonly openerOf: (line: Line) => Opener | undefined;
  /** A shortcut: the start of most statements in a large file, each of which is a block even with no body. */
  readonly commonest?: Commonest;
  /** The kind of a block inside another. */
  readonly nested: Kind | ((line: Line, depth: number, outermost: Kind) => Kind);
  /** Lines that are neither statements nor content. */
  readonly comment: Matcher;
  /** Comments that end every open block, unless they are indented inside the outermost. */
  readonly separator?: Matcher;
  /** Which blocks a line such as `exit` ends. Only lines that start with an initial are asked. */
  readonly ends: { readonly initials: string; readonly of: (line: Line) => End | undefined };
  /** The first words, in lower case, of an inner header whose body may be level with it, and of its end. */
  readonly unindented?: { readonly header: string; readonly end: string } | undefined;
  /** Reported for a block with no end marker. Set it if every block should have one. */
  readonly unendedMessage?: string;
  /** Supplies the indentation, for a text that has lost it. It sees every line but blank ones. */
  readonly indentOf?: () => (line: Line) => number;
}

/** The latest statement at one level of indentation. It becomes a block when it gets a body. */
class Level implements Span {
  indent = 0;
  number = 0;
  offset = 0;
  next = 0;
  kind: Kind | undefined = undefined;
}

/** What a line may be, going by its first byte. */
const MAY_COMMENT = 1;
const MAY_END = 2;
const MAY_OPEN = 4;

/** What a line surely is, going by its first byte: a statement, or a comment that ends no block. */
const PLAIN = 1;
const IGNORED = 2;

function rolesOfInitials(comments: string | undefined, ends: string, header = ''): Uint8Array {
  const roles = new Uint8Array(256).fill(comments === undefined ? MAY_COMMENT : 0);
  for (const initial of comments ?? '') roles[byteOf(initial)] = MAY_COMMENT;
  for (const byte of Array.from(ends, byteOf)) roles[byte] = (roles[byte] as number) | MAY_END;
  if (header) roles[byteOf(header)] = (roles[byteOf(header)] as number) | MAY_OPEN;
  return roles;
}

class IndentationReader implements LineReader {
  /** The first `depth` are in use. All of those but the last are open blocks. */
  private readonly levels: Level[] = [];
  private depth = 0;
  /** The least indentation inside the outermost statement, or 0 while no line can be skimmed. */
  private skimIndent = 0;
  private run: string | undefined = undefined;
  private region: OpaqueRegion | undefined = undefined;
  /** Lines are being read again after a region that was never closed. */
  private replaying = false;
  /** The latest header whose body may be level with it, and how many blocks there were after it. */
  private unindented: { readonly header: Level; readonly blockCount: number } | undefined =
    undefined;

  private readonly roles: Uint8Array;
  /** By a line's first byte: `PLAIN`, `IGNORED` or 0. */
  private readonly skimmed: Uint8Array;
  private readonly isComment: LineTest;
  private readonly isSeparator: LineTest | undefined;
  private readonly indentOf: ((line: Line) => number) | undefined;

  constructor(
    private readonly out: Builder,
    private readonly rules: IndentationSyntax,
  ) {
    this.isComment = toTest(rules.comment);
    this.isSeparator = rules.separator && toTest(rules.separator);
    this.roles = rolesOfInitials(
      firstCharactersOf(this.isComment),
      rules.ends.initials,
      rules.unindented?.header,
    );
    this.skimmed = skimmable(this.roles);
    const ignored = rules.separator ? '' : decidingCharactersOf(this.isComment);
    for (const initial of ignored) this.skimmed[byteOf(initial)] = IGNORED;
    this.indentOf = rules.indentOf?.();
  }

  line(line: Line): void {
    if (this.region && this.readOpaque(this.region, line)) return;
    if (line.blank) return;
    const indent = this.indentOf ? this.indentOf(line) : line.indent;
    const role = this.roles[line.first] as number;
    if (role & MAY_COMMENT && this.isComment(line)) {
      if (this.isSeparator?.(line) && indent <= (this.levels[0]?.indent ?? 0)) this.closeAll();
      return;
    }

    const depth = this.depthOf(indent);
    if (role & MAY_END && this.takeEnd(line, depth, indent)) return;
    if (depth === 0) {
      this.outermost(line, indent);
      return;
    }
    const { nested, unindented } = this.rules;
    const outermost = this.levels[0]?.kind as Kind;
    this.inner(
      depth,
      line,
      indent,
      typeof nested === 'function' ? nested(line, depth, outermost) : nested,
    );
    if (role & MAY_OPEN && unindented && line.startsWithWord(unindented.header)) {
      const header = Object.assign(new Level(), this.levels[depth]);
      this.unindented = { header, blockCount: this.out.tree.index.size };
    }
  }

  /** Of plain lines in a row that are indented alike, only the last can get a body. */
  skim(cursor: LineCursor): void {
    const { skimmed } = this;
    const { nested, commonest } = this.rules;
    while (this.skimIndent > 0 && typeof nested !== 'function') {
      const { first, indent } = cursor;
      const role = skimmed[first];
      if (role === IGNORED) cursor.pass();
      else if (role !== PLAIN) return;
      else if (indent >= this.skimIndent) {
        this.inner(this.depthOf(indent), cursor.passRun(skimmed), indent, nested);
      } else if (commonest && cursor.startsWith(commonest.prefix)) {
        this.endStatement();
        this.leave(0);
        if (!this.out.hooks && !this.rules.unendedMessage) this.addFlatStanzas(cursor, commonest);
        this.openAlone(commonest.kind, cursor.pass());
      } else return;
    }
  }

  end(): void {
    if (this.region) this.recoverUnclosed(this.region);
    this.closeAll();
  }

  private depthOf(indent: number): number {
    let { depth } = this;
    while (depth > 0 && (this.levels[depth - 1] as Level).indent >= indent) depth--;
    return depth;
  }

  private inner(depth: number, line: Span, indent: number, kind: Kind): void {
    const { out } = this;
    if (out.depth < depth) this.openLevel(depth - 1);
    else if (out.depth > depth) this.leave(depth);
    out.content(line);
    this.setLevel(depth, line, indent, kind);
  }

  private openLevel(depth: number): void {
    const level = this.levels[depth] as Level;
    this.out.openAt(level.kind as Kind, level);
  }

  /** Whether the line was an end marker for the level at `depth`, or for all. */
  private takeEnd(marker: Line, depth: number, indent: number): boolean {
    const { out } = this;
    const end = this.rules.ends.of(marker);
    if (end === 'all') {
      this.endStatement();
      while (out.depth > 0) out.closeWith(marker);
      this.setDepth(0);
      return true;
    }
    if (end === 'innermost') {
      if (out.depth === 0 || depth < out.depth) return false;
      out.closeWith(marker);
      this.setDepth(out.depth);
      return true;
    }
    if (!end || depth >= this.depth || this.levels[depth]?.indent !== indent) return false;
    this.leave(depth + 1);
    if (out.depth === depth && end === 'statement') {
      const header = this.headerEndedBy(marker, indent) ?? this.levels[depth];
      out.openAt(header.kind as Kind, header);
    }
    if (out.depth > depth) out.closeWith(marker);
    else {
      this.endStatement();
      out.content(marker);
    }
    this.setDepth(depth);
    return true;
  }

  /** Only the end marker shows that the lines level with such a header were its body. */
  private headerEndedBy(marker: Line, indent: number): Level | undefined {
    const { unindented, rules, out } = this;
    const isOpen =
      unindented?.blockCount === out.tree.index.size && unindented.header.indent === indent;
    return isOpen && marker.startsWithWord(rules.unindented?.end ?? '')
      ? unindented.header
      : undefined;
  }

  /** Closes blocks that have met no end marker, until `depth` are open. */
  private leave(depth: number): void {
    const { out } = this;
    const { unendedMessage } = this.rules;
    while (out.depth > depth) {
      if (unendedMessage) out.problem((this.levels[out.depth - 1] as Level).number, unendedMessage);
      out.close();
    }
  }

  private outermost(line: Line, indent: number): void {
    const { out } = this;
    const opener = this.rules.openerOf(line);
    const run = opener?.runKey?.(line);
    if (run !== undefined && run === this.run && out.depth > 0) {
      out.closeTo(1);
      out.content(line);
      this.depth = 1;
      return;
    }
    this.closeAll();
    if (!opener) {
      out.statement(line);
      return;
    }
    const opaque = opener.opaque?.(line);
    this.run = run;
    if (run !== undefined) out.open(opener.kind, line, opaque ? undefined : RUN_FLAGS);
    else if (opaque ?? opener.alone) out.open(opener.kind, line);
    this.setLevel(0, line, indent, opener.kind);
    if (opaque && !this.replaying) this.region = new OpaqueRegion(opaque, line.number);
    else if (!this.indentOf) this.skimIndent = indent + 1;
  }

  /**
   * Adds stanza after stanza of the commonest kind, while each has plain lines that are indented
   * alike and another such stanza follows it. The cursor stays before a header.
   */
  private addFlatStanzas(cursor: LineCursor, { prefix, kind }: Commonest): void {
    const { out, skimmed } = this;
    const { breaks, base, index } = cursor;
    const numberOfFirst = cursor.number - index;
    let header = index;
    for (;;) {
      const indent = (breaks[2 * header + 3] as number) >> 8;
      let next = header + 1;
      let lead = breaks[2 * next + 1] as number;
      while (indent > 0 && lead >> 8 === indent && skimmed[lead & 0xff] === PLAIN)
        lead = breaks[2 * ++next + 1] as number;
      const end = next;
      while (skimmed[lead & 0xff] === IGNORED) lead = breaks[2 * ++next + 1] as number;
      if (lead !== prefix[0] || !cursor.startsWith(prefix, cursor.startOf(next))) break;
      const start = base + cursor.startOf(header);
      out.addWhole(
        kind,
        numberOfFirst + header,
        start,
        numberOfFirst + end - 1,
        base + cursor.startOf(end),
      );
      header = next;
    }
    if (header > index) cursor.passBefore(header);
  }

  /** As `outermost`, for an unindented statement that is a block even with no body. No block is open. */
  private openAlone(kind: Kind, line: Span): void {
    this.run = undefined;
    this.out.open(kind, line);
    this.setLevel(0, line, 0, kind);
    this.skimIndent = 1;
  }

  private setLevel(depth: number, line: Span, indent: number, kind: Kind): void {
    const level = (this.levels[depth] ??= new Level());
    level.indent = indent;
    level.number = line.number;
    level.offset = line.offset;
    level.next = line.next;
    level.kind = kind;
    this.depth = depth + 1;
  }

  /** With no statement above them, indented lines are statements themselves. */
  private setDepth(depth: number): void {
    this.depth = depth;
    if (depth === 0) this.skimIndent = 0;
  }

  /** An outermost line that has got no body by now is a statement. */
  private endStatement(): void {
    if (this.depth === 1 && this.out.depth === 0) this.out.statement(this.levels[0] as Level);
  }

  private closeAll(): void {
    this.endStatement();
    this.leave(0);
    this.setDepth(0);
  }

  /** Whether the region took the line. */
  private readOpaque(region: OpaqueRegion, line: Line): boolean {
    const state = region.read(line);
    if (state === 'open') return true;
    if (state === 'unclosed') {
      this.recoverUnclosed(region);
      return true;
    }
    this.region = undefined;
    if (state === 'void') return false;
    this.out.closeWith(line);
    this.setDepth(0);
    return true;
  }

  /** The region's block runs to the first comment, and the statements after it are still found. */
  private recoverUnclosed(region: OpaqueRegion): void {
    this.region = undefined;
    this.out.problem(region.startLine, region.unclosedMessage);
    const comment = region.lines.findIndex(this.isComment);
    const text = region.lines.slice(0, Math.max(0, comment)).findLast((line) => !line.blank);
    if (text) this.out.content(text);
    this.closeAll();
    this.replaying = true;
    for (const line of region.lines.slice(Math.max(0, comment))) this.line(line);
    this.replaying = false;
  }
}

/** Every line of a run is body: it has no header. */
const RUN_FLAGS = Flag.Record;

/** A line holds the lines below it that are indented further. */
export function indentation(rules: IndentationSyntax): Structure {
  return (out) => new IndentationReader(out, rules);
}
