/* eslint-disable no-control-regex -- control codes are this file's subject */
import { byteOf } from './bytes';
import { survivingText } from './nul-runs';

/**
 * An escape sequence (CSI with its argument and final byte, OSC, any other), a lone control,
 * or the Ctrl-Z with which DOS ends a file.
 */
const CONTROL =
  /\x1b(?:\[([0-?]*)[ -/]*([@-~])?|\][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~]?)|[\0\x07\x08\x0c\x0e\x0f\x1a]/g;
/** Erasing to the end of the row does nothing unless the cursor has moved. */
const MOVES_CURSOR = /\x08|\x1b\[(?:\d*[CDGP@]|2K)/;

/**
 * A pager's prompt, and the blanks that erased it where a logger has dropped the backspaces. Fewer
 * blanks than it takes to erase the prompt are the line's own indentation, and stay.
 */
const PAGER = new RegExp(
  `^ {0,4}(?:${[
    // A prompt that has a space before it has one after it too.
    String.raw`--More--(?:\(\d+%\))?(?: or \(q\)uit)?(?: ?(?:\^H)+ +(?:\^H)+| {8,9}|(?<= --More--) )?`,
    String.raw`---- More \( Press 'Q' to break \) ----(?:\[\d+D +\[\d+D| {37})?`,
    String.raw`---- More ----(?:\[\d+D +\[\d+D| {42}| {16})?`,
    String.raw`---\(more(?: \d+%)?\)---(?: {40})?`,
    String.raw`<--- More --->(?: {14})?`,
    String.raw`-- ?more ?--(?:, next page: .{1,80}Control-C)?`,
    String.raw`Press any key to continue \(Q to quit\)`,
  ].join('|')})`,
  'i',
);
/** PuTTY's, which MobaXterm and other terminals built on it write with their own names. */
const PUTTY_HEADER = /^(?:=~)+= \w+ log /;
/** The first line of a log that PuTTY, a terminal built on it, `script` or Xshell wrote. */
export const TERMINAL_HEADER = new RegExp(
  String.raw`${PUTTY_HEADER.source}|^Script started on .*\d:\d\d|^\[BEGIN\] \d[\d/.-]{7,9} .{0,4}\d:\d\d`,
);
/** The most pager prompts removed from one line, which keeps the time linear. */
const MOST_PAGERS = 8;

/** The first two bytes of a line that may hold terminal noise although it has no control code. */
export const NOISE_OPENERS = new Uint8Array(256);
for (const pair of ['--', '<-', 'Pr', '=~', '\xef\xbb', '\xc2\xa0']) {
  NOISE_OPENERS[byteOf(pair)] = pair.charCodeAt(1);
}
const NO_BREAK_SPACE = 0xa0;

/** 1 for the first bytes for which `mayOpenWithNoise` can hold. */
export const NOISE_INITIALS = NOISE_OPENERS.map((second, byte) =>
  Number(second !== 0 || byte === NO_BREAK_SPACE),
);

/** A cheap test on a line's first two visible bytes; `stripTerminalNoise` decides. */
export function mayOpenWithNoise(first: number, second: number): boolean {
  return (NOISE_OPENERS[first] === second && second !== 0) || first === NO_BREAK_SPACE;
}

/** A table of the first bytes of lines that may be skimmed: those that are 0 in `significant` and start no terminal noise. */
export function skimmable(significant: Uint8Array): Uint8Array {
  return significant.map((mark, byte) =>
    Number(mark === 0 && byte > 32 && byte < 128 && !NOISE_OPENERS[byte]),
  );
}

/** One row of a terminal, and the edits that a shell or a pager makes to it. */
class Row {
  private readonly cells: string[] = [];
  private cursor = 0;

  write(text: string): void {
    for (const character of text) this.cells[this.cursor++] = character;
  }

  edit(command: string, argument: number): void {
    const { cells, cursor } = this;
    const count = argument || 1;
    // Moves and edits reach only so far, so that the work stays linear in the line's length.
    const reach = Math.min(count, Math.max(cursor, cells.length) < 1024 ? 256 : 1);
    const nearEnd = cells.length - cursor < 1024;
    if (command === 'D') this.cursor = Math.max(0, cursor - count);
    else if (command === 'C') this.cursor += reach;
    else if (command === 'G') this.cursor = Math.min(count, 256) - 1;
    else if (command === 'K' && argument === 0) cells.length = Math.min(cells.length, cursor);
    else if (command === 'K' && argument === 2) cells.length = 0;
    else if (command === 'P' && nearEnd) cells.splice(cursor, count);
    else if (command === '@' && nearEnd) cells.splice(cursor, 0, ...Array<string>(reach).fill(' '));
  }

  toString(): string {
    const shown = Array.from(this.cells, (cell: string | undefined) => cell ?? ' ');
    // Blanks past the cursor only erased something.
    return shown.slice(0, this.cursor).join('') + shown.slice(this.cursor).join('').trimEnd();
  }
}

function replay(text: string): string {
  const row = new Row();
  let at = 0;
  for (const match of text.matchAll(CONTROL)) {
    row.write(text.slice(at, match.index));
    at = match.index + match[0].length;
    if (match[0] === '\b') row.edit('D', 1);
    else if (match[2]) row.edit(match[2], Number(match[1]) || 0);
  }
  row.write(text.slice(at));
  return row.toString();
}

/** Undoes what was done to every line of one text: a logger's stamp, or a web page's no-break spaces. */
export type Cleanup = (line: string) => string;

/** A line as the terminal showed it, or `undefined` if it was all terminal noise. */
export function stripTerminalNoise(line: string, cleanup?: Cleanup): string | undefined {
  let text = survivingText(line);
  if (text.startsWith('\ufeff')) text = text.slice(1);
  if (cleanup) text = cleanup(text);
  text = MOVES_CURSOR.test(text) ? replay(text) : text.replace(CONTROL, '');
  if (PUTTY_HEADER.test(text)) return undefined;
  for (let count = 0; count < MOST_PAGERS; count++) {
    const pager = PAGER.exec(text);
    // The scanner knows a prompt by its first two bytes, so one that it would miss is text.
    if (!pager || /^ *(?:p[rR]|PR)/.test(text)) break;
    text = text.slice(pager[0].length);
    if (text.trim() === '') return undefined;
  }
  // Mail and web pages indent with no-break spaces.
  return text.includes('\xa0') ? text.replace(/^[ \xa0]+/, (run) => ' '.repeat(run.length)) : text;
}

const UNUSUAL = /[^\t\n\r -~]|--(?:-- |-\(|- | )?more|=~=|Press any key/i;

/** Whether text, decoded as Latin-1, is ASCII that `stripTerminalNoise` would leave as it is. */
export function isPlain(raw: string): boolean {
  return !UNUSUAL.test(raw);
}
