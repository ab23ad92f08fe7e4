import type { ExportOptions } from '../operations/export/export';
import type { SplitOptions } from '../operations/export/split';
import type { Query } from '../operations/select/query';
import type { WindowOptions } from '../operations/sequences/windows';
import { TABLE_FORMS, type TableOptions } from '../operations/table/options';
import type { OptionSpecs, OptionValues, SpecsFor } from './option-spec';
import type { RedactOption } from './redacting';

// Every option, in the groups that commands share.

/** Only one of these may say where the blocks are. */
const BLOCK_DEFINITIONS = ['format', 'start', 'separator', 'lines', 'run'];
const otherDefinitions = (name: string): string[] =>
  BLOCK_DEFINITIONS.filter((way) => way !== name);

export const FORMAT_OPTIONS = {
  format: {
    type: 'text',
    value: 'id',
    about: 'read it as this format or rule; "formats" lists them',
    conflicts: otherDefinitions('format'),
  },
  rules: { type: 'text', value: 'file', about: 'use this rule file' },
  encoding: {
    type: 'text',
    value: 'name',
    about: 'for files not in UTF-8, UTF-16 or Windows-1252',
  },
  start: {
    type: 'text',
    value: 'pattern',
    about: 'a block starts at each line that matches',
    conflicts: otherDefinitions('start'),
  },
  end: { type: 'text', value: 'pattern', about: 'and ends at the next line that matches this' },
  separator: {
    type: 'text',
    value: 'pattern',
    about: 'lines that match stand between blocks',
    conflicts: otherDefinitions('separator'),
  },
  lines: {
    type: 'number',
    least: 1,
    about: 'a block is this many lines',
    conflicts: otherDefinitions('lines'),
  },
  run: {
    type: 'text',
    value: 'pattern',
    about: 'a block is a run of lines with the same match',
    conflicts: otherDefinitions('run'),
  },
  layout: {
    type: 'text',
    about:
      "read a log by a template such as '{time} {level} {message}', or by a logger's own pattern",
    conflicts: otherDefinitions('format'),
  },
  dateOrder: {
    type: 'text',
    value: 'order',
    choices: ['dmy', 'mdy', 'ymd'],
    about: 'the order of dates such as 04/06/2024',
  },
  zone: {
    type: 'text',
    value: 'name',
    about: 'the zone of stamps that state none, such as Europe/Paris',
  },
  threads: {
    type: 'number',
    least: 1,
    about: 'use at most n threads (default: the cores, up to 8)',
  },
} as const satisfies OptionSpecs;

export type FormatOptions = OptionValues<typeof FORMAT_OPTIONS>;

export const QUERY_OPTIONS = {
  merge: {
    type: 'flag',
    about: 'read the inputs as one log, in order of time',
  },
  kind: {
    type: 'text',
    about: "blocks of this kind at any depth (default: the format's records)",
    combine: (earlier, later) => `${earlier},${later}`,
  },
  where: {
    type: 'text',
    value: 'filter',
    about: "such as 'mode=trunk not shutdown=true'",
    combine: (earlier, later) =>
      earlier.trim() && later.trim() ? `(${earlier}) (${later})` : earlier + later,
  },
  names: { type: 'texts', about: 'blocks with one of these names' },
  namesField: { type: 'text', value: 'field', about: 'look for those names in this field' },
  unique: { type: 'flag', about: 'leave out blocks that repeat an earlier one' },
  sort: {
    type: 'text',
    value: 'field',
    about: 'order them by this field',
  },
  reverse: { type: 'flag', about: 'with the largest or latest first' },
  skip: { type: 'number', about: 'leave out the first n' },
  limit: { type: 'number', about: 'take the first n, and stop reading' },
  last: { type: 'number', about: 'take the last n' },
  sample: { type: 'number', about: 'take n at random, in file order' },
  seed: { type: 'number', about: 'makes a random draw repeatable' },
  after: { type: 'number', flags: '-A, --after', about: 'add the n blocks after each' },
  before: { type: 'number', flags: '-B, --before', about: 'add the n blocks before each' },
  context: {
    type: 'number',
    flags: '-C, --context',
    about: 'add the n blocks before and after each',
  },
} as const satisfies SpecsFor<Omit<Query, 'ids' | 'namesFrom'>>;

export const REDACT_OPTION = {
  redact: { type: 'flag', about: 'replace passwords and keys of known forms' },
} as const satisfies SpecsFor<RedactOption>;

export const EXPORT_OPTIONS = {
  body: { type: 'flag', about: 'leave out header and end lines' },
  dropLines: { type: 'number', about: 'leave out header and end lines, and the first n others' },
  plain: { type: 'flag', about: 'remove colour codes and pager prompts' },
  wrap: { type: 'number', about: 'wrap sequences at n letters; 0 for one line' },
  withReferences: { type: 'flag', about: 'add the lists, maps and policies that they refer to' },
  withParents: { type: 'flag', about: 'add the opening and closing lines of their parents' },
  outside: {
    type: 'flag',
    about: 'give the lines in none of the selected blocks',
    conflicts: ['body', 'dropLines', 'wrap', 'withReferences', 'withParents'],
  },
  ...REDACT_OPTION,
} as const satisfies SpecsFor<Omit<ExportOptions, 'asText'> & RedactOption>;

export const COUNT_OPTIONS = {
  every: {
    type: 'text',
    value: 'length',
    about: 'count blocks in each time interval, such as 15m, 1h or 1d',
  },
} as const satisfies OptionSpecs;

export const SPLIT_OPTIONS = {
  name: { type: 'text', value: 'template', about: 'with {field}, and {n} or {n:5} for a counter' },
  by: { type: 'text', value: 'field', about: 'a file for each value of a field' },
} as const satisfies SpecsFor<Omit<SplitOptions, keyof ExportOptions>>;

export const TABLE_OPTIONS = {
  fields: { type: 'texts', value: 'a,b', about: 'the columns (default: the name and every field)' },
  as: { type: 'text', value: 'form', choices: TABLE_FORMS, about: 'the form (default: csv)' },
  xmlNames: { type: 'text', value: 'root/row', about: 'the names of the XML elements' },
  template: {
    type: 'text',
    value: 'text',
    about: 'print a line for each block, with {field} and {n}',
    conflicts: ['fields', 'as', 'pivot', 'xmlNames'],
  },
  pivot: {
    type: 'text',
    value: 'field',
    about: 'a row for each name, a column for each file',
    conflicts: ['fields'],
  },
  ...REDACT_OPTION,
} as const satisfies SpecsFor<TableOptions & RedactOption>;

export const WRITE_OPTIONS = {
  force: { type: 'flag', about: 'replace files that exist' },
} as const satisfies OptionSpecs;

export const KMER_OPTIONS = {
  k: {
    type: 'number',
    flags: '-k',
    value: 'length',
    least: 1,
    required: true,
    about: 'the length of a k-mer',
  },
  top: { type: 'number', least: 1, about: 'only the n most frequent' },
} as const satisfies OptionSpecs;

export const WINDOW_OPTIONS = {
  size: { type: 'number', least: 1, required: true, about: 'the length of a region' },
  number: {
    type: 'number',
    flags: '-n',
    value: 'number',
    required: true,
    about: 'how many to draw',
  },
  count: { type: 'text', value: 'letters', about: 'count these letters in each' },
} as const satisfies SpecsFor<WindowOptions>;
