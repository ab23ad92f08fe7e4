import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import { detach } from '../../engine/lines/bytes';
import type { Namespace, ReferenceSyntax } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { linesBetween, type NumberedLine } from '../compare/numbered-lines';

/** A place where a config defines a name or refers to one. */
export interface Occurrence {
  readonly namespace: Namespace;
  readonly name: string;
  /** Equal for the occurrences of one thing in one config. */
  readonly key: string;
  readonly defines: boolean;
  readonly line: number;
  /** From 0, in the line as the terminal showed it. */
  readonly column: number;
  /** For a definition, the last line of its block; else `line`. */
  readonly endLine: number;
  /** Its config is all there, so that what it refers to should be too. */
  readonly inWhole: boolean;
}

/** A file that is a config, or a command that printed one. */
interface Scope {
  readonly tree: Tree;
  readonly id: number;
  readonly references: ReferenceSyntax;
  readonly whole: boolean;
}

/** A statement is shorter than this, and patterns see no more of it. */
const STATEMENT_LIMIT = 1000;
const NAME = /"([^"]+)"|[^\s"[\]();,!&|]+/g;

const lists = new WeakMap<ReferenceSyntax, readonly Namespace[]>();

function listOf(references: ReferenceSyntax): readonly Namespace[] {
  const list = lists.get(references) ?? references.list();
  lists.set(references, list);
  return list;
}

function* occurrencesOn(
  { number, text }: NumberedLine,
  path: string,
  endLine: number,
  { tree, id, references, whole }: Scope,
): Generator<Occurrence> {
  if (!references.hint.test(text.slice(0, STATEMENT_LIMIT))) return;
  if (text.length > STATEMENT_LIMIT) {
    tree.noteAt(
      number,
      'References are not followed on a line of more than 1,000 characters, such as this.',
    );
    return;
  }
  const statement = path + text.trim();
  const shift = text.search(/\S/) - path.length;
  for (const namespace of listOf(references)) {
    for (const defines of [true, false]) {
      for (const pattern of defines ? namespace.defined : namespace.used) {
        const [start = -1, end] = pattern.exec(statement)?.indices?.[1] ?? [];
        if (start < path.length) continue;
        for (const found of statement.slice(start, end).matchAll(NAME)) {
          const name = detach(found[1] ?? found[0]);
          yield {
            namespace,
            name,
            key: `${id} ${namespace.what} ${name}`,
            defines,
            line: number,
            column: shift + start + found.index + Number(found[1] !== undefined),
            endLine: defines ? endLine : number,
            inWhole: whole,
          };
        }
      }
    }
  }
}

function* occurrencesInBlock(block: Block, path: string, scope: Scope): Generator<Occurrence> {
  // A banner's text is not config.
  if (block.kind.id === 'banner') return;
  const headed = block.has(Flag.StartMarker);
  const inner = headed
    ? `${path}${block.header
        .slice(0, 200)
        .replace(/\{\s*$/, '')
        .trim()}\n`
    : path;
  for (const line of linesBetween(block.tree, block, block.children())) {
    const isHeader = headed && line.number === block.startLine;
    yield* occurrencesOn(
      line,
      isHeader ? path : inner,
      isHeader ? block.endLine : line.number,
      scope,
    );
  }
  if (inner.length > STATEMENT_LIMIT) return;
  for (const child of block.children()) yield* occurrencesInBlock(child, inner, scope);
}

function* occurrencesInScope(
  tree: Tree,
  holder: Block | undefined,
  scope: Scope,
): Generator<Occurrence> {
  const range = holder ?? { start: 0, end: tree.byteCount, startLine: 1 };
  for (const line of linesBetween(tree, range, tree.childrenOf(holder?.id))) {
    yield* occurrencesOn(line, '', line.number, scope);
  }
  for (const block of tree.childrenOf(holder?.id)) yield* occurrencesInBlock(block, '', scope);
}

/** Whether a file of this format can hold a config with links. */
export function mayHaveReferences({ format }: Tree): boolean {
  return format.references !== undefined || format.holdsOtherFormats === true;
}

/** Every occurrence in a tree, in no set order. A config in a capture is a scope of its own. */
export function* occurrencesIn(tree: Tree): Generator<Occurrence> {
  const { references } = tree.format;
  if (references)
    yield* occurrencesInScope(tree, undefined, { tree, id: -1, references, whole: true });
  else if (mayHaveReferences(tree)) {
    for (const command of tree.childrenOf()) {
      const [first] = command.children();
      const inner = first?.format.references;
      if (!inner) continue;
      const whole = inner.whole.test(command.name);
      yield* occurrencesInScope(tree, command, { tree, id: command.id, references: inner, whole });
    }
  }
}
