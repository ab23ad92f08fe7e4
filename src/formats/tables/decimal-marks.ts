import { type DecimalMark, fieldKey } from '../../engine/blocks/kind';
import { decimalMarkOf } from '../../engine/values/numbers';

/**
 * How each column writes its numbers, judged when first asked from some rows: by the column's own
 * values, else by the whole table's. Where no value settles it, semicolons between the cells
 * suggest a decimal comma, unless the column's numbers have points.
 */
export function decimalMarksOf(
  names: readonly string[],
  sampleRows: () => string[][],
  separator: string,
): (key: string) => DecimalMark {
  const marks = new Map<string, DecimalMark>();
  let rows: string[][] | undefined;
  function judge(key: string): DecimalMark {
    rows ??= sampleRows();
    const at = names.findIndex((name) => fieldKey(name) === key);
    const column = rows.map((cells) => cells[at] ?? '');
    const isLikelyComma = separator === ';' && !column.some((cell) => /^-?\d+\.\d+$/.test(cell));
    return decimalMarkOf(column) ?? decimalMarkOf(rows.flat()) ?? (isLikelyComma ? ',' : '.');
  }
  return (key) => {
    let mark = marks.get(key);
    if (!mark) marks.set(key, (mark = judge(key)));
    return mark;
  };
}
