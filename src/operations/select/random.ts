/** Numbers from 0 up to 1, the same for the same seed: SplitMix32, drawn twice for 53 bits. */
export function seededRandom(seed = Math.random() * 2 ** 32): () => number {
  let state = (seed >>> 0) ^ Math.floor(seed / 2 ** 32);
  function next(): number {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

/** `count` distinct whole numbers below `size`, each set as likely as any other (Floyd), in order. */
export function distinctBelow(size: number, count: number, random: () => number): Float64Array {
  const drawn = new Set<number>();
  for (let top = Math.max(0, size - count); top < size; top++) {
    const pick = Math.floor(random() * (top + 1));
    drawn.add(drawn.has(pick) ? top : pick);
  }
  return Float64Array.from(drawn).sort();
}
