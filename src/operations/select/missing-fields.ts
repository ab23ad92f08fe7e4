import { distance } from 'fastest-levenshtein';
import { type Block, BUILT_IN_FIELDS } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { fieldKey } from '../../engine/blocks/kind';
import type { Batch } from '../../engine/spans/batch';
import { ColumnReader } from '../../engine/spans/column-reader';

/** Names to suggest are gathered from this many blocks. */
const SAMPLE = 300;

/** The few of `names` that are most like `wanted`. */
export function nearest(wanted: string, names: Iterable<string>): string[] {
  const key = fieldKey(wanted).slice(0, 100);
  const cost = (name: string): number =>
    distance(key, fieldKey(name)) - (fieldKey(name).includes(key) ? name.length : 0);
  return [...new Set(names)]
    .map((name) => ({ name, cost: cost(name) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 3)
    .map(({ name }) => name);
}

/** Notices the fields that a request names and no block has, so that a typo is not a silent zero. */
export class MissingFields {
  /** The fields not met yet: as typed, by key. */
  private readonly missing: Map<string, string>;
  private readonly known = new Set(BUILT_IN_FIELDS);
  private readonly readers = new Map<string, ColumnReader>();
  private seen = 0;

  constructor(readonly fields: readonly string[]) {
    this.missing = new Map(fields.map((field) => [fieldKey(field), field]));
  }

  get met(): string[] {
    return this.fields.filter((field) => !this.missing.has(fieldKey(field)));
  }

  get missingKeys(): string[] {
    return this.seen > 0 ? [...this.missing.keys()] : [];
  }

  see(block: Block): void {
    if (this.missing.size === 0) return;
    for (const key of this.missing.keys()) {
      if (block.field(key) !== undefined) this.missing.delete(key);
    }
    if (this.missing.size === 0 || this.seen++ >= SAMPLE) return;
    for (const { name } of block.fields().values()) this.known.add(detach(name));
  }

  /** As `see` for each block of a batch. Past the sample, the kernel rules out most of them. */
  seeAll(batch: Batch): void {
    const { missing, readers } = this;
    for (let row = 0; row < batch.size && missing.size > 0 && this.seen < SAMPLE; row++)
      this.see(batch.block(row));
    for (const key of missing.keys()) {
      const reader = readers.get(key) ?? new ColumnReader([key]);
      const [column] = reader.columns;
      readers.set(key, reader);
      reader.read(batch, batch.rows);
      const has = (row: number): boolean => column?.valueAt(batch, row) !== undefined;
      if (batch.rows.some(has)) missing.delete(key);
    }
  }

  warnings(): string[] {
    if (this.seen === 0) return [];
    return [...this.missing.values()].map(
      (field) =>
        `No block has the field "${field}". Nearest: ${nearest(field, this.known).join(', ')}.`,
    );
  }
}
