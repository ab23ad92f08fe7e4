import type { Block } from '../../engine/blocks/block';
import { scalarsOf, textOf } from '../../engine/blocks/fields';
import { fieldKey, type Scalar } from '../../engine/blocks/kind';
import { messageOf } from '../../engine/errors';
import { Pattern } from '../../engine/lines/pattern';
import { Incomparables } from './incomparables';
import { type Comparison, type Filter, FilterError, parseFilter } from './syntax';
import { containing, matching } from './text-search';
import { valueTest } from './value-tests';
import type { Sieve } from './sieve';
import { sieveOf } from './sieves';

export type BlockTest = (block: Block) => boolean;

export interface CompiledFilter {
  readonly syntax: Filter;
  readonly test: BlockTest;
  /** The same test, for many blocks at once. */
  newSieve(): Sieve;
  /** The fields that it names, as they were typed. */
  readonly fields: readonly string[];
  /** The values that `test` has met and could not compare. */
  readonly incomparables: Incomparables;
}

class Compiler {
  readonly fields: string[] = [];
  readonly incomparables = new Incomparables();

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
        return containing(filter.text);
      case 'pattern':
        return matching(
          this.placed(filter.at, () => new Pattern(filter.source, filter.ignoreCase)),
        );
      case 'has': {
        const key = this.keyOf(filter.field);
        return (block) => textOf(block.field(key)) !== '';
      }
      case 'compare':
        return this.comparison(filter);
    }
  }

  /** A repeated field holds when any of its values does. */
  private comparison({ field, operator, value: wanted, at }: Comparison): BlockTest {
    const key = this.keyOf(field);
    const { holds, needs = '' } = this.placed(at, () => valueTest(key, operator, wanted));
    const negated = operator.startsWith('!');
    const test = (value: Scalar, block: Block): boolean => {
      const answer = holds(value, block);
      if (answer === undefined && value !== '') this.incomparables.add(block, field, value, needs);
      return answer === true;
    };
    return (block) => {
      const value = block.field(key);
      if (typeof value === 'string') return test(value, block) !== negated;
      return scalarsOf(value).some((each) => test(each, block)) !== negated;
    };
  }

  /** Gives an error the place in the filter that caused it. */
  private placed<T>(at: number, make: () => T): T {
    try {
      return make();
    } catch (error) {
      throw new FilterError(messageOf(error), this.source, at);
    }
  }

  private keyOf(field: string): string {
    this.fields.push(field);
    return fieldKey(field);
  }
}

/** `syntax` may be a part of the filter, such as one term. */
export function compileFilter(source: string, syntax = parseFilter(source)): CompiledFilter {
  const compiler = new Compiler(source);
  const test = compiler.compile(syntax);
  const { fields, incomparables } = compiler;
  return { syntax, test, newSieve: () => sieveOf(syntax), fields, incomparables };
}
