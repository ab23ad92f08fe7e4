import type { Block } from '../../engine/blocks/block';
import { type Field, fieldKey, type Value } from '../../engine/blocks/kind';
import { Tree } from '../../engine/blocks/tree';
import { UserError } from '../../engine/errors';
import { detach } from '../../engine/lines/bytes';
import { type Input, type Observer, TimeSlicer } from '../runtime/run';
import { FileRuns } from '../select/file-runs';
import type { MatchWindow } from '../select/match-window';
import type { Sink } from '../select/sink';
import {
  BYTES_PER_BLOCK,
  copyFacts,
  emptyCopyOf,
  HeldRoot,
  Indexes,
  type KeptFields,
  RestoredBlock,
  TreeView,
} from './held-blocks';
import { type Ranked, Ranking, type Wanted } from './ranking';
import type { SortKey, SortOrder } from './sort-key';

const MEMORY_LIMIT = 1000e6;
/** A root is held as one string. */
const ROOT_LIMIT = 500e6;
/** How many blocks are handed on between two chances to cancel. */
const BATCH = 2048;

interface Held extends Ranked {
  /** The tree itself if it was parsed beforehand, and else an empty copy. */
  readonly file: Tree;
  readonly root: HeldRoot | undefined;
  /** Counted from the root, if it has one. */
  readonly id: number;
  readonly fields: KeptFields | undefined;
}

function tooLarge(): UserError {
  return new UserError(
    `Sorting holds the blocks in memory, and the limit is ${MEMORY_LIMIT / 1e6} MB, or ${ROOT_LIMIT / 1e6} MB for one block. Choose fewer with --limit or --where.`,
  );
}

/** Takes blocks in the order of their files, and at the end hands them to a sink in sorted order. */
export class Sorter implements Sink {
  readonly fields: readonly string[];
  readonly deep: boolean;
  readonly again: boolean;
  readonly takesFilesAtOnce = true;
  private readonly ranking: Ranking<Held>;
  private readonly copies = new WeakMap<Tree, Tree>();
  private readonly files: Tree[] = [];
  private readonly keys: readonly string[];
  private position = 0;
  private leader: { readonly key: SortKey } | undefined = undefined;
  private last: { readonly file: Tree; readonly id: number; readonly root: HeldRoot } | undefined;
  private size = 0;
  private trimmedSize = 0;

  constructor(
    private readonly order: SortOrder,
    wanted: Wanted,
    private readonly sink: Sink,
  ) {
    [this.deep, this.again] = [sink.deep === true, sink.again === true];
    this.ranking = new Ranking(order, wanted);
    this.fields = sink.fields ?? [];
    this.keys = this.fields.map(fieldKey);
  }

  begin(tree: Tree, input: Input | Tree): void {
    const file = input instanceof Tree ? tree : emptyCopyOf(tree);
    this.copies.set(tree, file);
    this.files.push(file);
  }

  /** The blocks that are added from now on stay with this one, whatever their own values. */
  lead(match: Block): void {
    this.leader = { key: this.order.keyOf(match) };
  }

  add(block: Block): void {
    const key = this.leader ? this.leader.key : this.order.keyOf(block);
    const position = this.position++;
    if (!this.ranking.admits({ key, position })) return;
    const { tree } = block;
    const file = this.copies.get(tree) ?? tree;
    const rootId = file === tree ? 0 : tree.rootOf(block.id);
    const root = file === tree ? undefined : this.hold(tree, file, rootId);
    const fields = root && this.fieldsFromOutside(block);
    this.ranking.entries.push({ key, position, file, root, id: block.id - rootId, fields });
    this.size += sizeOfKey(key) + (fields ? BYTES_PER_BLOCK * (2 + (fields.all?.size ?? 0)) : 0);
    if (this.ranking.isOverfull || this.size > Math.min(MEMORY_LIMIT, this.trimmedSize * 2 + 16e6))
      this.trim();
  }

  end(tree: Tree): void {
    const file = this.copies.get(tree) ?? tree;
    if (file === tree) return;
    for (const problem of tree.problems) file.report(problem);
    copyFacts(tree, file);
  }

  /** Hands the sink those of the sorted blocks that a window admits. */
  async handOn(window: MatchWindow, observer: Observer): Promise<void> {
    const [runs, indexes, slicer] = [
      new FileRuns(this.sink),
      new Indexes(),
      new TimeSlicer(observer),
    ];
    const sorted = this.ranking.sorted().filter(() => window.admits());
    let view: { readonly tree: Tree; readonly base: number; readonly held: Held } | undefined;
    let lastId = 0;
    for (const [count, held] of sorted.entries()) {
      const { file, root, id, fields } = held;
      // A writer goes forward through a tree, so each step back needs a new one.
      const needsView = root !== undefined || this.sink.advance !== undefined;
      if (view?.held.file !== file || view.held.root !== root || (id < lastId && needsView)) {
        if (view) this.sink.advance?.(view.tree, 0);
        const [tree, base] = root?.restore(file, indexes) ?? [
          needsView ? new TreeView(file, file.source, file.index) : file,
          0,
        ];
        view = { tree, base, held };
      }
      const at = view.base + (lastId = id);
      runs.add(fields ? new RestoredBlock(view.tree, at, fields) : view.tree.block(at), file);
      if (count % BATCH === BATCH - 1) await slicer.step(file.source.name, count / sorted.length);
    }
    for (const file of this.files) runs.mention(file);
    runs.finish();
    for (const file of this.files)
      if (!this.copies.has(file)) file.notes.forEach((note) => observer.note(note));
  }

  private hold(tree: Tree, file: Tree, id: number): HeldRoot {
    if (this.last?.file === file && this.last.id === id) return this.last.root;
    if (tree.index.end(id) - tree.index.start(id) > ROOT_LIMIT) throw tooLarge();
    const root = new HeldRoot(tree, id);
    this.last = { file, id, root };
    this.size += root.size;
    return root;
  }

  /** Reads the fields that need text outside the root: a message's `gap`, or the VLAN that lists a port. */
  private fieldsFromOutside(block: Block): KeptFields | undefined {
    const { kind, format } = block;
    const hasRequested = (kind.declaration.onRequest ?? format.onRequest) !== undefined;
    const keys = this.keys.filter(
      (key) => format.hasDistantFields === true || (hasRequested && !kind.fields.has(key)),
    );
    if (keys.length === 0 && !format.hasDistantFields) return undefined;
    return {
      named: new Map(keys.map((key) => [key, detached(block.field(key))])),
      all: format.hasDistantFields ? detachedFields(block) : undefined,
    };
  }

  private trim(): void {
    const { ranking } = this;
    const before = ranking.entries.length;
    ranking.trim();
    if (ranking.entries.length < before) {
      this.size = ranking.entries.reduce((sum, { key }) => sum + sizeOfKey(key), 0);
      for (const root of new Set(ranking.entries.map((held) => held.root)))
        this.size += root?.size ?? 0;
    }
    this.trimmedSize = this.size;
    // With little room left, every further block would need a trim.
    if (this.size > MEMORY_LIMIT * 0.95) throw tooLarge();
  }
}

function detached<T extends Value | undefined>(value: T): T | string {
  return typeof value === 'string' ? detach(value) : value;
}

function detachedFields(block: Block): Map<string, Field<Value>> {
  const fields = block.fields();
  for (const [key, field] of fields) fields.set(key, { ...field, value: detached(field.value) });
  return fields;
}

function sizeOfKey(key: SortKey): number {
  return BYTES_PER_BLOCK / 2 + (typeof key === 'string' ? key.length : 0);
}
