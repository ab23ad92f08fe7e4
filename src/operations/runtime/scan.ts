import type { ParsePlan } from '../../engine/detect/detection';
import { hasOtherCodePage, isBinary } from '../../engine/lines/encoding';
import { UserError } from '../../engine/errors';
import { Parser } from '../../engine/blocks/parser';
import type { Source } from '../../engine/lines/source';
import { Tree } from '../../engine/blocks/tree';
import { type Input, TimeSlicer, type Run } from './run';

/** Takes the blocks of each input in turn, each block before its children. */
export interface Visitor {
  /** It looks at no more than a block's kind and flags, so no text is kept for it. */
  readonly textless?: boolean;
  /** It wants only the file's own blocks, so formats inside them are not looked for. */
  readonly shallow?: boolean;
  /** The inputs will be scanned once more. */
  readonly again?: boolean;
  /** Whether it needs this tree parsed first, and kept whole with all its text until `end`. */
  keeps?(tree: Tree): boolean;
  /** In a tree that is already parsed, it wants only these blocks, in this order. */
  readonly ids?: ArrayLike<number> | undefined;
  /** In a tree that is already parsed, it has seen the blocks before this one. */
  readonly from?: number;
  begin?(tree: Tree, input: Input | Tree): void;
  /** Takes the blocks `from..to`, and says whether it has had enough. */
  blocks(tree: Tree, from: number, to: number): boolean;
  /** The text before `offset` is about to be let go. */
  advance?(tree: Tree, offset: number): void;
  end?(tree: Tree): Promise<void> | void;
}

class Unrecognised extends UserError {}

/** An input of an unknown format. Each front end says what to do about it. */
export class UnknownFormat extends Unrecognised {
  override name = 'UnknownFormat';

  constructor(inputName: string, isEmpty = false) {
    super(
      `${inputName} ${isEmpty ? 'is empty, so its format is unknown' : 'has an unknown format'}.`,
    );
  }
}

export function refuseBinary(source: Source): void {
  if (isBinary(source.head)) throw new Unrecognised(`${source.name} is a binary file, not text.`);
}

/** How many blocks of a finished tree are visited between two chances to cancel. */
const BATCH = 2048;

async function visitTree(
  tree: Tree,
  input: Input | Tree,
  visitor: Visitor,
  slicer: TimeSlicer,
): Promise<boolean> {
  const { ids } = visitor;
  function visit(from: number, to: number): boolean {
    if (!ids) return visitor.blocks(tree, from, to);
    for (let i = from; i < to; i++) {
      const id = ids[i] as number;
      if (id < tree.index.size && visitor.blocks(tree, id, id + 1)) return true;
    }
    return false;
  }
  let enough = false;
  visitor.begin?.(tree, input);
  // A tree that is being viewed may grow between two batches.
  const count = (): number => ids?.length ?? tree.settled;
  for (let from = visitor.from ?? 0; from < count() && !enough;) {
    enough = visit(from, (from = Math.min(count(), from + BATCH)));
    await slicer.step(tree.source.name, from / count());
  }
  await visitor.end?.(tree);
  return enough;
}

async function parseAll(parser: Parser, slicer: TimeSlicer): Promise<Tree> {
  const { source } = parser.tree;
  for await (const chunk of source.chunks()) {
    parser.push(chunk);
    await slicer.step(source.name, source.progress);
  }
  return parser.end();
}

async function visitSource(
  source: Source,
  plan: ParsePlan,
  input: Input,
  visitor: Visitor,
  slicer: TimeSlicer,
): Promise<boolean> {
  const parser = new Parser(source, visitor.shallow ? { ...plan, innerFormats: [] } : plan);
  const { tree } = parser;
  if (visitor.keeps?.(tree))
    return visitTree(await parseAll(parser, slicer), input, visitor, slicer);
  const { textless } = visitor;
  let visited = 0;

  /** A block is handed over once all that holds it has closed, since it inherits their fields. */
  function drain(): boolean {
    const ready = textless ? tree.index.size : tree.settled;
    if (textless && ready > 0) source.release(Infinity);
    if (ready === visited) return false;
    const enough = visitor.blocks(tree, visited, ready);
    visited = ready;
    if (!textless) {
      const offset = tree.index.end(tree.rootOf(ready - 1));
      visitor.advance?.(tree, offset);
      source.release(offset);
    }
    tree.index.dropBefore(ready);
    return enough;
  }

  visitor.begin?.(tree, input);
  let enough = false;
  for await (const chunk of source.chunks()) {
    parser.push(chunk);
    enough = drain();
    if (enough) break;
    await slicer.step(source.name, source.progress);
  }
  if (!enough) {
    parser.end();
    enough = drain();
  }
  await visitor.end?.(tree);
  return enough;
}

/** Opens an input and works out its format. One that may be skipped is reported instead. */
async function prepare(
  input: Input,
  run: Run,
  again: boolean,
): Promise<[Source, ParsePlan] | undefined> {
  let source: Source | undefined;
  try {
    source = await input.open(again);
    refuseBinary(source);
    if (!source.encoding && hasOtherCodePage(source.head)) {
      run.observer.note(
        `${source.name} is not UTF-8, and does not look like Windows-1252, as which it is read. Name its encoding with --encoding, such as cp1251, gbk or shift_jis.`,
      );
    }
    const plan = await run.planFor(source, input);
    if (!plan) throw new UnknownFormat(input.name, source.head.length === 0);
    return [source, plan];
  } catch (error) {
    await source?.close();
    // Only a file that is not ours is skipped: a damaged archive must not become a smaller count.
    if (!input.optional || !(error instanceof Unrecognised)) throw error;
    run.observer.note(`Skipped: ${error.message}`);
    return undefined;
  }
}

/** Streams every input through the parser and past the visitor. */
export async function scan(run: Run, visitor: Visitor): Promise<void> {
  const slicer = new TimeSlicer(run.observer);
  let read = 0;
  for (const input of run.inputs) {
    if (input instanceof Tree) {
      read++;
      if (await visitTree(input, input, visitor, slicer)) return;
      continue;
    }
    const prepared = await prepare(input, run, visitor.again ?? false);
    if (!prepared) continue;
    read++;
    try {
      if (await visitSource(...prepared, input, visitor, slicer)) return;
    } finally {
      await prepared[0].close();
    }
  }
  if (read === 0 && run.inputs.length > 0) throw new UnknownFormat('Every file');
}

/** Parses one input whole, and lends its tree to `use`. */
export async function withTree<T>(
  run: Run,
  input: Input | Tree,
  use: (tree: Tree) => Promise<T> | T,
): Promise<T> {
  const results: T[] = [];
  await scan(
    { ...run, inputs: [input] },
    {
      keeps: () => true,
      blocks: () => true,
      end: async (tree) => void results.push(await use(tree)),
    },
  );
  return results[0] as T;
}
