import type { Template } from './template';
import { IDENTIFIER, LIKELY_NAME, TELLING_WORD, type Token, VALUE } from './tokens';

// Finds the words that vary, from the messages themselves. Like Drain, it trusts a message's first
// word and gathers messages that agree in most others. Unlike Drain, it sees all messages before it
// decides, so their order does not matter, and it asks for evidence place by place: a place varies
// once enough different words have been seen in it, and how many is enough depends on the word.

/** Anything that a template stands for. */
export interface Cluster {
  readonly template: Template;
}

/** A guess that the words at some places of a template are values. */
interface Guess<T> {
  readonly cluster: T;
  readonly places: readonly number[];
  /** How many templates must lead to the same key for the guess to stand. */
  readonly doubt: number;
}

/** What a template with a number in the very place counts for, against 1 for another word there. */
const WEIGHT_OF_VALUE = 3;
/** In a place with this many words, or a third as many likely names, even a user called `start` is a name. */
const CROWD = 12;
/** Several words at once need this many templates, and this share of words that stay. */
const DOUBT_OF_SEVERAL = 4;
const SHARE_KEPT = 0.6;
const MOST_ROUNDS = 6;

function wordsOf({ tokens }: Template): [place: number, token: Token][] {
  return [...tokens.entries()].filter(([, { doubt }]) => doubt !== VALUE);
}

function valuePlacesOf({ tokens }: Template): number[] {
  return tokens.flatMap(({ doubt }, place) => (doubt === VALUE ? place : []));
}

class Learner<T extends Cluster> {
  private byKey = new Map<string, T>();
  /** Words that have proved to be values somewhere. */
  private readonly names = new Set<string>();

  constructor(private readonly merge: (into: T, other: T) => void) {}

  learn(clusters: Iterable<T>): T[] {
    this.gather(clusters);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { size } = this.byKey;
      this.settle((cluster, frequency) => this.singleGuesses(cluster, frequency));
      if (this.byKey.size === size)
        this.settle((cluster, frequency) => severalGuesses(cluster, frequency, this.names));
      if (this.byKey.size === size) break;
    }
    return [...this.byKey.values()];
  }

  private gather(clusters: Iterable<T>): void {
    this.byKey = new Map();
    for (const cluster of clusters) {
      const key = cluster.template.key();
      const twin = this.byKey.get(key);
      if (twin) {
        twin.template.absorb(cluster.template);
        this.merge(twin, cluster);
      } else this.byKey.set(key, cluster);
    }
  }

  /** Makes guesses, and acts on those that enough others bear out, the best supported first. */
  private settle(guessesFor: (cluster: T, frequency: Frequency) => Guess<T>[]): void {
    const clusters = [...this.byKey.values()];
    const frequency = frequencyOfWords(clusters);
    const guesses = new Map<string, Guess<T>[]>();
    for (const guess of clusters.flatMap((cluster) => guessesFor(cluster, frequency))) {
      const key = guess.cluster.template.key(guess.places);
      const alike = guesses.get(key);
      if (!alike) guesses.set(key, [guess]);
      else if (alike.at(-1)?.cluster !== guess.cluster) alike.push(guess);
    }
    const changed = new Set<T>();
    for (const [key, alike] of [...guesses].sort((a, b) => b[1].length - a[1].length)) {
      const open = alike.filter(({ cluster }) => !changed.has(cluster));
      for (const { cluster, places } of borneOut(open, this.byKey.has(key))) {
        for (const place of places) this.names.add(cluster.template.tokens[place]?.text ?? '');
        cluster.template.takeAsValues(places);
        changed.add(cluster);
      }
    }
    if (changed.size > 0) this.gather(clusters);
  }

  private singleGuesses(cluster: T, frequency: Frequency): Guess<T>[] {
    const words = wordsOf(cluster.template);
    // A word that no other template has must be the one that varies.
    const unique = words.filter(([, { text }]) => frequency(text) === 1);
    if (unique.length > 1 || words.length < 2) return [];
    return (unique.length > 0 ? unique : words).map(([place, { text, doubt }]) => {
      const isName = this.names.has(text) && doubt !== TELLING_WORD;
      const own = isName ? Math.max(LIKELY_NAME, doubt / 2) : doubt;
      // One word in common says little.
      return {
        cluster,
        places: [place],
        doubt: words.length > 2 || own === LIKELY_NAME ? own : own * 2,
      };
    });
  }
}

