import type { Memento } from 'vscode';
import type { BookmarksByPath, Display } from '../../api/types';
import type { NamedFilter } from './protocol';

const BOOKMARKS_KEY = 'bookmarks.v1';
const NAMED_KEY = 'namedFilters.v1';
const RECENT_KEY = 'recentFilters.v1';
const DISPLAY_KEY = 'viewerDisplay.v1';
const MOST_BOOKMARKED_FILES = 500;
const MOST_RECENT = 8;

type Preferences = Pick<Display, 'wraps' | 'isRaw' | 'showsFields'>;

/** What the viewer and the filter box remember from one window to the next. */
export class ViewerMemory {
  constructor(private readonly state: Memento) {}

  get bookmarks(): BookmarksByPath {
    return this.state.get<BookmarksByPath>(BOOKMARKS_KEY, {});
  }

  get namedFilters(): NamedFilter[] {
    return this.state.get<NamedFilter[]>(NAMED_KEY, []);
  }

  get recentFilters(): string[] {
    return this.state.get<string[]>(RECENT_KEY, []);
  }

  get preferences(): Partial<Preferences> {
    return this.state.get<Partial<Preferences>>(DISPLAY_KEY, {});
  }

  /** The files whose bookmarks were changed longest ago are the first to be forgotten. */
  async keepBookmarks(changed: BookmarksByPath): Promise<void> {
    const others = Object.entries(this.bookmarks).filter(([path]) => !(path in changed));
    const all = [...others, ...Object.entries(changed)].filter(([, kept]) => kept.length > 0);
    await this.state.update(BOOKMARKS_KEY, Object.fromEntries(all.slice(-MOST_BOOKMARKED_FILES)));
  }

  /** Without a filter, the name is forgotten. */
  async nameFilter(name: string, filter?: string): Promise<void> {
    const others = this.namedFilters.filter((each) => each.name !== name);
    const all = filter === undefined ? others : [...others, { name, filter }];
    await this.state.update(
      NAMED_KEY,
      all.sort((a, b) => a.name.localeCompare(b.name)),
    );
  }

  async keepRecentFilter(filter: string): Promise<void> {
    const recent = [...new Set([filter, ...this.recentFilters])].slice(0, MOST_RECENT);
    await this.state.update(RECENT_KEY, recent);
  }

  async keepPreferences({ wraps, isRaw, showsFields }: Display): Promise<void> {
    const preferences: Preferences = { wraps, isRaw, showsFields };
    if (JSON.stringify(preferences) === JSON.stringify(this.preferences)) return;
    await this.state.update(DISPLAY_KEY, preferences);
  }
}

function differ(a: BookmarksByPath, b: BookmarksByPath, paths: readonly string[]): boolean {
  return paths.some((path) => JSON.stringify(a[path] ?? []) !== JSON.stringify(b[path] ?? []));
}

/** One viewer's way to the stored bookmarks. It knows when another has changed them. */
export class BookmarkStore {
  private known: BookmarksByPath = {};

  constructor(private readonly memory: ViewerMemory) {}

  get isStale(): boolean {
    const { bookmarks } = this.memory;
    return differ(bookmarks, this.known, Object.keys({ ...bookmarks, ...this.known }));
  }

  load(): BookmarksByPath {
    return (this.known = this.memory.bookmarks);
  }

  async keep(changed: BookmarksByPath): Promise<void> {
    if (!differ(changed, this.known, Object.keys(changed))) return;
    this.known = { ...this.known, ...changed };
    await this.memory.keepBookmarks(changed);
  }
}
