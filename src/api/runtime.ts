// What a front end needs to supply inputs, outputs and observers, and to recognise their errors.

export { folded } from '../operations/export/file-names';
export { conversionFor, conversionFrom } from '../operations/runtime/conversion';
export { needsConversion, showsEncoding } from '../operations/runtime/editor-encoding';
export { MemoryOutput, Printer, TargetExists, TooLarge } from '../operations/runtime/output';
export { SILENT, TimeSlicer } from '../operations/runtime/run';
export { refuseBinary, UnknownFormat } from '../operations/runtime/open-input';
