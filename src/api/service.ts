import { decode, detach } from '../engine/lines/bytes';
import { scalarsOf } from '../engine/blocks/fields';
import { pathOf, summaryOf } from '../operations/browse/block-path';
import { type Entry, entryOf } from '../operations/browse/entry';
import { type Query, select } from '../operations/select/select';
import type { Differences } from '../operations/compare/diff';
import {
  Counter,
  count,
  countBy,
  countKinds,
  type KindCount,
  type Tally,
} from '../operations/aggregate/count';
import { exportBlocks, type ExportOptions } from '../operations/export/export';
import { fileNameFor } from '../operations/export/file-names';
import { MemoryOutput, type Output, type Targets, writeWhole } from '../operations/runtime/output';
import { quietly, type Run } from '../operations/runtime/run';
import type { SequenceSummary } from '../operations/sequences/summary';
import { planSplit, split, type SplitOptions } from '../operations/export/split';
import { type Stats, stats } from '../operations/aggregate/stats';
import type { TableOptions } from '../operations/table/options';

/** What to make of the chosen blocks. */
export type Product = { readonly blocks: ExportOptions } | { readonly table: TableOptions };

export interface Destination {
  /** A URI. */
  readonly location: string;
  readonly force: boolean;
}

/** The first few of the chosen blocks, and what they suggest for a result. */
export interface Preview {
  readonly entries: readonly Entry[];
  /** The first one's kind, name and size: `interface ge-0/0/1, 16 lines`. */
  readonly summary: string | undefined;
  readonly fileName: string | undefined;
  readonly language: string | undefined;
}

export interface FieldSample {
  readonly name: string;
  /** The most frequent first. */
  readonly values: readonly string[];
}

/** An editor hides a larger text from its extensions. */
const TEXT_LIMIT = { bytes: 40 << 20, message: 'The result is larger than 40 MB.' };
/** Fields and values are offered from this many blocks. */
const SAMPLE = 2000;
const MOST_VALUES = 30;
const MOST_FIELDS = 300;

function sampled(query: Query): Query {
  return {
    ...query,
    limit: Math.min(query.limit ?? SAMPLE, SAMPLE),
    last: undefined,
    sample: undefined,
  };
}

/** The operations as an editor calls them. Arguments and results can cross to another thread. */
export class Service {
  constructor(
    private readonly run: Run,
    private readonly targets: Targets,
  ) {}

  count(query: Query): Promise<number> {
    return count(this.run, query);
  }

  countKinds(query: Query): Promise<KindCount> {
    return countKinds(this.run, query);
  }

  /** The kinds among the first blocks, at any depth. */
  async kinds(): Promise<string[]> {
    const { kinds, inside } = await countKinds(quietly(this.run), sampled({}));
    return [...new Set([...kinds, ...inside].map(({ value }) => value))];
  }

  /** The largest tallies, and how many different values there are. */
  async countBy(query: Query, field: string, most: number): Promise<[Tally[], number]> {
    const tallies = await countBy(this.run, query, field);
    return [tallies.slice(0, most), tallies.length];
  }

  stats(query: Query, field: string): Promise<Stats> {
    return stats(quietly(this.run), query, field);
  }

  async preview(query: Query, most: number): Promise<Preview> {
    const entries: Entry[] = [];
    let [summary, fileName, language]: (string | undefined)[] = [];
    const takesFirst = query.last === undefined && query.sample === undefined;
    const limit = takesFirst ? Math.min(query.limit ?? most, most) : query.limit;
    await select(
      quietly(this.run),
      { ...query, limit },
      {
        add(block) {
          if (entries.length === 0)
            [summary, fileName, language] = [
              summaryOf(block),
              fileNameFor(block),
              block.format.language,
            ];
          if (entries.length < most) entries.push(entryOf(block));
        },
      },
    );
    return { entries, summary, fileName, language };
  }

  /** The path of each chosen block. */
  async paths(query: Query): Promise<string[]> {
    const paths: string[] = [];
    await select(this.run, query, { add: (block) => paths.push(detach(pathOf(block))) });
    return paths;
  }

  async fields(query: Query): Promise<FieldSample[]> {
    const counters = new Map<string, Counter>();
    await select(quietly(this.run), sampled(query), {
      add(block) {
        const builtIn = [
          { name: 'kind', value: block.kind.id },
          { name: 'name', value: block.name },
        ];
        for (const { name, value } of [...block.fields().values(), ...builtIn]) {
          if (!counters.has(name) && counters.size < MOST_FIELDS)
            counters.set(name, new Counter(name));
          for (const each of scalarsOf(value)) counters.get(name)?.add(String(each).slice(0, 200));
        }
      },
    });
    // The format's own fields say more than the two that every block has.
    const isBuiltIn = ([name]: [string, Counter]): number =>
      Number(name === 'kind' || name === 'name');
    return [...counters]
      .sort((a, b) => isBuiltIn(a) - isBuiltIn(b))
      .map(([name, counter]) => ({
        name,
        values: counter
          .ranked()
          .slice(0, MOST_VALUES)
          .map(({ value }) => value),
      }));
  }

  /** The columns that a table of the first blocks would have. */
  async columns(query: Query): Promise<string[]> {
    return (await import('../operations/table/table')).columnsOf(this.run, sampled(query));
  }

  async text(query: Query, product: Product): Promise<{ text: string; count: number }> {
    const out = new MemoryOutput(TEXT_LIMIT);
    const asText = 'blocks' in product ? { blocks: { ...product.blocks, asText: true } } : product;
    const count = await this.make(query, asText, out);
    return { text: decode(out.bytes).replace(/^\ufeff/, ''), count };
  }

  write(query: Query, product: Product, { location, force }: Destination): Promise<number> {
    return writeWhole(this.targets.file(location, force), (out) => this.make(query, product, out));
  }

  /** The first names that a split would write, and how many there are. */
  async planSplit(query: Query, options: SplitOptions, most: number): Promise<[string[], number]> {
    const names = await planSplit(this.run, query, options);
    return [names.slice(0, most), names.length];
  }

  split(query: Query, options: SplitOptions, { location, force }: Destination): Promise<number> {
    return split(this.run, query, options, this.targets.folder(location, force));
  }

  async diff(): Promise<Differences> {
    return (await import('../operations/compare/diff')).diff(this.run);
  }

  async summarise(query: Query): Promise<SequenceSummary> {
    return (await import('../operations/sequences/summary')).summarise(this.run, query);
  }

  private async make(query: Query, product: Product, out: Output): Promise<number> {
    if ('blocks' in product) return exportBlocks(this.run, query, product.blocks, out);
    return (await import('../operations/table/table')).writeTable(
      this.run,
      query,
      product.table,
      out,
    );
  }
}
