import { sniffEncoding } from '../../engine/lines/encoding';

/** The engine reads these as they are, which is quicker and lets the viewer follow a file. */
const NATIVE = ['utf8', 'utf8bom', 'windows1252'];

/** `encoding` is VS Code's name for it, such as `shiftjis`. */
export function needsConversion(encoding: string): boolean {
  return !NATIVE.includes(encoding);
}

/** In VS Code, a byte-order mark or detected UTF-16 overrides the `files.encoding` setting. */
export function showsEncoding(head: Uint8Array): boolean {
  const hasUtf8Mark = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
  return hasUtf8Mark || sniffEncoding(head).name !== undefined;
}
