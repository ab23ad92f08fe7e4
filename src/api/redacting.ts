import type { PlaceholderCount } from '../operations/redact/placeholder-count';
import type { Redaction } from '../operations/redact/redaction';
import type { Output } from '../operations/runtime/output';
import type { Run } from '../operations/runtime/run';
import type { Query } from '../operations/select/query';

// Runs operations on their inputs without secrets. The kinds of secret are loaded on first use.

export interface RedactOption {
  /** The inputs are read with their secrets replaced. */
  readonly redact?: boolean | undefined;
}

export async function newRedaction(): Promise<Redaction> {
  return new (await import('../operations/redact/redaction')).Redaction();
}

/** The run and the query to use, for a look that gives no notes. */
export async function redacted(
  run: Run,
  query: Query,
  { redact }: RedactOption,
): Promise<[Run, Query]> {
  return redact ? (await newRedaction()).apply(run, query) : [run, query];
}

/** With `redact`, the operation must show its result to `count`, and a note then gives the number. */
export async function redacting<T>(
  run: Run,
  query: Query,
  { redact }: RedactOption,
  operation: (run: Run, query: Query, count?: PlaceholderCount) => Promise<T>,
): Promise<T> {
  if (!redact) return operation(run, query);
  const redaction = await newRedaction();
  const result = await operation(...(await redaction.apply(run, query)), redaction.count);
  for (const note of redaction.notes(query)) run.observer.note(note);
  return result;
}

/** Writes the inputs whole, and gives their number. */
export async function printRedacted(
  run: Run,
  { asText = false }: { readonly asText?: boolean },
  out: Output,
): Promise<number> {
  const redaction = await newRedaction();
  await redaction.writeInputs(run, out, asText);
  run.observer.note(redaction.count.describe());
  return run.inputs.length;
}
