import { dirname, sep } from 'node:path';
import { encode } from '../../engine/lines/bytes';
import type { Reading } from '../../engine/detect/detection';
import { MemorySource, type Source } from '../../engine/lines/source';
import { judge } from '../../api/formats';
import { needsConversion, showsEncoding } from '../../operations/runtime/editor-encoding';
import { personal } from '../../api/rule-finder';
import { type Input, type Observer, type Run, UNWATCHED } from '../../operations/runtime/run';
import { refuseBinary } from '../../operations/runtime/scan';
import type { Inspector, Setup } from '../../api/file-set';
import type { Suggestion } from '../../operations/suggest/suggest';
import { rulesNearby } from '../disk-rules';
import { InputFinder, openFile } from '../inputs';

/** The files that a worker was started on, read as the editor would read them. */
export class DiskFiles implements Inspector {
  constructor(private readonly setup: Setup) {}

  get first(): Setup['files'][number] {
    return this.setup.files[0] as Setup['files'][number];
  }

  async run(observer: Observer): Promise<{ run: Run; identities: ReadonlySet<string> }> {
    const finder = new InputFinder(observer);
    for (const { path, name } of this.setup.files) await finder.add(path, name);
    const several = finder.inputs.length > 1 && !this.setup.pair;
    const rulesFor = rulesNearby(observer.note);
    const run: Run = {
      inputs: finder.inputs.map((input) =>
        this.asInEditor({ ...input, optional: input.optional === true || several }, observer),
      ),
      observer,
      readingOf: (source, { path = '' }) => this.readingOf(source, path, rulesFor),
    };
    return { run, identities: finder.identities };
  }

  /** Opens the first file, in the editor's encoding. */
  openFirst(): Promise<Source> {
    const { path, name } = this.first;
    return this.open(path, name, UNWATCHED);
  }

  async readingOf(
    source: Source,
    path: string,
    rulesFor = rulesNearby(UNWATCHED.note),
  ): Promise<Reading | undefined> {
    const { personalRules, told } = this.setup;
    const rules = [
      ...(await rulesFor(path)),
      ...personal(personalRules, path.split(sep).join('/')),
    ];
    return (await judge(source, rules, told[path])).reading;
  }

  async format(): Promise<string | undefined> {
    return (await this.readingOf(await this.head(), this.first.path))?.format.id;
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
    const text = this.setup.unsaved[path];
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
    const encoding = this.setup.encodings?.[path];
    if (encoding !== undefined) return needsConversion(encoding) ? encoding : undefined;
    return dirname(path) === path ? undefined : this.encodingOf(dirname(path));
  }
}
