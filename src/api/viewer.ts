// The model behind the Block Viewer.

export { IndexedFile } from '../operations/viewer/indexed-file';
export { View } from '../operations/viewer/view';
