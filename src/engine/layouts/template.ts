import { UserError } from '../errors';

/** How a group treats its options, by the mark after its opening brace. */
const MODES = { '=': 'one', '?': 'optional', '*': 'repeated', '&': 'ahead', '!': 'not' } as const;

export interface FieldNode {
  readonly node: 'field';
  /** `_` for one that is not kept. */
  readonly name: string;
  readonly type: string | undefined;
  /** Where it stands in the template, from 0. */
  readonly at: number;
}

export interface GroupNode {
  readonly node: 'group';
  readonly name: string;
  readonly mode: (typeof MODES)[keyof typeof MODES];
  readonly options: readonly (readonly Node[])[];
}

export type Node =
  | { readonly node: 'literal'; readonly text: string }
  | { readonly node: 'blanks' }
  /** A line that fits up to here starts a message. */
  | { readonly node: 'opened' }
  | FieldNode
  | GroupNode;

/** A mistake in a layout, shown under the place where it is. */
export class LayoutError extends UserError {
  override name = 'LayoutError';

  constructor(
    readonly reason: string,
    source: string,
    /** From 0. */
    readonly at: number,
  ) {
    super(`Bad layout at column ${at + 1}: ${reason}\n  ${source}\n  ${' '.repeat(at)}^`);
  }
}

const BLANKS: Node = { node: 'blanks' };
const OPENED: Node = { node: 'opened' };
const DEPTH_LIMIT = 20;

const TOKEN =
  /( +)|\{([\w.@()-]*)(?::?(\[(?:\\.|[^\\\]])+\][\d-]*)|:([^{}]*))?\}|\{([\w.@()-]*)([=?*&!])|((?:\\[{}|\\ ]|[^{}| ])+)|\{\^\}|[^]/y;

class TemplateParser {
  private at = 0;

  constructor(private readonly source: string) {}

  /** The options of the group that opened at `opener`, or the one option of the whole template. */
  options(opener: number, depth: number): Node[][] {
    const { source } = this;
    let nodes: Node[] = [];
    const options = [nodes];
    while (this.at < source.length) {
      const at = (TOKEN.lastIndex = this.at);
      const token = TOKEN.exec(source) as RegExpExecArray;
      this.at = TOKEN.lastIndex;
      if (token[0] === '}' && depth > 0) return options;
      if (token[0] === '|' && depth > 0) options.push((nodes = []));
      else nodes.push(this.node(token, at, depth));
    }
    if (depth > 0) throw this.error('this "{" is never closed.', opener);
    return options;
  }

  private node(token: RegExpExecArray, at: number, depth: number): Node {
    if (token[1]) return BLANKS;
    const literal = token[0] === '|' ? '|' : token[7];
    if (literal) return { node: 'literal', text: literal.replace(/\\([{}|\\ ])/g, '$1') };
    if (token[6]) {
      if (depth >= DEPTH_LIMIT) throw this.error('the groups nest too deeply.', at);
      const mode = MODES[token[6] as keyof typeof MODES];
      return { node: 'group', name: token[5] || '_', mode, options: this.options(at, depth + 1) };
    }
    const type = token[3] ?? token[4];
    if (token[2] || type) return { node: 'field', name: token[2] || '_', type, at };
    if (token[0] === '{^}') return OPENED;
    if (token[0] === '}') throw this.error('this "}" closes nothing. For a brace, write \\}.', at);
    if (!this.source.includes('}', at)) throw this.error('this "{" is never closed.', at);
    throw this.error('a field is written {name} or {name:type}. For a brace, write \\{.', at);
  }

  private error(reason: string, at: number): LayoutError {
    return new LayoutError(reason, this.source, at);
  }
}

export function parseTemplate(source: string): Node[] {
  return new TemplateParser(source).options(0, 0)[0] ?? [];
}

/** Text as a template that takes just that text, with any blanks for its spaces. */
export function escapeTemplate(text: string): string {
  return text.replace(/[{}]|\\(?=[{}|\\ ]|$)/g, '\\$&');
}

/** This keeps a program far smaller than the kernel's room for programs. */
const LONGEST_TEMPLATE = 4000;

export function checkLength(source: string): void {
  if (source.length <= LONGEST_TEMPLATE) return;
  const reason = `a layout may have ${LONGEST_TEMPLATE.toLocaleString('en')} characters at most.`;
  throw new LayoutError(reason, `${source.slice(0, 60)}…`, 0);
}

/** Whether a node is, or holds, a field of this name. */
export function holdsField(node: Node, name: string): boolean {
  if (node.node !== 'field' && node.node !== 'group') return false;
  if (node.name === name) return true;
  return node.node === 'group' && node.options.some((it) => it.some((n) => holdsField(n, name)));
}
