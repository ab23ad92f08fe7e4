import type { Block } from '../../engine/blocks/block';
import { fieldKey } from '../../engine/blocks/kind';
import { quietly, type Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import type { Query } from '../select/query';

// PowerShell passes `--fields a,b` as the one name `a b`, and `'First Name',id` as `First Name id`.

const LONGEST_NAME = 8;

/** Each run of neighbouring words that could be a field's name. */
function runsOf(words: readonly string[]): string[] {
  return words.flatMap((_, from) =>
    words
      .slice(from, from + LONGEST_NAME)
      .map((__, more) => words.slice(from, from + more + 1).join(' ')),
  );
}

/** The fields that the words spell in turn, the longest name first, if none is left over. */
function fieldsSpelledBy(
  words: readonly string[],
  known: ReadonlySet<string>,
): string[] | undefined {
  const from: (string[] | undefined)[] = [];
  from[words.length] = [];
  for (let at = words.length - 1; at >= 0; at--) {
    for (let end = Math.min(words.length, at + LONGEST_NAME); end > at; end--) {
      const [name, rest] = [words.slice(at, end).join(' '), from[end]];
      if (rest && known.has(name)) from[at] ??= [name, ...rest];
    }
  }
  return from[0];
}

function has(block: Block, key: string): boolean {
  return block.kind.fields.has(key) || block.field(key) !== undefined;
}

/** Splits a name that no block has at its spaces, if its words are fields. */
export async function splitSpacedFields(
  run: Run,
  { kind, ids }: Query,
  fields: readonly string[],
): Promise<readonly string[]> {
  const wordsOf = (name: string): string[] => name.trim().split(/ +/);
  const spaced = fields.filter((name) => wordsOf(name).length > 1);
  if (spaced.length === 0) return fields;
  const sought = new Map(
    spaced.flatMap((name) => [name, ...runsOf(wordsOf(name))]).map((it) => [it, fieldKey(it)]),
  );
  const known = new Set<string>();
  const resolved = (name: string): string[] | undefined =>
    known.has(name) ? [name] : fieldsSpelledBy(wordsOf(name), known);
  await scan(quietly(run), {
    again: true,
    ids,
    shallow: kind === undefined,
    blocks(tree, from, to) {
      for (let id = from; id < to && !spaced.every((name) => known.has(name)); id++) {
        const block = tree.block(id);
        for (const [name, key] of sought) {
          if (has(block, key) && sought.delete(name)) known.add(name);
        }
      }
      return spaced.every(resolved);
    },
  });
  return fields.flatMap((name) => resolved(name) ?? name);
}
