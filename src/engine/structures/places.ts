import { unquote } from '../blocks/block';
import { memoized } from '../values/memo';

const ANY_WORDS = '**';

/** What is left of one path, from its next word on. */
interface Remainder<T> {
  readonly word: RegExp | typeof ANY_WORDS | undefined;
  readonly next: Remainder<T> | undefined;
  readonly value: T;
}

function wordOf(source: string): RegExp | typeof ANY_WORDS {
  if (source === ANY_WORDS) return source;
  return source === '*' ? /^/ : new RegExp(`^(?:${source})$`, 'i');
}

/**
 * Where some words lead among paths that each have a value, such as a kind. A path has a pattern for
 * each word, with spaces between. `*` is any word, and `**` any words or none. A reader keeps the
 * place of each open block, and need not look at the words of a block that is on no path.
 */
export class Place<T> {
  /** That of the first path that ends here. */
  readonly value: T | undefined = undefined;
  private readonly remainders: Remainder<T>[] = [];
  /** Where a word leads, by which of the remainders it fits. */
  private readonly steps = new Map<string, Place<T> | undefined>();
  /** Where a word leads. Nothing, if it leaves every path. */
  readonly step = memoized((word) => this.stepBy(word));

  private constructor(reached: readonly Remainder<T>[]) {
    for (const first of reached) {
      for (let rest: Remainder<T> | undefined = first; rest;) {
        if (!rest.word) this.value ??= rest.value;
        else if (!this.remainders.includes(rest)) this.remainders.push(rest);
        rest = rest.word === ANY_WORDS ? rest.next : undefined;
      }
    }
  }

  static top<T>(paths: readonly (readonly [path: string, value: T])[]): Place<T> {
    return new Place(
      paths.map(([path, value]) =>
        path
          .split(' ')
          .reduceRight<Remainder<T>>((next, word) => ({ word: wordOf(word), next, value }), {
            word: undefined,
            next: undefined,
            value,
          }),
      ),
    );
  }

  /** No path goes on from here. */
  get isEnd(): boolean {
    return this.remainders.length === 0;
  }

  private stepBy(word: string): Place<T> | undefined {
    const plain = unquote(word);
    const { remainders } = this;
    let key = '';
    for (const { word: wanted } of remainders)
      key += wanted === ANY_WORDS || wanted?.test(plain) ? '1' : '0';
    if (!this.steps.has(key)) {
      const reached = remainders.flatMap((rest, i) =>
        key[i] === '0' ? [] : ((rest.word === ANY_WORDS ? rest : rest.next) ?? []),
      );
      this.steps.set(key, reached.length > 0 ? new Place(reached) : undefined);
    }
    return this.steps.get(key);
  }

  after(words: readonly string[]): Place<T> | undefined {
    return words.reduce<Place<T> | undefined>((place, word) => place?.step(word), this);
  }

  /** How many of these words it takes to reach a value, if they do. */
  distanceToValue(words: readonly string[]): number | undefined {
    let place = words[0] === undefined ? undefined : this.step(words[0]);
    for (let taken = 1; place; taken++) {
      if (place.value !== undefined) return taken;
      const word = words[taken];
      place = word === undefined ? undefined : place.step(word);
    }
    return undefined;
  }
}
