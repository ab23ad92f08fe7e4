import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { byteOf, byteSet, detach } from '../../engine/lines/bytes';
import { joinPattern, WILDCARD } from '../../engine/values/message-pattern';

const LONGEST = 1000;
const SLOTS = 1 << 18;
const MOST_COPIES = 50_000;
const [NINE, DASH] = [byteOf('9'), byteOf('-')];

const WEEKDAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
/** The words of a date and its zone. Its numbers vary as any others do. */
const DATE_WORDS = new RegExp(
  String.raw`\b(?:${WEEKDAY},? (?:\d\d? )?)?${MONTH} +(?=\d)|(?<=\d:\d) (?:[AP]M|UTC|[A-Z]{1,3}T)\b`,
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

const maskedShapes = new Map<string, string>();

/** A text without what varies by its very look: numbers, ids, addresses and times. */
function masked(text: string): string {
  // Texts that differ only in their words with digits have one shape, which is masked once.
  const shape = text.replace(/\b[a-z_]*\d\w*/gi, '0');
  let result = maskedShapes.get(shape);
  if (result === undefined) {
    const kept = detach(shape);
    result = kept.replace(DATE_WORDS, '').replace(ID_VALUE, '0').replace(RUN, maskedRun).trim();
    if (maskedShapes.size >= MOST_COPIES / 10) maskedShapes.clear();
    maskedShapes.set(kept, result);
  }
  return result;
}

function read(block: Block, code = textOf(block.field('code'))): string {
  const text = (key: string): string => textOf(block.field(key));
  const [firstLine = ''] = (text('message') || block.name).slice(0, LONGEST).split('\n', 1);
  const exception = block.endLine > block.startLine ? text('exception') : '';
  return joinPattern({
    before: `${text('level')} ${code}`.trim(),
    source: masked(text('logger')),
    words: masked(firstLine),
    after: exception && `(${exception})`,
  });
}

const SMALL_WORD = byteSet('abcdefghijklmnopqrstuvwxyz_0123456789');
const CAPITALS = byteSet('ABCDEFGHIJKLMNOPQRSTUVWXYZ');

/**
 * A 53-bit hash of a message's kind and bytes, to which all words with a digit are alike. A word with a
 * capital, or after a capital and a dash, may be a code, so of that only the digits are alike.
 */
function hashOf({ tree, kind, start, end }: Block): number {
  const bytes = tree.source.read(start, end);
  let a = 0x811c9dc5 | 0;
  let b = 0x1b873593 ^ kind.serial;
  let [wordA, wordB, hasDigit, mayBeCode] = [a, b, false, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const isSmall = SMALL_WORD[byte] === 1;
    const isCapital = !isSmall && CAPITALS[byte] === 1;
    if (!isSmall && !isCapital && hasDigit && !mayBeCode) {
      a = wordA + 1;
      b = wordB;
    }
    const isNumeral = isSmall && byte <= NINE;
    a = Math.imul(a ^ (isNumeral ? NINE : byte), 0x01000193);
    b = Math.imul(b ^ (b >>> 13) ^ a, 0x2c1b3c6d);
    if (isNumeral) hasDigit = true;
    else if (isCapital) mayBeCode = true;
    else if (!isSmall) {
      wordA = a;
      wordB = b;
      hasDigit = false;
      mayBeCode &&= byte === DASH;
    }
  }
  return (a >>> 11) * 2 ** 32 + ((b ^ (b >>> 15)) >>> 0);
}

/** The hashes last met and their patterns, each in the slot that its low bits give. */
let cache: { readonly hashes: Float64Array; readonly patterns: (string | undefined)[] } | undefined;
/** Many hashes stand for one pattern. With one copy of it, a map finds it without comparing text. */
const copies = new Map<string, string>();

/** What alike messages share. Most have the hash of an earlier one, and are not read. */
export function patternOf(block: Block): string {
  const { kind } = block;
  const isShort = block.endLine === block.startLine && block.end - block.start <= LONGEST;
  if (!isShort || !kind.isConstant('level')) return read(block);
  const { hashes, patterns } = (cache ??= {
    hashes: new Float64Array(SLOTS),
    patterns: new Array<string | undefined>(SLOTS),
  });
  const hash = hashOf(block);
  const slot = hash & (SLOTS - 1);
  const found = hashes[slot] === hash ? patterns[slot] : undefined;
  if (found !== undefined) return found;
  const code = textOf(block.field('code'));
  const fresh = read(block, code);
  if (code !== '') return fresh;
  const pattern = copies.get(fresh) ?? fresh;
  if (copies.size >= MOST_COPIES) copies.clear();
  copies.set(pattern, pattern);
  hashes[slot] = hash;
  return (patterns[slot] = pattern);
}
