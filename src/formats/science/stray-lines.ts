import type { Structure } from '../../engine/blocks/format';
import type { LineTest } from '../../engine/lines/matcher';

/** Notes a line that is in no record although `isData` says it belongs in one, as in a file whose start was cut off. */
export function notingStrays(structure: Structure, isData: LineTest, note: string): Structure {
  return (out) => {
    const reader = structure(out);
    return {
      line(line) {
        if (out.depth === 0 && isData(line)) out.note(note, line.number);
        reader.line(line);
      },
      // Sections skim only inside a record.
      skim: reader.skim?.bind(reader),
      end: () => reader.end(),
    };
  };
}
