import { dirname, sep } from 'node:path';
import { type FileSet, pathKey } from '../../api/file-set';
import type { FormatOverride } from '../../api/format-override';
import type { InputSet } from '../../api/inputs';
import { userRules } from '../../api/rules';
import { needsConversion, showsEncoding } from '../../api/runtime';
import type { Input, Observer } from '../../api/types';
import { textInput } from '../../api/text-inputs';
import type { Source } from '../../engine/lines/source';
import { rulesNearby } from '../disk-rules';
import { uriTargets } from '../disk-targets';
import { InputFinder } from '../inputs';
import { openFile } from '../open-file';

type ByPath<T> = (path: string) => T | undefined;

export function byPath<T>(values: Readonly<Record<string, T>>): ByPath<T> {
  const keyed = new Map(Object.entries(values).map(([path, value]) => [pathKey(path), value]));
  return (path) => keyed.get(pathKey(path));
}

/** The files that a worker was started on, read as the editor would read them. */
export class DiskFiles {
  private readonly overrideAt: ByPath<FormatOverride>;
  private readonly unsavedAt: ByPath<string>;
  private readonly encodingAt: ByPath<string>;

  constructor(readonly fileSet: FileSet) {
    this.overrideAt = byPath(fileSet.overrides);
    this.unsavedAt = byPath(fileSet.unsaved);
    this.encodingAt = byPath(fileSet.encodings ?? {});
  }

  get first(): FileSet['files'][number] {
    return this.fileSet.files[0] as FileSet['files'][number];
  }

  load(observer: Observer): InputSet {
    const finder = new InputFinder(observer);
    const { files, listed } = this.fileSet;
    for (const { path, name } of listed ?? files) finder.add(path, name);
    // Nobody named a listed file, so one that is not ours is only skipped.
    const inputs = listed ? finder.inputs.map((it) => ({ ...it, optional: true })) : finder.inputs;
    const rulesNear = rulesNearby(observer.note);
    return {
      inputs: inputs.map((input) => this.asInEditor(input, observer)),
      targets: uriTargets(finder.identities),
      rulesFor: async ({ path = '' }) => [
        ...(await rulesNear(path)),
        ...userRules(this.fileSet.userRules, path.split(sep).join('/')),
      ],
      overrideFor: ({ path = '' }) => this.overrideOf(path),
    };
  }

  /** Opens a file in the editor's encoding. */
  async open(path: string, name: string, { note }: Observer): Promise<Source> {
    const source = await openFile(path, { note }, name);
    const encoding = this.encodingOf(path);
    // Only an open source shows the first bytes of a compressed file.
    if (source.encoding || encoding === undefined || showsEncoding(source.head)) return source;
    await source.close();
    return openFile(path, { note, encoding }, name);
  }

  private overrideOf(path: string): FormatOverride | undefined {
    const [override, zone] = [this.overrideAt(path), this.fileSet.merged?.zone];
    return zone === undefined ? override : { ...override, log: { ...override?.log, zone } };
  }

  private asInEditor(input: Input, observer: Observer): Input {
    const { path = '', name } = input;
    const text = this.unsavedAt(path);
    if (text !== undefined) return { ...input, ...textInput({ text, name }) };
    if (this.encodingOf(path) === undefined) return input;
    return { ...input, open: () => this.open(path, name, observer) };
  }

  /** Nothing for an encoding that needs no conversion. */
  private encodingOf(path: string): string | undefined {
    const encoding = this.encodingAt(path);
    if (encoding !== undefined) return needsConversion(encoding) ? encoding : undefined;
    return dirname(path) === path ? undefined : this.encodingOf(dirname(path));
  }
}
