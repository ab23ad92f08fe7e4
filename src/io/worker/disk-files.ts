import { dirname, sep } from 'node:path';
import { encode } from '../../engine/lines/bytes';
import type { ParsePlan } from '../../engine/detect/detection';
import { MemorySource, type Source } from '../../engine/lines/source';
import { resolveFormat } from '../../api/formats';
import { needsConversion, showsEncoding } from '../../operations/runtime/editor-encoding';
import { userRules } from '../../api/rule-finder';
import { type Input, type Observer, type Run, SILENT } from '../../operations/runtime/run';
import { refuseBinary } from '../../operations/runtime/scan';
import type { Inspector, FileSet } from '../../api/file-set';
import type { Suggestion } from '../../operations/suggest/suggest';
import { rulesNearby } from '../disk-rules';
import { InputFinder, openFile } from '../inputs';

/** The files that a worker was started on, read as the editor would read them. */
export class DiskFiles implements Inspector {
  constructor(private readonly fileSet: FileSet) {}

  get first(): FileSet['files'][number] {
    return this.fileSet.files[0] as FileSet['files'][number];
  }

  async run(observer: Observer): Promise<{ run: Run; identities: ReadonlySet<string> }> {
    const finder = new InputFinder(observer);
    for (const { path, name } of this.fileSet.files) await finder.add(path, name);
    const several = finder.inputs.length > 1 && !this.fileSet.pair;
    const rulesFor = rulesNearby(observer.note);
    const run: Run = {
      inputs: finder.inputs.map((input) =>
        this.asInEditor({ ...input, optional: input.optional === true || several }, observer),
      ),
      observer,
      planFor: (source, { path = '' }) => this.planFor(source, path, rulesFor),
    };
    return { run, identities: finder.identities };
  }

  /** Opens the first file, in the editor's encoding. */
  openFirst(): Promise<Source> {
    const { path, name } = this.first;
    return this.open(path, name, SILENT);
  }

  async planFor(
    source: Source,
    path: string,
    rulesFor = rulesNearby(SILENT.note),
  ): Promise<ParsePlan | undefined> {
    const { userRules: settingRules, overrides } = this.fileSet;
    const rules = [
      ...(await rulesFor(path)),
      ...userRules(settingRules, path.split(sep).join('/')),
    ];
    return (await resolveFormat(source, rules, overrides[path])).plan;
  }

  async format(): Promise<string | undefined> {
    return (await this.planFor(await this.head(), this.first.path))?.format.id;
  }

  async suggestions(): Promise<Suggestion[]> {
    return (await import('../../operations/suggest/suggest')).suggest(await this.head());
  }

  /** A source of which only the head can be read. */
  private async head(): Promise<Source> {
    const source = await this.openFirst();
    await source.close();
    refuseBinary(source);
    return source;
  }

  private asInEditor(input: Input, observer: Observer): Input {
    const { path = '', name } = input;
    const text = this.fileSet.unsaved[path];
    if (text !== undefined) return { ...input, open: () => new MemorySource(name, encode(text)) };
    if (this.encodingOf(path) === undefined) return input;
    return { ...input, open: () => this.open(path, name, observer) };
  }

  private async open(path: string, name: string, { note }: Observer): Promise<Source> {
    const source = await openFile(path, { note }, name);
    const encoding = this.encodingOf(path);
    // Only an open source shows the first bytes of a packed file.
    if (source.encoding || encoding === undefined || showsEncoding(source.head)) return source;
    await source.close();
    return openFile(path, { note, encoding }, name);
  }

  /** Nothing for an encoding that needs no conversion. */
  private encodingOf(path: string): string | undefined {
    const encoding = this.fileSet.encodings?.[path];
    if (encoding !== undefined) return needsConversion(encoding) ? encoding : undefined;
    return dirname(path) === path ? undefined : this.encodingOf(dirname(path));
  }
}
