import type { Structure } from '../blocks/format';
import type { Line } from '../lines/line';

/** What is wrong with a line, if anything. `depth` is how many blocks are open after it. */
export type Check = (line: Line, depth: number) => string | undefined;

/** Adds problems of single lines to a structure. `declare` runs once for each text. */
export function checked(structure: Structure, declare: () => Check): Structure {
  return (out) => {
    const reader = structure(out);
    const check = declare();
    return {
      line(line) {
        reader.line(line);
        const message = check(line, out.depth);
        if (message !== undefined) out.problem(line.number, message);
      },
      end: () => reader.end(),
    };
  };
}
