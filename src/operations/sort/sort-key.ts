import type { Block } from '../../engine/blocks/block';
import { instantOfTime, timeOfValue } from '../../engine/blocks/block-time';
import { scalarsOf } from '../../engine/blocks/fields';
import { InstantReader } from '../../engine/blocks/instant-reader';
import { fieldKey, isClockField, type Scalar } from '../../engine/blocks/kind';
import { detach } from '../../engine/lines/bytes';
import { levelNamed, LEVELS } from '../../engine/values/levels';
import { counted, type Numeric, numericValue } from '../../engine/values/numbers';

/** A quantity, text in its sorting form, or nothing. They come in this order, reversed or not. */
export type SortKey = Numeric | string | undefined;

/** Without a full year or a clock, `1/1/10` is more often a port than a day. */
const SURELY_TIME = /\d:\d\d|\d{4}/;
/** What logs and spreadsheets write for no value. */
const NO_VALUE = new Set<Scalar>(['', '-']);

/** In any case, and with each run of digits behind its length, so that `Gi0/2` precedes `Gi0/10`. */
function sortingForm(text: string): string {
  const form = text.toLowerCase().replace(/0*(\d+)/g, (_, digits: string) => {
    return `0${String.fromCharCode(digits.length)}${digits}`;
  });
  return detach(form);
}

function rankOf(key: SortKey): number {
  return key === undefined ? 2 : Number(typeof key === 'string');
}

/** Orders blocks by a field: as numbers, levels or times where its values are such, else as text. */
export class SortOrder {
  private readonly key: string;
  private readonly direction: number;
  private readonly instants = new InstantReader();
  private quantities = 0;
  private texts = 0;
  private example = '';

  constructor(
    private readonly field: string,
    isReversed: boolean,
  ) {
    this.key = fieldKey(field);
    this.direction = isReversed ? -1 : 1;
  }

  /** A repeated field counts by the value that comes first. */
  keyOf(block: Block): SortKey {
    const { clock } = block.kind.declaration;
    if (clock && isClockField(this.key)) return this.instants.read(block.tree, block.id);
    let first: SortKey;
    for (const value of scalarsOf(block.field(this.key))) {
      const key = NO_VALUE.has(value) ? undefined : this.keyOfValue(value, block);
      if (this.compare(key, first) < 0) first = key;
    }
    return first;
  }

  compare(a: SortKey, b: SortKey): number {
    if (typeof a !== typeof b && rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
    if (a === undefined || b === undefined) return 0;
    return a < b ? -this.direction : a > b ? this.direction : 0;
  }

  notes(): string[] {
    if (this.quantities === 0 || this.texts === 0) return [];
    const which = `${counted(this.texts, 'value')} of "${this.field}", such as "${this.example}"`;
    return [`Sorted as text, after the numbers, levels and times: ${which}.`];
  }

  private keyOfValue(value: Scalar, block: Block): SortKey {
    const text = String(value);
    const quantity =
      numericValue(value, block.kind.decimalMarkOf(this.key)) ?? this.levelOrTime(text, block);
    if (quantity !== undefined) this.quantities++;
    else if (this.texts++ === 0) this.example = detach(text.slice(0, 40));
    return quantity ?? sortingForm(text);
  }

  private levelOrTime(text: string, block: Block): number | undefined {
    const level = /level|severity/.test(this.key) ? levelNamed(text) : undefined;
    if (level) return LEVELS.indexOf(level);
    const time = SURELY_TIME.test(text) ? timeOfValue(block, this.key, text) : undefined;
    return time && instantOfTime(time);
  }
}
