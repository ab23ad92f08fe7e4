import { Flag } from '../../../engine/blocks/block-index';
import type { Builder } from '../../../engine/blocks/builder';
import { byteOf, SPACE } from '../../../engine/lines/bytes';
import type { Line } from '../../../engine/lines/line';
import type { LineReader } from '../../../engine/lines/line-reader';
import { WordCache } from '../../../engine/lines/word-cache';
import type { Kind } from '../../../engine/blocks/kind';
import type { Place } from '../../../engine/structures/places';
import { wordsIn } from '../patterns';
import { configKind, editKind, endsQuoted } from './edit-kinds';

const HASH = byteOf('#');
const CAPITAL_C = byteOf('C');

/** Tells `Config system dns` from a title such as `Config of the branch firewall`. */
const TOP_LEVEL =
  /^\s*config\s+(?:global|vdom|system|firewall|router|vpn|user|log|ips|application|antivirus|certificate|\w*-?(?:filter|controller|proxy))(?:\s+[\w".-]+){0,3}\s*$/i;

const ARGUMENTS = new WordCache((text) => wordsIn(text.slice(0, 256)).slice(1));

function isOnly(line: Line, word: string): boolean {
  return line.startsWithWord(word) && line.at(word.length + 1) <= SPACE;
}

interface Open {
  readonly kind: Kind;
  readonly line: number;
  readonly indent: number;
  /** Its body is indented, so a header that is not has left it. */
  indents: boolean;
  readonly place: Place<Kind> | undefined;
}

/** `config` pairs with `end` and `edit` with `next`, but `end` also ends the last `edit`. */
export class EditReader implements LineReader {
  private readonly open: Open[] = [];
  private quoteLine = 0;
  private quoteIndent = 0;

  /** `top` leads to the edits that have a kind of their own. */
  constructor(
    private readonly out: Builder,
    private readonly top: Place<Kind>,
  ) {}

  line(line: Line): void {
    if (line.blank || (this.quoteLine > 0 && this.readQuoted(line)) || line.first === HASH) return;
    const innermost = this.open[this.open.length - 1];
    if (innermost && line.indent > innermost.indent) innermost.indents = true;
    if (line.startsWithWord('set')) this.set(line);
    else if (line.startsWithWord('edit')) this.start(editKind, line);
    else if (isOnly(line, 'next')) this.close(editKind, line);
    else if (line.startsWithWord('config') && !this.isTitle(line)) this.start(configKind, line);
    else if (isOnly(line, 'end')) this.close(configKind, line);
    else this.out.plain(line);
  }

  end(): void {
    if (this.quoteLine > 0) this.abandonQuote();
    while (this.open.length > 0) this.abandon();
  }

  private isTitle(line: Line): boolean {
    return line.first === CAPITAL_C && this.open.length === 0 && !TOP_LEVEL.test(line.text);
  }

  private set(line: Line): void {
    this.out.plain(line);
    if (!endsQuoted(line, false)) return;
    this.quoteLine = line.number;
    this.quoteIndent = line.indent;
  }

  /** Whether the quote took the line. The `next` of the block around it shows that it lost its end. */
  private readQuoted(line: Line): boolean {
    const { kind, indent } = this.open.at(-1) ?? { indent: 0 };
    const atHeader = line.indent === indent && indent < this.quoteIndent;
    if (atHeader && indent > 0 && isOnly(line, kind === editKind ? 'next' : 'end')) {
      this.abandonQuote();
      return false;
    }
    if (!endsQuoted(line, true)) this.quoteLine = 0;
    this.out.content(line);
    return true;
  }

  private abandonQuote(): void {
    this.out.problem(this.quoteLine, 'This quote is not closed.');
    this.quoteLine = 0;
  }

  private start(kind: Kind, line: Line): void {
    const { open } = this;
    for (let last = open.at(-1); last; last = open.at(-1)) {
      const isTwin = kind === editKind && last.kind === editKind;
      const isLeft = last.indents && line.indent <= last.indent && last.kind === kind;
      if (!isTwin && !isLeft) break;
      this.abandon();
    }
    const isRecord = open.length === 0 && kind === configKind;
    const outer = open.length > 0 ? open.at(-1)?.place : this.top;
    const place = outer?.after(ARGUMENTS.whole(line));
    const own = (kind === editKind ? place?.value : undefined) ?? kind;
    this.out.open(own, line, isRecord ? Flag.StartMarker | Flag.Record : Flag.StartMarker);
    open.push({ kind, line: line.number, indent: line.indent, indents: false, place });
  }

  private close(kind: Kind, line: Line): void {
    const { open, out } = this;
    const depth = open.findLastIndex((block) => block.kind === kind);
    // A `next` reaches past a config only if it lines up with its own `edit`.
    const isStray =
      kind === editKind && depth < open.length - 1 && open[depth]?.indent !== line.indent;
    if (depth < 0 || isStray) {
      out.problem(line.number, `This ${kind === editKind ? 'next' : 'end'} closes nothing.`);
      out.content(line);
      return;
    }
    while (kind === editKind && open.length > depth + 1) this.abandon();
    open.length = depth;
    out.closeTo(depth + 1);
    out.closeWith(line);
  }

  private abandon(): void {
    const { kind, line } = this.open.pop() as Open;
    const marker = kind === editKind ? 'next' : 'end';
    this.out.problem(line, `This ${kind.id} is not closed: its ${marker} is missing.`);
    this.out.close();
  }
}
