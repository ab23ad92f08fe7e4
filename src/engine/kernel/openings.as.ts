// Remembers what lines of each shape open, so that most lines are never matched at all.
//
// A match that looked only at a line's first bytes, and took all digits alike, gives the same result
// for every line that starts in that shape. Shapes are kept as a tree with 16 bytes at each level,
// whose nodes lie in one hash table. A node is 32 bytes:
//
//   0   its 16 bytes, with every digit as 0, and nothing past its parent's width
//   16  its parent's id
//   20  its own id, or 0 for a leaf. A node that is overwritten or widened loses its children by its id.
//   24  how many of the next 16 bytes tell its children apart; in a leaf, where the stamp starts
//   28  in a leaf, the opening
//
// The root's id and width are in the first cell of the program whose results the tree holds.

import { firstLanes } from './bytes.as';
import { OPENING_NODES, OPENINGS } from './memory';
import { shapeAt } from './stamps.as';

/** Longer starts seldom come twice. */
const REACH: usize = 128;

let lastId: u32 = 0;

@inline
function rootOf(program: usize): usize {
  return program - 16;
}

@inline
function keyAt(parent: usize, at: usize): v128 {
  return v128.and(shapeAt(at), firstLanes(load<u32>(parent, 24)));
}

@inline
function nodeFor(key: v128, parentId: u32): usize {
  const low = (<u64>i64x2.extract_lane(key, 0) + parentId) * 0x9e3779b97f4a7c15;
  const hash = (rotr<u64>(low, 32) ^ <u64>i64x2.extract_lane(key, 1)) * 0xff51afd7ed558ccd;
  return OPENINGS + 32 * <usize>(hash >> (64 - ctz<u64>(OPENING_NODES)));
}

@inline
function holds(node: usize, key: v128, parentId: u32): bool {
  return load<u32>(node, 16) == parentId && !v128.any_true(v128.xor(v128.load(node), key));
}

/** The leaf for the line at `from`, or 0. */
@inline
export function knownOpening(program: usize, from: usize): usize {
  let node = rootOf(program);
  let id = load<u32>(node, 20);
  if (id == 0) return 0;
  for (let at = from; id != 0; at += 16) {
    const key = keyAt(node, at);
    node = nodeFor(key, id);
    if (!holds(node, key, id)) return 0;
    id = load<u32>(node, 20);
  }
  return node;
}

/** Keeps the result for lines that start as `from..to` does. */
export function keepOpening(program: usize, from: usize, to: usize, stamp: i32, opening: u32): void {
  if (to - from > REACH) return;
  let node = rootOf(program);
  for (let at = from; at < to; at += 16) {
    const width = <u32>min<usize>(to - at, 16);
    if (load<u32>(node, 20) == 0 || load<u32>(node, 24) < width) {
      store<u32>(node, ++lastId, 20);
      store<u32>(node, width, 24);
    }
    const id = load<u32>(node, 20);
    const key = keyAt(node, at);
    node = nodeFor(key, id);
    if (holds(node, key, id)) continue;
    v128.store(node, key);
    store<u32>(node, id, 16);
    store<u32>(node, 0, 20);
  }
  store<u32>(node, 0, 20);
  store<i32>(node, stamp, 24);
  store<u32>(node, opening, 28);
}
