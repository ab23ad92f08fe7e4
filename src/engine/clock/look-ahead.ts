import { HEAD_BYTES, Head } from '../detect/head';
import { latin1 } from '../lines/bytes';
import { CHUNK_SIZE, type Source } from '../lines/source';

/** A date with a number from 13 to 31 where a month might stand. */
const LATE_DAY =
  /(?<![\d/.:-])(?:(?:1[3-9]|2\d|3[01])[/.-]\d\d?|\d\d?[/.-](?:1[3-9]|2\d|3[01]))(?:[/.-]\d{2,4})?[ T,_-]{1,3}\d\d?:/g;
/** Chunks overlap by this much, so that each line's start is whole in one of them. */
const OVERLAP = 1024;
/** Past this many bytes, only the start of each chunk is searched, and the text's last lines. */
const SEARCHED_WHOLE = 16 << 20;
const SAMPLE_BYTES = 1 << 13;
const TAIL_BYTES = 1 << 16;

/** Of a stream, only the head can be seen before it is read. */
function peek(source: Source, start: number, end: number): Uint8Array {
  return source.peek?.(start, end) ?? source.head.subarray(start, end);
}

/** The starts of the lines, all through a text, that may show the order of day and month. */
export function* linesWithLateDay(source: Source): Generator<string> {
  for (let at = 0; ; at += CHUNK_SIZE) {
    const bytes = peek(
      source,
      at,
      at + (at < SEARCHED_WHOLE ? CHUNK_SIZE + OVERLAP : SAMPLE_BYTES),
    );
    if (bytes.length === 0) return yield* lastLines(source) ?? [];
    const text = latin1(bytes);
    for (const { index } of text.matchAll(LATE_DAY)) {
      const from = Math.max(0, index - OVERLAP / 2);
      const start =
        from + Math.max(...['\n', '\r'].map((it) => text.slice(from, index).lastIndexOf(it))) + 1;
      const line = Uint8Array.from(text.slice(start, index + OVERLAP / 2), (it) =>
        it.charCodeAt(0),
      );
      if (start > from || at + from === 0) yield Head.of(line).lines[0] ?? '';
    }
  }
}

/** The last lines of a text, unless it is a long stream. */
export function lastLines(source: Source): readonly string[] | undefined {
  if (!source.peek && source.head.length >= HEAD_BYTES) return undefined;
  let size = 0;
  for (let step = 2 ** 44; step >= 1; step /= 2) {
    if (peek(source, size + step - 1, size + step).length > 0) size += step;
  }
  const text = latin1(peek(source, Math.max(0, size - TAIL_BYTES), size));
  const last = text
    .split(/\r\n?|\n/)
    .slice(size > TAIL_BYTES ? 1 : 0)
    .slice(-200)
    .join('\n');
  return Head.of(Uint8Array.from(last, (it) => it.charCodeAt(0))).content;
}
