import type { Tally } from '../aggregate/count';
import type { ExportOptions } from '../export/export';
import type { Query } from '../select/query';
import type { TableOptions } from '../table/options';

/** An operation whose answer for a text is made of its answers for the text's parts. */
export type Job = { readonly query: Query } & (
  | { readonly operation: 'count' }
  | { readonly operation: 'countBy'; readonly field: string }
  | { readonly operation: 'export'; readonly options: ExportOptions }
  | { readonly operation: 'table'; readonly options: TableOptions }
);

export interface Answer {
  /** Of the blocks, where there are no tallies. */
  readonly count: number;
  readonly tallies?: readonly Tally[];
}

/** The records of a file that start at or after the offset `from`, and before `to`. */
export interface Part {
  readonly from: number;
  readonly to: number;
  /** The size of the file when the run opened it. */
  readonly size: number;
}

/** What one thread is asked to do: a part of a file, or without one, the whole file. */
export interface Task {
  readonly path: string;
  readonly name: string;
  readonly part?: Part;
}

export interface TaskResult extends Answer {
  /** What it wrote. */
  readonly bytes: Uint8Array;
  readonly findings: readonly string[];
  /** The notes that the tree has. The main thread must have made the same ones. */
  readonly notes: readonly string[];
  /** For a part: the offsets of its first record and of the next part's, and the lines between. */
  readonly extent?: { readonly start: number; readonly end: number; readonly lines: number };
}

/** Another thread. It gives nothing for a task that the main thread must do itself. */
export interface Helper {
  readonly isReady: boolean;
  /** The results' bytes lie in `buffer`. */
  run(tasks: readonly Task[], buffer: Uint8Array): Promise<(TaskResult | undefined)[]>;
}

/** Where a front end has threads. */
export interface Threads {
  /** Starts the helpers for a job, if they are worth it. `work` is what `workOf` gives. */
  start(job: Job, work: number): readonly Helper[];
  stop(): Promise<void>;
  /** For tests, which need many cuts in a small text. */
  readonly sizes?: Sizes;
}

/** In bytes. */
export interface Sizes {
  /** Inputs that are smaller in all would be read before a thread had started. */
  readonly least: number;
  /** A part's output waits in memory for its turn. */
  readonly part: number;
  /** Whole files are handed over in batches of about this size. */
  readonly batch: number;
  /** It stays in the processor's second cache while it is parsed and searched. */
  readonly chunk: number;
  /** A part is parsed from this far before its cut, so that the parser has found its footing. */
  readonly lead: number;
}

export const SIZES: Sizes = {
  least: 32 << 20,
  part: 8 << 20,
  batch: 1 << 20,
  chunk: 1 << 18,
  lead: 16 << 10,
};

/** Opening a file and detecting its format take about as long as filtering this many bytes. */
const FILE_WORK = 2 << 20;

/** Roughly how much there is to do for files of these sizes, as bytes to filter. */
export function workOf({ operation, query }: Job, sizes: readonly number[]): number {
  const perByte = operation === 'count' && !query.where ? 1 / 4 : 1;
  return sizes.reduce((work, size) => work + FILE_WORK + size * perByte, 0);
}

function hasOnly(options: object, names: readonly string[]): boolean {
  return Object.entries(options).every(
    ([name, value]) => value === undefined || value === false || names.includes(name),
  );
}

/** Whether each block's share of the answer is the same wherever the block stands. */
export function canBeShared(job: Job): boolean {
  if (!hasOnly(job.query, ['kind', 'where'])) return false;
  if (job.operation === 'export')
    return hasOnly(job.options, ['plain', 'body', 'dropLines', 'wrap']);
  if (job.operation !== 'table') return true;
  const { template, fields, as } = job.options;
  if (!hasOnly(job.options, ['template', 'fields', 'as'])) return false;
  if (template !== undefined) return !/\{n[:}]/.test(template);
  // What a name with spaces stands for is decided by looking at the blocks.
  return as !== 'json' && as !== 'xml' && fields?.every((name) => !name.includes(' ')) === true;
}
