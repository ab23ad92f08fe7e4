import {
  Disposable,
  type DocumentSelector,
  EventEmitter,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import { SILENT } from '../../api/runtime';
import { debounced } from '../debounce';
import type { Rules } from '../rules/rules';
import type { Analysis } from './analysis';
import type { FormatOverrides } from './format-overrides';
import { isInternal, isServed, SERVED } from './languages';

export interface Analysed {
  readonly document: TextDocument;
  readonly analysis: Analysis | undefined;
  /** Why a document that should have been read could not be. */
  readonly error?: unknown;
}

interface Cached {
  readonly key: string;
  readonly result: Promise<Analysed>;
}

const TYPING_PAUSE = 200;

/** Parses each version of a document once, when it is first asked for or shown. */
export class Documents {
  private readonly analysed = new EventEmitter<Analysed>();
  readonly onDidAnalyse = this.analysed.event;
  /** A format, a rule or the set of served languages has changed, though no text has. */
  private readonly invalidated = new EventEmitter<void>();
  private readonly cache = new WeakMap<TextDocument, Cached>();
  private readonly asked = new WeakSet<TextDocument>();
  private readonly languages = new Set(SERVED);
  private readonly subscriptions: Disposable;
  private generation = 0;

  constructor(
    private readonly overrides: FormatOverrides,
    private readonly rules: Rules,
  ) {
    const analyseVisible = (): void =>
      window.visibleTextEditors.forEach(({ document }) => void this.resultOf(document));
    const afterTyping = debounced(TYPING_PAUSE, analyseVisible);
    const invalidate = (): void => {
      this.generation++;
      this.invalidated.fire();
      analyseVisible();
    };
    this.subscriptions = Disposable.from(
      this.analysed,
      this.invalidated,
      afterTyping,
      overrides.onDidChange(invalidate),
      rules.onDidChange(invalidate),
      window.onDidChangeVisibleTextEditors(analyseVisible),
      workspace.onDidOpenTextDocument(afterTyping),
      workspace.onDidChangeTextDocument(afterTyping),
      workspace.onDidCloseTextDocument(({ isClosed, uri }) => {
        // A change of language closes a document too, and opens it again at once.
        if (isClosed) overrides.forgetUntitled(uri);
      }),
    );
    afterTyping();
  }

  /** Nothing for a document that is not ours, or that cannot be read. */
  async analysisOf(document: TextDocument): Promise<Analysis | undefined> {
    return (await this.resultOf(document)).analysis;
  }

  /** Once a user has `asked` for a document's blocks, it is read whatever its language. */
  resultOf(document: TextDocument, asked = false): Promise<Analysed> {
    if (asked) this.asked.add(document);
    const key = `${document.version} ${this.generation} ${this.serves(document)} ${document.encoding}`;
    const earlier = this.cache.get(document);
    if (earlier?.key === key) return earlier.result;
    const result = this.analyse(document, earlier).then(
      (analysis): Analysed => ({ document, analysis }),
      (error: unknown): Analysed => ({ document, analysis: undefined, error }),
    );
    this.cache.set(document, { key, result });
    void result.then((done) => {
      if (this.cache.get(document)?.result === result && !document.isClosed)
        this.analysed.fire(done);
    });
    return result;
  }

  /**
   * Keeps a provider registered for every language that has a document of ours. Registering anew is
   * also the only way to make the editor ask for an outline again.
   */
  provide(register: (selector: DocumentSelector) => Disposable): Disposable {
    let current = register([...this.languages]);
    const listener = this.invalidated.event(() => {
      current.dispose();
      current = register([...this.languages]);
    });
    return Disposable.from(listener, { dispose: () => void current.dispose() });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private serves(document: TextDocument): boolean {
    return isServed(document.languageId) || this.asked.has(document);
  }

  private async analyse(document: TextDocument, earlier?: Cached): Promise<Analysis | undefined> {
    const { uri, languageId } = document;
    if (isInternal(uri.scheme)) return undefined;
    const [override, rules, served] = [
      this.overrides.of(uri),
      await this.rules.rulesFor(uri),
      this.serves(document),
    ];
    if (!served && !override && !rules.some(({ rule }) => rule.files)) return undefined;
    const analysis = await (await import('./analysis')).analyse(document, rules, override, served);
    if (!analysis) return undefined;
    if (this.languages.size < this.languages.add(languageId).size) this.invalidated.fire();
    // A filter outlives an edit. Blocks that were picked one by one do not.
    const filter = (await earlier?.result)?.analysis?.lists.matches?.query;
    if (filter && !filter.ids) await analysis.lists.filter(SILENT, filter);
    return analysis;
  }
}
