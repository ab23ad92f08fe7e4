import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import { detach } from '../../engine/lines/bytes';
import type { Link, Links } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { linesBetween, type NumberedLine } from '../compare/numbered-lines';

/** A place where a config defines a name or refers to one. */
export interface Mention {
  readonly link: Link;
  readonly name: string;
  /** Equal for the mentions of one thing in one config. */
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
  readonly id: number;
  readonly links: Links;
  readonly whole: boolean;
}

/** A statement is shorter than this, and patterns see no more of it. */
const STATEMENT_LIMIT = 1000;
const NAME = /"([^"]+)"|[^\s"[\]();,!&|]+/g;

const lists = new WeakMap<Links, readonly Link[]>();

function listOf(links: Links): readonly Link[] {
  const list = lists.get(links) ?? links.list();
  lists.set(links, list);
  return list;
}

function* mentionsOn(
  { number, text }: NumberedLine,
  path: string,
  endLine: number,
  { id, links, whole }: Scope,
): Generator<Mention> {
  if (text.length > STATEMENT_LIMIT || !links.hint.test(text)) return;
  const statement = path + text.trim();
  const shift = text.search(/\S/) - path.length;
  for (const link of listOf(links)) {
    for (const defines of [true, false]) {
      for (const pattern of defines ? link.defined : link.used) {
        const [start = -1, end] = pattern.exec(statement)?.indices?.[1] ?? [];
        if (start < path.length) continue;
        for (const found of statement.slice(start, end).matchAll(NAME)) {
          const name = detach(found[1] ?? found[0]);
          yield {
            link,
            name,
            key: `${id} ${link.what} ${name}`,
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

function* mentionsInBlock(block: Block, path: string, scope: Scope): Generator<Mention> {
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
    yield* mentionsOn(line, isHeader ? path : inner, isHeader ? block.endLine : line.number, scope);
  }
  if (inner.length > STATEMENT_LIMIT) return;
  for (const child of block.children()) yield* mentionsInBlock(child, inner, scope);
}

function* mentionsInScope(tree: Tree, holder: Block | undefined, scope: Scope): Generator<Mention> {
  const range = holder ?? { start: 0, end: tree.byteCount, startLine: 1 };
  for (const line of linesBetween(tree, range, tree.childrenOf(holder?.id))) {
    yield* mentionsOn(line, '', line.number, scope);
  }
  for (const block of tree.childrenOf(holder?.id)) yield* mentionsInBlock(block, '', scope);
}

/** Whether a file of this format can hold a config with links. */
export function mayHaveLinks({ format }: Tree): boolean {
  return format.links !== undefined || format.id === 'capture';
}

/** Every mention in a tree, in no set order. A config in a capture is a scope of its own. */
export function* mentionsIn(tree: Tree): Generator<Mention> {
  const { links } = tree.format;
  if (links) yield* mentionsInScope(tree, undefined, { id: -1, links, whole: true });
  else if (mayHaveLinks(tree)) {
    for (const command of tree.childrenOf()) {
      const [first] = command.children();
      const inner = first?.format.links;
      if (!inner) continue;
      const whole = inner.whole.test(command.name);
      yield* mentionsInScope(tree, command, { id: command.id, links: inner, whole });
    }
  }
}
