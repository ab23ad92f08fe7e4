import type { Block } from '../../engine/blocks/block';
import { scalarsOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import { UserError } from '../../engine/errors';
import { levelNamed, LEVELS } from '../../engine/values/levels';
import { counted, numberIn } from '../../engine/values/numbers';
import type { Sample } from '../select/sample';
import { compileFilter } from './compile';
import { valuesNear } from './near-values';
import { comparisonText, escapePattern, rewritesOf, termText } from './rewrites';
import {
  type Comparison,
  type Filter,
  quoteWord,
  requiredTermsOf,
  type Term,
  termsOf,
} from './syntax';

// A term that holds for no block of a sample is rewritten in the ways that people mean such
// terms, and the first rewrite that finds something there is suggested.

const MOST_TERMS = 12;
const MOST_WORDS = 8;

/** `name!=Gig*` has the slip that `name=Gig*` has. */
function affirmed(term: Term): Term {
  if (term.type !== 'compare' || !term.operator.startsWith('!')) return term;
  return { ...term, operator: term.operator === '!=' ? '=' : '~' };
}

function isEquality(term: Term): term is Comparison {
  return term.type === 'compare' && term.operator === '=';
}

function isLevel({ field }: Comparison): boolean {
  return fieldKey(field) === 'level';
}

/** The equalities that a filter can find blocks without, so that a slip in one leaves no zero. */
function optionalEqualitiesOf(filter: Filter): Term[] {
  const required = new Set(requiredTermsOf(filter).filter(isEquality));
  return termsOf(filter).filter((term) => {
    const positive = affirmed(term);
    if (!isEquality(positive) || required.has(positive)) return false;
    const { value } = positive;
    return (
      !(isLevel(positive) && levelNamed(value)) && numberIn(value) === undefined && value !== ''
    );
  });
}

/** In `vlan=10 or 20`, the 20: each such word with the comparison that it seems to continue. */
function bareChoicesOf(filter: Filter): [word: Term, meant: Comparison][] {
  if (!('parts' in filter)) return filter.type === 'not' ? bareChoicesOf(filter.part) : [];
  const found = filter.parts.flatMap(bareChoicesOf);
  let before: Term | undefined;
  for (const terms of filter.type === 'any' ? filter.parts.map(termsOf) : []) {
    const [word] = terms;
    if (word?.type === 'text' && before && isEquality(before)) {
      found.push([word, { ...before, value: word.text }]);
    }
    if (word?.type !== 'text' || terms.length > 1) before = terms.at(-1);
  }
  return found;
}

/** `time<=2025-03-01`, which leaves out all of that day but its first instant. */
function isUpToDay(term: Term): term is Comparison {
  return term.type === 'compare' && term.operator === '<=' && /^\d{4}-\d\d-\d\d$/.test(term.value);
}

/** Whether a filter may hold a slip although it finds blocks. */
export function mayHideSlip(filter: Filter): boolean {
  return (
    optionalEqualitiesOf(filter).length > 0 ||
    bareChoicesOf(filter).length > 0 ||
    termsOf(filter).some(isUpToDay)
  );
}

class SlipSearch {
  constructor(
    private readonly sample: Sample,
    private readonly hasMatches: boolean,
  ) {}

  holds(term: Term): boolean {
    return this.sample.blocks.some(compileFilter('', term).test);
  }

  /** What to say of a term that holds for no block, and how many of `words` that covers. */
  explain(typedTerm: Term, words: string[]): { note: string; takes: number } | undefined {
    const term = affirmed(typedTerm);
    const rewrites = [...rewritesOf(term, words, (name) => this.hasField(name))];
    const rewrite =
      rewrites.find(({ text, proof }) => this.finds(proof ?? text)) ??
      rewrites.find(({ isEvident }) => isEvident);
    if (rewrite) {
      const { text, reason, takes = 0 } = rewrite;
      const typed = [termText(term), ...words.slice(0, takes)].join(' ');
      const better = term === typedTerm ? text : `not ${text}`.replace(/^not not /, '');
      // No full stop follows a filter, since it would be copied with it.
      return { note: `${this.nothingMatches(typed)} ${reason} Write ${better}`, takes };
    }
    const note = isEquality(term) ? this.noteOnValue(term) : undefined;
    return note === undefined ? undefined : { note, takes: 0 };
  }

  private nothingMatches(typed: string): string {
    const { isWhole, blocks } = this.sample;
    const subject = isWhole ? 'Nothing' : `Nothing in the first ${counted(blocks.length, 'block')}`;
    return `${subject} matches ${typed}.`;
  }

  private finds(filter: string): boolean {
    try {
      return this.sample.blocks.some(compileFilter(filter).test);
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  private hasField(field: string): boolean {
    const key = fieldKey(field);
    return this.sample.blocks.some((block) => scalarsOf(block.field(key)).length > 0);
  }

  private valuesOf(field: string): Set<string> {
    const key = fieldKey(field);
    return new Set(this.sample.blocks.flatMap((block) => scalarsOf(block.field(key)).map(String)));
  }

  private noteOnValue(term: Comparison): string | undefined {
    const { field, value } = term;
    const values = this.valuesOf(field);
    const lead = this.nothingMatches(termText(term));
    if (isLevel(term) && [...values].some((it) => LEVELS.some((level) => level === it))) {
      if (levelNamed(value)) return undefined;
      const near = valuesNear(value, LEVELS)[0];
      return `${lead} ${near ? `Did you mean level=${near}?` : `The levels are ${LEVELS.join(', ')}.`}`;
    }
    // With matches, only a sample of all blocks shows that this term had no part in them.
    if (this.hasMatches && !this.sample.isWhole) return undefined;
    const digitless = (text: string): string => text.replace(/\d+/g, '').toLowerCase();
    const near = valuesNear(value, values).filter(
      (other) => !this.hasMatches || digitless(other) !== digitless(value),
    );
    const part = new RegExp(String.raw`(?<![\p{L}\d])${escapePattern(value)}(?!\d)`, 'iu');
    const holder = value === '' ? undefined : [...values].find((other) => part.test(other));
    if (holder !== undefined && !near.includes(holder)) {
      const pattern = (holder.includes(value) ? '' : '(?i)') + escapePattern(value);
      const whole = `"=" takes a whole value, such as "${holder.slice(0, 60)}".`;
      return `${lead} ${whole} For a part, write ${comparisonText(field, '~', pattern)}`;
    }
    const choices = near.map((other) => comparisonText(field, '=', other));
    return near.length > 0 ? `${lead} Did you mean ${choices.join(' or ')}?` : undefined;
  }

  /** Tells of a word that is a value of the field before it, and also stands in other blocks. */
  bareChoice(filter: Filter): string | undefined {
    for (const [word, meant] of bareChoicesOf(filter).slice(0, MOST_TERMS)) {
      const [typed, better] = [quoteWord(meant.value), termText(meant)];
      if (!this.holds(meant) || !this.finds(`${typed} and not (${better})`)) continue;
      return `After "or", ${termText(word)} is looked for in all the text. For the field, write ${better}`;
    }
    return undefined;
  }

  cutDay(filter: Filter): string | undefined {
    const hasClock = ({ field }: Comparison): boolean =>
      [...this.valuesOf(field)].some((it) => /\d:\d\d/.test(it));
    const term = termsOf(filter).filter(isUpToDay).find(hasClock);
    const nextDay = term && new Date(Date.parse(term.value) + 86_400_000);
    if (!nextDay || Number.isNaN(nextDay.getTime())) return undefined;
    const better = comparisonText(term.field, '<', nextDay.toISOString().slice(0, 10));
    return `${termText(term)} ends where that day begins. For the whole day, write ${better}`;
  }

  /** `level=error level=warn` asks for both at once. */
  contradiction(filter: Filter): string | undefined {
    const required = requiredTermsOf(filter).filter(isEquality).slice(0, MOST_TERMS);
    for (const { field } of required) {
      const key = fieldKey(field);
      const rivals = [
        ...new Set(required.filter((term) => fieldKey(term.field) === key).map(termText)),
      ];
      const isRepeated = (block: Block): boolean => scalarsOf(block.field(key)).length > 1;
      if (rivals.length < 2 || this.sample.blocks.some(isRepeated)) continue;
      if (this.finds(rivals.join(' '))) continue;
      return `No block has ${rivals.join(' and ')} at once. For either, write ${rivals.join(' or ')}`;
    }
    return undefined;
  }
}

function wordsAfter(terms: readonly Term[], at: number): string[] {
  const words: string[] = [];
  for (const term of terms.slice(at + 1, at + 1 + MOST_WORDS)) {
    if (term.type !== 'text') break;
    words.push(term.text);
  }
  return words;
}

/** Notes on the terms of a filter that look like slips, judged by a sample of the blocks. */
export function slipsIn(filter: Filter, sample: Sample, hasMatches: boolean): string[] {
  const search = new SlipSearch(sample, hasMatches);
  const terms = termsOf(filter);
  const suspects = (hasMatches ? optionalEqualitiesOf(filter) : terms).slice(0, MOST_TERMS);
  const notes: string[] = [];
  for (let at = 0; at < terms.length; at++) {
    if (!suspects.includes(terms[at] as Term)) continue;
    const term = affirmed(terms[at] as Term);
    const words = wordsAfter(terms, at);
    // A field's name may well be in the text, so `level is error` is judged by all its words.
    const own: Term[] = term.type === 'text' ? terms.slice(at, at + 1 + words.length) : [term];
    const isMet = search.holds(term);
    if (isMet && own.every((each) => search.holds(each))) continue;
    const slip = search.explain(terms[at] as Term, words);
    if (!slip || (isMet && slip.takes === 0)) continue;
    notes.push(slip.note);
    at += slip.takes;
  }
  const more = hasMatches ? search.bareChoice(filter) : search.contradiction(filter);
  return [...notes, more, search.cutDay(filter)].filter((note) => note !== undefined);
}
