import type { Block } from '../../../engine/blocks/block';
import { textOf } from '../../../engine/blocks/fields';
import { levelNamed, levelOfLetter } from '../../../engine/values/levels';
import type { Span } from './styled-text';

/** Past this column, colours cost more to draw than they are worth. */
const REACH = 600;

/** Each named group of a pattern is a style. */
function tokens(...choices: readonly RegExp[]): RegExp {
  return new RegExp(choices.map(({ source }) => source).join('|'), 'g');
}

const STRING = /(?<string>"[^"]*")/;
const NUMBER = /(?<![\w.:/-])(?<number>\d[\d.:/]*|[\da-f]{1,4}:[\da-f:]*:[\da-f/]*)(?![\w.:/-])/;
const CONFIG = tokens(
  /^\s*(?<comment>(?:[!#;]|\/[/*]).*)/,
  /^\s*(?<keyword>(?:no|undo|unset|delete|deactivate|end|exit|next|quit)(?![\w-]))/,
  /^\s*(?<key>(?:set )?[A-Za-z][\w.-]*)/,
  /(?<!\S)(?<allowed>permit|accept|allow)(?![\w-])/,
  /(?<!\S)(?<refused>deny|drop|reject|discard|disable|shutdown)(?![\w-])/,
  STRING,
  NUMBER,
);
const REPORT = tokens(/^\s*(?<key>[A-Za-z/][\w ./-]{0,40}?) *[:=]/, STRING, NUMBER);
const LETTERS = /^[\d ]*[ACGTUN -]+$/i;
const BASES = /(?<adenine>A+)|(?<cytosine>C+)|(?<guanine>G+)|(?<thymine>[TU]+)/gi;
/** The lines under a log message: mostly the frames of a stack trace. */
const CONTINUATION = tokens(
  /^\s*(?<keyword>Caused by:|Traceback|Suppressed:)/,
  /^\s+(?<faint>at |\.\.\. \d+ .*)/,
  /(?<![\w.$])(?<refused>[\w.$]{1,200}(?:Exception|Error))(?=:|$)/,
);

/** By the editor's language for a format. Any other is coloured as a report. */
const BY_LANGUAGE: Readonly<Record<string, RegExp | undefined>> = {
  'blockwise-config': CONFIG,
  'blockwise-braces': CONFIG,
  ini: CONFIG,
};

/** The fields that are coloured in a message's first line, with their styles. */
const HEADER_FIELDS = {
  time: 'time',
  logger: 'logger',
  service: 'name',
  host: 'name',
  client: 'name',
  thread: 'faint',
  method: 'keyword',
  status: 'number',
};

function spansOf(pattern: RegExp, text: string): Span[] {
  return Array.from(text.slice(0, REACH).matchAll(pattern)).flatMap((match) =>
    Object.entries<string | undefined>(match.groups ?? {}).flatMap(([style, token]) => {
      if (token === undefined) return [];
      const start = match.index + match[0].indexOf(token);
      return [{ start, end: start + token.length, style }];
    }),
  );
}

/** Where a value stands in a line as a word of its own, clear of what has been coloured. */
function placeOf(value: string, text: string, taken: readonly Span[]): number {
  for (let at = -1; (at = text.indexOf(value, at + 1)) >= 0;) {
    const end = at + value.length;
    // glog writes its level's letter right before the date.
    const isWord =
      !/\w\w/.test(text.slice(end - 1, end + 1)) &&
      (at < 2 || !/\w\w/.test(text.slice(at - 1, at + 1)));
    if (isWord && !taken.some((span) => span.start < end && span.end > at)) return at;
  }
  return -1;
}

function levelSpan(text: string, level: string, taken: readonly Span[]): Span[] {
  for (const { 0: word, index: start } of text.matchAll(/[A-Za-z]+/g)) {
    const isTaken = taken.some((span) => span.start <= start && span.end > start);
    if (!isTaken && (levelNamed(word) ?? levelOfLetter(word)) === level) {
      return [{ start, end: start + word.length, style: 'level' }];
    }
  }
  return [];
}

function messageSpans(message: Block, line: string): Span[] {
  const text = line.slice(0, REACH);
  const spans: Span[] = [];
  for (const [key, style] of Object.entries(HEADER_FIELDS)) {
    const value = message.kind.fields.has(key) ? textOf(message.field(key)) : '';
    const start = value === '' ? -1 : placeOf(value, text, spans);
    if (start >= 0) spans.push({ start, end: start + value.length, style });
  }
  return [...spans, ...levelSpan(text, textOf(message.field('level')), spans)];
}

/** The colours of a line, from the innermost block around it and the language of its format. */
export function tokenSpans(
  text: string,
  block: Block | undefined,
  isHeader: boolean,
  fileLanguage: string | undefined,
): Span[] {
  const heading = [{ start: 0, end: text.length, style: 'heading' }];
  if (block?.format.timed && block.isRecord) {
    return isHeader ? messageSpans(block, text) : spansOf(CONTINUATION, text);
  }
  if (isHeader && !block?.kind.minor) return heading;
  const holdsSequences = block?.format.kinds.some(({ declaration }) => declaration.letters);
  if (holdsSequences && LETTERS.test(text.slice(0, REACH))) return spansOf(BASES, text);
  if (block?.kind.declaration.letters && block.format.language === 'blockwise-sequence') return [];
  const language = block ? block.format.language : fileLanguage;
  if (language === undefined || language === 'log') return [];
  return spansOf(BY_LANGUAGE[language] ?? REPORT, text);
}
