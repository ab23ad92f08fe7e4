import { window, workspace } from 'vscode';
import { namesIn } from '../../api/queries';
import type { Query } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { Target } from '../resources/resource';
import { folderOf } from './delivery';
import { pickField } from './pickers';

// The ways to select blocks that a filter cannot express.

export interface Narrowing {
  readonly label: string;
  /** `target` has the query so far. */
  ask(target: Target): Promise<Query | undefined>;
}

export async function askNumber(prompt: string, value = ''): Promise<number | undefined> {
  const text = await window.showInputBox({
    prompt,
    value,
    validateInput: (typed) =>
      /^\d{1,15}$/.test(typed.trim()) ? undefined : 'Type a whole number.',
  });
  return text === undefined ? undefined : Number(text);
}

function byNumber(label: string, prompt: string, queryFor: (number: number) => Query): Narrowing {
  return {
    label,
    async ask() {
      const number = await askNumber(prompt);
      return number === undefined ? undefined : queryFor(number);
    },
  };
}

async function askNames({ resource }: Target): Promise<Query | undefined> {
  const dialog = { title: 'A file with a name on each line', defaultUri: folderOf(resource) };
  const [uri] = (await window.showOpenDialog(dialog)) ?? [];
  if (!uri) return undefined;
  const names = namesIn(await workspace.decode(await workspace.fs.readFile(uri), { uri }));
  return { names, namesFrom: workspace.asRelativePath(uri), namesField: undefined };
}

export const NARROWINGS: readonly Narrowing[] = [
  { label: 'Without repeats', ask: () => Promise.resolve({ unique: true }) },
  { label: 'Named in a list…', ask: askNames },
  {
    label: "With a field's value in a list…",
    async ask(target) {
      const namesField = await pickField(target, 'The field whose values are listed');
      const listed = namesField === undefined ? undefined : await askNames(target);
      return listed && { ...listed, namesField };
    },
  },
  {
    label: 'Sorted by a field…',
    async ask(target) {
      const sort = await pickField(target, 'Sort by');
      if (sort === undefined) return undefined;
      const directions = [
        { label: 'Smallest or earliest first', reverse: undefined },
        { label: 'Largest or latest first', reverse: true },
      ];
      const direction = await window.showQuickPick(directions, { title: `Sort by ${sort}` });
      return direction && { sort, reverse: direction.reverse };
    },
  },
  {
    label: 'A range…',
    async ask() {
      const skip = await askNumber('How many blocks to skip', '0');
      const limit = skip === undefined ? undefined : await askNumber('How many to take');
      return limit === undefined ? undefined : { skip, limit };
    },
  },
  byNumber('The last few…', 'How many to take from the end', (last) => ({
    last,
    sample: undefined,
  })),
  byNumber('A random sample…', 'How many to draw', (sample) => ({
    sample,
    last: undefined,
    seed: Math.floor(Math.random() * 2 ** 32),
  })),
  byNumber('With the blocks around each…', 'How many to add before and after', (context) => ({
    context,
  })),
];

export function describeNarrowing(query: Query): string[] {
  const { names, namesField, unique, sort, reverse, skip, limit, last, sample, context } = query;
  return [
    names && `${namesField ?? 'named'} in a list`,
    unique && 'without repeats',
    sort && `by ${sort}${reverse ? ', reversed' : ''}`,
    skip && `after ${counted(skip, 'block')}`,
    limit !== undefined && `the first ${limit}`,
    last !== undefined && `the last ${last}`,
    sample !== undefined && `${sample} at random`,
    context && `with ${context} around each`,
  ].filter((part) => typeof part === 'string');
}
