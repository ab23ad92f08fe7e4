import type { Block } from '../../engine/blocks/block';
import type { Icon } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { captionOf } from './caption';
import { type Query, repeatable } from '../select/query';
import { describeContrast, type Group, group } from '../compare/group';
import { type Observer, runOn, SILENT } from '../runtime/run';
import { KindIndex } from './kind-index';
import { type Entry, entryOf, shortened } from './entry';
import { GrowingList, type IdList } from './id-list';
import { Matches } from './matches';
import { type RangeLabel, rangeLabels } from './range-labels';
import { sameBlocksIn } from './same-blocks';

export interface ListSummary {
  readonly key: string;
  readonly label: string;
  readonly count: number;
  readonly icon: Icon;
  readonly detail?: string | undefined;
  readonly lines?: readonly string[] | undefined;
  /** A query that selects the same blocks without listing their ids, if there is one. */
  readonly query?: Query | undefined;
}

export interface Overview {
  /** Changes whenever the lists are replaced, even by others of the same names and lengths. */
  readonly revision: number;
  readonly format: string;
  readonly headline: string;
  readonly hasSequences: boolean;
  readonly kinds: readonly ListSummary[];
  readonly matches: ListSummary | undefined;
  readonly groups: readonly ListSummary[] | undefined;
}

/** A range of one list. */
export interface Part {
  readonly key: string;
  readonly from: number;
  readonly to: number;
}

interface GroupList {
  readonly summary: ListSummary;
  readonly list: IdList;
}

export const MATCHES = 'matches';
/** Nobody reads further down a list of groups, and each costs the view a row. */
const GROUPS_SHOWN = 1000;

function summaryOf(
  { count, kind, names, pattern, isTemplate, differs }: Group,
  index: number,
): ListSummary {
  const lines = pattern.slice(0, 40);
  const shared = { key: `group ${index}`, count, icon: 'array', lines } as const;
  if (isTemplate) return { ...shared, label: shortened(pattern.join(' ')) };
  return {
    ...shared,
    label: shortened(
      differs ? describeContrast(differs) : `like ${captionOf(kind, names[0] ?? '')}`,
    ),
    detail: `#${index + 1}${differs ? `, against #${differs.from}` : ''}`,
  };
}

/** The lists of one tree's blocks that a user browses: by kind, by filter and by similarity. */
export class BlockLists {
  matches: Matches | undefined = undefined;
  readonly kindIndex: KindIndex;
  /** Not a counter, since lists in other threads must differ too. */
  private revision = Math.random();
  private groups: GroupList[] | undefined;
  /** The blocks that are grouped, or that are being grouped again after an edit. */
  private grouped: Query | undefined = undefined;

  constructor(readonly tree: Tree) {
    this.kindIndex = new KindIndex(tree);
  }

  overview(): Overview {
    const { tree, matches } = this;
    const kinds = [...this.kindIndex.kinds.values()];
    return {
      revision: this.revision,
      format: tree.format.id,
      headline: this.kindIndex.headline,
      hasSequences: tree.format.kinds.some(({ declaration }) => declaration.letters),
      kinds: kinds.map(({ kind, icon, length }) => ({
        key: `kind ${kind}`,
        label: kind,
        count: length,
        icon,
        query: { kind },
      })),
      matches: matches && {
        key: MATCHES,
        label: matches.query.where ?? 'Selected blocks',
        count: matches.list.length,
        icon: 'array',
        query: matches.query,
      },
      groups: this.groups?.map(({ summary }) => summary),
    };
  }

  page({ key, from, to }: Part): Entry[] {
    return Array.from(this.listAt(key)?.slice(from, to) ?? [], (id) =>
      entryOf(this.tree.block(id)),
    );
  }

  /** Labels neighbouring parts of a list by their first and last blocks. */
  labels(parts: readonly Part[]): RangeLabel[] {
    const blockAt = (key: string, position: number): Block | undefined => {
      const id = this.listAt(key)?.slice(position, position + 1)[0];
      return id === undefined ? undefined : this.tree.block(id);
    };
    return rangeLabels(
      parts.map(({ key, from, to }) => [blockAt(key, from), blockAt(key, to - 1)]),
    );
  }

