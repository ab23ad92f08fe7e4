// The rows of a batch, their cells, and room for values that are not in its text.

import { Cell } from './batch-codes';
import { LIST, ROWS, SCRATCH, SCRATCH_SIZE } from './memory';

/** How many rows are in `LIST`. */
export let listed: usize = 0;
let scratchTop: usize = SCRATCH;

export function useList(count: usize): void {
  listed = count;
}

@inline
export function rowAt(index: usize): usize {
  return load<u16>(index << 1, LIST);
}

@inline
export function rowStart(row: usize): usize {
  return load<u32>(row << 4, ROWS);
}

@inline
export function rowEnd(row: usize): usize {
  return load<u32>(row << 4, ROWS + 4);
}

@inline
export function rowKind(row: usize): u32 {
  return load<u32>(row << 4, ROWS + 8);
}

@inline
export function rowFlags(row: usize): u32 {
  return load<u32>(row << 4, ROWS + 12);
}

@inline
export function cellOf(column: usize, row: usize): usize {
  return column + (row << 4);
}

@inline
export function cellStart(cell: usize): usize {
  return load<u32>(cell);
}

@inline
export function cellEnd(cell: usize): usize {
  return load<u32>(cell, 4);
}

@inline
export function cellType(cell: usize): u32 {
  return load<u32>(cell, 8);
}

/** Whether its span is its value's text. */
@inline
export function isSpelled(cell: usize): bool {
  return cellType(cell) - Cell.Text <= <u32>(Cell.Bare - Cell.Text);
}

@inline
export function setCell(cell: usize, type: u32, start: usize = 0, end: usize = 0): void {
  store<u32>(cell, start);
  store<u32>(cell, end, 4);
  store<u32>(cell, type, 8);
}

export function emptyScratch(): void {
  scratchTop = SCRATCH;
}

export function scratchEnd(): usize {
  return scratchTop;
}

/** The address of so many free bytes, or 0. */
export function takeScratch(size: usize): usize {
  if (scratchTop + size > <usize>(SCRATCH + SCRATCH_SIZE)) return 0;
  scratchTop += size;
  return scratchTop - size;
}

/** Gives back the end of what was last taken. */
@inline
export function returnScratch(from: usize): void {
  scratchTop = from;
}
