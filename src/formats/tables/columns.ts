import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { Format } from '../../engine/blocks/format';
import { Kind } from '../../engine/blocks/kind';
import { cellsOf, SPACES } from './cells';

function cellsIn(row: Block): string[] {
  return cellsOf(row.header, SPACES);
}

const rowKind = new Kind({
  id: 'row',
  icon: 'field',
  minor: true,
  name: (row) => row.remember(cellsIn)[0] ?? '',
  pairs: {
    about: 'each column by its number: `1`, `2` and so on',
    read: (row) => row.remember(cellsIn).map((cell, at) => [String(at + 1), cell]),
  },
});

export const columns: Format = {
  id: 'columns',
  title: 'Spaced columns with no header',
  extension: '.txt',
  kinds: [rowKind],
  records: 'rows',
  structure: () => (out) => ({
    line(line) {
      if (line.blank) return;
      out.open(rowKind, line, Flag.Record);
      out.close();
    },
    end: () => undefined,
  }),
  samples: ['2025-03-01 09:00   100 notes.txt\n2025-03-01 09:05  2500 "annual report.pdf"\n'],
};
