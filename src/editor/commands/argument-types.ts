/** The arguments of all commands. Each command takes those that apply to it. */
export const ARGUMENT_TYPES = {
  // What to work on.
  files: 'files',
  line: 'number',
  // Choosing blocks.
  kind: 'text',
  where: 'text',
  names: 'texts',
  unique: 'flag',
  skip: 'number',
  limit: 'number',
  last: 'number',
  sample: 'number',
  seed: 'number',
  // Shaping their text.
  body: 'flag',
  dropLines: 'number',
  plain: 'flag',
  wrap: 'number',
  outside: 'flag',
  withReferences: 'flag',
  withParents: 'flag',
  // Tables, splits and charts.
  fields: 'texts',
  as: 'form',
  xmlNames: 'text',
  template: 'text',
  pivot: 'text',
  name: 'text',
  by: 'text',
  // Where a result goes, or the file to compare with.
  target: 'file',
  force: 'flag',
  // Formats and rules.
  format: 'text',
  start: 'text',
  end: 'text',
  accept: 'flag',
} as const;

export type ArgumentTypes = typeof ARGUMENT_TYPES;
