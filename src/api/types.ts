// The arguments and results of the operations. Importing this loads no code.

export type { ScopedCheck } from '../formats/rules/check';
export type { BlockRule, Rule, ScopedRule } from '../formats/rules/rule';
export type { RuleFile } from '../formats/rules/rule-file';
export type { KindCount, Tally } from '../operations/aggregate/count';
export type { Stats } from '../operations/aggregate/stats';
export type { BlockData } from '../operations/browse/block-data';
export type { ListSummary, Overview, Part } from '../operations/browse/block-lists';
export type { CursorMode } from '../operations/browse/cursor';
export type { Entry } from '../operations/browse/entry';
export type { Preview } from '../operations/browse/preview';
export type { FieldSample } from '../operations/browse/field-samples';
export type { Fold } from '../operations/browse/folds';
export type { OutlineNode, OutlineWriter } from '../operations/browse/outline-walk';
export type { RangeLabel } from '../operations/browse/range-labels';
export type { OutlineSymbol } from '../operations/browse/symbols';
export type { Difference, Differences } from '../operations/compare/differences';
export type { Group } from '../operations/compare/group';
export type { ExportOptions } from '../operations/export/export';
export type { SplitOptions } from '../operations/export/split';
export type { Entity, Occurrence } from '../operations/references/occurrences';
export type { FileMatches } from '../operations/folder/find-by-file';
export type { Output, PendingFile, PendingFolder, Targets } from '../operations/runtime/output';
export type { Input, Observer } from '../operations/runtime/run';
export type { Query } from '../operations/select/query';
export type { SequenceSummary } from '../operations/sequences/summary';
export type { SequenceWindow } from '../operations/sequences/windows';
export type { Suggestion } from '../operations/suggest/suggest';
export type { TableForm, TableOptions } from '../operations/table/options';
export type { BlockFields, FieldValue } from '../operations/viewer/block-fields';
export type { SourceLink, Span } from '../operations/viewer/styling/styled-text';
export type {
  BookmarksByPath,
  Display,
  FileStatus,
  FilterRemark,
  Gesture,
  Piece,
  Row,
  Screen,
  ViewerControls,
  ViewerStatus,
} from '../operations/viewer/screen';
export type { Timeline, TimelineBar } from '../operations/viewer/timeline';
