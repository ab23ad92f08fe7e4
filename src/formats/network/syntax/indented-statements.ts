import { Line } from '../../../engine/lines/line';
import type { Opaque } from '../../../engine/structures/opaque';
import type { Statement } from '../dialect';

/** A banner that has not closed after this many lines has lost its end. */
const TEXT_LINES = 200;

/**
 * The statements of a text whose indentation gives their paths. Lines that start with one of
 * `comments` are left out, and so is the free text that `opaque` finds below a header.
 */
export function* indentedStatements(
  lines: Iterable<string>,
  comments: string,
  opaque?: (text: string, line: () => Line) => Opaque | undefined,
): Generator<Statement> {
  const path: string[] = [];
  const indents: number[] = [];
  let freeText: Opaque | undefined;
  let [index, freeTextStart] = [-1, 0];
  for (const line of lines) {
    index++;
    if (freeText) {
      const next = Line.of(line);
      const isVoid = index === freeTextStart + 1 && freeText.voids?.(next) === true;
      if (isVoid || freeText.closes(next) || index > freeTextStart + TEXT_LINES)
        freeText = undefined;
      if (!isVoid) continue;
    }
    const text = line.trim();
    if (text === '') continue;
    // Comware indents global statements, so only a `#` parts them from the stanza above.
    if (line === '#') path.length = indents.length = 0;
    if (comments.includes(text.charAt(0))) continue;
    const indent = line.indexOf(text.charAt(0));
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    path.length = indents.length;
    yield { index, path, text };
    if (path.length === 0) [freeText, freeTextStart] = [opaque?.(text, () => Line.of(line)), index];
    path.push(text);
    indents.push(indent);
  }
}
