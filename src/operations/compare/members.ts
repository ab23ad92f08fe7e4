import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';

/** The blocks of one group: how many, and the first of their names. */
export class Members {
  count = 0;
  /** Where the first stands among all the selected blocks. */
  first = Infinity;
  readonly ids: number[] = [];
  private named: { readonly position: number; readonly name: string }[] = [];

  constructor(private readonly keeps: { readonly names: number; readonly ids?: boolean }) {}

  add(block: Block, position: number): void {
    if (this.count === 0) this.first = position;
    if (this.count++ < this.keeps.names) this.named.push({ position, name: detach(block.name) });
    if (this.keeps.ids) this.ids.push(block.id);
  }

  merge(other: Members): void {
    this.count += other.count;
    this.first = Math.min(this.first, other.first);
    for (const id of other.ids) this.ids.push(id);
    for (const entry of other.named) this.named.push(entry);
    if (this.named.length > 2 * this.keeps.names) this.trim();
  }

  names(): string[] {
    this.trim();
    return this.named.map(({ name }) => name);
  }

  private trim(): void {
    this.named = this.named.sort((a, b) => a.position - b.position).slice(0, this.keeps.names);
  }
}
