import type { Tree } from '../../engine/blocks/tree';
import { type Query, repeatable } from '../select/query';
import { select } from '../select/select';
import { type Observer, runOn } from '../runtime/run';
import { GrowingList } from './id-list';

/** The blocks of one tree that a query takes, found bit by bit as the tree grows. */
export class Matches {
  readonly list = new GrowingList();
  readonly query: Query;
  private abandoned = false;
  /** The blocks before this one have been tested. */
  private tested = 0;
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly tree: Tree,
    query: Query,
  ) {
    this.query = repeatable(query);
  }

  /** Tests the blocks that have settled since the last call. */
  catchUp(observer: Observer): Promise<void> {
    const work = this.work.then(() => this.test(observer));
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
    this.tested = Math.min(this.tested, id);
  }

  private async test(observer: Observer): Promise<void> {
    const { tree, query, list } = this;
    // Only a test of each block by itself can go on from where it stopped.
    const { ids, unique, skip, limit, last, sample } = query;
    if ((ids ?? unique ?? skip ?? limit ?? last ?? sample) !== undefined) this.tested = 0;
    list.length = list.countBefore(this.tested);
    const isCancelled = (): boolean => this.abandoned || observer.isCancelled?.() === true;
    await select(runOn([tree], { ...observer, isCancelled }), query, {
      textless: true,
      from: this.tested,
      add: ({ id }) => list.push(id),
      end: () => void (this.tested = tree.settled),
    });
  }
}
