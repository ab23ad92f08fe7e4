import { UserError } from '../../engine/errors';
import { latin1 } from '../../engine/lines/bytes';
import { isPlain, stripTerminalNoise } from '../../engine/lines/terminal-noise';
import { groupBy } from '../../engine/values/group-by';
import { ARMOURED_SECRETS } from '../../formats/secrets';
import type { Section } from '../../formats/secrets/secret-kind';
import { ANY_HINT, SECTIONS, secretsIn, type Span, statementStart } from './find-secrets';
import { armoured, continuationOf, type LineAt, type Piece, ROW_LIMIT } from './long-secrets';
import type { Placeholders } from './placeholders';

// Every string here has one character for each byte, so that all else stays byte for byte.

/** What was found from one line on. */
interface Found {
  readonly secrets: readonly (readonly Piece[])[];
  /** How many lines need no further look. */
  readonly rows: number;
}

/** A line is held in memory until it ends. */
const LINE_BYTES_LIMIT = 64 << 20;

/** Replaces the secrets in a text that comes in chunks. Lines and their breaks stay as many. */
export class Redactor {
  /** Whole lines that wait for those below, and then the start of a line. */
  private held: string[] = [];
  private heldBytes = 0;
  /** With the indentation of each one's header. */
  private readonly sections = new Map<Section, number>();

  constructor(
    private readonly placeholders: Placeholders,
    private readonly name: string,
  ) {}

  /** Gives what is ready, which may be nothing. */
  push(chunk: Uint8Array): Uint8Array {
    const text = latin1(chunk);
    this.held.push(text);
    this.heldBytes += text.length;
    if (this.heldBytes > LINE_BYTES_LIMIT)
      throw new UserError(`${this.name} has a line of more than 64 MB, which cannot be redacted.`);
    return /[\r\n]/.test(text) ? this.take(false) : new Uint8Array(0);
  }

  end(): Uint8Array {
    return this.take(true);
  }

  private take(isLast: boolean): Uint8Array {
    const text = this.held.join('');
    // Lines and breaks by turns. The last line is unfinished, and a final CR may be half a CRLF.
    const parts = text.split(/(\r\n|\n|\r(?!$))/);
    const count = (parts.length - 1) / 2 + Number(isLast);
    if (isLast && text.endsWith('\r')) parts.splice(-1, 1, parts.at(-1)?.slice(0, -1) ?? '', '\r');
    let done = 0;
    const state = { needsMore: false };
    const lineAt: LineAt = (row) => {
      state.needsMore ||= done + row >= count && !isLast;
      return done + row < count ? parts[2 * (done + row)] : undefined;
    };
    while (done < count) {
      const line = parts[2 * done] as string;
      if (this.sections.size === 0 && !ANY_HINT.test(line) && !/\\$|[\b]/.test(line)) {
        done++;
        continue;
      }
      if (this.redactNoisy(parts, 2 * done)) {
        done++;
        continue;
      }
      const { secrets, rows } = this.find(lineAt);
      if (state.needsMore) break;
      this.replace(secrets, parts, 2 * done);
      done += rows;
    }
    const rest = parts.splice(2 * done).join('');
    [this.held, this.heldBytes] = [[rest], rest.length];
    return bytesOf(parts.join(''));
  }

  /** Colour codes or corrections may hide a keyword, so a line is also read as it was shown. */
  private redactNoisy(parts: string[], at: number): boolean {
    const line = parts[at] as string;
    if (isPlain(line)) return false;
    const shown = stripTerminalNoise(line.replace(/^\xef\xbb\xbf/, ''));
    if (shown === undefined || shown === line) return false;
    const spans = this.secretsOn(shown);
    if (spans.length === 0) return false;
    // Each secret is replaced where it stands, if it stands there whole and only once.
    const places = spans.map(({ start, end }) => {
      const secret = shown.slice(start, end);
      const found = line.indexOf(secret);
      const isSure =
        found >= 0 && found === line.lastIndexOf(secret) && !line.includes('\b', found);
      return isSure ? { start: found, end: found + secret.length } : undefined;
    });
    const isInPlace = spans.length < 100 && places.every((place) => place !== undefined);
    if (!isInPlace) parts[at] = shown;
    this.replace(
      (isInPlace ? places : spans).map((span) => [{ row: 0, ...span }]),
      parts,
      at,
    );
    return true;
  }

