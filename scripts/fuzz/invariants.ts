import assert from 'node:assert/strict';
import type { Tree } from '../../src/engine/blocks/tree';

/** The offset at which each line starts, and then the end of the bytes. */
function lineStarts(bytes: Uint8Array): number[] {
  const starts = [0];
  bytes.forEach((byte, at) => {
    if (byte === 10 || (byte === 13 && bytes[at + 1] !== 10)) starts.push(at + 1);
  });
  if (starts.at(-1) !== bytes.length) starts.push(bytes.length);
  return starts;
}

/** Blocks are whole lines, lie inside their parents, never overlap, and can all be read. */
export function assertSound(tree: Tree): void {
  const starts = lineStarts(tree.source.head);
  const endOfLastChild = new Map<number | undefined, number>();
  for (const block of tree.blocks()) {
    const { parent, startLine, endLine } = block;
    const label = `${block.kind.id} ${startLine}-${endLine}`;
    assert.ok(tree.index.endLine(block.id) >= startLine, `${label} is open or empty`);
    assert.deepEqual([block.start, block.end], [starts[startLine - 1], starts[endLine]], label);
    assert.ok(startLine > (endOfLastChild.get(parent?.id) ?? 0), `${label} overlaps its sibling`);
    assert.ok(!parent || (parent.start <= block.start && block.end <= parent.end), label);
    endOfLastChild.set(parent?.id, endLine);
    assert.equal(block.name, block.name.trim());
    block.fields();
  }
  for (const { line } of tree.problems) assert.ok(line >= 1 && line < starts.length);
}
