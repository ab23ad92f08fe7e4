import type { Block } from '../../engine/blocks/block';
import { scalarsOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import type { Query } from './query';
import type { Sample } from './sample';

/** A query's list of names, and the field that they are looked for in. */
export class NameList {
  /** Whether a block has been tested, and whether one has passed. */
  isTried = false;
  isMet = false;
  private readonly names: ReadonlySet<string>;
  private readonly key: string;

  constructor(private readonly query: Query) {
    this.names = new Set(query.names);
    this.key = fieldKey(query.namesField ?? '@name');
  }

  readonly test = (block: Block): boolean => {
    const isListed =
      this.query.namesField === undefined
        ? this.names.has(block.name)
        : this.lists(block, this.key);
    this.isTried = true;
    this.isMet ||= isListed;
    return isListed;
  };

  /** Why no block is in the list, as far as a sample shows. */
  explain({ blocks }: Sample): string {
    const { namesFrom, namesField, where } = this.query;
    const list = namesFrom ?? 'the list';
    const [listed] = this.names;
    if (listed === undefined) return `There are no names in ${list}.`;
    const lead = `No block ${where ? 'that matches the filter ' : ''}has its ${namesField ?? 'name'} in ${list}.`;
    const better = this.fieldWithNames(blocks);
    if (better !== undefined) {
      return `${lead} The field "${better}" has such values: add --names-field ${/\s/.test(better) ? `"${better}"` : better}`;
    }
    const values = blocks.flatMap((block) => scalarsOf(block.field(this.key)).map(String));
    const [typed = listed, found = values[0]] = this.likePair(values) ?? [];
    if (found === undefined) return lead;
    return `${lead} They must be spelled alike: the list has "${typed.slice(0, 60)}", and a block has "${found.slice(0, 60)}".`;
  }

  private lists(block: Block, key: string): boolean {
    return scalarsOf(block.field(key)).some((value) => this.names.has(String(value)));
  }

  /** The other field that holds most of the names. */
  private fieldWithNames(blocks: readonly Block[]): string | undefined {
    const counts = new Map<string, number>();
    for (const block of blocks) {
      for (const [key, { name }] of block.fields()) {
        if (key !== this.key && this.lists(block, key))
          counts.set(name, (counts.get(name) ?? 0) + 1);
      }
    }
    return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  /** A name and a value that differ only in case, quotes, or a suffix such as `.1`, `/1` or a second column. */
  private likePair(values: readonly string[]): [string, string] | undefined {
    const stem = (text: string): string =>
      (/[^\s"',;]+/.exec(text)?.[0] ?? '').toLowerCase().replace(/[./]\d+$/, '');
    const byStem = new Map(values.map((value) => [stem(value), value]));
    for (const name of this.names) {
      const value = byStem.get(stem(name));
      if (value !== undefined && value !== name) return [name, value];
    }
    return undefined;
  }
}
