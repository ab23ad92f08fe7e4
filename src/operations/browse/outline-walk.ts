import type { Problem, Tree } from '../../engine/blocks/tree';
import type { Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import type { Query } from '../select/query';
import { select } from '../select/select';
import { entriesIn, isOutlineGroup, type OutlineEntry, outlineOf } from './outline';

export interface OutlineNode {
  readonly kind: string;
  readonly name: string;
  readonly startLine: number;
  readonly endLine: number;
  /** Read as they are iterated, so a block with millions of children costs no memory. */
  readonly children: Iterable<OutlineNode>;
}

/** Takes the outline of each input as it is read. A node is valid only during its call. */
export interface OutlineWriter {
  begin(file: string, format: string): void;
  node(node: OutlineNode): void;
  end(problems: readonly Problem[]): void;
}

function* childrenOf(entry: OutlineEntry): Generator<OutlineNode> {
  for (const child of entriesIn(entry)) yield nodeOf(child);
}

function nodeOf(entry: OutlineEntry): OutlineNode {
  const { name, startLine, endLine } = entry;
  const kind = isOutlineGroup(entry) ? entry.kind : entry.kind.id;
  return { kind, name, startLine, endLine, children: childrenOf(entry) };
}

function isGrouped(tree: Tree): boolean {
  return tree.format.groupBy !== undefined;
}

/** With an empty query, the whole outline. Otherwise the selected blocks are its top. */
export function walkOutline(run: Run, query: Query, writer: OutlineWriter): Promise<void> {
  const begin = ({ source, format }: Tree): void => writer.begin(source.name, format.id);
  if (Object.values(query).some((value) => value !== undefined)) {
    return select(run, query, {
      deep: true,
      begin,
      add: (block) => writer.node(nodeOf(block)),
      end: (tree) => writer.end(tree.problems),
    });
  }
  return scan(run, {
    keeps: isGrouped,
    begin,
    blocks(tree, from, to) {
      for (let id = from; id < to && !isGrouped(tree); id++) {
        const block = tree.block(id);
        if (!block.parent && !block.kind.minor) writer.node(nodeOf(block));
      }
      return false;
    },
    end(tree) {
      if (isGrouped(tree)) for (const entry of outlineOf(tree)) writer.node(nodeOf(entry));
      writer.end(tree.problems);
    },
  });
}
