import { Parser } from '../../engine/blocks/parser';
import { Tree } from '../../engine/blocks/tree';
import { NothingRead, type OpenInput, openInput, reportInputError } from './open-input';
import { InputFault, type Parsing } from './division';
import { OpenMessage } from './open-message';
import { type Input, type Run, TimeSlicer } from './run';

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
  /** Takes the blocks `from..to`, and says whether to stop. */
  blocks(tree: Tree, from: number, to: number): boolean;
  /** The first block that it still needs. That block and all after it are kept. */
  oldestNeeded?: ((tree: Tree) => number | undefined) | undefined;
  /** The text before `offset` is about to be freed. */
  advance?(tree: Tree, offset: number): void;
  end?(tree: Tree): Promise<void> | void;
}

/** How many blocks of a finished tree are visited between two chances to cancel. */
const BATCH = 2048;

/** Frees the blocks before `ready`, and their text, as far as the visitor is done with them. */
export function release(visitor: Visitor, tree: Tree, ready: number): void {
  const { index, source, format } = tree;
  const needed = visitor.oldestNeeded?.(tree);
  const first = needed === undefined ? ready : tree.rootOf(needed);
  const offset = first < ready ? index.start(first) : index.end(tree.rootOf(ready - 1));
  visitor.advance?.(tree, offset);
  // A message's `gap` is read from the message before it.
  let record = first - 1;
  while (format.timed && record > index.firstKept && !tree.isRecord(record)) record--;
  const kept = format.timed && record >= index.firstKept ? tree.rootOf(record) : first;
  source.release(kept < first ? index.start(kept) : offset);
  index.dropBefore(kept);
}

/** One pass over a run's inputs. Each `visit` method says whether the visitor wants to stop. */
class Scan {
  private readonly slicer: TimeSlicer;

  constructor(
    private readonly run: Run,
    private readonly visitor: Visitor,
  ) {
    this.slicer = new TimeSlicer(run.observer);
  }

  async visitTree(tree: Tree, input: Input | Tree): Promise<boolean> {
    const { visitor } = this;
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
      await this.slicer.step(tree.source.name, from / count());
    }
    await this.end(tree);
    return enough;
  }

  async visitSource(
    { source, plan: whole }: OpenInput,
    input: Input,
    place: number,
  ): Promise<boolean> {
    const { visitor } = this;
    const plan = visitor.shallow ? { ...whole, innerFormats: [] } : whole;
    const parser = new Parser(source, plan);
    const { tree } = parser;
    // A field that is read from below its block can peek into a file, but must wait for a stream.
    const waits = !visitor.textless && !source.peek && tree.format.readsAhead?.(source) === true;
    if (waits || visitor.keeps?.(tree)) {
      return (await this.parse(parser, input, () => false)) && this.visitTree(tree, input);
    }
    visitor.begin?.(tree, input);
    const parsing: Parsing = {
      tree,
      head: plan.head,
      parserAt: (from) => (from.offset === 0 ? parser : new Parser(source, plan, { tree, from })),
      visit(from, to) {
        visitor.blocks(tree, from, to);
        release(visitor, tree, to);
      },
      step: () => this.slicer.step(source.name, source.progress),
    };
    const isDivided = await this.run.division?.read(place, parsing).catch((error: unknown) => {
      if (!(error instanceof InputFault)) throw error;
      reportInputError(this.run, input, error.cause);
      return true;
    });
    const enough = !isDivided && (await this.stream(parser, input));
    await this.end(tree);
    return enough;
  }

  private async stream(parser: Parser, input: Input): Promise<boolean> {
    const { visitor } = this;
    const { tree } = parser;
    const { source } = tree;
    let [visited, enough] = [0, false];
    const { live } = this.run;
    const last = new OpenMessage(this.run, tree, (id) => visitor.blocks(tree, id, id + 1));
    const visitClosed = (): boolean => {
      // A block is handed over once all that holds it has closed, since it inherits their fields.
      const ready = visitor.textless ? tree.index.size : tree.settled;
      if (visitor.textless && ready > 0) source.release(Infinity);
      if (ready === visited) return false;
      const hasEnough = visitor.blocks(tree, Math.max(visited, last.nextId), ready);
      visited = ready;
      if (visitor.textless) tree.index.dropBefore(ready);
      else release(visitor, tree, ready);
      return hasEnough;
    };
    await this.parse(parser, input, (isPause) => {
      enough = last.finish() || visitClosed() || (isPause && !visitor.textless && last.show());
      if (input.isPipe) live?.flush();
      return enough;
    });
    return enough;
  }

  /**
   * Parses a source until `afterChunk` says to stop, and says whether that went well. What
   * `afterChunk` throws is no fault of the input, and ends the whole run.
   */
  private async parse(
    parser: Parser,
    input: Input,
    afterChunk: (isPause: boolean) => boolean,
  ): Promise<boolean> {
    const { source } = parser.tree;
    let isReading = true;
    try {
      for await (const chunk of source.chunks()) {
        parser.push(chunk);
        isReading = false;
        if (afterChunk(chunk.length === 0 && input.isPipe === true && !!this.run.live)) return true;
        await this.slicer.step(source.name, source.progress);
        isReading = true;
      }
      parser.end();
    } catch (error) {
      if (!isReading) throw error;
      reportInputError(this.run, input, error);
      return false;
    }
    afterChunk(false);
    return true;
  }

  private async end(tree: Tree): Promise<void> {
    await this.visitor.end?.(tree);
    for (const note of tree.notes) this.run.observer.note(note);
  }
}

/** Streams every input through the parser and past the visitor. */
export async function scan(run: Run, visitor: Visitor): Promise<void> {
  const pass = new Scan(run, visitor);
  let unread = 0;
  for (const [place, input] of run.inputs.entries()) {
    if (input instanceof Tree) {
      if (await pass.visitTree(input, input)) return;
      continue;
    }
    if (await run.division?.isDone(place)) continue;
    const opened = await openInput(run, input, visitor.again ?? false);
    if (opened === 'unread') unread++;
    if (typeof opened === 'string') continue;
    try {
      if (await pass.visitSource(opened, input, place)) return;
    } finally {
      await opened.source.close();
    }
  }
  if (unread > 0 && unread === run.inputs.length) throw new NothingRead();
}

/** Parses one input whole, and passes its tree to `use`, after which the input is closed. */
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
