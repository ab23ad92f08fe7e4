import { type Block, unquote } from './block';
import type { FieldReader, NameReader, Pair, PairReader, Scalar, Value } from './kind';
import { BodyMode } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { bodyLocator, headerLocator, pairLocator } from '../spans/line-locators';
import { located, locatedByKey, refined } from '../spans/locator';

/** Past this many lines, a block's fields are not looked for, so that they fit in memory. */
export const FIELD_LINE_LIMIT = 100_000;

/** The lines of a block that its fields are read from: its body, less its children. */
export function fieldLines(block: Block): readonly string[] {
  return block.remember(readFieldLines);
}

function readFieldLines(block: Block): string[] {
  return upTo(FIELD_LINE_LIMIT, 'lines', block, block.ownLines());
}

/** Notes that a block's fields were read from only so many `units` of it, such as lines. */
export function noteFieldLimit({ tree, startLine }: Block, limit: number, units: string): void {
  tree.noteAt(
    startLine,
    `The fields of this block come from only its first ${limit.toLocaleString('en')} ${units}, which is the limit.`,
  );
}

/** The first `limit` of some parts of a block, with a note if there are more. */
export function upTo<T>(limit: number, units: string, block: Block, parts: Iterable<T>): T[] {
  const taken: T[] = [];
  for (const part of parts) {
    if (taken.length === limit) {
      noteFieldLimit(block, limit, units);
      break;
    }
    taken.push(part);
  }
  return taken;
}

/** No value, the one value, or the list. */
export function valueOf(found: readonly Scalar[]): Value | undefined {
  return found.length > 1 ? found : found[0];
}

/** The first group that took part in a match. */
function captured(pattern: RegExp, text: string): string | undefined {
  const groups: (string | undefined)[] | undefined = pattern.exec(text)?.slice(1);
  return groups?.find((group) => group !== undefined)?.trim();
}

/** A name from the header: the pattern's group, or nothing. */
export function nameFrom(pattern: RegExp): NameReader {
  return located(
    (block: Block) => captured(pattern, block.header) ?? '',
    headerLocator(pattern, true),
  );
}

/** A name that is the header after its first word. */
export const restOfHeader = nameFrom(/^\s*\S+\s(.*)/s);

/** A field from the header: the pattern's group. */
export function fromHeader(pattern: RegExp): FieldReader {
  const read: FieldReader = (block) => {
    const text = captured(pattern, block.header);
    return text ? unquote(text) : undefined;
  };
  return located(read, headerLocator(pattern, false));
}

/** A field from the body: the pattern's group, on each line that matches. */
export function fromLines(pattern: RegExp): FieldReader {
  const read: FieldReader = (block) =>
    valueOf(
      fieldLines(block)
        .map((line) => captured(pattern, line))
        .filter((text) => text !== undefined)
        .map(unquote),
    );
  return located(read, bodyLocator(pattern, BodyMode.Values));
}

/** Makes a field a number, where its text is one. */
export function numeric(readText: FieldReader): FieldReader {
  const read: FieldReader = (block) => {
    const value = readText(block);
    if (typeof value !== 'string' || !/^-?\d+(?:\.\d+)?$/.test(value)) return value;
    return Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER ? value : Number(value);
  };
  return located(
    read,
    refined(readText.locator, (column) => kernel().readAsNumbers(column)),
  );
}

/** Fields that the body names itself: the pattern's two groups are the name and the value. */
export function pairsFromLines(pattern: RegExp): PairReader {
  function* read(block: Block): Generator<Pair> {
    for (const line of fieldLines(block)) {
      const match = pattern.exec(line);
      if (match?.[1]) yield [match[1].trim(), match[2]?.trim() ?? ''];
    }
  }
  return locatedByKey(read, (key) => pairLocator(pattern, key));
}

/** A value as one piece of text, as it stands in a cell. */
export function textOf(value: Value | undefined): string {
  return typeof value === 'object' ? value.join('; ') : String(value ?? '');
}

/** The scalars of a value: none, one or many. */
export function scalarsOf(value: Value | undefined): readonly Scalar[] {
  if (value === undefined) return [];
  return typeof value === 'object' ? value : [value];
}
