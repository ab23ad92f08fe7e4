import type { Problem } from '../engine/blocks/tree';
import { Cancelled } from '../engine/errors';
import type { Tally } from '../operations/aggregate/count';
import type { Stats } from '../operations/aggregate/stats';
import type { BlockData } from '../operations/browse/block-data';
import type { OutlineNode } from '../operations/browse/outline-walk';
import type { Differences } from '../operations/compare/differences';
import type { Finding } from '../operations/check/finding';
import type { Group } from '../operations/compare/group';
import { STRING_LIMIT } from '../operations/runtime/output';
import type { Observer } from '../operations/runtime/run';
import type { SequenceSummary } from '../operations/sequences/summary';
import type { SequenceWindow } from '../operations/sequences/windows';
import type { Suggestion } from '../operations/suggest/suggest';
import type { InputLoader } from './inputs';
import { checkOptions, type OptionSpecs, type OptionValues, valuesOf } from './option-spec';
import {
  COUNT_OPTIONS,
  EXPORT_OPTIONS,
  FORMAT_OPTIONS,
  type FormatOptions,
  KMER_OPTIONS,
  QUERY_OPTIONS,
  REDACT_OPTION,
  SPLIT_OPTIONS,
  TABLE_OPTIONS,
  WINDOW_OPTIONS,
  WRITE_OPTIONS,
} from './options';
import { type DetectedFormat, type ResultSpec, Service } from './service';

export interface TextInput {
  readonly text: string;
  /** For the `file` field and for messages. */
  readonly name?: string | undefined;
}

/** A path of a file or a folder, a `file:` URL, a stream, or a text. */
export type InputSource = string | URL | AsyncIterable<Uint8Array | string> | TextInput;

export interface OpenOptions extends FormatOptions {
  /** Called with each note as it is made. */
  readonly onNote?: ((message: string) => void) | undefined;
  /** `fraction` is from 0 to 1, or unknown for a stream. */
  readonly onProgress?: ((file: string, fraction: number | undefined) => void) | undefined;
  /** Stops every operation on these inputs, which then throws `Cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

export type QueryOptions = OptionValues<typeof QUERY_OPTIONS>;
type With<Specs extends OptionSpecs> = QueryOptions & OptionValues<Specs>;

export interface OutlineBlock extends Omit<OutlineNode, 'children'> {
  readonly children: OutlineBlock[];
}

export interface Outline {
  readonly file: string;
  readonly format: string;
  readonly blocks: OutlineBlock[];
  readonly problems: Problem[];
}

export type FileProblem = Finding;

const NAMES_IN_A_GROUP = 10_000;

function copyOf({ children, ...node }: OutlineNode): OutlineBlock {
  return { ...node, children: Array.from(children, copyOf) };
}

/** Checks a method's options, and gives those that select blocks. */
function queryIn(options: QueryOptions, ...others: OptionSpecs[]): QueryOptions {
  checkOptions(Object.assign({}, QUERY_OPTIONS, ...others) as OptionSpecs, options);
  return valuesOf(QUERY_OPTIONS, options);
}

/** Some inputs, with every operation on them. Each reads them anew, and closes them when it ends. */
export class Blockwise {
  /** What was guessed, cut or skipped so far, each once. Read them before trusting an answer. */
  readonly notes: string[] = [];
  private readonly seenNotes = new Set<string>();

  /** @internal */
  constructor(
    private readonly load: InputLoader,
    private readonly options: OpenOptions,
  ) {}

  /** The format of each file, or `none`. */
  async detect(): Promise<DetectedFormat[]> {
    return this.service().detect();
  }

  /** Reads only as far as the loop has come. Leaving the loop closes the file. */
  async *blocks(
    options: With<typeof REDACT_OPTION> = {},
  ): AsyncGenerator<BlockData, void, undefined> {
    const query = queryIn(options, REDACT_OPTION);
    const waiting: BlockData[] = [];
    const state = { isFinished: false, isAbandoned: false };
    let wakeLoop = (): void => undefined;
    let wakeReader = (): void => undefined;
    const service = this.service({
      isCancelled: () => state.isAbandoned,
      ready() {
        if (waiting.length === 0 || state.isAbandoned) return undefined;
        wakeLoop();
        return new Promise((resolve) => (wakeReader = resolve));
      },
    });
    const reading = service.blocks(query, (block) => waiting.push(block), options);
    const finished = reading
      .catch(() => undefined)
      .then(() => {
        state.isFinished = true;
        wakeLoop();
      });
    try {
      while (!state.isFinished || waiting.length > 0) {
        if (waiting.length === 0) await new Promise<void>((resolve) => (wakeLoop = resolve));
        // The reader may add to the list meanwhile, and waits until it is empty.
        for (const block of waiting) {
          if (this.options.signal?.aborted) throw new Cancelled();
          yield block;
        }
        waiting.length = 0;
        wakeReader();
      }
      await reading;
    } finally {
      state.isAbandoned = true;
      wakeReader();
      await finished;
    }
  }

  /** The tree of blocks of each file. With a query, the selected blocks are its top. */
  async outline(options: QueryOptions = {}): Promise<Outline[]> {
    const outlines: Outline[] = [];
    await this.service().outline(queryIn(options), {
      begin: (file, format) => outlines.push({ file, format, blocks: [], problems: [] }),
      node: (node) => outlines.at(-1)?.blocks.push(copyOf(node)),
      end: (problems) => problems.forEach((problem) => outlines.at(-1)?.problems.push(problem)),
    });
    return outlines;
  }

  async count(options: QueryOptions = {}): Promise<number> {
    return this.service().count(queryIn(options));
  }

