import { NO_PARENT } from '../../engine/blocks/block-index';
import type { Tree } from '../../engine/blocks/tree';

/** A first and a last line, from 1. */
export type Fold = readonly [number, number];

/** A fold for each block of several lines. An editor keeps one to a line, so the outermost wins. */
export function foldsOf({ index }: Tree): Fold[] {
  const folds: Fold[] = [];
  let latest = 0;
  for (let id = 0; id < index.size; id++) {
    const [start, end] = [index.startLine(id), index.endLine(id)];
    if (end <= start || start === latest) continue;
    folds.push([start, end]);
    latest = start;
  }
  return folds;
}

/** The folds that hide all but these blocks and the headers of the blocks around them. */
export function gapsAround({ index, lineCount }: Tree, ids: Iterable<number>): Fold[] {
  const gaps: Fold[] = [];
  let next = 1;
  function show(start: number, end: number): void {
    if (start - 1 > next) gaps.push([next, start - 1]);
    next = Math.max(next, end + 1);
  }
  for (const id of ids) {
    const headers: number[] = [];
    for (let up = index.parent(id); up !== NO_PARENT; up = index.parent(up)) {
      headers.unshift(index.startLine(up));
    }
    for (const line of headers) show(line, line);
    show(index.startLine(id), index.endLine(id));
  }
  show(lineCount + 1, lineCount);
  return gaps;
}
