import { Tree } from '../engine/blocks/tree';
import { Score } from '../engine/detect/signs';
import { UserError } from '../engine/errors';
import { decode, detach } from '../engine/lines/bytes';
import { isBinary } from '../engine/lines/encoding';
import type { Source } from '../engine/lines/source';
import { countKinds, type KindCount, type Tally } from '../operations/aggregate/count';
import type { TimeCounts } from '../operations/aggregate/count-every';
import { type Stats, stats } from '../operations/aggregate/stats';
import { type BlockData, dataOf } from '../operations/browse/block-data';
import { pathOf } from '../operations/browse/block-path';
import { type FieldSample, sampleFields } from '../operations/browse/field-samples';
import { type OutlineWriter, walkOutline } from '../operations/browse/outline-walk';
import { type Preview, preview } from '../operations/browse/preview';
import type { Finding } from '../operations/check/finding';
import type { Differences } from '../operations/compare/differences';
import type { Group } from '../operations/compare/group';
import type { ExportOptions } from '../operations/export/export';
import { planSplit, split, type SplitOptions } from '../operations/export/split';
import type { BlockSymbol } from '../operations/folder/file-symbols';
import type { FileMatches } from '../operations/folder/find-by-file';
import type { Answer, Job } from '../operations/parallel/job';
import { share } from '../operations/parallel/share';
import type { Redaction } from '../operations/redact/redaction';
import { MemoryOutput, type Output, writeAtomically } from '../operations/runtime/output';
import { type Input, type Live, type Observer, quietly, type Run } from '../operations/runtime/run';
import { refuseBinary, reportInputError } from '../operations/runtime/open-input';
import type { Query } from '../operations/select/query';
import { select } from '../operations/select/select';
import type { SequenceSummary } from '../operations/sequences/summary';
import type { SequenceWindow, WindowOptions } from '../operations/sequences/windows';
import type { Suggestion } from '../operations/suggest/suggest';
import type { TableOptions } from '../operations/table/options';
import { NO_FORMAT } from './format-override';
import { formatOf, type InputLoader, type InputSet } from './inputs';
import { newRedaction, printRedacted, redacted, redacting, type RedactOption } from './redacting';

/** What to make of the selected blocks, or else of the whole inputs. */
export type ResultSpec =
  | { readonly blocks: ExportOptions & RedactOption }
  | { readonly table: TableOptions & RedactOption }
  | { readonly redactedFiles: { readonly asText?: boolean } };

export interface Destination {
  /** A path, or in the editor a URI. */
  readonly location: string;
  readonly force: boolean;
}

export interface DetectedFormat {
  readonly file: string;
  /** An id, or `none`. */
  readonly format: string;
  /** Why, in a few lines. */
  readonly reasons: readonly string[];
}

/** VS Code does not give extensions a document much larger than this. */
const EDITOR_TEXT_LIMIT = 40 << 20;
/** A dialog suggests the kinds, fields and values of this many blocks. */
const SAMPLE_SIZE = 2000;

/** At most this many files get a note that they look unlike the format given for them. */
const MOST_MISMATCH_NOTES = 5;

function sampled(query: Query): Query {
  const limit = Math.min(query.limit ?? SAMPLE_SIZE, SAMPLE_SIZE);
  return {
    ...query,
    limit,
    last: undefined,
    sample: undefined,
    sort: undefined,
    reverse: undefined,
  };
}

/** Whether an export writes only the new lines of a block that it is given a second time. */
function canResume(query: Query, options: ExportOptions): boolean {
  return Object.entries<unknown>({ ...query, ...options }).every(
    ([name, value]) => value === undefined || ['kind', 'where', 'plain'].includes(name),
  );
}

function asText(spec: ResultSpec): ResultSpec {
  if ('blocks' in spec) return { blocks: { ...spec.blocks, asText: true } };
  return 'table' in spec ? spec : { redactedFiles: { asText: true } };
}

const PREVIEWED_BYTES = 1 << 18;

/** A closed source, of which only the head can be read. */
async function headOf(input: Input | Tree): Promise<Source> {
  if (input instanceof Tree) return input.source;
  const source = await input.open(false);
  await source.close();
  return source;
}

/**
 * Every operation, as the command line, the editor and the library call it. The less common ones
 * are loaded on first use. From another thread, a callback must come last and be handed plain data.
 */
export class Service {
  private readonly mismatchNotes = new Set<string>();
  private loaded: Promise<InputSet> | undefined = undefined;

  constructor(
    private readonly load: InputLoader,
    private readonly observer: Observer,
    private readonly redaction?: Redaction,
  ) {}

  /** Lends a service that reads these inputs without their secrets, if `redact` says so. */
  async redactedIf<T>({ redact }: RedactOption, use: (service: Service) => Promise<T>): Promise<T> {
    if (!redact) return use(this);
    const redaction = await newRedaction();
    const result = await use(new Service(() => this.inputSet(), this.observer, redaction));
    this.observer.note(redaction.describeInputs());
    return result;
  }

