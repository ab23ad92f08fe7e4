import { ProgressLocation, window, workspace } from 'vscode';
import type { Observer } from '../api/types';
import { withoutLinks } from './text';

/** Work that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 400;

export function inform(message: string): void {
  void window.showInformationMessage(withoutLinks(message));
}

/** A message with buttons. It gives the one that was pressed. */
export async function offer(message: string, ...buttons: string[]): Promise<string | undefined> {
  return window.showInformationMessage(withoutLinks(message), ...buttons);
}

/** Runs a command again on the blocks of another kind. */
export type Retry = (kind: string) => unknown;

/** Rewrites a note's `--kind` flag in the syntax of the filter box. */
export function inEditorWords(note: string): string {
  return note
    .replaceAll('--kind ', 'kind=')
    .replace(/--date-order(?: [dmy|]+)?|--zone\b/g, '"Set Log Layout"');
}

async function offerKind(note: string, kind: string, retry: Retry): Promise<void> {
  const button = withoutLinks(`Use kind=${kind}`);
  if (await window.showWarningMessage(withoutLinks(note), button)) await retry(kind);
}

export async function showNotes(notes: readonly string[]): Promise<void> {
  const [first, ...more] = notes;
  if (first === undefined) return;
  const buttons = more.length > 0 ? [`Show All ${notes.length}`] : [];
  if (!(await window.showWarningMessage(withoutLinks(first), ...buttons))) return;
  await window.showTextDocument(
    await workspace.openTextDocument({ content: `${notes.join('\n')}\n` }),
  );
}

/** Runs an operation with progress and a Cancel button if it lasts, and then shows its notes. */
export async function task<T>(
  title: string,
  work: (observer: Observer) => T,
  retry?: Retry,
): Promise<Awaited<T>> {
  const notes = new Set<string>();
  let cancelled = false;
  let report: Observer['progress'];
  const done = Promise.resolve().then(() =>
    work({
      note(message, kind) {
        const note = kind === undefined ? message : inEditorWords(message);
        if (kind !== undefined && retry) void offerKind(note, kind, retry);
        else notes.add(note);
      },
      failed: ({ message }) => notes.add(`Not read: ${message}`),
      progress: (name, fraction) => report?.(name, fraction),
      isCancelled: () => cancelled,
    }),
  );
  const timer = setTimeout(() => {
    const options = {
      location: ProgressLocation.Notification,
      title: withoutLinks(title),
      cancellable: true,
    };
    void window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => (cancelled = true));
      let shown = 0;
      report = (name, fraction) => {
        const percent = Math.floor((fraction ?? 0) * 100);
        const message = withoutLinks(fraction === undefined ? name : `${name}, ${percent}%`);
        progress.report({ message, increment: percent > shown ? percent - shown : undefined });
        shown = Math.max(shown, percent);
      };
      return done.catch(() => undefined);
    });
  }, QUIET_MILLISECONDS);
  try {
    return await done;
  } finally {
    clearTimeout(timer);
    void showNotes([...notes]);
  }
}

/** Work that is started again at each keystroke. Only the latest is left to run. */
export class LatestTask {
  private turn = 0;

  /** Cancels the previous run, and gives the observer for a new one. */
  next(observer: Partial<Observer> = {}): Observer & { readonly isCancelled: () => boolean } {
    const turn = ++this.turn;
    return {
      note: () => undefined,
      quiet: !observer.note,
      failed: ({ message }) => observer.note?.(`Not read: ${message}`),
      ...observer,
      isCancelled: () => turn !== this.turn,
    };
  }
}
