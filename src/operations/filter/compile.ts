import type { Block } from '../../engine/blocks/block';
import { decode } from '../../engine/lines/bytes';
import { messageOf } from '../../engine/errors';
import { scalarsOf, textOf } from '../../engine/blocks/fields';
import { fieldKey, type Scalar } from '../../engine/blocks/kind';
import { levelNamed, LEVELS } from '../../engine/values/levels';
import { LINE_LIMIT } from '../../engine/lines/line';
import { Pattern } from '../../engine/lines/pattern';
import { compareTimes, parseTime } from '../../engine/values/time';
import { numberIn } from '../../engine/values/numbers';
import { type Comparison, type Filter, FilterError, parseFilter } from './syntax';

export type BlockTest = (block: Block) => boolean;

export interface CompiledFilter {
  readonly test: BlockTest;
  /** The fields that it names, as they were typed. */
  readonly fields: readonly string[];
  /** It looks at a block's lines, and not only at those fields. */
  readonly readsText: boolean;
}

function anyLine(block: Block, test: (line: string) => boolean): boolean {
  for (const line of block.lines()) if (test(line)) return true;
  return false;
}

/** Looks in the bytes of lines that are too long to be seen whole as lines. */
function longLineContains(block: Block, wanted: string): boolean {
  let tail = '';
  for (const { bytes, unfinished } of block.tree.text.stretches(block.start, block.end)) {
    if (!unfinished && tail === '') continue;
    const text = tail + decode(bytes).toLowerCase();
    if (text.includes(wanted)) return true;
    tail = unfinished ? text.slice(-wanted.length) : '';
  }
  return false;
}

function contains(text: string): BlockTest {
  const wanted = text.toLowerCase();
  return (block) =>
    anyLine(block, (line) => line.toLowerCase().includes(wanted)) ||
    (block.end - block.start > LINE_LIMIT && longLineContains(block, wanted));
}

/** How a value stands to `wanted`: below 0, 0 or above; NaN where the two cannot be compared. */
function ordering(wanted: string): ((value: Scalar) => number) | undefined {
  const number = numberIn(wanted);
  if (number !== undefined) return (value) => (numberIn(value) ?? NaN) - number;
  const level = levelNamed(wanted);
  if (level) {
    return (value) => {
      const found = levelNamed(String(value));
      return found ? LEVELS.indexOf(found) - LEVELS.indexOf(level) : NaN;
    };
  }
  const time = parseTime(wanted);
  return (
    time &&
    ((value) => {
      const found = parseTime(String(value));
      return found ? compareTimes(found, time) : NaN;
    })
  );
}

function equals(key: string, text: string): (value: Scalar) => boolean {
  const spellings = [text.toLowerCase(), key === 'level' ? levelNamed(text) : undefined];
  const number = numberIn(text);
  let last: Scalar | undefined;
  let answer = false;
  // Neighbouring blocks often hold the same value.
  return (value) => {
    if (value === last) return answer;
    last = value;
    answer =
      typeof value === 'number'
        ? value === number
        : spellings.includes(String(value).toLowerCase());
    return answer;
  };
}

const HOLDS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

class Compiler {
  readonly fields: string[] = [];
  readsText = false;

  constructor(private readonly source: string) {}

  compile(filter: Filter): BlockTest {
    switch (filter.type) {
      case 'all':
      case 'any': {
        const parts = filter.parts.map((part) => this.compile(part));
        if (parts[0] && parts.length === 1) return parts[0];
        return filter.type === 'all'
          ? (block) => parts.every((part) => part(block))
          : (block) => parts.some((part) => part(block));
      }
      case 'not': {
        const part = this.compile(filter.part);
        return (block) => !part(block);
      }
      case 'text':
        this.readsText = true;
        return contains(filter.text);
      case 'pattern': {
        this.readsText = true;
        const pattern = this.pattern(filter.source, filter.ignoreCase, filter.at);
        return (block) => anyLine(block, (line) => pattern.test(line));
      }
      case 'has': {
        const key = this.keyOf(filter.field);
        return (block) => textOf(block.field(key)) !== '';
      }
      case 'compare':
        return this.comparison(filter);
    }
  }

  /** A repeated field holds when any of its values does. */
  private comparison(comparison: Comparison): BlockTest {
    const key = this.keyOf(comparison.field);
    const test = this.valueTest(key, comparison);
    const negated = comparison.operator.startsWith('!');
    return (block) => {
      const value = block.field(key);
      return (typeof value === 'string' ? test(value) : scalarsOf(value).some(test)) !== negated;
    };
  }

  private valueTest(key: string, { operator, value, at }: Comparison): (value: Scalar) => boolean {
    if (operator === '=' || operator === '!=') return equals(key, value);
    if (operator === '~' || operator === '!~') {
      const pattern = this.pattern(value, false, at);
      return (found) => pattern.test(String(found));
    }
    const order = ordering(value);
    const reason = `"${operator}" compares numbers, levels and times, and "${value}" is none of them.`;
    if (!order) throw new FilterError(reason, this.source, at);
    return (found) => HOLDS[operator](order(found));
  }

  private pattern(source: string, ignoreCase: boolean, at: number): Pattern {
    try {
      return new Pattern(source, ignoreCase);
    } catch (error) {
      throw new FilterError(messageOf(error), this.source, at);
    }
  }

  private keyOf(field: string): string {
    this.fields.push(field);
    return fieldKey(field);
  }
}

export function compileFilter(source: string): CompiledFilter {
  const compiler = new Compiler(source);
  const test = compiler.compile(parseFilter(source));
  return { test, fields: compiler.fields, readsText: compiler.readsText };
}
