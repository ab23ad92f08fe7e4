// What the Block Viewer's page and panel need of its model, without loading the model.

export { withoutRange, withRange, withTerms } from '../operations/viewer/filter-edits';
export { DEFAULT_DISPLAY } from '../operations/viewer/screen';
