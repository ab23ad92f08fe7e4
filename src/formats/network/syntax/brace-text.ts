import { type Block, unquote } from '../../../engine/blocks/block';
import type { Pair } from '../../../engine/blocks/kind';
import { noteFieldLimit } from '../../../engine/blocks/fields';
import type { Statement } from '../dialect';
import { INSIDE_QUOTES, wholeLines } from './wrapping';

// Reads names and statements from the text of a block in braces.

/** Past this much text, a block's statements are not looked for, so that they fit in memory. */
const TEXT_LIMIT = 1 << 20;

/** A header is a few words, although its line may hold a whole config. */
const HEADER_LIMIT = 4096;

/** A comment, a mark, or a word with any quoted text in it. An unclosed quote runs to the end. */
const TOKEN =
  /(#.*|\/\/(?=\s).*|\/\*(?=\s(?!\{)|\*|\w+\s)[^]*?(?:\*\/|$))|[{};\n]|'(?:[^'\\]|\\[^])*'?|(?:"(?:[^"\\]|\\[^])*"?|\$\{\w+\}|\\.?|[^\s{};"\\])+/g;

function* tokens(text: string): Generator<string> {
  let first = true;
  let skipping = false;
  for (const [token, comment] of text.matchAll(TOKEN)) {
    skipping = token !== '\n' && (skipping || (first && token.startsWith('//')));
    if (comment !== undefined || skipping) continue;
    first = token.length === 1 && '{};\n'.includes(token);
    yield token;
  }
}

/** The words before the brace that a block's first line leaves open, or else before its first. */
export function headerOf(block: Block): string {
  let words: string[] = [];
  let header: string[] | undefined;
  let latest: string[] = [];
  let depth = 0;
  for (const token of tokens(block.header.slice(0, HEADER_LIMIT))) {
    if (token === '{' && depth++ === 0) {
      latest = [...words];
      header ??= latest;
    }
    // Braces with no statement in them are part of a header, as in Tcl's `if { $a } {`.
    const isOver =
      token === '}' ? depth === 0 || words.includes(';') : token === ';' && depth === 0;
    if (token === '}') depth = Math.max(0, depth - 1);
    if (isOver) words = [];
    else words.push(token);
  }
  if (!header && block.header.length > HEADER_LIMIT) {
    block.tree.noteAt(block.startLine, 'This name is cut at 4,096 characters, which is the limit.');
  }
  const [first = '', ...rest] = depth > 0 ? latest : (header ?? words);
  return [unquote(first), ...rest].join(' ');
}

/** A header may have its `{` on a later line, past comments. */
export function headerLines(block: Block): number {
  if ([...tokens(block.header.slice(0, HEADER_LIMIT))].includes('{')) return 1;
  let count = 0;
  for (const line of block.lines()) if (++count > 1 && /^\s*\{/.test(line)) return count;
  return 1;
}

interface StatementWords {
  /** The headers of the braces around it, from the block's own down. */
  readonly path: readonly (readonly string[])[];
  readonly words: readonly string[];
}

/** The statements in some lines of a block. One ends at `;`, or with its line if none in the text has a `;`. */
function* statementsIn(block: Block, lines: Iterable<string>): Generator<StatementWords> {
  let text = '';
  for (const line of lines) if ((text += `${line}\n`).length > TEXT_LIMIT) break;
  if (text.length > TEXT_LIMIT) noteFieldLimit(block, TEXT_LIMIT, 'characters');
  const all = [...tokens(text.slice(0, TEXT_LIMIT))];
  const byLine = !all.includes(';');
  const path: string[][] = [];
  let words: string[] = [];
  for (const token of all) {
    if (token === '{') {
      path.push(words);
      words = [];
    } else if (token === ';' || token === '}' || (token === '\n' && byLine)) {
      if (words.length > 0) yield { path, words };
      if (token === '}') path.pop();
      words = [];
    } else if (token !== '\n') {
      words.push(token);
    }
  }
}

/** A block's lines, less those of its children of more than one line. */
function* shallowLines(block: Block): Generator<string> {
  const { text } = block.tree;
  let at = block.start;
  for (const child of block.children()) {
    if (child.startLine === child.endLine) continue;
    yield* text.lines(at, child.start);
    at = child.end;
  }
  yield* text.lines(at, block.end);
}

/** Each statement under its first word. The items of `name { a; b; }` on one line are its values. */
export function* statementPairs(block: Block): Generator<Pair> {
  for (const { path, words } of statementsIn(block, shallowLines(block))) {
    const [name = '', ...values] = words;
    const [list, ...more] = path[1] ?? [];
    if (path.length === 1) yield [unquote(name), values.length > 0 ? values.join(' ') : true];
    else if (path.length === 2 && list && more.length === 0) yield [unquote(list), words.join(' ')];
  }
}

/** The commonest header, which needs no tokens. */
const ONE_WORD = /^(\w[\w./:-]*) \{/;

/** The words of a line before its first brace. */
export function wordsBeforeBrace(line: string): string[] {
  const only = ONE_WORD.exec(line)?.[1];
  if (only) return [only];
  const words: string[] = [];
  for (const token of tokens(line.slice(0, 256))) {
    if (token === '{') break;
    words.push(token);
  }
  return words;
}

export const COMMENT_LINE = /^(?:#|\/\/)/;

/** Every header and statement, in flat memory. A statement ends at `;` or with its line. */
export function* braceStatements(lines: Iterable<string>): Generator<Statement> {
  const path: string[] = [];
  let above = '';
  for (const { text: line, number: index } of wholeLines(lines, INSIDE_QUOTES, COMMENT_LINE)) {
    let text = '';
    for (const token of tokens(`${line}\n`)) {
      if (token.length > 1 || !'{};\n'.includes(token)) {
        text = text === '' ? token : `${text} ${token}`;
        continue;
      }
      if (text !== '') yield { index, path, text: (above = text) };
      if (token === '{') path.push(above);
      else if (token === '}') path.pop();
      if (token !== '\n') above = '';
      text = '';
    }
  }
}
