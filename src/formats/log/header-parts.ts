import type { Block } from '../../engine/blocks/block';
import { decode, encodeToScratch } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import { levelNamed } from '../../engine/values/levels';
import type { LevelPlace } from './level-place';
import { NO_LEVEL, type Parts } from './message';
import { codeIn, marked, wordingOf } from './wording';

const SEARCH_LIMIT = 400;
/** As java.util.logging starts a message's second line. */
export const LEVEL_BELOW = /^(SEVERE|WARNING|INFO|CONFIG|FINE|FINER|FINEST): /;

/** Where in `text` its level is, looking from `from` to `to`. */
export function levelSpan(
  place: LevelPlace,
  text: string,
  from: number,
  to: number,
): [number, number] | undefined {
  const bytes = encodeToScratch(text.slice(from, Math.min(to, from + SEARCH_LIMIT)));
  if (place.read(bytes, 0, bytes.length) === NO_LEVEL) return undefined;
  const isAscii = bytes.length === Math.min(to, text.length, from + SEARCH_LIMIT) - from;
  const index = (offset: number): number =>
    from + (isAscii ? offset : decode(bytes.subarray(0, offset)).length);
  return [index(place.cells.start), index(place.cells.end)];
}

/** A first line less its stamp: as it reads, and `marked`. */
export interface Header {
  readonly name: string;
  readonly text: string;
}

export function bareHeader(place: LevelPlace, line: string): Header {
  const name = line.trim();
  return { name, text: marked(name, levelSpan(place, name, 0, name.length)) };
}

/** Reads messages that are worded like the examples, which are studied on first use. */
export function partsReader(
  headerOf: (line: string) => Header,
  examples: readonly string[],
): (block: Block) => Parts {
  let wording: ReturnType<typeof wordingOf> | undefined;
  return (block) => {
    wording ??= wordingOf(examples.map((line) => headerOf(line).text));
    const { name, text } = headerOf(block.header);
    const { logger, message = '' } = wording(text);
    const code = codeIn(name, message);
    if (message !== '') return { name, logger, message, code };
    const below = fieldLines(block)
      .find((line) => line.trim() !== '')
      ?.trim();
    return { name: name || (below ?? ''), logger, message: below, code };
  };
}

/** java.util.logging names the class and the method, and gives the rest a line of its own. */
export function twoLineParts(name: string, block: Block): Parts {
  const below = fieldLines(block)[0] ?? '';
  const [prefix = '', level = ''] = LEVEL_BELOW.exec(below) ?? [];
  return {
    name,
    level: levelNamed(level),
    logger: name.split(' ', 1)[0],
    message: below.slice(prefix.length).trim(),
  };
}
