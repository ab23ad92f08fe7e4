import { encode } from '../../../src/engine/lines/bytes';
import { detect } from '../../../src/engine/detect/detection';
import { FORMATS } from '../../../src/formats';
import { SILENT } from '../../../src/operations/runtime/run';
import { IndexedFile } from '../../../src/operations/viewer/indexed-file';
import { DEFAULT_DISPLAY } from '../../../src/operations/viewer/screen';
import { View } from '../../../src/operations/viewer/view';
import { sourceOf } from './parse';

export function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Indexes the first `length` bytes of a text, in small chunks. */
export async function indexed(text, size = 50, length = Infinity, name?) {
  const source = Object.assign(sourceOf(text, name), {
    chunks: () => inChunks(encode(text).subarray(0, length), size),
  });
  const file = new IndexedFile(source, detect(source, FORMATS).plan!);
  await file.index(SILENT);
  return file;
}

/** A message each second from 10:00. Every tenth, from the fourth on, is an error of three lines. */
export function log(count, lineBreak = '\n') {
  const message = (i) => {
    const time = new Date(Date.UTC(2025, 2, 1, 10, 0, i)).toISOString();
    return i % 10 === 3
      ? `${time} ERROR step ${i}\n\tat A.b(A.java:1)\n\tat A.c(A.java:2)\n`
      : `${time} INFO stép ${i}\n`;
  };
  return Array.from({ length: count }, (_, i) => message(i))
    .join('')
    .replaceAll('\n', lineBreak);
}

export const linesOn = ({ rows }) => rows.map(({ line }) => line);
export const piecesOn = ({ rows }) => rows.flatMap(({ pieces }) => pieces.map(({ text }) => text));

export function displaying(view: View, changes) {
  return view.act({ type: 'display', display: { ...DEFAULT_DISPLAY, ...changes } });
}
