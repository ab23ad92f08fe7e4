import type { Value } from '../blocks/kind';
import { Cell } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { COLUMN_SIZE, COLUMNS, NUMBERS, ROW_LIMIT } from '../kernel/memory';
import { utf8Reader } from '../lines/bytes';
import { type Batch, newRows, type Rows, useRows } from './batch';

const ofType = newRows();
let textAt: ((start: number, end: number) => string) | undefined;

/** The numbers that the kernel last wrote, by row. */
export function kernelNumbers(): Float64Array {
  return new Float64Array(kernel().bytes.buffer, NUMBERS, ROW_LIMIT);
}

/** One field of a batch's rows, as spans in the kernel. It holds until columns are next read. */
export class Column {
  readonly address: number;
  /** Four words for each row: see `COLUMNS` in memory.ts. */
  readonly cells: Int32Array;

  constructor(
    readonly key: string,
    place: number,
  ) {
    this.address = COLUMNS + place * COLUMN_SIZE;
    this.cells = kernel().words.subarray(this.address / 4, (this.address + COLUMN_SIZE) / 4);
  }

  typeAt(row: number): Cell {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the kernel writes only these
    return this.cells[row * 4 + 2] as Cell;
  }

  lengthAt(row: number): number {
    return (this.cells[row * 4 + 1] as number) - (this.cells[row * 4] as number);
  }

  /** Those of some rows whose cells have a type. The list holds until the next call. */
  rowsOf(type: Cell, rows: Rows): Rows {
    const { cells } = this;
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = (ofType[count] = rows[i] as number);
      count += Number(cells[row * 4 + 2] === type);
    }
    return ofType.subarray(0, count);
  }

  set(row: number, type: Cell, start = 0, end = 0): void {
    this.cells[row * 4] = start;
    this.cells[row * 4 + 1] = end;
    this.cells[row * 4 + 2] = type;
  }

  /** By row, the value if it is a short decimal, and else NaN. */
  decimals({ origins }: Batch, rows: Rows): Float64Array {
    if (origins.some(({ kind }) => kind.decimalMarkOf(this.key) !== '.'))
      return kernelNumbers().fill(NaN);
    useRows(rows);
    kernel().readDecimals(this.address);
    return kernelNumbers();
  }

  /** What the row's block gives for the field. The block is asked only if the span does not say. */
  valueAt(batch: Batch, row: number): Value | undefined {
    const type = this.typeAt(row);
    if (type === Cell.None) return undefined;
    if (type !== Cell.Text && type !== Cell.Bare) return batch.block(row).field(this.key);
    textAt ??= utf8Reader(kernel().bytes);
    const text = textAt(this.cells[row * 4] as number, this.cells[row * 4 + 1] as number);
    if (type === Cell.Text) return text;
    return text === 'true' || text === 'false' ? text === 'true' : Number(text);
  }
}

/** Counts how often the kernel's dictionary has been cleared. */
let generation = 0;
let isFull = false;

/** Keeps what follows from a field's value, for all the rows of any batch that have the same span. */
export class ValueCache<T> {
  private results: (T | undefined)[] = [];
  private generation = generation;

  constructor(
    private readonly column: Column,
    private readonly compute: (batch: Batch, row: number) => T,
  ) {}

  /** Looks up the spans of these rows. Ask for their results before another cache does so. */
  enter(rows: Rows): void {
    const { clearDictionary, enterSpans } = kernel();
    if (isFull) {
      clearDictionary();
      generation++;
    }
    if (this.generation !== generation) [this.results, this.generation] = [[], generation];
    useRows(rows);
    isFull = enterSpans(this.column.address) !== 0;
  }

  at(batch: Batch, row: number): T {
    const entry = this.column.cells[row * 4 + 3] as number;
    const known = entry < this.results.length ? this.results[entry] : undefined;
    return known ?? this.computed(batch, row, entry);
  }

  private computed(batch: Batch, row: number, entry: number): T {
    const result = this.compute(batch, row);
    if (entry === 0) return result;
    while (this.results.length < entry) this.results.push(undefined);
    return (this.results[entry] = result);
  }
}
