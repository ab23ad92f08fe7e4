import type { Block } from '../../engine/blocks/block';
import { timeOfValue } from '../../engine/blocks/block-time';
import { type DecimalMark, isClockField, type Scalar } from '../../engine/blocks/kind';
import { UserError } from '../../engine/errors';
import { Pattern } from '../../engine/lines/pattern';
import { addressesIn, isInSubnet, parseSubnet } from '../../engine/values/addresses';
import { levelNamed, LEVELS } from '../../engine/values/levels';
import { compareNumerics, type Numeric, numberIn, numericValue } from '../../engine/values/numbers';
import { compareTimes, parseTime } from '../../engine/values/time';
import type { Operator } from './syntax';

/** The test that a comparison makes of one value. For `!=` and `!~` it is that of `=` and `~`. */
export interface ValueTest {
  /** It gives nothing for a value that cannot be compared, such as `n/a` with a number. */
  readonly holds: (value: Scalar, block: Block) => boolean | undefined;
  /** What a value must be to be compared, such as `a number`. */
  readonly needs?: string;
}

/** A filter's number is read as a program writes it, else as the field does, else the other way. */
function typedNumber(text: string): Readonly<Record<DecimalMark, Numeric>> | undefined {
  const [point, comma] = [numericValue(text, '.'), numericValue(text, ',')];
  const either = point ?? comma;
  if (either === undefined) return undefined;
  return { '.': either, ',': numberIn(text) === undefined ? (comma ?? either) : either };
}

/** How a value stands to the filter's: below 0, 0 or above. */
interface Ordering {
  readonly of: (value: Scalar, block: Block) => number | undefined;
  readonly needs: string;
}

function numberOrdering(key: string, text: string): Ordering | undefined {
  const wanted = typedNumber(text);
  return (
    wanted && {
      needs: 'a number',
      of(value, { kind }) {
        const mark = kind.decimalMarkOf(key);
        const found = numericValue(value, mark);
        return found === undefined ? undefined : compareNumerics(found, wanted[mark]);
      },
    }
  );
}

function levelOrdering(text: string): Ordering | undefined {
  const wanted = levelNamed(text);
  return (
    wanted && {
      needs: 'a level',
      of(value) {
        const found = levelNamed(String(value));
        return found && LEVELS.indexOf(found) - LEVELS.indexOf(wanted);
      },
    }
  );
}

function timeOrdering(key: string, text: string): Ordering | undefined {
  const wanted = parseTime(text);
  return (
    wanted && {
      needs: 'a time',
      of(value, block) {
        const { clock } = block.kind.declaration;
        const order = clock && isClockField(key) ? clock.compare(block, text) : NaN;
        if (!Number.isNaN(order)) return order;
        const found = timeOfValue(block, key, String(value));
        const dateOrder = block.kind.declaration.dateOrder?.(key);
        return found && compareTimes(found, (dateOrder && parseTime(text, dateOrder)) ?? wanted);
      },
    }
  );
}

const HOLDS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

/** `20250301` and `1740823200` are both numbers and times, so the value decides. */
function ordered(key: string, operator: keyof typeof HOLDS, text: string): ValueTest {
  const [first, second] = [
    numberOrdering(key, text),
    levelOrdering(text),
    timeOrdering(key, text),
  ].filter((ordering) => ordering !== undefined);
  if (!first) {
    throw new UserError(
      `"${operator}" compares numbers, levels and times, and "${text}" is none of them.`,
    );
  }
  const holds = HOLDS[operator];
  return {
    needs: first.needs,
    holds(value, block) {
      const order = first.of(value, block) ?? second?.of(value, block);
      return order === undefined ? undefined : holds(order);
    },
  };
}

/** As plain numbers these may be names: version `3.10` is not `3.1`, and agent `007` is not `7`. */
function mayBeName(text: string): boolean {
  return /^(?:[+-]?0\d|\+|\d+\.\d*[1-9]0*$)|e/i.test(text) && numberIn(text) !== undefined;
}

/** Whether a value is the filter's number or time, although it is spelled otherwise. */
function sameQuantity(key: string, text: string): ValueTest['holds'] | undefined {
  const numbers = numberOrdering(key, text);
  if (!numbers) {
    const hasDateAndClock = /\d:\d\d/.test(text) && parseTime(text)?.day !== undefined;
    const times = hasDateAndClock ? timeOrdering(key, text) : undefined;
    return times && ((value, block) => times.of(value, block) === 0);
  }
  const isName = mayBeName(text);
  return (value, block) =>
    numbers.of(value, block) === 0 &&
    (typeof value !== 'string' ||
      numberIn(value) === undefined ||
      !(isName || (mayBeName(value) && block.kind.decimalMarkOf(key) === '.')));
}

/** Whether only a value that is this text, in any case, is equal to it. */
export function isOnlyText(key: string, text: string): boolean {
  return key !== 'level' && sameQuantity(key, text) === undefined;
}

function equalTo(key: string, text: string): ValueTest {
  const spellings = [text.toLowerCase(), key === 'level' ? levelNamed(text) : undefined];
  const isSameQuantity = sameQuantity(key, text);
  let last: Scalar | undefined;
  let isSpelledAlike = false;
  return {
    holds(value, block) {
      // Neighbouring blocks often hold the same value.
      if (value !== last) isSpelledAlike = spellings.includes(String((last = value)).toLowerCase());
      return isSpelledAlike || (isSameQuantity?.(value, block) ?? false);
    },
  };
}

function inSubnet(text: string): ValueTest {
  const subnet = parseSubnet(text);
  if (!subnet) {
    throw new UserError(`"${text}" is no subnet. Write one as 192.0.2.0/24 or 2001:db8::/32.`);
  }
  return {
    needs: 'an IP address',
    holds(value) {
      const addresses = addressesIn(String(value));
      return addresses.length > 0 ? addresses.some((it) => isInSubnet(it, subnet)) : undefined;
    },
  };
}

export function valueTest(key: string, operator: Operator, text: string): ValueTest {
  switch (operator) {
    case '=':
    case '!=':
      return equalTo(key, text);
    case '~':
    case '!~': {
      const pattern = new Pattern(text);
      return { holds: (value) => pattern.test(String(value)) };
    }
    case 'in':
      return inSubnet(text);
    default:
      return ordered(key, operator, text);
  }
}
