import { COMPRESSED_SUFFIX } from '../../engine/lines/encoding';
import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { Cancelled, UserError } from '../../engine/errors';
import { textOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import type { Query } from '../select/query';
import { select } from '../select/select';
import { Excerpt } from './excerpt';
import { BlockWriter, type ExportOptions, exportOutside } from './export';
import { extensionFor, FileNamer } from './file-names';
import type { PendingFolder, Output } from '../runtime/output';
import { TimeSlicer, type Run } from '../runtime/run';
import { Template } from './template';
import { counted } from '../../engine/values/numbers';

export interface SplitOptions extends ExportOptions {
  /** A template for the files' names. */
  readonly name?: string | undefined;
  /** A file for each value of this field, not for each block. */
  readonly by?: string | undefined;
}

/** The names are kept in memory, and no folder is of use with more. */
const FILE_LIMIT = 1_000_000;

/** Starts the file of this name. Where files are only planned, there is nothing to write to. */
type Open = (name: string) => Output | undefined;

const NO_WRITER = { add: () => undefined, flush: () => undefined };
type Writer = Pick<BlockWriter, 'add' | 'flush'>;

/** The lines outside the blocks are one text for each input, and take its name. */
async function distributeOutside(
  run: Run,
  query: Query,
  options: SplitOptions,
  open: Open,
): Promise<void> {
  const template = new Template(options.name ?? '{name}');
  if (
    options.by !== undefined ||
    template.fields.some((field) => !/^@?(?:file|name)$/i.test(field))
  ) {
    throw new UserError(
      'The lines outside the blocks have no fields. Name them by {name}, {file} or {n}.',
    );
  }
  const namer = new FileNamer(template);
  await exportOutside(run, query, (tree) => {
    const file = tree.source.name;
    const stem = (file.split(/[/\\]/).at(-1) ?? '')
      .replace(COMPRESSED_SUFFIX, '')
      .replace(/\.[a-z]\w{0,7}$/i, '');
    const named = { field: (key: string) => (key.endsWith('file') ? file : stem) };
    const out = open(
      namer.nameFor(named, options.name === undefined ? extensionFor({ tree }) : ''),
    );
    return new Excerpt(out ?? { write: () => undefined }, options);
  });
}

/** Calls `open` with the name of each file in turn, and writes each block to what it returned. */
async function distribute(
  run: Run,
  query: Query,
  options: SplitOptions,
  open: Open,
): Promise<void> {
  const { name, by, outside } = options;
  if (outside) return distributeOutside(run, query, options, open);
  const template = new Template(name ?? `{${by ?? '@name'}}`);
  const namer = new FileNamer(template);
  const files = new Map<string, Writer>();
  /** The files that have been added to since they were last flushed. */
  const unflushed = new Set<Writer>();
  function flush(): void {
    for (const file of unflushed) file.flush();
    unflushed.clear();
  }
  let count = 0;
  function next(block: Block): Writer {
    if (++count > FILE_LIMIT) throw new UserError(`The limit is ${counted(FILE_LIMIT, 'file')}.`);
    const out = open(namer.nameFor(block, name === undefined ? extensionFor(block) : ''));
    return out ? new BlockWriter(out, options) : NO_WRITER;
  }
  await select(run, query, {
    ...BlockWriter.needs(options),
    fields: [...template.fields, ...(by === undefined ? [] : [by])],
    add(block) {
      const value = by === undefined ? undefined : textOf(block.field(fieldKey(by)));
      const known = value === undefined ? undefined : files.get(value);
      const file = known ?? next(block);
      file.add(block);
      if (value === undefined) file.flush();
      else unflushed.add(file);
      if (value !== undefined && !known) files.set(detach(value), file);
    },
    advance: flush,
    end: flush,
  });
}

/** The names of the files that `split` would write. */
export async function planSplit(run: Run, query: Query, options: SplitOptions): Promise<string[]> {
  const names: string[] = [];
  await distribute(run, query, options, (name) => void names.push(name));
  return names;
}

/** Writes the files, and gives their number. None appears before all are ready. */
export async function split(
  run: Run,
  query: Query,
  options: SplitOptions,
  folder: PendingFolder,
): Promise<number> {
  let count = 0;
  try {
    await distribute(run, query, options, (name) => {
      count++;
      folder.append(name, new Uint8Array(0));
      return { write: (bytes) => folder.append(name, bytes) };
    });
  } catch (error) {
    folder.discard();
    throw withOutcome(error, 'No files were written.');
  }
  const slicer = new TimeSlicer(run.observer);
  let written = 0;
  try {
    await folder.commit(() => slicer.step('Writing files', ++written / count));
  } catch (error) {
    folder.discard();
    throw withOutcome(error, `The first ${written} of ${count} files were written, each in full.`);
  }
  return count;
}

function withOutcome(error: unknown, outcome: string): unknown {
  if (error instanceof Cancelled) return new Cancelled(`${error.message} ${outcome}`);
  if (error instanceof UserError) error.message += ` ${outcome}`;
  return error;
}
