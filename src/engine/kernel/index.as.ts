// The kernel: AssemblyScript, compiled to WebAssembly by scripts/kernel.ts. kernel.ts loads it.

export { classifyLine, classifyPiece, fitAll, readFields, usePrograms } from './classify.as';
export { occursMidLine, scan } from './line-breaks.as';
export { messageCount, takeMessages } from './messages.as';
export { addWord } from './words.as';

export { copyCells, fillCells, readAsNumbers, readDecimals } from './cells.as';
export { findClockRuns } from './clock-runs.as';
export { readDelimited } from './delimited-fields.as';
export { clearDictionary, enterSpans } from './dictionary.as';
export { markStops, readJson } from './json-fields.as';
export { readLayout } from './layout-fields.as';
export { readLogfmt, readPairsInText } from './logfmt-fields.as';
export { countOfLetters, joinLetters, lengthOfLetters, meanOfLetters } from './letters.as';
export { readBodies, readHeaders } from './line-fields.as';
export { clearHits, markLiteral } from './literals.as';
export { placeRows } from './placing.as';
export { emptyScratch, scratchEnd, takeScratch, useList } from './rows.as';
export { ruleOut, searchBlocks, searchCells } from './search.as';
export { writeRows, writtenSize } from './tables.as';
