import type { Block } from '../../engine/blocks/block';
import { detach, isDigit } from '../../engine/lines/bytes';
import { textOf } from '../../engine/blocks/fields';
import type { Kind } from '../../engine/blocks/kind';

const LONGEST = 1000;
const MOST_SHAPES = 20_000;

/** A word with a digit in it, a word of hexadecimal letters, or the value of some `id`. */
const VARYING =
  /(?<![\w.:/-])(?:[+-]?(?=[\w.:/-]{0,200}?\d)[\w.:/-]*\w|[a-f]{6,}\b(?<!facade|decade|efface))|(?<=(?:\b|_|[a-z](?=I))(?:id|Id|ID)=)[\w-]+/g;

/** The words of a date. Its numbers vary as any others do. */
const DATE_WORDS =
  /\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? (?:\d\d? )?)?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) +(?=\d)/g;

function read(block: Block): string {
  const text = (key: string): string => textOf(block.field(key));
  const words = `${text('logger')} ${(text('message') || block.name).slice(0, LONGEST)}`;
  const masked = words.split('\n', 1)[0]?.replace(DATE_WORDS, '').replace(VARYING, '<*>').trim();
  const exception = block.endLine > block.startLine ? text('exception') : '';
  return [text('level'), text('code'), masked, exception && `(${exception})`]
    .filter(Boolean)
    .join(' ');
}

/** A 53-bit hash of a message's bytes, to which all digits are alike. */
function shapeOf({ tree, start, end }: Block): number {
  const bytes = tree.source.read(start, end);
  let a = 0x811c9dc5 | 0;
  let b = 0x1b873593;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    a = Math.imul(a ^ (isDigit(byte) ? 48 : byte), 0x01000193);
    b = Math.imul(b ^ (b >>> 13) ^ a, 0x2c1b3c6d);
  }
  return (a >>> 11) * 2 ** 32 + (b >>> 0);
}

const known = new WeakMap<Kind, Map<number, string>>();

/**
 * What alike messages share: their level, source and words, without times, ids and numbers. Two that
 * differ only in digits share it too, unless digits are their level or their code.
 */
export function patternOf(block: Block): string {
  const { kind } = block;
  if (
    block.endLine > block.startLine ||
    block.end - block.start > LONGEST ||
    !kind.isConstant('level')
  )
    return read(block);
  let shapes = known.get(kind);
  if (!shapes || shapes.size >= MOST_SHAPES) known.set(kind, (shapes = new Map<number, string>()));
  const shape = shapeOf(block);
  const pattern = shapes.get(shape) ?? detach(read(block));
  if (!shapes.has(shape) && block.field('code') === undefined) shapes.set(shape, pattern);
  return pattern;
}
