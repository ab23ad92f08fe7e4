import type { Structure } from '../blocks/format';
import type { Line } from '../lines/line';

/** What is wrong with a line, if anything. `depth` is how many blocks are open after it. */
export type Check = (line: Line, depth: number) => string | undefined;

/**
 * Adds problems of single lines to a structure. `declare` runs once for each text. With `mayFail`,
 * a quick test of many lines at once, those that pass it are not checked and can be skimmed.
 */
export function checked(
  structure: Structure,
  declare: () => Check,
  mayFail?: (bytes: Uint8Array) => boolean,
): Structure {
  return (out) => {
    const reader = structure(out);
    const check = declare();
    let tested: Uint8Array | undefined;
    let isSuspect = true;
    function needsCheck(bytes: Uint8Array): boolean {
      if (mayFail && bytes !== tested) isSuspect = mayFail((tested = bytes));
      return isSuspect;
    }
    return {
      line(line) {
        reader.line(line);
        const message = needsCheck(line.bytes) ? check(line, out.depth) : undefined;
        if (message !== undefined) out.problem(line.number, message);
      },
      skim(cursor) {
        if (!needsCheck(cursor.bytes)) reader.skim?.(cursor);
      },
      end: () => reader.end(),
    };
  };
}
