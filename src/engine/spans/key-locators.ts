import { Name, NAME_BUCKETS, NAME_SIZE, type Reading } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { PLAN } from '../kernel/memory';
import type { Layout } from '../layouts/layout';
import { encode } from '../lines/bytes';
import { addressesOf } from './layout-locators';
import { type PassPlanner, SharedPass, type Target } from './locator';
import { patternOfKey } from './pattern-syntax';
import { markText, Search } from './search';

/** A field of a JSON or logfmt line. All its names are ASCII, and as `fieldKey` gives them. */
export interface KeyedField {
  /** The first that the line has gives the value. */
  readonly names: readonly string[];
  /** A line with one of these is left to its block. */
  readonly vetoes?: readonly string[];
  /** A hyphen or a space may stand for `_`. */
  readonly isLoose?: boolean;
  readonly reading: Reading;
}

interface WantedName {
  readonly text: string;
  readonly column: number;
  readonly rank: number;
  readonly isLoose: boolean;
}

function wantedNames(targets: readonly Target<KeyedField>[]): WantedName[] {
  const wanted = targets.flatMap(({ column, field: { names, vetoes = [], isLoose = false } }) => [
    ...vetoes.map((text) => ({ text, column, rank: 0, isLoose })),
    ...names.map((text, place) => ({ text, column, rank: place + 1, isLoose })),
  ]);
  // If an object's key is repeated, the members of all but the last are lost.
  const objects = wanted.flatMap(({ text }) =>
    Array.from(text.matchAll(/(?<=.)\./g), ({ index }) => text.slice(0, index)),
  );
  return [
    ...wanted,
    ...Array.from(new Set(objects), (text) => ({ text, column: 0, rank: 0, isLoose: true })),
  ];
}

/** What `PLAN` holds for these fields: see `NAME_BUCKETS`. */
function planOf(targets: readonly Target<KeyedField>[]): Uint8Array {
  const entries = wantedNames(targets);
  const first = Math.ceil((2 * NAME_BUCKETS + 8 * targets.length) / NAME_SIZE);
  let textAt = (first + entries.length) * NAME_SIZE;
  const plan = new Uint8Array(textAt + entries.reduce((sum, { text }) => sum + text.length, 0));
  const buckets = new Uint16Array(plan.buffer, 0, NAME_BUCKETS);
  const words = new Int32Array(plan.buffer, 0, textAt / 4);
  words.set(
    targets.flatMap(({ column, field }) => [column, field.reading]),
    NAME_BUCKETS / 2,
  );
  entries.forEach(({ text, column, rank, isLoose }, i) => {
    const bucket = ((text.length & 63) << 5) | (text.charCodeAt(text.length - 1) & 31);
    const at = ((first + i) * NAME_SIZE) / 4;
    words[at + Name.Next] = buckets[bucket] as number;
    words[at + Name.Text] = PLAN + textAt;
    words[at + Name.Length] = text.length;
    words[at + Name.Column] = column;
    words[at + Name.Rank] = rank;
    words[at + Name.IsLoose] = Number(isLoose);
    buckets[bucket] = first + i;
    plan.set(encode(text), textAt);
    textAt += text.length;
  });
  return plan;
}

/** Whether the kernel can look for a key. Its last byte must be known, and each dot costs a further name to watch. */
export function isFindable(key: string): boolean {
  return /^[\w.@/]{1,80}$/.test(key) && !key.endsWith('_') && key.split('.').length <= 5;
}

/** Finds keys in each block's first line, inside a wrapper if there is one. */
export function keyPass(notation: 'json' | 'logfmt', wrapper?: Layout): SharedPass<KeyedField> {
  return new SharedPass((targets) => {
    const [plan, outer] = [planOf(targets), wrapper?.program().program];
    return () => {
      const { bytes, markStops, readJson, readLogfmt } = kernel();
      const [, outerAddress] = addressesOf(undefined, outer);
      bytes.set(plan, PLAN);
      if (notation === 'json') markText(markStops, markStops);
      (notation === 'json' ? readJson : readLogfmt)(outerAddress, targets.length);
    };
  });
}

/** Finds a `key=value` in a block's running text. */
export function pairInTextLocator(key: string): PassPlanner | undefined {
  // The key and its `=` must fit one literal, which then starts where they do.
  if (!/^[a-z][\w.@]{0,30}$/.test(key)) return undefined;
  const search = new Search(patternOfKey(`${key}=`));
  return (column) => () => {
    search.loadAndMark();
    kernel().bytes.set(encode(key), PLAN);
    kernel().readPairsInText(column, key.length);
  };
}
