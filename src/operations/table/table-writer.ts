import { type Output, Printer } from '../runtime/output';
import type { Form, Row } from './forms';

/** Writes the rows of one table, and counts them. */
export class TableWriter {
  count = 0;
  private readonly printer: Printer;

  constructor(
    private readonly out: Output,
    readonly form: Form,
  ) {
    this.printer = new Printer(out);
    this.printer.print(form.start);
  }

  row(row: Row): void {
    this.printer.print(this.form.row(row, this.count++));
  }

  /** Takes so many rows that are already in the table's form. */
  copied(bytes: Uint8Array, count: number): void {
    this.printer.flush();
    this.out.write(bytes);
    this.count += count;
  }

  end(): number {
    this.printer.print(this.form.end?.(this.count) ?? '');
    this.printer.flush();
    return this.count;
  }
}
