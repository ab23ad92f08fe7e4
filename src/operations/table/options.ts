export const TABLE_FORMS = ['csv', 'tsv', 'json', 'jsonl', 'markdown', 'xml'] as const;
export type TableForm = (typeof TABLE_FORMS)[number];

export interface TableOptions {
  /** Without them, the name and every field that a selected block has. */
  readonly fields?: readonly string[] | undefined;
  readonly as?: TableForm | undefined;
  /** `ROOT/ROW`. */
  readonly xmlNames?: string | undefined;
  /** A line for each block, in place of a table. */
  readonly template?: string | undefined;
  /** A row for each name and a column for each file, holding this field. */
  readonly pivot?: string | undefined;
}
