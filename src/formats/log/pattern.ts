import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Kind } from '../../engine/blocks/kind';
import { detach, isDigit } from '../../engine/lines/bytes';
import { joinPattern, WILDCARD } from '../../engine/values/message-pattern';

const LONGEST = 1000;
const MOST_SHAPES = 20_000;

const WEEKDAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
/** The words of a date and its zone. Its numbers vary as any others do. */
const DATE_WORDS = new RegExp(
  String.raw`\b(?:${WEEKDAY},? (?:\d\d? )?)?${MONTH} +(?=\d)|(?<=\d:\d\d) (?:[AP]M|UTC|[A-Z]{1,3}T)\b`,
  'g',
);

/** A number, an id, an address or a path, with whatever it is joined to. */
const RUN = /(?:(?<![\w)])[+-])?[\w/](?:[\w.:/@\\-]{0,400}\w)?/g;
const ID_VALUE = /(?<=(?:\b|_|[a-z](?=I))(?:id|Id|ID)=)[\w-]+/g;
const HEX_WORD = /^(?!facade$|decade$|efface$)(?:[a-f]{6,}|[A-F]{6,})$/;
const HEX_GROUPS = /^[\da-f]{0,4}(?::[\da-f]{0,4}){2,}$/i;
/** Colons and rows of dots join a label to its value, as in `retries:3`. */
const JOINT = /(:+(?!\/\/)|\.{2,})/;

function maskedRun(run: string): string {
  if (!/\d/.test(run)) return HEX_WORD.test(run) || /^(?:[a-f]{2}:){5}/i.test(run) ? WILDCARD : run;
  if (HEX_GROUPS.test(run) || run.includes('://')) return WILDCARD;
  return run
    .split(JOINT)
    .map((part) => (/\d/.test(part) ? WILDCARD : part))
    .join('')
    .replace(/<\*>(?::+<\*>)+/g, WILDCARD);
}

/** A text without what varies by its very look: numbers, ids, addresses and times. */
function masked(text: string): string {
  return text.replace(DATE_WORDS, '').replace(ID_VALUE, '0').replace(RUN, maskedRun).trim();
}

function read(block: Block): string {
  const text = (key: string): string => textOf(block.field(key));
  const [firstLine = ''] = (text('message') || block.name).slice(0, LONGEST).split('\n', 1);
  const exception = block.endLine > block.startLine ? text('exception') : '';
  return joinPattern({
    before: `${text('level')} ${text('code')}`.trim(),
    source: masked(text('logger')),
    words: masked(firstLine),
    after: exception && `(${exception})`,
  });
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
 * What alike messages share. Two that differ only in digits share it, unless digits are their level
 * or their code, so most messages are known by a hash and never read.
 */
export function patternOf(block: Block): string {
  const { kind } = block;
  const isShort = block.endLine === block.startLine && block.end - block.start <= LONGEST;
  if (!isShort || !kind.isConstant('level')) return read(block);
  let shapes = known.get(kind);
  if (!shapes || shapes.size >= MOST_SHAPES) {
    known.set(kind, (shapes = new Map<number, string>()));
  }
  const shape = shapeOf(block);
  const found = shapes.get(shape);
  if (found !== undefined) return found;
  const pattern = detach(read(block));
  if (block.field('code') === undefined) shapes.set(shape, pattern);
  return pattern;
}
