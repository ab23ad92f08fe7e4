import { EventEmitter, type Memento, type Uri } from 'vscode';
import type { FormatOverride } from '../../api/format-override';

/** Its value is a map from URIs to format ids, oldest first. Later releases must keep reading it. */
const KEY = 'formats.v1';
const MOST_REMEMBERED = 2000;

export function rememberedFormats(memory: Memento): Readonly<Record<string, string>> {
  return memory.get(KEY, {});
}

/**
 * The formats and rules that the user has set for files. A format is remembered; a rule lasts until
 * it is saved.
 */
export class FormatOverrides {
  private readonly changed = new EventEmitter<Uri>();
  readonly onDidChange = this.changed.event;
  /**
   * Overrides that are not stored: rules, and any for an untitled document, whose name will be
   * reused.
   */
  private readonly transient = new Map<string, FormatOverride>();

  constructor(private readonly memory: Memento) {}

  get all(): ReadonlyMap<string, FormatOverride> {
    const remembered = Object.entries(this.remembered).map(
      ([uri, format]): [string, FormatOverride] => [uri, { format }],
    );
    return new Map([...remembered, ...this.transient]);
  }

  of(uri: Uri): FormatOverride | undefined {
    const format = this.remembered[uri.toString()];
    return this.transient.get(uri.toString()) ?? (format === undefined ? undefined : { format });
  }

  async set(uri: Uri, override: FormatOverride | undefined): Promise<void> {
    const key = uri.toString();
    const kept = Object.entries(this.remembered).filter(([other]) => other !== key);
    this.transient.delete(key);
    if (override?.format !== undefined && uri.scheme !== 'untitled')
      kept.push([key, override.format]);
    else if (override) this.transient.set(key, override);
    const saved = this.memory.update(KEY, Object.fromEntries(kept.slice(-MOST_REMEMBERED)));
    this.changed.fire(uri);
    await saved;
  }

  /** For a document that has been closed for good. */
  forgetUntitled(uri: Uri): void {
    if (uri.scheme === 'untitled') this.transient.delete(uri.toString());
  }

  dispose(): void {
    this.changed.dispose();
  }

  private get remembered(): Readonly<Record<string, string>> {
    return rememberedFormats(this.memory);
  }
}
