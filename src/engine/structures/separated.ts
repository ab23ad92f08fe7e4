import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, LineStart } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { type LineTest, type Matcher, toTest } from '../lines/matcher';
import { detach } from '../lines/bytes';

/** Where a block will open, if content follows. */
class PendingStart implements LineStart {
  /** 0 while no line is held. */
  number = 0;
  offset = 0;

  hold(line: Line): void {
    this.number = line.number;
    this.offset = line.offset;
  }

  clear(): void {
    this.number = 0;
  }
}

/** Runs of lines that are not blank. No line of such a block is a marker. */
export function blankSeparated(kind: Kind): Structure {
  return (out) => ({
    line(line) {
      if (line.blank) out.closeTo(0);
      else if (out.depth === 0) out.open(kind, line, Flag.Record);
      else out.content(line);
    },
    end: () => out.closeTo(0),
  });
}

export interface Terminated {
  readonly kind: Kind;
  /** A block's last line, which is its end marker. With no content above it, it ends nothing. */
  readonly terminator: Matcher;
  /** A block starts right after the one before, even at a blank line, such as an empty title. */
  readonly mayStartBlank?: boolean;
  /** Reported for a last block that has no terminator. Leave it out if that is allowed. */
  readonly unclosedMessage?: string;
}

class TerminatedReader implements LineReader {
  private readonly start = new PendingStart();
  private readonly isTerminator: LineTest;

  constructor(
    private readonly out: Builder,
    private readonly rules: Terminated,
  ) {
    this.isTerminator = toTest(rules.terminator);
  }

  line(line: Line): void {
    const { out, start, rules } = this;
    if (this.isTerminator(line)) {
      if (out.depth > 0) out.closeWith(line);
      start.clear();
      return;
    }
    if (start.number === 0 && (rules.mayStartBlank || !line.blank)) start.hold(line);
    if (line.blank) return;
    if (out.depth === 0) out.openAt(rules.kind, start, Flag.Record);
    out.content(line);
  }

  end(): void {
    const { out, rules } = this;
    if (out.depth > 0 && rules.unclosedMessage)
      out.problem(this.start.number, rules.unclosedMessage);
    out.closeTo(0);
  }
}

/** Blocks that each run up to a terminator line. */
export function terminated(rules: Terminated): Structure {
  return (out) => new TerminatedReader(out, rules);
}

export interface Separated {
  readonly kind: Kind;
  /** The start marker of the block after it, if there is content for one. It may be a blank line. */
  readonly separator: Matcher;
}

/** Blocks between separator lines. The text before the first is a block too, with no marker. */
export function separated({ kind, separator }: Separated): Structure {
  const isSeparator = toTest(separator);
  return (out) => {
    const marker = new PendingStart();
    return {
      line(line) {
        if (isSeparator(line)) {
          out.closeTo(0);
          out.tree.separatorLine ??= detach(line.text);
          marker.hold(line);
        } else if (!line.blank) {
          if (out.depth > 0) out.content(line);
          else if (marker.number === 0) out.open(kind, line, Flag.Record);
          else {
            out.openAt(kind, marker);
            out.content(line);
          }
        }
      },
      end: () => out.closeTo(0),
    };
  };
}
