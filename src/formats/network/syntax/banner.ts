import { nameFrom } from '../../../engine/blocks/fields';
import { Kind } from '../../../engine/blocks/kind';
import { Line } from '../../../engine/lines/line';
import type { Opener } from '../../../engine/structures/indentation';
import type { Opaque } from '../../../engine/structures/opaque';

const bannerKind = new Kind({
  id: 'banner',
  icon: 'string',
  name: nameFrom(/^\s*banner\s+([\w-]+)/i),
});

/** Detection looks this far for a banner's end. */
const BANNER_LINES = 100;
const BANNER = /^\s*banner\s+([\w-]+)\s*(.*)/is;

/** ASA repeats `banner motd` before every line of the text, so one type's lines are a run. */
function typeOf(line: Line): string | undefined {
  return BANNER.exec(line.text)?.[1]?.toLowerCase();
}

function delimitedText(header: Line): Opaque | undefined {
  const type = typeOf(header);
  const text = BANNER.exec(header.text)?.[2]?.trimEnd();
  if (text === undefined) return undefined;
  const voids = (line: Line): boolean => typeOf(line) === type;
  if (text === '') {
    // EOS ends the text with a line of its own.
    const closes = (line: Line): boolean => line.text.trim() === 'EOF';
    return { closes, voids, unclosedMessage: 'This banner has no closing EOF.' };
  }
  // A word is the start of ASA's text. A lone letter is a delimiter.
  if (/^[\p{L}\d]{2}/u.test(text)) return undefined;
  // IOS prints the control character that it uses as `^C`.
  const delimiter = text.startsWith('^C') ? '^C' : String.fromCodePoint(text.codePointAt(0) ?? 0);
  if (text.includes(delimiter, delimiter.length)) return undefined;
  const shown = delimiter === '\x03' ? '^C' : delimiter;
  return {
    closes: (line) => line.text.includes(delimiter),
    voids,
    unclosedMessage: `This banner has no closing ${shown}.`,
  };
}

export const delimitedBanner: Opener = {
  kind: bannerKind,
  alone: true,
  runKey: typeOf,
  opaque: delimitedText,
};

/** The lines, less the text of each banner that closes among them. */
export function withoutBannerText(lines: readonly string[]): string[] {
  const kept: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as string;
    kept.push(line);
    const closes = BANNER.test(line) ? delimitedText(Line.of(line))?.closes : undefined;
    if (!closes) continue;
    const text = lines.slice(at + 1, at + 1 + BANNER_LINES);
    at += 1 + text.findIndex((next) => closes(Line.of(next)));
  }
  return kept;
}

export const lineByLineBanner: Opener = { kind: bannerKind, alone: true, runKey: typeOf };

const HEADER_TEXT = /^\s*header\s+\w+\s+(?:information\s+)?([^\w\s])(.*)/is;

/** Huawei's banner is `header`. Its text runs from a mark of the user's choice to the same mark. */
function headerText(line: Line): Opaque | undefined {
  const [, mark, text] = HEADER_TEXT.exec(line.text) ?? [];
  if (!mark || text?.includes(mark)) return undefined;
  return {
    closes: (next) => next.text.includes(mark),
    unclosedMessage: `This header has no closing ${mark}.`,
  };
}

export const headerBanner: Opener = {
  kind: new Kind({ id: 'header', icon: 'string', name: nameFrom(/^\s*\S+\s+(\w+)/) }),
  alone: true,
  opaque: headerText,
};
