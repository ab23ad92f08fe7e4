import type { Value } from '../../engine/blocks/kind';
import { Cell } from '../../engine/kernel/batch-codes';
import { kernel } from '../../engine/kernel/kernel';
import { OUTPUT, PLAN, PLAN_SIZE } from '../../engine/kernel/memory';
import { byteOf, encode } from '../../engine/lines/bytes';
import { type Batch, type Rows, useRows } from '../../engine/spans/batch';
import { type Column, ValueCache } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';
import type { RowPattern } from './forms';
import type { TableWriter } from './table-writer';

/** The texts of a pattern as the kernel's `PLAN` holds them: see tables.as.ts. */
function planOf({ texts, missing }: RowPattern): Uint8Array | undefined {
  const parts = [missing, ...texts].map(encode);
  const size = parts.reduce((sum, part) => sum + 8 + part.length, 0);
  // The kernel keeps as much room for the texts of the row that it is writing.
  if (size + missing.length * texts.length > PLAN_SIZE / 2) return undefined;
  const plan = new Uint8Array(size);
  const words = new Int32Array(plan.buffer, 0, 2 * parts.length);
  let at = words.byteLength;
  parts.forEach((part, i) => {
    words.set([PLAN + at, part.length], 2 * i);
    plan.set(part, at);
    at += part.length;
  });
  return plan;
}

/** A value as a cell. `start` is where its bytes are in the kernel, during the batch numbered `placed`. */
interface Spelling {
  readonly type: Cell;
  readonly bytes: Uint8Array;
  start: number;
  placed: number;
}

function spellingOf(value: Value | undefined): Spelling {
  const text = typeof value === 'object' ? '' : String(value ?? '');
  const isOdd =
    typeof value === 'object' ||
    /[\ud800-\udfff]/.test(text) ||
    (typeof value === 'number' && !Number.isFinite(value));
  const type = value === undefined ? Cell.None : typeof value === 'string' ? Cell.Text : Cell.Bare;
  return { type: isOdd ? Cell.Unread : type, bytes: encode(text), start: 0, placed: 0 };
}

/** Writes a row for each block of a batch. The kernel copies the cells of the rows that are plain. */
export class RowCopier {
  private readonly reader: ColumnReader;
  private readonly spellings: readonly ValueCache<Spelling>[];
  private readonly plan: Uint8Array | undefined;
  private batches = 0;

  constructor(
    keys: readonly string[],
    private readonly writer: TableWriter,
  ) {
    this.reader = new ColumnReader(keys);
    this.plan = writer.form.pattern && planOf(writer.form.pattern);
    this.spellings = this.reader.columns.map(
      (column) => new ValueCache(column, (batch, row) => spellingOf(column.valueAt(batch, row))),
    );
  }

  write(batch: Batch, rows: Rows): void {
    const { reader, plan, writer } = this;
    reader.read(batch, rows);
    if (plan) {
      this.batches++;
      reader.columns.forEach((column, i) => this.spell(batch, rows, column, i));
      useRows(rows);
      kernel().bytes.set(plan, PLAN);
    }
    for (let place = this.copy(0); place < rows.length; place = this.copy(place + 1)) {
      const row = rows[place] as number;
      writer.row(reader.columns.map((column) => column.valueAt(batch, row)));
    }
  }

  /** Has the kernel write the listed rows from a place on, and gives the place of the first that it leaves. */
  private copy(first: number): number {
    const { form, count } = this.writer;
    if (!this.plan || !form.pattern || count === 0) return first;
    const { bytes, writeRows, writtenSize } = kernel();
    const { style, delimiter = ',' } = form.pattern;
    const next = writeRows(first, this.reader.columns.length, style, byteOf(delimiter));
    if (next > first)
      this.writer.copied(bytes.subarray(OUTPUT, OUTPUT + writtenSize()), next - first);
    return next;
  }

  /** Replaces each span that only stands for a value by that value's text. */
  private spell(batch: Batch, rows: Rows, column: Column, place: number): void {
    const keyed = column.rowsOf(Cell.Key, rows);
    if (keyed.length === 0) return;
    const cache = this.spellings[place] as ValueCache<Spelling>;
    cache.enter(keyed);
    for (let i = 0; i < keyed.length; i++) {
      const row = keyed[i] as number;
      const spelling = cache.at(batch, row);
      if (spelling.placed !== this.batches) this.place(spelling);
      const { type, start, bytes } = spelling;
      if (start !== 0)
        column.set(row, type, start, type === Cell.None ? start : start + bytes.length);
    }
  }

  private place(spelling: Spelling): void {
    const { bytes, takeScratch } = kernel();
    spelling.start = takeScratch(spelling.bytes.length);
    spelling.placed = this.batches;
    if (spelling.start !== 0) bytes.set(spelling.bytes, spelling.start);
  }
}
