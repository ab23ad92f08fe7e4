import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import { byteOf } from '../lines/bytes';
import type { LineCursor } from '../lines/line-cursor';
import type { Structure } from '../blocks/format';
import { Kind } from '../blocks/kind';
import type { Line } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { firstCharactersOf, type LineTest, type Matcher, toTest } from '../lines/matcher';
import { skimmable } from '../lines/terminal-noise';

/** A block that runs from its header to the next one, or to its end marker if it has one. */
export interface Section {
  readonly start: Matcher;
  readonly kind: Kind | ((header: Line) => Kind);
  /** Its last line. A block that should have one and meets a start instead is a problem. */
  readonly end?: Matcher;
  /** What is wrong with a line that `end` matched, if anything. */
  readonly checkEnd?: (line: Line) => string | undefined;
  /** A line that ends it without being part of it. */
  readonly stop?: Matcher;
  /** It is one line, and that line is its body. */
  readonly single?: boolean;
  /**
   * It is a run of lines with one key, so it has no header and its first line may open a child.
   * A line with another key ends it, and a line with none is treated like any other.
   */
  readonly runKey?: (line: Line) => string | undefined;
  /** By default the outermost blocks are the records. */
  readonly record?: boolean;
  /** The sections that can open inside it. */
  readonly children?: readonly Section[];
}

export interface SectionOptions {
  /** Lines that open nothing and that, like blank ones, never end up last in a block. */
  readonly comment?: Matcher;
}

/** What can happen at the top of a text, or inside one kind of section. */
interface Scope {
  readonly children: readonly CompiledSection[];
  /** 1 for each first byte of a line that may start or end something. Other lines are only body. */
  readonly significant: Uint8Array;
  readonly skimmed: Uint8Array;
}

interface CompiledSection extends Scope {
  readonly starts: LineTest;
  readonly kind: Section['kind'];
  readonly ends: LineTest | undefined;
  readonly checkEnd: Section['checkEnd'];
  readonly stops: LineTest | undefined;
  readonly runKey: Section['runKey'];
  readonly single: boolean;
  readonly flags: number;
}

/** The bytes of `significant`, and the first bytes that these matchers may accept. */
function including(
  significant: Uint8Array,
  matchers: readonly (Matcher | undefined)[],
): Uint8Array {
  const wider = significant.slice();
  for (const matcher of matchers) {
    const characters = matcher ? firstCharactersOf(toTest(matcher)) : '';
    if (characters === undefined) return wider.fill(1);
    for (const character of characters) wider[byteOf(character)] = 1;
  }
  return wider;
}

function compileScope(children: readonly Section[], outer: Uint8Array, outermost: boolean): Scope {
  const starts = children.map(({ start }) => start);
  const significant = including(outer, starts);
  return {
    significant,
    skimmed: skimmable(significant),
    children: children.map((child) => compile(child, significant, outermost)),
  };
}

function compile(section: Section, outer: Uint8Array, outermost: boolean): CompiledSection {
  const { start, kind, end, stop, runKey, single = false, record = outermost } = section;
  const inside = runKey ? outer.slice().fill(1) : including(outer, [end, stop]);
  const { significant, skimmed, children } = compileScope(section.children ?? [], inside, false);
  return {
    significant,
    skimmed,
    children,
    starts: toTest(start),
    kind,
    ends: end && toTest(end),
    checkEnd: section.checkEnd,
    stops: stop && toTest(stop),
    runKey,
    single,
    flags: (single || runKey ? 0 : Flag.StartMarker) | (record ? Flag.Record : 0),
  };
}

interface OpenBlock {
  readonly rule: CompiledSection;
  readonly kind: Kind;
  readonly line: number;
  readonly key: string | undefined;
}

class SectionReader implements LineReader {
  private readonly open: OpenBlock[] = [];
  private innermost: Scope;
  /** The current line continues a run at this depth, so it cannot open a block further out. */
  private floor = 0;

  constructor(
    private readonly out: Builder,
    private readonly top: Scope,
    private readonly isComment: LineTest | undefined,
  ) {
    this.innermost = top;
  }

  line(line: Line): void {
    if (this.innermost.significant[line.first & 0xff] === 1) this.examine(line);
    else if (!line.blank) this.out.plain(line);
  }

  skim(cursor: LineCursor): void {
    // Outside every section, each line may be a statement.
    if (this.open.length === 0) return;
    const { skimmed } = this.innermost;
    while (skimmed[cursor.first] === 1) this.out.content(cursor.passRun(skimmed));
  }

  end(): void {
    this.closeTo(0);
  }

  private examine(line: Line): void {
    this.floor = 0;
    const taken = this.tryToEnd(line) || this.isComment?.(line) || this.tryToStart(line);
    if (!taken && !line.blank) this.out.plain(line);
    this.innermost = this.scopeAt(this.open.length);
  }

  /** Whether the line was an end marker. */
  private tryToEnd(line: Line): boolean {
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      const { rule, key } = this.open[depth] as OpenBlock;
      if (rule.ends?.(line)) {
        this.closeTo(depth + 1);
        this.open.pop();
        this.out.closeWith(line);
        const problem = rule.checkEnd?.(line);
        if (problem) this.out.problem(line.number, problem);
        return true;
      }
      const found = rule.runKey?.(line);
      if (rule.stops?.(line) || (found !== undefined && found !== key)) {
        this.closeTo(depth);
        this.floor = 0;
      } else if (found !== undefined) {
        this.floor ||= depth + 1;
      }
    }
    return false;
  }

  private tryToStart(line: Line): boolean {
    // Innermost first: a section that can also stand alone belongs in the one that is open.
    for (let depth = this.open.length; depth >= this.floor; depth--) {
      const rules = this.scopeAt(depth).children;
      for (let i = 0; i < rules.length; i++) {
        const rule = rules[i] as CompiledSection;
        if (!rule.starts(line)) continue;
        this.closeTo(depth);
        this.start(rule, line);
        return true;
      }
    }
    return false;
  }

  private start(rule: CompiledSection, line: Line): void {
    const kind = rule.kind instanceof Kind ? rule.kind : rule.kind(line);
    this.out.open(kind, line, rule.flags);
    if (rule.single) {
      this.out.close();
      return;
    }
    this.open.push({ rule, kind, line: line.number, key: rule.runKey?.(line) });
    if (!rule.runKey) return;
    this.floor = this.open.length;
    this.tryToStart(line);
  }

  private scopeAt(depth: number): Scope {
    return depth === 0 ? this.top : (this.open[depth - 1] as OpenBlock).rule;
  }

  private closeTo(depth: number): void {
    while (this.open.length > depth) {
      const { rule, kind, line } = this.open.pop() as OpenBlock;
      if (rule.ends) this.out.problem(line, `This ${kind.id} has no end marker.`);
      this.out.close();
    }
  }
}

/** Headers and end markers, in a fixed hierarchy of kinds. */
export function sections(roots: readonly Section[], { comment }: SectionOptions = {}): Structure {
  const top = compileScope(roots, including(new Uint8Array(256), [comment]), true);
  const isComment = comment && toTest(comment);
  return (out) => new SectionReader(out, top, isComment);
}
