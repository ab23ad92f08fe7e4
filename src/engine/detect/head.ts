import { decode, latin1 } from '../lines/bytes';
import {
  type Cleanup,
  stripTerminalNoise,
  isPlain,
  TERMINAL_HEADER,
} from '../lines/terminal-noise';
import { withoutLeadingNuls, withShortNulRuns } from '../lines/nul-runs';

/** Detection reads no more than this of a file, so its time does not grow with the file. */
export const HEAD_BYTES = 1 << 20;
export const HEAD_LINES = 2000;
const HEAD_LINE_LENGTH = 2000;

function linesIn(bytes: Uint8Array, limit = HEAD_LINES + 1): string[] {
  const raw = withShortNulRuns(latin1(bytes));
  return raw.split(raw.includes('\r') ? /\r\n?|\n/ : '\n', limit);
}

function shownLines(rawLines: readonly string[], cleanup: Cleanup | undefined): string[] {
  const lines = rawLines.map((raw) => {
    const line = raw.slice(0, HEAD_LINE_LENGTH);
    if (isPlain(line) && !cleanup) return line;
    return stripTerminalNoise(decode(Uint8Array.from(line, (byte) => byte.charCodeAt(0))), cleanup);
  });
  return lines.filter((line) => line !== undefined);
}

/** A text that starts with the header of a terminal's own log. */
export interface TerminalLog {
  /** The lines after the head, or `undefined` if the text is longer than detection may read. */
  laterLines(): readonly string[] | undefined;
}

function terminalLogOf(
  bytes: Uint8Array,
  rawLines: readonly string[],
  cleanup: Cleanup | undefined,
): TerminalLog | undefined {
  const first = rawLines.find((line) => line.trim() !== '') ?? '';
  if (!TERMINAL_HEADER.test(first.replace(/^\xef\xbb\xbf/, ''))) return undefined;
  return {
    laterLines: () =>
      bytes.length < HEAD_BYTES
        ? shownLines(linesIn(bytes, HEAD_BYTES).slice(HEAD_LINES), cleanup)
        : undefined,
  };
}

/** The start of a text, as the terminal showed it, from which its format is worked out. */
export class Head {
  /** The lines that are not blank. */
  readonly content: readonly string[];
  /** What `measure` has computed. In a `WeakMap`, heads would outlive the quick collections and pile up. */
  readonly measured = new Map<unknown, unknown>();

  constructor(
    /** At most `HEAD_LINES`, each cut at `HEAD_LINE_LENGTH`. The last may be unfinished. */
    readonly lines: readonly string[],
    /** The file's name: a hint, and no more. */
    readonly fileName = '',
    /** The command that printed the text, when it is output in a capture. */
    readonly command?: string,
    readonly terminal?: TerminalLog,
  ) {
    this.content = lines.filter((line) => line.trim() !== '');
  }

  static of(start: Uint8Array, fileName = '', cleanup?: Cleanup): Head {
    const bytes = withoutLeadingNuls(start);
    // Most files reach the line limit early, so try a small part first.
    let parts = linesIn(bytes.subarray(0, HEAD_BYTES / 4));
    if (parts.length <= HEAD_LINES && bytes.length > HEAD_BYTES / 4) {
      parts = linesIn(bytes.subarray(0, HEAD_BYTES));
    }
    if (parts.length > HEAD_LINES || parts.at(-1) === '') parts.pop();
    const terminal = terminalLogOf(bytes, parts, cleanup);
    return new Head(shownLines(parts, cleanup), fileName, undefined, terminal);
  }

  /** For output in a capture, whose lines have already been cleaned. */
  static ofOutput(lines: readonly string[], command: string): Head {
    return new Head(
      lines.map((line) => line.slice(0, HEAD_LINE_LENGTH)),
      '',
      command,
    );
  }

  has(pattern: RegExp): boolean {
    return this.content.some((line) => pattern.test(line));
  }

  count(pattern: RegExp): number {
    let count = 0;
    for (const line of this.content) if (pattern.test(line)) count++;
    return count;
  }

  /** The part of the lines that are not blank that match, or of the first `within` of them. */
  share(pattern: RegExp, within = Infinity): number {
    const lines = this.content.slice(0, within);
    return lines.filter((line) => pattern.test(line)).length / Math.max(1, lines.length);
  }

  /** Whether a match is among the first few lines of content, which allows for a title above. */
  opensWith(pattern: RegExp, within = 5): boolean {
    return this.content.slice(0, within).some((line) => pattern.test(line));
  }
}
