import { fileNameFor } from '../export/file-names';
import type { Run } from '../runtime/run';
import type { Query } from '../select/query';
import { select } from '../select/select';
import { summaryOf } from './block-path';
import { type Entry, entryOf } from './entry';

/**
 * The first few of the selected blocks, with a file name and a language for a result, taken from
 * the first.
 */
export interface Preview {
  readonly entries: readonly Entry[];
  /** Its kind, name and size: `interface ge-0/0/1, 16 lines`. */
  readonly summary?: string | undefined;
  readonly fileName?: string | undefined;
  readonly language?: string | undefined;
}

export async function preview(run: Run, query: Query, most: number): Promise<Preview> {
  const entries: Entry[] = [];
  let first: Omit<Preview, 'entries'> | undefined;
  const takesFirst = query.last === undefined && query.sample === undefined;
  const limit = takesFirst ? Math.min(query.limit ?? most, most) : query.limit;
  await select(
    run,
    { ...query, limit },
    {
      add(block) {
        const { language } = block.format;
        first ??= { summary: summaryOf(block), fileName: fileNameFor(block), language };
        if (entries.length < most) entries.push(entryOf(block));
      },
    },
  );
  return { entries, ...first };
}
