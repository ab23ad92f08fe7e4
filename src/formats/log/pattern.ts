import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { byteOf, byteSet, detach, isDigit } from '../../engine/lines/bytes';
import { joinPattern, WILDCARD } from '../../engine/values/message-pattern';

const LONGEST = 1000;
const MOST_SHAPES = 50_000;
const ZERO = byteOf('0');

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

/** Each word with a digit in it, as `0`. All else that is done to a text starts from this. */
function shapeOf(text: string): string {
  return text.replace(/\b[a-z_]*\d\w*/gi, '0');
}

/** A text without what varies by its very look: numbers, ids, addresses and times. */
function masked(text: string): string {
  const shape = shapeOf(text).replace(DATE_WORDS, '').replace(ID_VALUE, '0');
  return shape.replace(RUN, maskedRun).trim();
}

const WORD_CHARACTERS = byteSet('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_');

/** A 53-bit hash, of texts as they are and of the shapes of texts. It makes no string. */
class Hash {
  private a = 0x811c9dc5 | 0;
  private b = 0x1b873593;

  get value(): number {
    return (this.a >>> 11) * 2 ** 32 + (this.b >>> 0);
  }

  addText(text: string): void {
    for (let at = 0; at < text.length; at++) this.add(text.charCodeAt(at));
    this.add(-1);
  }

  addShape(text: string): void {
    let [wordStart, hasDigit] = [0, false];
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : -1;
      if (isDigit(code)) hasDigit = true;
      else if (code < 0 || code > 127 || WORD_CHARACTERS[code] === 0) {
        if (hasDigit) this.add(ZERO);
        else for (let i = wordStart; i < at; i++) this.add(text.charCodeAt(i));
        this.add(code);
        wordStart = at + 1;
        hasDigit = false;
      }
    }
  }

  private add(code: number): void {
    this.a = Math.imul(this.a ^ code, 0x01000193);
    this.b = Math.imul(this.b ^ (this.b >>> 13) ^ this.a, 0x2c1b3c6d);
  }
}

const known = new Map<number, string>();

/** What alike messages share. Most have the shape of an earlier one, and are not masked again. */
export function patternOf(block: Block): string {
  const [level, code] = [textOf(block.field('level')), textOf(block.field('code'))];
  const logger = textOf(block.field('logger'));
  const message = (textOf(block.field('message')) || block.name).slice(0, LONGEST);
  const lineEnd = message.indexOf('\n');
  const words = lineEnd < 0 ? message : message.slice(0, lineEnd);
  const exception = block.endLine > block.startLine ? textOf(block.field('exception')) : '';
  const hash = new Hash();
  for (const text of [level, code, exception]) hash.addText(text);
  hash.addShape(logger);
  hash.addShape(words);
  let pattern = known.get(hash.value);
  if (pattern === undefined) {
    if (known.size >= MOST_SHAPES) known.clear();
    const [before, after] = [`${level} ${code}`.trim(), exception && `(${exception})`];
    pattern = detach(joinPattern({ before, source: masked(logger), words: masked(words), after }));
    known.set(hash.value, pattern);
  }
  return pattern;
}
