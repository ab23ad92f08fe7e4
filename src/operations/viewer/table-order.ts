import { GrowingList } from '../browse/id-list';
import type { Matches } from '../browse/matches';
import { type Observer, runOn } from '../runtime/run';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { IndexedText } from './indexed-text';
import type { Sort } from './screen';

interface Sorted {
  readonly matches: Matches | undefined;
  readonly sort: Sort;
  readonly ids: Uint32Array;
  /** How many blocks the text had. */
  readonly settled: number;
}

function isSame(a: Sort | undefined, b: Sort | undefined): boolean {
  return a?.field === b?.field && a?.reverse === b?.reverse;
}

/** The blocks that a table has rows for, in its order: the matches, or else the records. */
export class TableOrder {
  private readonly records = new GrowingList();
  /** The blocks before this one have been looked at for `records`. */
  private listed = 0;
  private latest: Sorted | undefined = undefined;
  private seen: readonly unknown[] = [];
  private changes = 0;

  constructor(
    private readonly text: IndexedText,
    private readonly wanted: () => Sort | undefined,
  ) {
    text.rewindListeners.add((id) => {
      this.records.length = this.records.countBefore(id);
      this.listed = Math.min(this.listed, id);
      if (id === 0) this.latest = undefined;
      const { latest } = this;
      if (latest) this.latest = { ...latest, ids: latest.ids.filter((it) => it < id), settled: -1 };
    });
  }

  /** Changes with the filter and the sort, but not as the text grows. */
  get revision(): number {
    const { sorted } = this;
    const now = [this.text.lists.matches, sorted?.sort.field, sorted?.sort.reverse];
    if (now.some((part, i) => part !== this.seen[i])) this.changes++;
    this.seen = now;
    return this.changes;
  }

  get isSorted(): boolean {
    return this.sorted !== undefined;
  }

  get length(): number {
    return (this.sorted?.ids ?? this.unsorted).length;
  }

  /** All the rows. */
  get query(): Query {
    return { ...this.text.lists.matches?.query, ...this.sortQuery };
  }

  at(position: number): number | undefined {
    const { sorted } = this;
    return sorted ? sorted.ids[position] : this.unsorted.at(position);
  }

  /** Of a block, or of the next one if it has no row. */
  positionOf(id: number): number {
    const { unsorted, sorted } = this;
    const position = Math.max(0, Math.min(unsorted.countBefore(id), unsorted.length - 1));
    return sorted ? Math.max(0, sorted.ids.indexOf(unsorted.at(position) ?? 0)) : position;
  }

  positionAtLine(line: number): number {
    const { tree } = this.text;
    const { unsorted } = this;
    const around = tree
      .blocksAt(line)
      .find(({ id }) => unsorted.at(unsorted.countBefore(id)) === id);
    return this.positionOf(around?.id ?? tree.index.firstAfter(line));
  }

  /** The rows in some ranges of positions. */
  queryOf(ranges: readonly (readonly [from: number, to: number])[]): Query {
    const list = this.sorted?.ids ?? this.unsorted;
    const slices = ranges.map(([from, to]) => list.slice(Math.max(0, from), to));
    const ids = new Uint32Array(slices.reduce((sum, { length }) => sum + length, 0));
    slices.reduce((at, slice) => (ids.set(slice, at), at + slice.length), 0);
    const distinct = ids.sort().filter((id, i) => id !== ids[i - 1]);
    return { ids: distinct, ...(distinct.length > 1 && this.sortQuery) };
  }

  /** Until it has ended, the rows stay in the order that they had. */
  async sort(observer: Observer): Promise<void> {
    const { tree, lists } = this.text;
    const [sort, { matches }, { settled }] = [this.wanted(), lists, tree];
    if (!sort || this.sorted?.settled === settled) return;
    await matches?.catchUp(observer);
    const ids = new GrowingList();
    const query = {
      ids: matches?.list.slice(0, Infinity),
      sort: sort.field,
      reverse: sort.reverse,
    };
    await select(runOn([tree], observer), query, { add: ({ id }) => ids.push(id) });
    this.latest = { matches, sort, ids: ids.slice(0, Infinity), settled };
  }

  private get sortQuery(): Query {
    const sort = this.wanted();
    return sort ? { sort: sort.field, reverse: sort.reverse } : {};
  }

  private get sorted(): Sorted | undefined {
    const { latest } = this;
    const isCurrent = latest?.matches === this.text.lists.matches;
    return isCurrent && isSame(latest?.sort, this.wanted()) ? latest : undefined;
  }

  private get unsorted(): GrowingList {
    const { tree, lists } = this.text;
    if (lists.matches) return lists.matches.list;
    for (; this.listed < tree.settled; this.listed++) {
      if (tree.isRecord(this.listed)) this.records.push(this.listed);
    }
    return this.records;
  }
}
