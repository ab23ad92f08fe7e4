import type { Head } from '../../../engine/detect/head';
import { measure, required } from '../../../engine/detect/signs';

/** How much of a text looks like a config in braces, line by line. */
export interface BraceShape {
  /** The statements and headers, trimmed. */
  readonly lines: readonly string[];
  /** The part of all lines, less comments, that are headers, closing braces or end in `;`. */
  readonly punctuated: number;
}

const LINES_TO_JUDGE = 300;
const COMMENT = /^(?:#|\/\/|\/\*|\*|\{(?:master|backup|primary|secondary)|\[edit)/;

/** Assignments, calls, CSS properties, JSON members and the keywords of programs. */
const CODE =
  /^(?:[\w.$*&<>[\]:, -]{1,80}[-+|:]?=[ >]|(?:[\w.$:<>*&[\]-]+ ){0,4}[\w.$:>!-]+\(|[\w-]+ ?:(?: |$)|[a-z-]+:[^ :/]+;$|"[^"]*" ?:|[@.)]|(?:for|while|switch|catch|foreach) ?\(|class [A-Z]|return [a-z_]\w*;|(?:throw|public|private|static|typedef|struct|enum|namespace|using|package|import|func|fn|impl|const|let|var|def|trait|void|int|message|(?:di)?graph|module) )|,$/;
/** Statements of nginx and dhcpd that have the look of an assignment. */
const NOT_CODE = /^(?:location|error_page|match if|(?:els)?if \w+|option \S+ code) |= option /;
/** From here on a config may hold a program: Lua in nginx, Tcl in F5's rules. */
const SCRIPT = /^"?\w+_by_lua_block\b|^(?:ltm rule|gtm rule|cli script|sys icall script) /;
/** Not the brace of a `${variable}` or a `{{template}}`. */
const OPENS = /(?<![${])\{(?![{%])/;
/** Junos puts these before a statement. */
const MARK = /^(?:inactive|protect|replace|delete): |^\*\/\s*/;

/** Past this many alike lines in a row, the rest of a list says nothing of the text's shape. */
const LIST_LINES = 20;

/** What the items of a list share: their keyword, or being addresses or numbers. */
function itemKeyOf(text: string): string | undefined {
  if (/[{}]/.test(text) || CODE.test(text.slice(0, 200))) return undefined;
  return /^\S+(?= )/.exec(text)?.[0].replace(/^\W?\d.*/, '') ?? '';
}

const NO_SHAPE: BraceShape = { lines: [], punctuated: 0 };

function shapeOf(head: Head): BraceShape {
  const lines: string[] = [];
  let headers = 0;
  let marked = 0;
  let code = 0;
  let all = 0;
  let scripted = false;
  let [listKey, listLength]: [string | undefined, number] = [undefined, 0];
  for (const line of head.content) {
    const text = line.trim().replace(/\s+/g, ' ').replace(MARK, '');
    if (text === '' || COMMENT.test(text)) continue;
    const key: string | undefined = headers > 0 ? itemKeyOf(text) : undefined;
    [listKey, listLength] = [key, key !== undefined && key === listKey ? listLength + 1 : 1];
    if (listLength > LIST_LINES) continue;
    if (++all > LINES_TO_JUDGE) break;
    const hasBrace = OPENS.test(text);
    if (hasBrace) headers++;
    if (hasBrace || text.includes(';') || text.startsWith('}')) marked++;
    if (all === 60 && marked < 3) return NO_SHAPE;
    if (text.startsWith('}') || text === '{') continue;
    lines.push(text);
    const start = text.slice(0, 200);
    scripted ||= code * 5 < all && SCRIPT.test(start);
    if (!scripted && CODE.test(start) && !NOT_CODE.test(start)) code++;
  }
  if (headers === 0 || code > lines.length * 0.2) return NO_SHAPE;
  return { lines, punctuated: marked / all };
}

export const braceShape = measure(shapeOf);

export const HAS_BRACE_BLOCKS = required(
  'blocks in braces, and not those of a program, a style sheet or JSON',
  braceShape.where((shape) => shape !== NO_SHAPE),
);
