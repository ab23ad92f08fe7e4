import type { SortKey, SortOrder } from './sort-key';

export interface Ranked {
  readonly key: SortKey;
  /** In the order of arrival, which settles ties. */
  readonly position: number;
}

/** How many of the sorted entries are wanted, and from which end. */
export interface Wanted {
  readonly count: number;
  readonly fromEnd: boolean;
}

/** Sorts entries, and lets go of those that cannot be among the wanted ones. */
export class Ranking<T extends Ranked> {
  entries: T[] = [];
  /** The worst of as many entries as are wanted. */
  private cutoff: T | undefined = undefined;

  constructor(
    private readonly order: SortOrder,
    private readonly wanted: Wanted,
  ) {}

  /** It holds enough unwanted entries for a `trim` to pay. */
  get isOverfull(): boolean {
    return this.entries.length > this.wanted.count * 2 + 64;
  }

  admits(entry: Ranked): boolean {
    return this.cutoff === undefined || this.compare(entry, this.cutoff) < 0;
  }

  trim(): void {
    const { count } = this.wanted;
    if (this.entries.length < count) return;
    this.entries.sort(this.compare).length = count;
    this.cutoff = this.entries.at(-1);
  }

  sorted(): T[] {
    const best = this.entries.sort(this.compare).slice(0, this.wanted.count);
    return this.wanted.fromEnd ? best.reverse() : best;
  }

  private readonly compare = (a: Ranked, b: Ranked): number => {
    const order = this.order.compare(a.key, b.key) || a.position - b.position;
    return this.wanted.fromEnd ? -order : order;
  };
}
