import { encode, latin1 } from '../../engine/lines/bytes';
import { type Observer, TimeSlicer } from '../runtime/run';
import type { IndexedText } from './indexed-text';

const WINDOW = 1 << 20;
const LONGEST = 1000;

/** A pattern for the bytes of a text in any case. It repeats nothing, so it runs in linear time. */
function bytePattern(text: string): RegExp {
  const escaped = (letter: string): string =>
    Array.from(encode(letter), (byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  const letters = Array.from(text.slice(0, LONGEST), (letter) => {
    const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()].map(escaped));
    // A file in Windows-1252 holds an accented letter as one byte.
    if (/[\xa0-\xff]/.test(letter)) cases.add(letter);
    return `(?:${[...cases].join('|')})`;
  });
  return new RegExp(letters.join(''), 'g');
}

/** The nearest line that holds the text and that `accepts`, going one way and then round the end. */
export async function findLine(
  { tree, lines }: IndexedText,
  observer: Observer,
  { text, from, step }: { readonly text: string; readonly from: number; readonly step: 1 | -1 },
  accepts: (line: number) => boolean,
): Promise<number | undefined> {
  const pattern = bytePattern(text);
  const overlap = encode(text).length * 2;
  const slicer = new TimeSlicer(observer);
  const origin = lines.offsetOf(step > 0 ? from + 1 : from);
  const halves = [
    [origin, tree.byteCount],
    [0, origin],
  ] as const;
  let searched = 0;
  for (const [start, end] of step > 0 ? halves : halves.toReversed()) {
    for (let done = 0; done < end - start; done += WINDOW) {
      const low = step > 0 ? start + done : Math.max(start, end - done - WINDOW);
      const high = Math.min(end, step > 0 ? low + WINDOW + overlap : end - done + overlap);
      const window = latin1(tree.source.read(low, high));
      const found = [...linesOf(window, pattern, () => lines.lineAt(low))];
      const line = step > 0 ? found.find(accepts) : found.findLast(accepts);
      if (line !== undefined) return line;
      await slicer.step(tree.source.name, (searched += WINDOW) / tree.byteCount);
    }
  }
  return undefined;
}

/** The numbers of the lines of a window on which a pattern matches. */
function* linesOf(window: string, pattern: RegExp, firstLine: () => number): Generator<number> {
  const breaks = /\r\n?|\n/g;
  let line: number | undefined;
  let lineEnd = 0;
  for (const { index } of window.matchAll(pattern)) {
    if (index < lineEnd) continue;
    // The first line is counted only for a window that has a match.
    line ??= firstLine() - 1;
    while (lineEnd <= index) {
      lineEnd = breaks.test(window) ? breaks.lastIndex : Infinity;
      line++;
    }
    yield line;
  }
}
