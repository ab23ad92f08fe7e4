import {
  Diagnostic,
  Disposable,
  EventEmitter,
  languages,
  Range,
  RelativePattern,
  Uri,
  window,
  workspace,
} from 'vscode';
import { readRules, RULE_FILE_NAME, RULE_VERSION, RuleFinder, userRules } from '../../api/rules';
import type { Rule, RuleFile, ScopedCheck, ScopedRule } from '../../api/types';
import { setting } from '../settings';
import { nameOf, withoutLinks } from '../text';

/** Globs see a path as it is written, so it is not percent-encoded here. A drive's letter comes in either case. */
function locationOf({ scheme, authority, path }: Uri): string {
  return `${scheme}://${authority}${path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase())}`;
}

/** An untitled document counts as a file in the first folder of the workspace. */
function placeOf(uri: Uri): string {
  const folder = uri.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : undefined;
  return locationOf(folder ? Uri.joinPath(folder, nameOf(uri)) : uri);
}

function uriAt(location: string): Uri {
  const [, scheme = '', authority, path] = /^([^:]+):\/\/([^/]*)(.*)$/s.exec(location) ?? [];
  return Uri.from({ scheme, authority, path });
}

async function readUserRules(): Promise<readonly Rule[]> {
  const written = setting('rules');
  if (written.length === 0) return [];
  const { rules, problems } = await readRules(
    JSON.stringify({ version: RULE_VERSION, rules: written }),
  );
  if (problems[0])
    void window.showWarningMessage(
      withoutLinks(`The setting blockwise.rules has a mistake: ${problems[0].message}`),
    );
  return rules;
}

/** The rules that apply to each document: those of the rule files above it, then the user's own. */
export class Rules {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly problems = languages.createDiagnosticCollection('blockwise-rules');
  private readonly finder = new RuleFinder({
    read: (at) => this.read(uriAt(at)),
    loaded: (at, file) => this.report(uriAt(at), file),
  });
  private readonly watched = new Map<string, Disposable>();
  private readonly subscriptions: Disposable;
  private own: Promise<readonly Rule[]> | undefined = undefined;

  constructor() {
    this.subscriptions = Disposable.from(
      this.changed,
      this.problems,
      this.watch(`**/${RULE_FILE_NAME}`),
      workspace.onDidSaveTextDocument(({ uri }) => {
        if (nameOf(uri) === RULE_FILE_NAME) this.reload();
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('blockwise.rules')) this.reload();
      }),
    );
  }

  get userRules(): Promise<readonly Rule[]> {
    return (this.own ??= readUserRules());
  }

  async rulesFor(uri: Uri): Promise<ScopedRule[]> {
    return [
      ...(await this.finder.rulesFor(placeOf(uri))),
      ...userRules(await this.userRules, uri.path),
    ];
  }

  async checksFor(uri: Uri): Promise<ScopedCheck[]> {
    return this.finder.checksFor(placeOf(uri));
  }

  reload(): void {
    this.own = undefined;
    this.finder.forget();
    this.problems.clear();
    this.changed.fire();
  }

  dispose(): void {
    Disposable.from(this.subscriptions, ...this.watched.values()).dispose();
  }

  private async read(uri: Uri): Promise<string | undefined> {
    let text: string;
    try {
      text = await workspace.decode(await workspace.fs.readFile(uri), { uri });
    } catch {
      // Most folders have none.
      return undefined;
    }
    if (!workspace.getWorkspaceFolder(uri) && !this.watched.has(uri.toString())) {
      this.watched.set(
        uri.toString(),
        this.watch(new RelativePattern(Uri.joinPath(uri, '..'), RULE_FILE_NAME)),
      );
    }
    return text;
  }

  private report(uri: Uri, { problems }: RuleFile): void {
    const diagnostics = problems.map(({ line, message }) =>
      Object.assign(new Diagnostic(new Range(line - 1, 0, line - 1, 1000), message), {
        source: 'Blockwise',
      }),
    );
    this.problems.set(uri, diagnostics);
  }

  private watch(pattern: string | RelativePattern): Disposable {
    const watcher = workspace.createFileSystemWatcher(pattern);
    const events = [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete];
    return Disposable.from(watcher, ...events.map((event) => event(() => this.reload())));
  }
}
