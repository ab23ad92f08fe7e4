import { Layout, type Match } from '../../engine/layouts/layout';
import { stripTerminalNoise } from '../../engine/lines/terminal-noise';
import type { WrapperDeclaration } from './layouts/declaration';
import { WRAPPERS } from './layouts/wrappers';

const HINT_LINES = 200;
const STUDIED_LINES = 60;

function unescaped(text: string): string {
  try {
    return JSON.parse(`"${text}"`) as string;
  } catch {
    return text;
  }
}

/** What is around each line of one log. */
export class Wrapper {
  readonly layout: Layout;
  /** The first lines that have it. */
  readonly headers: readonly string[];
  readonly isProven: boolean;
  /** Some lines are whole, so those that say that they are not can be believed. */
  readonly hasWholeLines: boolean;

  constructor(
    readonly declared: WrapperDeclaration,
    readonly studied: readonly string[],
  ) {
    const layout = (this.layout = new Layout(declared.template));
    const headers = (this.headers = studied.filter((line) => layout.match(line)));
    this.isProven =
      headers.filter((line) => declared.proof?.test(line)).length * 2 > headers.length;
    this.hasWholeLines =
      !declared.escaped || headers.some((line) => !this.isPartial(layout.match(line)));
  }

  /** The lines inside, with their parts joined. A line that is not wrapped stays as it is. */
  innerLines(lines: Iterable<string>): string[] {
    const inner: string[] = [];
    let goesOn = false;
    for (const line of lines) {
      const match = this.layout.match(line);
      const text = match ? this.textOf(match) : line;
      inner.push(goesOn ? `${inner.pop() ?? ''}${text}` : text);
      goesOn = this.hasWholeLines && this.isPartial(match);
    }
    return inner;
  }

  private textOf(match: Match): string {
    const text = match.field('message') ?? '';
    if (!this.declared.escaped) return text;
    return stripTerminalNoise(unescaped(text).replace(/[\r\n]+$/, '')) ?? '';
  }

  private isPartial(match: Match | undefined): boolean {
    if (!match) return false;
    return this.declared.escaped
      ? !match.field('message')?.endsWith('\\n')
      : match.span('partial') !== undefined;
  }
}

/** The first wrapper that is around most of a text's first lines. */
export function wrapperIn(content: readonly string[]): Wrapper | undefined {
  const first = content.slice(0, HINT_LINES);
  for (const declared of WRAPPERS) {
    if (!first.some((line) => declared.hint.test(line))) continue;
    const wrapper = new Wrapper(declared, first.slice(0, STUDIED_LINES));
    if (wrapper.headers.length * 2 > wrapper.studied.length) return wrapper;
  }
  return undefined;
}
