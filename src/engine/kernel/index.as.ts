// The kernel: AssemblyScript, compiled to WebAssembly by scripts/kernel.ts. kernel.ts loads it.

export { classifyLine, classifyPiece, fitAll, readFields, usePrograms } from './classify.as';
export { scan } from './line-breaks.as';
export { addWord } from './words.as';
