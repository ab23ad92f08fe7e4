import { dirname, sep } from 'node:path';
import type { FileSet } from '../../api/file-set';
import type { InputSet } from '../../api/inputs';
import { userRules } from '../../api/rules';
import { needsConversion, showsEncoding } from '../../api/runtime';
import type { Input, Observer } from '../../api/types';
import { textInput } from '../../api/text-inputs';
import type { Source } from '../../engine/lines/source';
import { rulesNearby } from '../disk-rules';
import { uriTargets } from '../disk-targets';
import { InputFinder, openFile } from '../inputs';

/** The files that a worker was started on, read as the editor would read them. */
export class DiskFiles {
  constructor(private readonly fileSet: FileSet) {}

  get first(): FileSet['files'][number] {
    return this.fileSet.files[0] as FileSet['files'][number];
  }

  async load(observer: Observer): Promise<InputSet> {
    const { files, overrides } = this.fileSet;
    const finder = new InputFinder(observer);
    for (const { path, name } of files) await finder.add(path, name);
    const rulesNear = rulesNearby(observer.note);
    return {
      inputs: finder.inputs.map((input) => this.asInEditor(input, observer)),
      targets: uriTargets(finder.identities),
      rulesFor: async ({ path = '' }) => [
        ...(await rulesNear(path)),
        ...userRules(this.fileSet.userRules, path.split(sep).join('/')),
      ],
      overrideFor: ({ path = '' }) => overrides[path],
    };
  }

  /** Opens a file in the editor's encoding. */
  async open(path: string, name: string, { note }: Observer): Promise<Source> {
    const source = await openFile(path, { note }, name);
    const encoding = this.encodingOf(path);
    // Only an open source shows the first bytes of a packed file.
    if (source.encoding || encoding === undefined || showsEncoding(source.head)) return source;
    await source.close();
    return openFile(path, { note, encoding }, name);
  }

  private asInEditor(input: Input, observer: Observer): Input {
    const { path = '', name } = input;
    const text = this.fileSet.unsaved[path];
    if (text !== undefined) return { ...input, ...textInput({ text, name }) };
    if (this.encodingOf(path) === undefined) return input;
    return { ...input, open: () => this.open(path, name, observer) };
  }

  /** Nothing for an encoding that needs no conversion. */
  private encodingOf(path: string): string | undefined {
    const encoding = this.fileSet.encodings?.[path];
    if (encoding !== undefined) return needsConversion(encoding) ? encoding : undefined;
    return dirname(path) === path ? undefined : this.encodingOf(dirname(path));
  }
}
