import type { Kind } from '../../engine/blocks/kind';
import { valuesNear } from '../filter/near-values';

const MOST_KINDS_KEPT = 200;
const MOST_KINDS_NAMED = 20;

/** The kinds that a query names. It notices those that no block is of. */
export class KindFilter {
  private readonly wanted: ReadonlySet<string>;
  private readonly unmet: Set<string>;
  private readonly others = new Set<string>();
  private isMet = false;

  /** Commas part the kinds, or the spaces that PowerShell turns them into. */
  constructor(private readonly list: string) {
    const kinds = list
      .toLowerCase()
      .split(',')
      .map((kind) => kind.trim());
    const words = kinds.flatMap((kind) => kind.split(/ +/));
    this.wanted = new Set([...kinds, ...words]);
    this.unmet = new Set(words);
  }

  get met(): string[] {
    return [...this.wanted].filter((kind) => this.isMet && !this.unmet.has(kind));
  }

  takes(kind: Kind): boolean {
    let isWanted = false;
    for (const id of this.wanted) {
      if (!kind.is(id)) continue;
      isWanted = true;
      if (this.unmet.size > 0) for (const word of id.split(' ')) this.unmet.delete(word);
    }
    if (!isWanted && this.others.size < MOST_KINDS_KEPT) this.others.add(kind.id);
    this.isMet ||= isWanted;
    return isWanted;
  }

  warnings(): string[] {
    const { others } = this;
    if (!this.isMet && others.size > 0) {
      const found = [...others].slice(0, MOST_KINDS_NAMED).join(', ');
      return [`No block is of the kind "${this.list}". The kinds found: ${found}.`];
    }
    // Among several, a kind may well be absent, so only a likely slip is told.
    return [...this.unmet].flatMap((kind) =>
      valuesNear(kind, others)
        .slice(0, 1)
        .map((near) => `No block is of the kind "${kind}". Did you mean ${near}?`),
    );
  }
}