  /** The blocks of these parts, in ascending order and each once. */
  idsIn(parts: readonly Part[]): Uint32Array {
    const slices = parts.map(({ key, from, to }) => this.listAt(key)?.slice(from, to) ?? []);
    const ids = new Uint32Array(slices.reduce((sum, { length }) => sum + length, 0));
    slices.reduce((at, slice) => (ids.set(slice, at), at + slice.length), 0);
    return ids.sort().filter((id, i) => id !== ids[i - 1]);
  }

  /**
   * Finds the innermost block at a line that is in one of these lists, and gives its position
   * there.
   */
  locate(line: number, keys: readonly string[]): Part | undefined {
    const blocks = this.tree.blocksAt(line);
    for (const { id } of blocks) {
      for (const key of keys) {
        const list = this.listAt(key);
        if (
          !list ||
          (key.startsWith('kind ') && !this.tree.block(id).kind.is(key.slice('kind '.length)))
        )
          continue;
        const from = list.countBefore(id);
        if (list.slice(from, from + 1)[0] === id) return { key, from, to: from + 1 };
      }
    }
    return undefined;
  }

  /** Replaces the matches. With no query, or one that fails or is cancelled, there are none. */
  async filter(observer: Observer, query: Query | undefined): Promise<void> {
    this.groups = this.grouped = undefined;
    this.revision = Math.random();
    if (query && this.matches?.answers(query)) {
      for (const [message, kind] of this.matches.notes) observer.note(message, kind);
      return;
    }
    this.matches?.abandon();
    const matches = (this.matches = query && new Matches(this.tree, query));
    try {
      await matches?.catchUp(observer);
    } catch (error) {
      // A partial list would be mistaken for the whole.
      if (this.matches === matches) this.matches = undefined;
      throw error;
    }
  }

  /** Lists the groups of alike blocks, and gives their number. */
  async group(observer: Observer, query: Query): Promise<number> {
    const grouped = repeatable(query);
    const { groups, count } = await this.findGroups(observer, grouped);
    [this.groups, this.grouped, this.revision] = [groups, grouped, Math.random()];
    return count;
  }

  /**
   * Takes over the filter and the groups of the text as it was before an edit. Both queries are
   * stored first, so that the next edit can inherit them even if this work is cancelled.
   */
  async inherit(observer: Observer, earlier: BlockLists): Promise<void> {
    const carried = (query: Query | undefined): Query | undefined =>
      query?.ids ? { ...query, ids: sameBlocksIn(this.tree, earlier.tree, query.ids) } : query;
    const filter = earlier.matches?.query;
    // The user has filtered these lists anew, which ends the earlier groups too.
    if (this.matches && JSON.stringify(this.matches.query) !== JSON.stringify(filter)) return;
    const filtering = this.matches ? undefined : this.filter(SILENT, carried(filter));
    const grouped = (this.grouped = carried(earlier.grouped));
    await filtering;
    if (!grouped) return;
    const { groups } = await this.findGroups(observer, grouped);
    if (this.grouped === grouped) [this.groups, this.revision] = [groups, Math.random()];
  }

  private async findGroups(
    observer: Observer,
    query: Query,
  ): Promise<{ groups: GroupList[]; count: number }> {
    const found = await group(runOn([this.tree], observer), query, { names: 1, ids: true });
    const groups = found.slice(0, GROUPS_SHOWN).map((each, i) => {
      const list = new GrowingList();
      for (const id of each.ids ?? []) list.push(id);
      return { summary: summaryOf(each, i), list };
    });
    return { groups, count: found.length };
  }

  private listAt(key: string): IdList | undefined {
    if (key === MATCHES) return this.matches?.sorted ?? this.matches?.list;
    const name = key.slice(key.indexOf(' ') + 1);
    return key.startsWith('kind ')
      ? this.kindIndex.kinds.get(name)
      : this.groups?.[Number(name)]?.list;
  }
}
