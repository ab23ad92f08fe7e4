import { sniffEncoding } from '../../engine/lines/encoding';

/** The engine reads these as they are, which is quicker and lets the viewer follow a file. */
const NATIVE = ['utf8', 'utf8bom', 'windows1252'];

/** For an encoding as VS Code names it. */
export function needsConversion(encoding: string): boolean {
  return !NATIVE.includes(encoding);
}

/** In VS Code, a byte-order mark or the look of UTF-16 comes before the `files.encoding` setting. */
export function showsEncoding(head: Uint8Array): boolean {
  const hasUtf8Mark = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
  return hasUtf8Mark || sniffEncoding(head).name !== undefined;
}
