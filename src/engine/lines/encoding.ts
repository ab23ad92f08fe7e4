import { byteOf, CR, latin1, LF, TAB } from './bytes';
import { endsInNulRun, withoutLeadingNuls } from './nul-runs';

/** Enough to tell an encoding, and to tell text from a program or a picture. */
const SAMPLE = 8192;

export interface DetectedEncoding {
  /** The name of an encoding that must be converted. Nothing for UTF-8 and Windows-1252. */
  readonly name?: string;
  readonly markLength: number;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The control codes that terminals and banners leave in text. */
const TEXT_CONTROLS = new Set([3, 7, 8, TAB, LF, 12, CR, 14, 15, 26, 27]);

function isText(code: number): boolean {
  return code >= 32 || TEXT_CONTROLS.has(code);
}

/** How many 16-bit units are ASCII in this byte order, or 0 if they are not text at all. */
function asciiUnits(sample: Uint8Array, littleEndian: boolean): number {
  const view = new DataView(sample.buffer, sample.byteOffset, sample.length);
  let ascii = 0;
  let odd = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const unit = view.getUint16(at, littleEndian);
    // Four NUL units in a row are a crash's, and are skipped with the rest of their run.
    if (unit === 0 && endsInNulRun(sample, at + 4) && endsInNulRun(sample, at + 8)) {
      while (at + 3 < sample.length && view.getUint16(at + 2) === 0) at += 2;
    } else if (!isText(unit) || (unit >= 0xe000 && unit < 0xf900) || unit >= 0xfffe) odd++;
    else if (unit < 128) ascii++;
  }
  return odd * 200 > sample.length ? 0 : ascii;
}

function unmarkedUtf16(sample: Uint8Array): string | undefined {
  if (!sample.includes(0)) return undefined;
  const little = asciiUnits(sample, true);
  const big = asciiUnits(sample, false);
  const best = Math.max(little, big);
  if (best <= 2 * Math.min(little, big)) return undefined;
  // Chinese in UTF-16 has few ASCII units. It differs from ASCII with a stray NUL by its unprintable bytes.
  const printable = sample.filter((byte) => byte < 127 && isText(byte)).length;
  const plausible = best * 6 >= sample.length || printable < sample.length * 0.9;
  if (!plausible || best * 200 < sample.length) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

export function sniffEncoding(head: Uint8Array): DetectedEncoding {
  const [name, mark] = MARKS.find(([, bytes]) => bytes.every((byte, i) => head[i] === byte)) ?? [];
  return { name: name ?? unmarkedUtf16(head.subarray(0, SAMPLE)), markLength: mark?.length ?? 0 };
}

/** Binary formats pad many fields with NULs, whereas after a crash's run the text goes on. */
function withoutCrashNuls(sample: string): string {
  const runs = [...sample.matchAll(/\0{4,}[^\0\r\n]*/g)];
  const padded = runs.filter(({ index, 0: run }) => sample[index + run.length] === '\0');
  return padded.length > 1 ? sample : sample.replace(/\0{4,}/g, '');
}

/** Whether bytes that are meant to be UTF-8 or Windows-1252 are binary data. */
export function isBinary(head: Uint8Array): boolean {
  // A log that was truncated while its writer had it open starts with NULs.
  const text = withoutLeadingNuls(head);
  if (text.length === 0) return head.length > 0;
  const sample = withoutCrashNuls(latin1(text.subarray(0, SAMPLE)));
  // Telnet puts a NUL after a CR.
  const unprintable = sample.replace(/\r\0|[\t\n -\xff]+/g, '');
  const odd = Array.from(unprintable, byteOf).filter((code) => !isText(code));
  return odd.length > 2 && odd.length > sample.length * 0.04;
}

/** As much as is searched for the letters of another code page. */
const CODE_PAGE_SAMPLE = 1 << 16;
/** Three non-ASCII bytes in a row that are not all the same, or three characters of Shift-JIS. */
const FOREIGN_WORD = /([\x80-\xff])(?!\1\1)[\x80-\xff]{2}|(?:[\x81-\x9f][\x40-\x7e]){3}/;
const UTF8_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** One stray byte may be damage to UTF-8; more are another encoding. */
function hasStrayBytes(line: string): boolean {
  return line.replace(UTF8_CHARACTER, '').replace(/[^\x80-\xff]+/g, '').length > 1;
}

/** Whether text that is not UTF-8 has whole words of non-ASCII bytes, which Western languages lack. */
export function hasOtherCodePage(head: Uint8Array): boolean {
  const text = latin1(head.subarray(0, CODE_PAGE_SAMPLE));
  if (!/[\x80-\xff]/.test(text) || !FOREIGN_WORD.test(text)) return false;
  // The last line may end in half a character.
  const lines = text.split(/[\r\n]/).slice(0, head.length > text.length ? -1 : undefined);
  return lines.some((line) => FOREIGN_WORD.test(line) && hasStrayBytes(line));
}

/** The end of a compressed file's name. What a file is, only its content says. */
export const COMPRESSED_SUFFIX = /\.(?:b?gz|xz|zst)$/i;
