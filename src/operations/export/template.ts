import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';

/** Braces around anything else, as in JSON, are text. */
const PLACEHOLDER = /\{([@\p{L}\d_][^{}"]{0,200})\}/u;
const COUNTER = /^n(?::(\d{1,2}))?$/;
const CHARACTERS = new Map([
  ['newline', '\n'],
  ['tab', '\t'],
]);

/** Text with `{field}`, `{newline}` and `{tab}` in it, and `{n}` or `{n:5}` for a counter from 1. */
export class Template {
  /** Text and placeholders by turns, starting and ending with text. */
  private readonly parts: readonly string[];

  constructor(source: string) {
    this.parts = source.split(PLACEHOLDER);
  }

  get fields(): string[] {
    return this.parts.filter(
      (part, i) => i % 2 === 1 && !COUNTER.test(part) && !CHARACTERS.has(part),
    );
  }

  /** What stands before each of `fields`, and after the last with `ending`. Nothing if it has a counter. */
  textsAroundFields(ending: string): string[] | undefined {
    const texts: string[] = [];
    let text = '';
    for (const [i, part] of this.parts.entries()) {
      const fixed = i % 2 === 0 ? part : CHARACTERS.get(part);
      if (fixed === undefined && COUNTER.test(part)) return undefined;
      if (fixed === undefined) texts.push(text);
      text = fixed === undefined ? '' : text + fixed;
    }
    return [...texts, text + ending];
  }

  /** The text after the last placeholder. */
  get tail(): string {
    return this.parts.at(-1) ?? '';
  }

  /** `clean` is applied to what a placeholder stands for. */
  fill(
    block: Pick<Block, 'field'>,
    number: number,
    clean = (value: string): string => value,
  ): string {
    return this.parts
      .map((part, i) => {
        if (i % 2 === 0) return part;
        const counter = COUNTER.exec(part);
        if (counter) return String(number).padStart(Number(counter[1] ?? 0), '0');
        return clean(CHARACTERS.get(part) ?? textOf(block.field(fieldKey(part))));
      })
      .join('');
  }
}