  private find(lineAt: LineAt): Found {
    const line = lineAt(0) ?? '';
    const kind = ARMOURED_SECRETS.find(({ first }) => first.test(line));
    if (!kind && line.endsWith('\\') && /^\s+\S/.test(lineAt(1) ?? ''))
      return this.findWrapped(lineAt);
    const keys = kind ? armoured(kind, lineAt) : [];
    const others = this.secretsOn(line)
      .filter(
        ({ start, end }) => !keys.some(([it]) => it?.row === 0 && it.start < end && start < it.end),
      )
      .map((span) => [{ row: 0, ...span }, ...continuationOf(span, lineAt)]);
    // The rest of a secret's last line may hold another, which is found when that line is in hand.
    return { secrets: [...others, ...keys], rows: 1 };
  }

  /** RouterOS and shells wrap a statement with a backslash, even in the middle of a word. */
  private findWrapped(lineAt: LineAt): Found {
    const rows: { row: number; start: number; end: number; offset: number }[] = [];
    let joined = '';
    for (let row = 0, goesOn = true; goesOn; row++) {
      const text = lineAt(row) ?? '';
      goesOn = text.endsWith('\\') && row < ROW_LIMIT && /^\s+\S/.test(lineAt(row + 1) ?? '');
      const [start, end] = [row > 0 ? text.search(/\S/) : 0, text.length - Number(goesOn)];
      rows.push({ row, start, end, offset: joined.length - start });
      joined += text.slice(start, end);
    }
    const secrets = this.secretsOn(joined).map((span) =>
      rows
        .map(({ row, start, end, offset }) => ({
          row,
          start: Math.max(start, span.start - offset),
          end: Math.min(end, span.end - offset),
        }))
        .filter(({ start, end }) => start < end)
        .map((piece, i, all) => ({ ...piece, isDropped: i < all.length - 1 })),
    );
    return { secrets, rows: rows.length };
  }

  /** Also keeps track of the sections. Seeing a line twice does no harm. */
  private secretsOn(bytes: string): Span[] {
    // To a pattern, the byte A0 is a blank. In UTF-8 it ends a no-break space, or is part of a letter.
    const line = bytes.replaceAll('\xc2\xa0', '  ').replace(/(?<=[\x80-\xff])\xa0/g, '\xa1');
    const statement = line.slice(statementStart(line));
    const indent = line.search(/\S/);
    for (const [section, headerIndent] of this.sections) {
      const isOver =
        indent >= 0 && indent <= headerIndent && (section.until?.test(statement) ?? true);
      if (isOver) this.sections.delete(section);
    }
    for (const section of SECTIONS)
      if (!this.sections.has(section) && section.header.test(statement))
        this.sections.set(section, indent);
    return secretsIn(line, (section) => this.sections.has(section));
  }

  private replace(secrets: Found['secrets'], parts: string[], first: number): void {
    const lineOf = ({ row }: Piece): string => parts[first + 2 * row] as string;
    const edits = secrets.flatMap((pieces) => {
      const text = this.placeholders.for(
        pieces.map((it) => lineOf(it).slice(it.start, it.end)).join(''),
      );
      return pieces.map((piece) => ({ ...piece, text: piece.isDropped ? '' : text }));
    });
    for (const [row, inRow] of groupBy(edits, ({ row }) => String(row))) {
      const index = first + 2 * Number(row);
      const line = parts[index] as string;
      let [edited, at] = ['', 0];
      for (const { start, end, text } of inRow.toSorted((a, b) => a.start - b.start)) {
        if (start >= at) edited += line.slice(at, start) + text;
        at = Math.max(at, end);
      }
      parts[index] = edited + line.slice(at);
    }
  }
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
