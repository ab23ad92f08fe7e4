import type { Icon } from '../../engine/blocks/kind';
import type { BlockSymbol } from './file-symbols';

export interface SymbolHit extends BlockSymbol {
  readonly file: string;
  /** The lower, the better. */
  readonly rank: number;
}

export interface SymbolHits {
  /** The best, in order. */
  readonly hits: readonly SymbolHit[];
  readonly total: number;
}

// A symbol is four numbers: its line, and the places of its three texts in the table of texts.
const [LINE, LABEL, CONTAINER, ICON, STRIDE] = [0, 1, 2, 3, 4];

const MOST_SYMBOLS = 2_000_000;
/** A rank is how closely a label matches, times this, plus the label's length. */
const LONGEST_LABEL = 256;
const NO_MATCH = 4 * LONGEST_LABEL;

/** Case and spaces mean nothing, so `vlan10` finds `Vlan10` and `vlan 10`. */
function keyOf(text: string): string {
  return text.toLowerCase().replace(/\s+/g, '');
}

/** The whole key is best, then its start, then a part, then letters in order: `gi01` in `gig0/1`. */
function rankOf(key: string, typed: string): number {
  for (let i = 0, at = 0; i < typed.length; i++) {
    at = key.indexOf(typed.charAt(i), at) + 1;
    if (at === 0) return NO_MATCH;
  }
  const place = key.indexOf(typed);
  const closeness = key === typed ? 0 : place === 0 ? 1 : place > 0 ? 2 : 3;
  return closeness * LONGEST_LABEL + Math.min(key.length, LONGEST_LABEL - 1);
}

/** The symbols of many files. Devices share most of their labels, so each is kept and judged once. */
export class SymbolIndex {
  private readonly files = new Map<string, Uint32Array>();
  private readonly places = new Map<string, number>();
  private readonly texts: string[] = [];
  private readonly keys: string[] = [];
  private size = 0;

  /** Says whether there was room. */
  set(file: string, symbols: readonly BlockSymbol[]): boolean {
    this.delete(file);
    if (this.size + symbols.length > MOST_SYMBOLS) return false;
    const numbers = new Uint32Array(symbols.length * STRIDE);
    symbols.forEach(({ line, label, container, icon }, i) => {
      numbers[i * STRIDE + LINE] = line;
      numbers[i * STRIDE + LABEL] = this.placeOf(label);
      numbers[i * STRIDE + CONTAINER] = this.placeOf(container);
      numbers[i * STRIDE + ICON] = this.placeOf(icon);
    });
    this.files.set(file, numbers);
    this.size += symbols.length;
    return true;
  }

  delete(file: string): void {
    this.size -= (this.files.get(file)?.length ?? 0) / STRIDE;
    this.files.delete(file);
  }

  /** All that is typed may name the block, or its first word may, and the others its device or file. */
  find(typed: string, most: number): SymbolHits {
    const [first = '', ...others] = typed.trim().toLowerCase().split(/\s+/);
    const byWhole = this.ranksFor(keyOf(typed));
    const byFirst = others.length > 0 ? this.ranksFor(first) : byWhole;
    const byRank = Array.from({ length: NO_MATCH }, (): [string, number][] => []);
    let total = 0;
    for (const [file, numbers] of this.files) {
      const unmet = others.filter((word) => !file.toLowerCase().includes(word));
      const isIn = (container: number): boolean =>
        unmet.every((word) => this.keys[container]?.includes(word));
      for (let at = 0; at < numbers.length; at += STRIDE) {
        const label = numbers[at + LABEL] as number;
        let rank = byWhole[label] as number;
        if ((byFirst[label] as number) < rank && isIn(numbers[at + CONTAINER] as number))
          rank = byFirst[label] as number;
        if (rank === NO_MATCH) continue;
        total++;
        const alike = byRank[rank] as [string, number][];
        if (alike.length < most) alike.push([file, at]);
      }
    }
    const hits: SymbolHit[] = [];
    byRank.forEach((alike, rank) => {
      for (const [file, at] of alike.slice(0, most - hits.length))
        hits.push({ ...this.symbolAt(file, at), file, rank });
    });
    return { hits, total };
  }

  private ranksFor(typed: string): Uint16Array {
    const ranks = new Uint16Array(this.keys.length);
    this.keys.forEach((key, place) => (ranks[place] = rankOf(key, typed)));
    return ranks;
  }

  private symbolAt(file: string, at: number): BlockSymbol {
    const numbers = this.files.get(file) as Uint32Array;
    const text = (part: number): string => this.texts[numbers[at + part] as number] as string;
    const line = numbers[at + LINE] as number;
    return { line, label: text(LABEL), container: text(CONTAINER), icon: text(ICON) as Icon };
  }

  private placeOf(text: string): number {
    let place = this.places.get(text);
    if (place === undefined) {
      place = this.texts.push(text) - 1;
      this.keys.push(keyOf(text));
      this.places.set(text, place);
    }
    return place;
  }
}
