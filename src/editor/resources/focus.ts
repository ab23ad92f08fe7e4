import {
  Disposable,
  EventEmitter,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
} from 'vscode';
import { NO_FORMAT } from '../../api/format-override';
import type { BlockLists } from '../../api/browse';
import { SILENT } from '../../api/runtime';
import type { Overview } from '../../api/types';
import type { Disk } from '../disk';
import type { Analysis } from '../documents/analysis';
import type { Documents } from '../documents/documents';
import { DocumentResource } from './document-resource';
import type { OpenResource } from './resource';

/** A viewer on a file of no known format is a resource without an overview. */
export interface Focused {
  readonly resource?: OpenResource | undefined;
  readonly overview?: Overview | undefined;
  /** Why the file could not be read, or why its filter and groups were lost after an edit. */
  readonly error?: unknown;
}

/**
 * A document's latest lists, and the work of carrying the earlier filter and groups over to them.
 */
interface InheritedLists {
  readonly lists: BlockLists;
  readonly version: number;
  /** Gives what went wrong, if anything did. */
  readonly done: Promise<unknown>;
}

/** The file in the active tab. Over 50 MB it has no document, but the tab still knows it. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputText ? input.uri : undefined;
}

/** Knows which document or viewer the user is working in. */
export class Focus {
  private readonly changed = new EventEmitter<Focused>();
  readonly onDidChange = this.changed.event;
  private readonly started = new EventEmitter<void>();
  /** Fires before the work that ends in `onDidChange`, since parsing holds up every timer. */
  readonly onWillChange = this.started.event;
  private readonly moved = new EventEmitter<void>();
  readonly onDidMoveCursor = this.moved.event;
  private readonly subscriptions: Disposable;
  private viewer: OpenResource | undefined = undefined;
  private latest: TextDocument | undefined = undefined;
  private readonly inherited = new WeakMap<TextDocument, InheritedLists>();
  private turn = 0;

  constructor(
    private readonly documents: Documents,
    private readonly disk: Disk | undefined,
  ) {
    const refresh = (): void => void this.refresh();
    this.subscriptions = Disposable.from(
      this.changed,
      this.started,
      this.moved,
      window.onDidChangeActiveTextEditor(refresh),
      window.tabGroups.onDidChangeTabs(({ opened, changed }) => {
        if (!window.activeTextEditor && [...opened, ...changed].some(({ isActive }) => isActive))
          refresh();
      }),
      window.onDidChangeVisibleTextEditors(refresh),
      window.onDidChangeTextEditorSelection(() => this.moved.fire()),
      documents.onDidAnalyse(({ document }) => {
        if (document === this.document) refresh();
      }),
    );
    // A restored tab that has no document raises no event.
    refresh();
  }

  /** The active document. While a chart beside it is active, it is still the one being worked on. */
  get document(): TextDocument | undefined {
    const active = window.activeTextEditor?.document;
    if (active) return (this.latest = active);
    const isVisible = window.visibleTextEditors.some(({ document }) => document === this.latest);
    return isVisible && !this.viewer && !activeFile() ? this.latest : undefined;
  }

  async resource(): Promise<OpenResource | undefined> {
    const { document } = this;
    if (!document) return activeFile() ? undefined : this.viewer;
    const analysis = await this.documents.analysisOf(document);
    if (!analysis) return undefined;
    void this.inheritLists(analysis);
    return new DocumentResource(analysis, this.disk);
  }

  /** A viewer says when it becomes the active editor, and when it goes out of sight. */
  setViewer(viewer: OpenResource, inUse: boolean): void {
    if (inUse) this.viewer = viewer;
    else if (this.viewer === viewer) this.viewer = undefined;
    void this.refresh();
  }

  cursorMoved(): void {
    this.moved.fire();
  }

  /** Sends the current resource and its overview to the views. */
  async refresh(): Promise<void> {
    const turn = ++this.turn;
    this.started.fire();
    const focused = await this.current();
    if (turn === this.turn) this.changed.fire(focused);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async current(): Promise<Focused> {
    const { document } = this;
    const resource = await this.resource();
    if (!resource) return { error: document && (await this.documents.resultOf(document)).error };
    const error = resource.analysis && (await this.inheritLists(resource.analysis));
    try {
      const overview = await resource.lists.overview();
      return { resource, overview: overview.format === NO_FORMAT ? undefined : overview, error };
    } catch (failure) {
      return { resource, error: failure };
    }
  }

  /**
   * Hands a document's filter and groups on to its next version, even past one that had no format.
   * Only the views wait for it, so that grouping a long log again never holds up the folds.
   */
  private inheritLists({ document, version, lists }: Analysis): Promise<unknown> {
    const earlier = this.inherited.get(document);
    if (earlier && (earlier.lists === lists || earlier.version > version)) return earlier.done;
    const isCancelled = (): boolean => document.isClosed || document.version !== version;
    const done = Promise.resolve(
      earlier && lists.inherit({ ...SILENT, isCancelled }, earlier.lists),
    ).catch((error: unknown) => (isCancelled() ? undefined : error));
    this.inherited.set(document, { lists, version, done });
    return done;
  }
}
