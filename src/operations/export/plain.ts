import { decode, encode, latin1 } from '../../engine/lines/bytes';
import { type Cleanup, stripTerminalNoise, isPlain } from '../../engine/lines/terminal-noise';
import type { Text } from '../../engine/lines/text';

function bytesOf(raw: string): Uint8Array {
  return Uint8Array.from(raw, (character) => character.charCodeAt(0));
}

/** A line as it was shown, in the encoding that it came in. Both strings hold one character for each byte. */
function shownLine(raw: string, cleanup: Cleanup | undefined): string | undefined {
  if (!cleanup && isPlain(raw)) return raw;
  const text = decode(bytesOf(raw));
  const isUtf8 = encode(text).length === raw.length;
  const shown = stripTerminalNoise(isUtf8 ? text : raw, cleanup);
  return isUtf8 && shown !== undefined ? latin1(encode(shown)) : shown;
}

/** A range as the terminal showed it: without colour codes, pager prompts and a logger's stamps. */
export function* plainBytes(text: Text, start: number, end: number): Generator<Uint8Array> {
  let afterPager = false;
  for (const { bytes, unfinished } of text.segments(start, end)) {
    const raw = latin1(bytes);
    if (unfinished || (!text.cleanup && !afterPager && isPlain(raw))) {
      yield bytes;
      continue;
    }
    let plain = '';
    for (const [, line = '', lineBreak = ''] of raw.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
      const shown = shownLine(line, text.cleanup);
      // A pager erases its prompt with blanks between two carriage returns.
      const erases: boolean = afterPager && lineBreak === '\r' && shown?.trim() === '';
      afterPager = shown === undefined || erases;
      if (shown !== undefined && !erases) plain += shown + lineBreak;
    }
    yield bytesOf(plain);
  }
}