  /** Whether the user named exactly one input, and no folder. */
  async isOneFile(): Promise<boolean> {
    const [first, second] = (await this.inputSet()).inputs;
    return first !== undefined && !second && (first instanceof Tree || !first.optional);
  }

  async detect(): Promise<DetectedFormat[]> {
    const { explain } = await import('./formats');
    const set = await this.inputSet();
    const found: DetectedFormat[] = [];
    for (const input of set.inputs) {
      let source: Source;
      try {
        source = await headOf(input);
      } catch (error) {
        reportInputError(await this.run(), input as Input, error);
        continue;
      }
      const file = source.name;
      if (await this.isOneFile()) refuseBinary(source);
      if (input instanceof Tree) found.push({ file, format: input.format.id, reasons: [] });
      else if (isBinary(source.head)) {
        found.push({ file, format: NO_FORMAT, reasons: ['It is a binary file.'] });
      } else {
        const resolution = await formatOf(set, source, input);
        const format = resolution.plan?.format.id ?? NO_FORMAT;
        found.push({ file, format, reasons: explain(resolution) });
      }
    }
    return found;
  }

  /** The first bytes of the one input, for a dialog to try layouts on. */
  async head(): Promise<Uint8Array> {
    const [input] = (await this.inputSet()).inputs;
    if (!input || !(await this.isOneFile())) throw new UserError('Choose one file, not a folder.');
    const source = await headOf(input);
    refuseBinary(source);
    return new Uint8Array(source.head.subarray(0, PREVIEWED_BYTES));
  }

  /** Rules inferred from the start of the one input, best first. */
  async suggest(): Promise<Suggestion[]> {
    const [input] = (await this.inputSet()).inputs;
    if (!input || !(await this.isOneFile()))
      throw new UserError('Rules are inferred from one file, not a folder.');
    const source = await headOf(input);
    refuseBinary(source);
    return (await import('../operations/suggest/suggest')).suggest(source);
  }

  async blocks(
    query: Query,
    take: (block: BlockData) => void,
    options: RedactOption = {},
  ): Promise<void> {
    const live = await this.run({ flush: () => undefined, resumesBlocks: false });
    await redacting(live, query, options, (run, query, count) =>
      select(run, query, {
        add(block) {
          count?.seeText(block);
          take(dataOf(block));
        },
      }),
    );
  }

  async outline(query: Query, writer: OutlineWriter): Promise<void> {
    await walkOutline(await this.run(), query, writer);
  }

  /** Hands over the matches of each file once it has been read, and gives their number. */
  async findByFile(query: Query, take: (matches: FileMatches) => void): Promise<number> {
    const { findByFile } = await import('../operations/folder/find-by-file');
    return findByFile(await this.run(), query, take);
  }

  /** The blocks of each file that can be looked up by name. */
  async symbols(take: (file: string, symbols: readonly BlockSymbol[]) => void): Promise<void> {
    const { symbolsByFile } = await import('../operations/folder/file-symbols');
    await symbolsByFile(await this.run(), take);
  }

  /** The path of each selected block. */
  async paths(query: Query): Promise<string[]> {
    const paths: string[] = [];
    await select(await this.run(), query, { add: (block) => paths.push(detach(pathOf(block))) });
    return paths;
  }

  async count(query: Query): Promise<number> {
    return (await this.share({ operation: 'count', query })).count;
  }

  async countKinds(query: Query): Promise<KindCount> {
    return countKinds(await this.run(), query);
  }

  /** The largest tallies, and how many different values there are. */
  async countBy(query: Query, field: string, most = Infinity): Promise<[Tally[], number]> {
    const { tallies = [] } = await this.share({ operation: 'countBy', query, field });
    return [tallies.slice(0, most), tallies.length];
  }

  /** The blocks in each time interval, in order and with the empty ones. */
  async countEvery(query: Query, field: string, every: string): Promise<TimeCounts> {
    const { countEvery } = await import('../operations/aggregate/count-every');
    return countEvery(await this.run(), query, field, every);
  }

  async stats(query: Query, field: string): Promise<Stats> {
    return stats(await this.run(), query, field);
  }

  /** Streams the result to `out`, and gives the number of blocks. */
  async print(query: Query, spec: ResultSpec, out: Output): Promise<number> {
    if ('redactedFiles' in spec) return printRedacted(await this.run(), spec.redactedFiles, out);
    const resumesBlocks = 'blocks' in spec && canResume(query, spec.blocks);
    const live = out.flush && { flush: () => out.flush?.(), resumesBlocks };
    const options = 'blocks' in spec ? spec.blocks : spec.table;
    const { threads } = await this.inputSet();
    return redacting(await this.run(live), query, options, async (run, query, count) => {
      const job: Job =
        'blocks' in spec
          ? { operation: 'export', query, options: spec.blocks }
          : { operation: 'table', query, options: spec.table };
      return (await share(run, job, count?.watching(out) ?? out, threads)).count;
    });
  }

