import { Flag } from '../blocks/block-index';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';

/** Every `size` lines are a block, unless all of them are blank. */
export function fixedLines(kind: Kind, size: number): Structure {
  return (out) => {
    const start = { number: 0, offset: 0 };
    let taken = 0;
    return {
      line(line) {
        if (taken++ === 0) [start.number, start.offset] = [line.number, line.offset];
        if (out.depth === 0 && !line.blank) out.openAt(kind, start, Flag.Record);
        out.content(line);
        if (taken < size) return;
        out.closeTo(0);
        taken = 0;
      },
      end() {
        if (out.depth > 0)
          out.problem(start.number, `This ${kind.id} has ${taken} of its ${size} lines.`);
        out.closeTo(0);
      },
    };
  };
}
