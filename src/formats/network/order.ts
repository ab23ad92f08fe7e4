import { BARRIER, type Comparison } from '../../engine/blocks/format';
import type { Order, OrderRule, Syntax } from './dialect';
import { anyOf, lazy } from './patterns';

/** Statements on which a phrase matches the same text keep their order, but not towards others. */
export function ordered(phrases: string): OrderRule {
  return { phrases, effect: 'ordered' };
}

/** The statements of all these phrases are one list, which keeps its order. */
export function together(phrases: string): OrderRule {
  return { phrases, effect: 'together' };
}

/** Such a statement may stand anywhere in its block. */
export function anyOrder(phrases: string): OrderRule {
  return { phrases, effect: 'anyOrder' };
}

/** Such a statement affects those after it, so nothing may move past it. */
export function barrier(phrases: string): OrderRule {
  return { phrases, effect: 'barrier' };
}

/** A rule for a statement's own words, in whatever block it stands. */
export function anywhere(rule: OrderRule): OrderRule {
  return { ...rule, isAnywhere: true };
}

/** What a statement is shows in its first words, and patterns see no more than this of a line. */
const SEEN_LENGTH = 300;
/** Deeper down no rule is tried, so all order counts. */
const PATH_LENGTH = 1000;

export function compileOrder(
  { rules, within, inParts }: Order,
  { joint, verb }: Syntax,
): Pick<Comparison, 'listOf' | 'isGivenInParts'> {
  const prefix = within ? `(?:${within})?` : '';
  const compiled = lazy(() =>
    rules.map((rule) => ({ ...rule, pattern: anyOf(rule.phrases, rule.isAnywhere ? '' : prefix) })),
  );
  const parts = lazy(() => (inParts === undefined ? undefined : anyOf(inParts, prefix)));

  function ownWords(text: string): string {
    const words = text.slice(0, SEEN_LENGTH).replace(/\s{2,}|[^\S ]/g, ' ');
    return (verb ? words.replace(verb, '') : words).replace(/ ?[;{]$/, '');
  }
  const joined = (path: string): string => (joint === ' ' ? path.replaceAll('\n', ' ') : path);

  return {
    listOf(path, text) {
      if (path.length > PATH_LENGTH) return '';
      const own = ownWords(text);
      const whole = joined(path) + own;
      for (const { pattern, effect, phrases, isAnywhere } of compiled()) {
        const match = pattern.exec(isAnywhere ? own : whole);
        if (!match) continue;
        if (effect === 'anyOrder') return undefined;
        if (effect === 'barrier') return BARRIER;
        return effect === 'together' ? phrases : match[0].toLowerCase();
      }
      return '';
    },
    isGivenInParts: (path, header) =>
      path.length <= PATH_LENGTH && (parts()?.test(joined(path) + ownWords(header)) ?? false),
  };
}
