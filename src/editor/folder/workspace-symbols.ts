import {
  type CancellationToken,
  Location,
  Position,
  ProgressLocation,
  SymbolInformation,
  window,
} from 'vscode';
import type { Observer } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { symbolKindOf } from '../features/outline';
import { report } from '../report';
import { showNotes } from '../task';
import { isSkipNote } from './listing';
import { type Found, type IndexHost, WorkspaceIndex } from './workspace-index';

/** The picker scores and sorts all that it is given at each keystroke. */
const MOST_SHOWN = 1000;

/** Go to Symbol in Workspace. Nothing is read or watched until it is first used. */
export class WorkspaceSymbols {
  private index: WorkspaceIndex | undefined = undefined;
  /** Queries wait their turn, so that none sees an index that is half updated. */
  private latest: Promise<unknown> = Promise.resolve();
  private readonly told = new Set<string>();

  constructor(private readonly host: IndexHost) {}

  async provideWorkspaceSymbols(
    typed: string,
    token: CancellationToken,
  ): Promise<SymbolInformation[]> {
    const answer = this.latest.then(() => this.find(typed, token)).catch(report);
    this.latest = answer;
    const { hits = [], total = 0 } = (await answer) ?? {};
    if (total > hits.length && typed.trim() !== '') {
      window.setStatusBarMessage(
        `The best ${counted(hits.length, 'block')} of ${total.toLocaleString('en')} are listed. Type a space and a device to narrow them.`,
        4000,
      );
    }
    return hits.map(
      ({ label, icon, container, uri, line }) =>
        new SymbolInformation(
          label,
          symbolKindOf(icon),
          container,
          new Location(uri, new Position(line - 1, 0)),
        ),
    );
  }

  dispose(): void {
    this.index?.dispose();
  }

  private async find(typed: string, token: CancellationToken): Promise<Found | undefined> {
    if (token.isCancellationRequested) return undefined;
    const index = (this.index ??= new WorkspaceIndex(this.host));
    if (index.hasChanges) await this.update(index);
    return index.find(typed, MOST_SHOWN);
  }

  /** The next keystroke cancels a query but not this, whose work the next query needs. */
  private async update(index: WorkspaceIndex): Promise<void> {
    const notes: string[] = [];
    const note = (message: string): void => {
      if (this.told.size < this.told.add(message).size) notes.push(message);
    };
    const options = { location: ProgressLocation.Window, title: 'Indexing blocks' };
    await window.withProgress(options, (progress) => {
      const observer: Observer = {
        note: (message) => !isSkipNote(message) && note(message),
        failed: ({ message }) => note(`Left out of the workspace's symbols: ${message}`),
        progress: (_, fraction) =>
          progress.report({ message: fraction ? `${Math.floor(fraction * 100)}%` : undefined }),
      };
      return index.update(observer);
    });
    void showNotes(notes);
  }
}
