// Edits by block, as the lines that an editor must delete or move.

export type { LineRange } from '../operations/browse/cursor';
export { linesToDelete } from '../operations/edit/delete';
export { type LineMove, moveOf } from '../operations/edit/move';
