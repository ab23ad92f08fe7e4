import type { Templates } from '../../engine/blocks/reference-syntax';
import type { Statement, Word } from './statements';

// Compiles and matches the templates that `reference-syntax.ts` describes.

interface WordStep {
  readonly type: 'word' | 'not';
  readonly test: (lower: string) => boolean;
  /** All the words that pass, where they can be listed. */
  readonly keywords?: readonly string[];
}

interface NameStep {
  readonly type: 'name';
  readonly isList: boolean;
  readonly maySpanTwo: boolean;
  readonly isOptional: boolean;
}

type Step =
  | WordStep
  | NameStep
  | { readonly type: 'optional'; readonly steps: readonly WordStep[] }
  | { readonly type: 'skip' | 'end' };

/** A name that a template found: the words `first..last` of the statement. */
export interface Found {
  readonly first: number;
  readonly last: number;
  readonly text: string;
  /** The template says that it may be something else. */
  readonly isOptional: boolean;
}

export interface MatchOptions {
  readonly shape?: RegExp | undefined;
  /** The last word is being typed: any name fits there, and the template may go on after it. */
  readonly isUnfinished?: boolean;
}

function wordStep(source: string): WordStep {
  const type = source.startsWith('!') ? 'not' : 'word';
  const body = source.slice(Number(type === 'not'));
  if (body === '*') return { type, test: () => true };
  if (body.startsWith('/')) {
    const pattern = new RegExp(`^(?:${body.slice(1, -1)})$`);
    return { type, test: (lower) => pattern.test(lower) };
  }
  const keywords = body.toLowerCase().split('|');
  return { type, test: (lower) => keywords.includes(lower), keywords };
}

function stepOf(source: string): Step {
  if (source === '...') return { type: 'skip' };
  if (source === '$') return { type: 'end' };
  if (source.startsWith('['))
    return { type: 'optional', steps: source.slice(1, -1).split(' ').map(wordStep) };
  if (!source.startsWith('@')) return wordStep(source);
  return {
    type: 'name',
    isList: source.startsWith('@@'),
    maySpanTwo: source.includes('+'),
    isOptional: source.includes('?'),
  };
}

function stepsOf(source: string): Step[] {
  return (source.match(/\[.*?\](?= |$)|\S+/g) ?? []).map(stepOf);
}

/** One attempt to match some steps to some words. It takes time in proportion to their product. */
class Match {
  readonly found = new Map<number, Found>();
  /** For each `...`: the first word from which it has been tried, and the last from which it fits. */
  private readonly skips: { from: number; lastFit: number }[] = [];

  constructor(
    private readonly steps: readonly Step[],
    private readonly words: readonly Word[],
    private readonly options: MatchOptions,
  ) {}

  fits(firstStep: number, firstWord: number): boolean {
    const { steps, words } = this;
    let at = firstWord;
    const passes = ({ test }: WordStep, ahead = 0): boolean => {
      const word = words[at + ahead];
      return word !== undefined && test(word.lower);
    };
    // Devices print keywords in lower case, so where a name may stand, `IN` is one.
    const isKeyword = (step: WordStep, ahead = 0): boolean =>
      passes(step, ahead) &&
      !(step.keywords && /^[A-Z][A-Z\d-]*$/.test(words[at + ahead]?.text ?? ''));
    for (let i = firstStep; i < steps.length; i++) {
      const step = steps[i] as Step;
      switch (step.type) {
        case 'word':
          if (!passes(step)) return false;
          at++;
          break;
        case 'not':
          if (isKeyword(step)) return false;
          break;
        case 'optional':
          if (step.steps.every(isKeyword)) at += step.steps.length;
          break;
        case 'end':
          return at === words.length;
        case 'skip':
          return this.fitsAfterSkip(i, at);
        case 'name':
          return step.isList ? this.takesList(step, at) : this.takesName(step, i, at);
      }
    }
    return true;
  }

  /** Tries every place, since a statement may name several things in the same way. */
  private fitsAfterSkip(i: number, at: number): boolean {
    const skip = (this.skips[i] ??= { from: this.words.length, lastFit: -1 });
    while (skip.from > at) {
      if (this.fits(i + 1, --skip.from)) skip.lastFit = Math.max(skip.lastFit, skip.from);
    }
    return skip.lastFit >= at;
  }

  private takesName(step: NameStep, i: number, at: number): boolean {
    const name = this.nameAt(step, at);
    if (!name) return false;
    const isTyped = this.options.isUnfinished === true && name.last === this.words.length - 1;
    if (!isTyped && !this.fits(i + 1, name.last + 1)) return false;
    this.found.set(at, name);
    return true;
  }

  private takesList(step: NameStep, from: number): boolean {
    for (let at = from; !this.found.has(at); at++) {
      const name = this.nameAt(step, at);
      if (!name) break;
      this.found.set(at, name);
    }
    return this.found.has(from);
  }

  private nameAt({ maySpanTwo, isOptional }: NameStep, first: number): Found | undefined {
    const { words, options } = this;
    const [word, next] = [words[first], words[first + 1]];
    if (!word?.text) return undefined;
    const spansTwo = maySpanTwo && next && !/\d/.test(word.text) && /^\d/.test(next.text);
    const text = spansTwo ? `${word.text} ${next.text}` : word.text;
    const isTyped = options.isUnfinished === true && !next;
    if (!isTyped && options.shape?.test(text) === false) return undefined;
    return { first, last: spansTwo ? first + 1 : first, text, isOptional };
  }
}

export class Template {
  /** A statement that it matches has one of these words. Empty if there is no such word. */
  readonly keywords: readonly string[];
  /** None of its names need be defined. */
  readonly isOptional: boolean;
  /** It has no keyword, and each of its names is one word. */
  readonly isBare: boolean;
  private readonly isTopLevel: boolean;
  private readonly headers: readonly (readonly Step[])[];
  private readonly steps: readonly Step[];

  constructor(source: string) {
    const parts = source.replace(/^\^ /, '').split(' > ').map(stepsOf);
    const steps = parts.pop() ?? [];
    const firstName = steps.findIndex(({ type }) => type === 'name');
    const isKeyword = (step: Step): step is WordStep => step.type === 'word' && !!step.keywords;
    this.isTopLevel = source.startsWith('^ ');
    this.headers = parts;
    this.steps = steps;
    this.keywords = steps.slice(0, firstName).findLast(isKeyword)?.keywords ?? [];
    this.isBare = this.keywords.length === 0 && !source.includes('@+');
    this.isOptional = steps.every((step) => step.type !== 'name' || step.isOptional);
  }

  /** The names that it finds in a statement, also among the words that come from its headers. */
  namesIn(
    { words, headers }: Pick<Statement, 'words' | 'headers'>,
    options: MatchOptions = {},
  ): Iterable<Found> {
    if (this.isTopLevel && headers.length > 0) return [];
    const match = new Match(this.steps, words, options);
    return match.fits(0, 0) && this.isInside(headers) ? match.found.values() : [];
  }

  private isInside(headers: Statement['headers']): boolean {
    let matched = 0;
    for (const header of headers) {
      const steps = this.headers[matched];
      if (steps && new Match(steps, header, {}).fits(0, 0)) matched++;
    }
    return matched === this.headers.length;
  }
}

export function compileTemplates(source: Templates = ''): Template[] {
  const lines = source.split('\n').map((line) => line.trim());
  return lines.filter(Boolean).map((line) => new Template(line));
}