  async text(
    query: Query,
    spec: ResultSpec,
    bytes = EDITOR_TEXT_LIMIT,
  ): Promise<{ text: string; count: number }> {
    const out = new MemoryOutput({
      bytes,
      message: `The result is larger than ${bytes >> 20} MB.`,
    });
    const count = await this.print(query, asText(spec), out);
    return { text: decode(out.bytes).replace(/^\ufeff/, ''), count };
  }

  async write(query: Query, spec: ResultSpec, { location, force }: Destination): Promise<number> {
    const { targets } = await this.inputSet();
    return writeAtomically(targets.file(location, force), (out) => this.print(query, spec, out));
  }

  /** Gives the number of files. */
  async split(
    query: Query,
    options: SplitOptions & RedactOption,
    to: Destination,
  ): Promise<number> {
    const { targets } = await this.inputSet();
    return redacting(await this.run(), query, options, (run, query, count) => {
      const folder = targets.folder(to.location, to.force);
      return split(run, query, options, count?.watchingFolder(folder) ?? folder);
    });
  }

  /** The first names that a split would write, and how many there are. */
  async planSplit(
    query: Query,
    options: SplitOptions & RedactOption,
    most: number,
  ): Promise<[string[], number]> {
    const names = await planSplit(...(await redacted(await this.run(), query, options)), options);
    return [names.slice(0, most), names.length];
  }

  /** Gives the number of problems. */
  async check(report: (finding: Finding) => void): Promise<number> {
    const { check } = await import('../operations/check/check');
    const set = await this.inputSet();
    return check(await this.run(), async (input) => (await set.checksFor?.(input)) ?? [], report);
  }

  async diff(): Promise<Differences> {
    return (await import('../operations/compare/diff')).diff(await this.run());
  }

  /** `names` is how many names to keep of each group. */
  async group(query: Query, names: number): Promise<Group[]> {
    return (await import('../operations/compare/group')).group(await this.run(), query, { names });
  }

  async summarise(query: Query): Promise<SequenceSummary> {
    return (await import('../operations/sequences/summary')).summarise(await this.run(), query);
  }

  async kmers(query: Query, length: number, top?: number): Promise<Tally[]> {
    const { countKmers } = await import('../operations/sequences/kmers');
    return countKmers(await this.run(), query, length, top);
  }

  async windows(
    query: Query,
    options: WindowOptions,
    take: (window: SequenceWindow) => void,
  ): Promise<void> {
    const { drawWindows } = await import('../operations/sequences/windows');
    await drawWindows(await this.run(), query, options, take);
  }

  // The rest look at the first blocks only, to fill a dialog, and give no notes.

  async preview(query: Query, most: number, options: RedactOption = {}): Promise<Preview> {
    return preview(...(await redacted(quietly(await this.run()), query, options)), most);
  }

  /** The kinds at any depth. */
  async kinds(): Promise<string[]> {
    const { kinds, inside } = await countKinds(quietly(await this.run()), sampled({}));
    return [...new Set([...kinds, ...inside].map(({ value }) => value))];
  }

  async fields(query: Query): Promise<FieldSample[]> {
    return sampleFields(quietly(await this.run()), sampled(query));
  }

  /** The columns that a table would have. */
  async columns(query: Query): Promise<string[]> {
    return (await import('../operations/table/table')).columnsOf(await this.run(), sampled(query));
  }

  /** For the operations that several threads can work on. */
  private async share(job: Job): Promise<Answer> {
    return share(
      await this.run(),
      job,
      { write: () => undefined },
      (await this.inputSet()).threads,
    );
  }

  private inputSet(): Promise<InputSet> {
    return (this.loaded ??= Promise.resolve(this.load(this.observer)));
  }

  private async run(live?: Live): Promise<Run> {
    const set = await this.inputSet();
    const run: Run = {
      inputs: set.inputs,
      observer: this.observer,
      newSpool: set.newSpool,
      live,
      planFor: async (source, input) => {
        const { plan, mismatchNote, score = Score.Sure } = await formatOf(set, source, input);
        // The first lines of a slow pipe match many formats weakly, so wait for more.
        if (source.growHead && score <= Score.Plausible) return undefined;
        const note = this.mismatchNotes.size < MOST_MISMATCH_NOTES ? mismatchNote?.() : undefined;
        // An input may be read twice.
        if (note !== undefined && !this.mismatchNotes.has(note)) this.observer.note(note);
        if (note !== undefined) this.mismatchNotes.add(note);
        return plan;
      },
    };
    return this.redaction ? (await this.redaction.apply(run, {}))[0] : run;
  }
}
