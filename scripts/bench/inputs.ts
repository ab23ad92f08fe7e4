import { createHash } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../paths';
import type { TextMaker } from './dice';

export const MB = 1_000_000;
export const INPUTS = join(CACHE, 'bench');

/** `BENCH_SCALE=0.1` makes every input a tenth of its size, for a quick look. */
export const SCALE = Number(process.env.BENCH_SCALE ?? 1);
if (!(SCALE > 0)) throw new Error('BENCH_SCALE must be a number above 0, such as 0.1.');

/** Writes piece after piece until the file has at least this many bytes. */
export function writeRepeated(path: string, make: TextMaker, bytes: number): void {
  const file = openSync(path, 'w');
  for (let piece = 0, written = 0; written < bytes; piece++) {
    const text = Buffer.from(make(piece));
    writeFileSync(file, text);
    written += text.length;
  }
  closeSync(file);
}

/**
 * The path of a generated input, which is written on first use and then kept. Its name holds a hash
 * of its first piece, so that one is not used again after its text has been changed.
 */
function kept(name: string, make: TextMaker, write: (path: string) => void): string {
  const version = createHash('sha1').update(make(0)).digest('hex').slice(0, 6);
  const path = join(INPUTS, `${version}-${name}`);
  if (!existsSync(path)) {
    mkdirSync(INPUTS, { recursive: true });
    write(`${path}.partial`);
    renameSync(`${path}.partial`, path);
  }
  return path;
}

export function input(name: string, make: TextMaker, megabytes: number): string {
  const bytes = Math.round(megabytes * SCALE * MB);
  return kept(`${bytes / MB}MB-${name}`, make, (path) => writeRepeated(path, make, bytes));
}

/** A folder with a file for each piece, and one file of the same bytes. */
export function folderAndFile(name: string, make: TextMaker, pieces: number): [string, string] {
  const numbers = Array.from({ length: Math.ceil(pieces * SCALE) }, (_, piece) => piece);
  return [
    kept(`${numbers.length}-files`, make, (path) => {
      mkdirSync(path, { recursive: true });
      for (const piece of numbers) writeFileSync(join(path, `${piece}-${name}`), make(piece));
    }),
    kept(`${numbers.length}-${name}`, make, (path) =>
      writeFileSync(path, numbers.map(make).join('')),
    ),
  ];
}
