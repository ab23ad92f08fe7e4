import type { Tree } from '../../engine/blocks/tree';
import { wantsContext } from '../select/context';
import { type Query, repeatable } from '../select/query';
import { select } from '../select/select';
import { type Observer, runOn } from '../runtime/run';
import { GrowingList, type IdList, ReorderedList } from './id-list';

/** The blocks of one tree that a query selects, found incrementally as the tree grows. */
export class Matches {
  readonly list = new GrowingList();
  /** The same blocks in the query's own order, if it sorts them. */
  sorted: IdList | undefined = undefined;
  readonly query: Query;
  /** What was said of the query, for whoever sets it again. */
  readonly notes: [message: string, kind: string | undefined][] = [];
  private abandoned = false;
  private pending = 0;
  /** The blocks before this one have been tested. */
  private tested = 0;
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly tree: Tree,
    query: Query,
  ) {
    this.query = repeatable(query);
  }

  get isBusy(): boolean {
    return this.pending > 0;
  }

  /** Whether these are all the blocks that a query takes, so that it need not be run. */
  answers(query: Query): boolean {
    const keyOf = (it: Query): string =>
      JSON.stringify(
        Object.entries({ ...it, seed: it.sample === undefined ? undefined : it.seed })
          .filter(([, value]) => value !== undefined)
          .sort(),
      );
    const isDone = !this.isBusy && this.tested === this.tree.settled;
    return isDone && !query.ids && keyOf(query) === keyOf(this.query);
  }

  /** Tests the blocks that have settled since the last call. */
  catchUp(observer: Observer): Promise<void> {
    this.pending++;
    const work = this.work.then(() => this.test(observer)).finally(() => this.pending--);
    this.work = work.catch(() => undefined);
    return work;
  }

  /** Stops the work, once nobody wants it. */
  abandon(): void {
    this.abandoned = true;
  }

  async rewind(id: number): Promise<void> {
    await this.work;
    this.list.length = this.list.countBefore(id);
    this.sorted = undefined;
    this.tested = Math.min(this.tested, id);
  }

  private async test(observer: Observer): Promise<void> {
    const { tree, query, list } = this;
    // Only a query that tests each block by itself can resume where it stopped.
    const { ids, unique, sort, skip, limit, last, sample } = query;
    const needsAllBlocks = (ids ?? unique ?? sort ?? skip ?? limit ?? last ?? sample) !== undefined;
    if (needsAllBlocks || wantsContext(query)) this.tested = 0;
    const found = sort === undefined ? list : new GrowingList();
    list.length = list.countBefore(this.tested);
    const isCancelled = (): boolean => this.abandoned || observer.isCancelled?.() === true;
    const note: Observer['note'] = (message, kind) => {
      if (!observer.quiet) this.notes.push([message, kind]);
      observer.note(message, kind);
    };
    await select(runOn([tree], { ...observer, note, isCancelled }), query, {
      textless: true,
      from: this.tested,
      add: ({ id }) => found.push(id),
      addAll: ({ ids }, rows) => rows.forEach((row) => found.push(ids[row] as number)),
      end: () => void (this.tested = tree.settled),
    });
    if (found === list) return;
    this.sorted = new ReorderedList(found.slice(0, Infinity));
    for (const id of found.slice(0, Infinity).sort()) list.push(id);
  }
}
