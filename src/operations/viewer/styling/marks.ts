import { Pattern } from '../../../engine/lines/pattern';
import { escapePattern } from '../../../formats/rules/escape';
import { type Filter, parseFilter } from '../../filter/syntax';
import type { Display } from '../screen';
import type { Span } from './styled-text';

type Finder = (text: string) => Iterable<readonly [start: number, end: number]>;

/** A line that is nothing but hits must not become thousands of elements. */
const MOST_MARKS = 200;

function textFinder(wanted: string): Finder {
  const pattern = new RegExp(escapePattern(wanted), 'gi');
  return function* (text) {
    for (const match of text.matchAll(pattern)) yield [match.index, match.index + match[0].length];
  };
}

function patternFinder(source: string, ignoreCase: boolean): Finder {
  const pattern = new Pattern(source, ignoreCase);
  return (text) => pattern.spans(text);
}

/** Finds the words and patterns that a block matches by holding. */
function findersOf(filter: Filter): Finder[] {
  if (filter.type === 'all' || filter.type === 'any') return filter.parts.flatMap(findersOf);
  if (filter.type === 'text' && filter.text !== '') return [textFinder(filter.text)];
  return filter.type === 'pattern' ? [patternFinder(filter.source, filter.ignoreCase)] : [];
}

/** Marks what the filter matches, what is being looked for, and the highlighted words. */
export class Marks {
  private readonly finders: (readonly [style: string, find: Finder])[];

  constructor({ sought, highlights }: Display, where = '') {
    this.finders = [
      ...findersOf(parseFilter(where)).map((find) => ['match', find] as const),
      ...[
        ...highlights.map(({ text, colour }) => [`highlight-${colour}`, text] as const),
        ['found', sought] as const,
      ]
        .filter(([, text]) => text !== '')
        .map(([style, text]) => [style, textFinder(text)] as const),
    ];
  }

  in(text: string): Span[] {
    return this.finders.flatMap(([style, find]) => {
      const spans: Span[] = [];
      for (const [start, end] of find(text)) {
        if (spans.push({ start, end, style }) === MOST_MARKS) break;
      }
      return spans;
    });
  }
}
