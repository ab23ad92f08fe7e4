import type { Span } from './styled-text';

const EXTENSIONS =
  'java kt kts scala groovy clj py rb php pl go rs c cc cpp cxx h hpp m mm swift cs fs vb js mjs cjs jsx ts mts tsx vue dart ex exs erl lua sh';
const PATH = String.raw`(?:[A-Za-z]:)?[\w./\\@$+~-]{1,300}\.(?:${EXTENSIONS.replaceAll(' ', '|')})`;
/** `Pool.java:41`, `app.js:10:5`, `Pool.cs:line 41`, `pool.py", line 41`, `pool.php(41)` and `pool.php on line 41`. */
const LOCATION = new RegExp(
  String.raw`(?<![\w./\\@$+~-])(${PATH})(?::(?:line )?|", line | (?:on )?line |\()(\d{1,7})(?::(\d{1,5}))?`,
  'g',
);
/** A frame of the JVM names no folder, but the package before its class and method does. */
const JVM_FRAME = /((?:[a-z_][\w$]*\.){1,20})[A-Z][\w$]*\.[\w$<>-]+\($/;
const MOST_LINKS = 20;

/** The places in source code that a line names. */
export function sourceLinks(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: whole, 1: file = '', 2: line, 3: column, index } of text.matchAll(LOCATION)) {
    const folder = JVM_FRAME.exec(text.slice(Math.max(0, index - 200), index))?.[1] ?? '';
    const path = folder.replaceAll('.', '/') + file.replaceAll('\\', '/');
    const link = { path, line: Number(line), column: column ? Number(column) : undefined };
    const end = index + whole.length;
    if (spans.push({ start: index, end, style: 'link', link }) === MOST_LINKS) break;
  }
  return spans;
}
