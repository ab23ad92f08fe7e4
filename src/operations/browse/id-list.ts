import { firstWhere } from '../../engine/values/bisect';

/** Blocks of one tree in ascending order unless they were sorted, to be shown a page at a time. */
export interface IdList {
  readonly length: number;
  slice(from: number, to: number): Uint32Array;
  /** How many of its blocks come before this one. */
  countBefore(id: number): number;
}

export class GrowingList implements IdList {
  length = 0;
  private ids = new Uint32Array(4);

  push(id: number): void {
    if (this.length === this.ids.length) {
      const larger = new Uint32Array(this.length * 2);
      larger.set(this.ids);
      this.ids = larger;
    }
    this.ids[this.length++] = id;
  }

  at(position: number): number | undefined {
    return position < this.length ? this.ids[position] : undefined;
  }

  slice(from: number, to: number): Uint32Array {
    return this.ids.slice(from, Math.min(to, this.length));
  }

  countBefore(id: number): number {
    return firstWhere(this.length, (i) => (this.ids[i] as number) >= id);
  }
}

/** Blocks in an order of their own. */
export class ReorderedList implements IdList {
  constructor(private readonly ids: Uint32Array) {}

  get length(): number {
    return this.ids.length;
  }

  slice(from: number, to: number): Uint32Array {
    return this.ids.slice(from, Math.min(to, this.length));
  }

  /** A block that is not in it comes after all that are. */
  countBefore(id: number): number {
    const at = this.ids.indexOf(id);
    return at < 0 ? this.length : at;
  }
}
