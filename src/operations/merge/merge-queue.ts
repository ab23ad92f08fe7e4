/** One of the sequences that are merged. */
export interface Lane {
  /** Of its next item. It need not grow from item to item: a lane keeps its own order. */
  readonly instant: number;
  /** Of two lanes with equal instants, the one with the lower rank goes first. */
  readonly rank: number;
}

export function precedes(a: Lane, b: Lane): boolean {
  return a.instant < b.instant || (a.instant === b.instant && a.rank < b.rank);
}

/**
 * The heap of a k-way merge. Take items from `first` while it precedes `second`, and then call
 * `update`, or `removeFirst` if it has run out.
 */
export class MergeQueue<T extends Lane> {
  private readonly heap: T[] = [];

  get first(): T | undefined {
    return this.heap[0];
  }

  get second(): T | undefined {
    return this.heap[this.earlierChild(0)];
  }

  add(lane: T): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && precedes(lane, heap[(at - 1) >> 1] as T); at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1] as T;
    }
    heap[at] = lane;
  }

  /** Puts `first` in its place after its instant has changed. */
  update(): void {
    const { heap } = this;
    const lane = heap[0];
    if (!lane) return;
    let at = 0;
    for (let child = this.earlierChild(0); child < heap.length; child = this.earlierChild(at)) {
      if (!precedes(heap[child] as T, lane)) break;
      heap[at] = heap[child] as T;
      at = child;
    }
    heap[at] = lane;
  }

  removeFirst(): void {
    const last = this.heap.pop();
    if (!last || this.heap.length === 0) return;
    this.heap[0] = last;
    this.update();
  }

  private earlierChild(at: number): number {
    const { heap } = this;
    const left = 2 * at + 1;
    return left + 1 < heap.length && precedes(heap[left + 1] as T, heap[left] as T)
      ? left + 1
      : left;
  }
}
