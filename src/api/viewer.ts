// The model behind the Block Viewer.

export { applyFilter } from '../operations/viewer/apply-filter';
export { fieldsThroughout } from '../operations/viewer/field-sample';
export { IndexedFile } from '../operations/viewer/indexed-file';
export { MergedLog, showsItsTimes } from '../operations/viewer/merged-log';
export { shortNamesOf } from '../operations/viewer/short-names';
export { timelineOf } from '../operations/viewer/timeline';
export { View } from '../operations/viewer/view';
