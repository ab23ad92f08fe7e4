import type { Block } from '../../engine/blocks/block';
import { scalarsOf } from '../../engine/blocks/fields';
import { labelOf } from '../browse/caption';
import { shortened } from '../browse/entry';
import { filterFor, quoteWord } from '../filter/syntax';

export interface FieldValue {
  readonly field: string;
  readonly text: string;
  /** For the blocks that have this value, and for all others. Absent if it is too long for a filter. */
  readonly filters: { readonly only: string; readonly without: string } | undefined;
}

/** What the pane of fields shows of a block. */
export interface BlockFields {
  readonly title: string;
  /** Only for a block that is no record, since a filter reaches that by its kind. */
  readonly kind: string | undefined;
  /** One for each value of a repeated field. */
  readonly values: readonly FieldValue[];
  readonly leftOut: number;
}

const MOST_VALUES = 200;
const LONGEST = 2000;

function valueOf(field: string, text: string): FieldValue {
  if (text.length > LONGEST)
    return { field, text: `${text.slice(0, LONGEST)}…`, filters: undefined };
  const only = filterFor(field, text);
  const without =
    text === '' ? `has:${quoteWord(field)}` : `${quoteWord(field)}!=${quoteWord(text)}`;
  return { field, text, filters: { only, without } };
}

export function fieldsOf(block: Block, withFile: boolean): BlockFields {
  const { kind, tree } = block;
  const fields = block.fields();
  const builtIn = [!fields.has('message') && 'name', withFile && 'file']
    .filter((name) => name !== false)
    .map((name) => ({
      name: fields.has(name) ? `@${name}` : name,
      value: block.field(`@${name}`),
    }));
  const values = [...builtIn, ...fields.values()].flatMap(({ name, value }) =>
    scalarsOf(value).map((each) => [name, String(each)] as const),
  );
  return {
    title: fields.has('message') ? kind.id : shortened(labelOf(block)),
    kind: tree.isRecord(block.id) ? undefined : kind.id,
    values: values.slice(0, MOST_VALUES).map(([name, text]) => valueOf(name, text)),
    leftOut: Math.max(0, values.length - MOST_VALUES),
  };
}
