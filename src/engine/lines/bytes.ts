export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
/** The "first visible byte" of a blank line. */
export const BLANK = -1;

const encoder = new TextEncoder();
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Where Windows-1252 differs from Latin-1. Node 20's TextDecoder gets these wrong. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Node's Buffer, where there is one: it makes a string of bytes at the speed of a copy. */
const nodeBuffer = (globalThis as { Buffer?: typeof Buffer }).Buffer;

export function byteOf(character: string): number {
  return character.charCodeAt(0);
}

export function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

export function isLetter(byte: number): boolean {
  return (byte | 32) >= 97 && (byte | 32) <= 122;
}

/** Whether a word ends here: at a blank, or at the no-break space of text from a web page. */
export function endsWord(bytes: Uint8Array, at: number): boolean {
  const byte = bytes[at] as number;
  return byte <= SPACE || (byte === 0xc2 && bytes[at + 1] === 0xa0);
}

/** The first place from `from` on that holds nothing that ends a word, or `end`. */
export function pastBlanks(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const byte = bytes[at] as number;
    if (byte <= SPACE) at++;
    else if (byte === 0xc2 && at + 1 < end && bytes[at + 1] === 0xa0) at += 2;
    else break;
  }
  return at;
}

/** Whether any of four bytes, read as one number, is a blank or a control code. */
export function hasBlankByte(four: number): boolean {
  return ((four - 0x21212121) & ~four & 0x80808080) !== 0;
}

export function lowerCase(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte | 32 : byte;
}

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** A table by byte, with 1 for each byte of these characters. */
export function byteSet(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const byte of encode(characters)) table[byte] = 1;
  return table;
}

let scratch = new Uint8Array(1024);

/** As `encode`, but with no new buffer: the result is valid until the next call. */
export function encodeToScratch(text: string): Uint8Array {
  if (text.length * 3 > scratch.length) scratch = new Uint8Array(text.length * 3);
  return scratch.subarray(0, encoder.encodeInto(text, scratch).written);
}

/** One character for each byte, so that positions in the string are positions in the bytes. */
export function latin1(bytes: Uint8Array): string {
  if (nodeBuffer) {
    return nodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)) as string;
  }
  return text;
}

/**
 * Reads a line as UTF-8, or as Windows-1252 when nothing beyond ASCII in it is UTF-8. Deciding line
 * by line lets both share the parser and keeps exports exact, even in a file that mixes them.
 */
export function decode(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const raw = latin1(bytes);
  if (raw.includes('\xef\xbf\xbd') || /[\x80-\ufffc]/.test(text)) return text;
  return raw.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(byteOf(code) - 0x80));
}

/** Makes the function that reads ranges of bytes that are known to be UTF-8. */
export function utf8Reader(bytes: Uint8Array): (start: number, end: number) => string {
  const view = nodeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return (start, end) =>
    view?.toString('utf8', start, end) ?? utf8.decode(bytes.subarray(start, end));
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Copies a string that is to be kept. A slice would keep alive the whole chunk it was cut from. */
export function detach(text: string): string {
  return text.length < 13 ? text : (' ' + text).slice(1);
}
