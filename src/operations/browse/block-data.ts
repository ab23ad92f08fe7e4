import type { Block } from '../../engine/blocks/block';
import type { Value } from '../../engine/blocks/kind';
import { decode } from '../../engine/lines/bytes';
import { MemoryOutput, STRING_LIMIT } from '../runtime/output';

/** A block as plain data, which stays valid after its file is closed. */
export interface BlockData {
  readonly file: string;
  readonly kind: string;
  readonly name: string;
  /** From 1. Both lines are part of the block. */
  readonly startLine: number;
  readonly endLine: number;
  /** Its own fields and those that it inherits. A field that it repeats is a list. */
  readonly fields: Readonly<Record<string, Value>>;
  /** With the file's own line breaks, the last included. */
  readonly text: string;
}

export function dataOf(block: Block): BlockData {
  const { tree, kind, name, startLine, endLine } = block;
  const file = tree.source.name;
  const message = `${file}:${startLine}: the block is too large for a string. Export it to a file.`;
  const out = new MemoryOutput({ bytes: STRING_LIMIT, message });
  for (const bytes of tree.text.bytes(block.start, block.end)) out.write(bytes);
  const fields = Object.fromEntries([...block.fields().values()].map((it) => [it.name, it.value]));
  const text = decode(out.bytes).replace(/^\ufeff/, '');
  return { file, kind: kind.id, name, startLine, endLine, fields, text };
}
