import { type Entry, entryOf } from '../browse/entry';
import type { Run } from '../runtime/run';
import type { Query } from '../select/query';
import { select } from '../select/select';

/** Some matches of one file. A file comes more than once only if the query changes their order. */
export interface FileMatches {
  readonly file: string;
  readonly count: number;
  /** The first of them. */
  readonly entries: readonly Entry[];
}

/** Nobody reads longer lists. The rest are still counted, and every file gets a few rows. */
const MOST_IN_FILE = 1000;
const MOST_IN_ALL = 100_000;
const FEWEST_IN_FILE = 10;

/** Hands over the matches of each file as soon as it has been read, and gives their number. */
export async function findByFile(
  run: Run,
  query: Query,
  take: (matches: FileMatches) => void,
): Promise<number> {
  let [total, listed] = [0, 0];
  let current: { file: string; count: number; entries: Entry[] } | undefined;
  function handOver(): void {
    if (current) take(current);
    current = undefined;
  }
  await select(run, query, {
    add(block) {
      const file = block.tree.source.name;
      if (current?.file !== file) handOver();
      current ??= { file, count: 0, entries: [] };
      total++;
      if (current.count++ >= (listed < MOST_IN_ALL ? MOST_IN_FILE : FEWEST_IN_FILE)) return;
      current.entries.push(entryOf(block));
      listed++;
    },
    end: handOver,
  });
  handOver();
  return total;
}
