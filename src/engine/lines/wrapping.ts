/** How a statement goes on over several lines. */
export interface Wrapping {
  /** What is still open after a line, such as a quote, given what was open before it. Empty for nothing. */
  openAfter(line: string, open: string): string;
  /** The statement with its next line, or nothing if that line starts another after all. */
  join(statement: string, next: string, open: string): string | undefined;
}

export interface WholeLine {
  /** Of its first line. */
  readonly number: number;
  readonly text: string;
}

/** A statement that has not closed after this many lines has lost its end. */
const LINE_ALLOWANCE = 5000;

/** Each statement, trimmed and with its lines joined. Blank lines, and those that match `skipped`, start none. */
export function* unwrapped(
  lines: Iterable<WholeLine>,
  wrapping: Wrapping | undefined,
  skipped: RegExp | undefined,
): Generator<WholeLine> {
  let held: WholeLine | undefined;
  let [open, previous] = ['', 0];
  for (const line of lines) {
    const { number } = line;
    const text = line.text.trim();
    const goesOn = held && number === previous + 1 && number - held.number < LINE_ALLOWANCE;
    const joined = held && goesOn ? wrapping?.join(held.text, text, open) : undefined;
    previous = number;
    if (held && joined !== undefined) {
      held = { number: held.number, text: joined };
    } else {
      if (held) yield held;
      held = text === '' || skipped?.test(text) ? undefined : { number, text };
      open = '';
    }
    if (!held) continue;
    open = wrapping?.openAfter(text, open) ?? '';
    if (open !== '') continue;
    yield held;
    held = undefined;
  }
  if (held) yield held;
}