/** In how many templates a word stands. */
type Frequency = (word: string) => number;

function frequencyOfWords(clusters: readonly Cluster[]): Frequency {
  const counts = new Map<string, number>();
  for (const { template } of clusters) {
    for (const word of new Set(wordsOf(template).map(([, { text }]) => text))) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  return (word) => counts.get(word) ?? 0;
}

/** Where two names change together, as a user and her project do, no two messages differ in one word. */
function severalGuesses<T extends Cluster>(
  cluster: T,
  frequency: Frequency,
  names: ReadonlySet<string>,
): Guess<T>[] {
  const words = wordsOf(cluster.template);
  const rank = ({ text }: Token): number => (names.has(text) ? 0 : frequency(text));
  const rarestFirst = words
    .filter(([, { doubt }]) => doubt <= DOUBT_OF_SEVERAL)
    .sort((a, b) => rank(a[1]) - rank(b[1]));
  const most = Math.min(rarestFirst.length, Math.floor(words.length * (1 - SHARE_KEPT)), 6);
  return Array.from({ length: most }, (_, i) => {
    const chosen = rarestFirst.slice(0, i + 1);
    const areNames = chosen.every(
      ([, { text, doubt }]) => doubt === LIKELY_NAME || names.has(text),
    );
    const places = chosen.map(([place]) => place);
    return { cluster, places, doubt: areNames ? LIKELY_NAME : DOUBT_OF_SEVERAL };
  });
}

/** Beside a value, a plain word may just as well be an extra word: `got <*>` and `got block <*>`. */
function touchesValue({ cluster: { template }, places }: Guess<Cluster>): boolean {
  const { tokens } = template;
  const isPlain = (at: number): boolean => !IDENTIFIER.test(tokens[at]?.text ?? '');
  return places.some(
    (at) => isPlain(at) && [at - 1, at + 1].some((it) => tokens[it]?.doubt === VALUE),
  );
}

/** Those of some guesses with one key that stand. `hasValue` says that a template has that key already. */
function borneOut<T extends Cluster>(guesses: readonly Guess<T>[], hasValue: boolean): Guess<T>[] {
  if (guesses.length < 2 && !hasValue) return [];
  const plausible = guesses.filter(({ doubt }) => doubt !== TELLING_WORD);
  // Among `started`, `stopped` and `paused`, a fourth word is one more event.
  const rivals = guesses.length - plausible.length;
  // `<*> owns atlas` and `wren owns <*>` bear each other out.
  const areAligned =
    new Set(guesses.map(({ cluster }) => cluster.template.tokens.length)).size === 1;
  const valuePlaces = new Set(
    areAligned ? guesses.flatMap(({ cluster }) => valuePlacesOf(cluster.template)) : [],
  );
  const isShown = (guess: Guess<T>): boolean =>
    hasValue || (!touchesValue(guess) && guess.places.some((place) => valuePlaces.has(place)));
  const supportOf = (guess: Guess<T>): number => {
    const bonus = touchesValue(guess) ? 1 : WEIGHT_OF_VALUE;
    return (
      plausible.length + (isShown(guess) ? bonus : 0) - (guess.doubt > LIKELY_NAME ? rivals : 0)
    );
  };
  const standing = plausible.filter((guess) => supportOf(guess) >= guess.doubt);
  const crowd = standing.reduce((sum, { doubt }) => sum + (doubt === LIKELY_NAME ? 3 : 1), 0);
  if (crowd >= CROWD && standing.length >= rivals * 3) return [...guesses];
  if (standing.length > 1) return plausible;
  return hasValue ? standing : [];
}

/** Merges the clusters whose templates differ only in words that vary, and gives those that are left. */
export function learnTemplates<T extends Cluster>(
  clusters: Iterable<T>,
  merge: (into: T, other: T) => void,
): T[] {
  return new Learner(merge).learn(clusters);
}