  /**
   * Each value of a field with its count, largest first. With `every`, each time interval in order.
   */
  async countBy(field: string, options: With<typeof COUNT_OPTIONS> = {}): Promise<Tally[]> {
    const [query, { every }] = [queryIn(options, COUNT_OPTIONS), options];
    if (every !== undefined) return (await this.service().countEvery(query, field, every)).tallies;
    const [tallies] = await this.service().countBy(query, field);
    return tallies;
  }

  async stats(field: string, options: QueryOptions = {}): Promise<Stats> {
    return this.service().stats(queryIn(options), field);
  }

  /** The text of the selected blocks. */
  async export(options: With<typeof EXPORT_OPTIONS> = {}): Promise<string> {
    const query = queryIn(options, EXPORT_OPTIONS);
    return this.text(query, { blocks: valuesOf(EXPORT_OPTIONS, options) });
  }

  /** Writes the selected blocks to a file, byte for byte, and gives their number. */
  async exportTo(
    path: string,
    options: With<typeof EXPORT_OPTIONS & typeof WRITE_OPTIONS> = {},
  ): Promise<number> {
    const query = queryIn(options, EXPORT_OPTIONS, WRITE_OPTIONS);
    const to = { location: path, force: options.force ?? false };
    return this.service().write(query, { blocks: valuesOf(EXPORT_OPTIONS, options) }, to);
  }

  /** A row for each selected block, as CSV unless `as` says otherwise. */
  async table(options: With<typeof TABLE_OPTIONS> = {}): Promise<string> {
    const query = queryIn(options, TABLE_OPTIONS);
    return this.text(query, { table: valuesOf(TABLE_OPTIONS, options) });
  }

  /** Writes the table to a file, and gives the number of rows. */
  async tableTo(
    path: string,
    options: With<typeof TABLE_OPTIONS & typeof WRITE_OPTIONS> = {},
  ): Promise<number> {
    const query = queryIn(options, TABLE_OPTIONS, WRITE_OPTIONS);
    const to = { location: path, force: options.force ?? false };
    return this.service().write(query, { table: valuesOf(TABLE_OPTIONS, options) }, to);
  }

  /** Writes a file for each block, or each value of `by`, and gives the number of files. */
  async split(
    folder: string,
    options: With<typeof SPLIT_OPTIONS & typeof EXPORT_OPTIONS & typeof WRITE_OPTIONS> = {},
  ): Promise<number> {
    const query = queryIn(options, SPLIT_OPTIONS, EXPORT_OPTIONS, WRITE_OPTIONS);
    const own = valuesOf({ ...SPLIT_OPTIONS, ...EXPORT_OPTIONS }, options);
    return this.service().split(query, own, { location: folder, force: options.force ?? false });
  }

  /** The whole text, with its secrets replaced. A note says how many. */
  async redact(): Promise<string> {
    return this.text({}, { redactedFiles: {} });
  }

  /** Damage, references to nothing, and what fails the checks of the rule files. */
  async check(): Promise<FileProblem[]> {
    const problems: FileProblem[] = [];
    await this.service().check((problem) => problems.push(problem));
    return problems;
  }

  /** Compares the two inputs that were opened: the one before, and the one after. */
  async diff(): Promise<Differences> {
    return this.service().diff();
  }

  /** Gathers blocks that are alike, largest group first. */
  async group(options: QueryOptions = {}): Promise<Group[]> {
    return this.service().group(queryIn(options), NAMES_IN_A_GROUP);
  }

  /** Rules inferred from the text, best first. */
  async suggest(): Promise<Suggestion[]> {
    return this.service().suggest();
  }

  /** The lengths and letters of sequences. */
  async sequenceSummary(options: QueryOptions = {}): Promise<SequenceSummary> {
    return this.service().summarise(queryIn(options));
  }

  async kmers(options: With<typeof KMER_OPTIONS>): Promise<Tally[]> {
    return this.service().kmers(queryIn(options, KMER_OPTIONS), options.k, options.top);
  }

  /** Distinct random regions of the sequences. */
  async windows(options: With<typeof WINDOW_OPTIONS>): Promise<SequenceWindow[]> {
    const windows: SequenceWindow[] = [];
    const query = queryIn(options, WINDOW_OPTIONS);
    await this.service().windows(query, options, (window) => windows.push(window));
    return windows;
  }

  private async text(query: QueryOptions, spec: ResultSpec): Promise<string> {
    return (await this.service().text(query, spec, STRING_LIMIT)).text;
  }

  private service({ isCancelled, ready }: Partial<Observer> = {}): Service {
    const { onNote, onProgress, signal } = this.options;
    return new Service(this.load, {
      note: (message) => {
        if (!this.seenNotes.has(message)) this.notes.push(message);
        this.seenNotes.add(message);
        onNote?.(message);
      },
      progress: onProgress,
      isCancelled: () => signal?.aborted === true || isCancelled?.() === true,
      ready,
    });
  }
}

/** Nothing is read until an operation is called. */
export type Open = (
  input: InputSource | readonly InputSource[],
  options?: OpenOptions,
) => Blockwise;

/** Makes the library's `open` from a platform's way of finding inputs. */
export function opener(
  loaderFor: (sources: readonly InputSource[], options: FormatOptions) => InputLoader,
): Open {
  return (input, options = {}) => {
    const { onNote, onProgress, signal, ...formatOptions } = options;
    checkOptions(FORMAT_OPTIONS, formatOptions);
    const load = loaderFor([input].flat(), formatOptions);
    return new Blockwise(load, { onNote, onProgress, signal });
  };
}
