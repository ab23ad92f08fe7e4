import type { Icon, Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { counted } from '../../engine/values/numbers';
import { GrowingList, type IdList } from './id-list';

/** Only every 256th block of a kind is stored, so that the lists add almost nothing to the index. */
const STRIDE = 256;

export class KindList implements IdList {
  length = 0;
  /** How many of them are records of the file's own format. */
  records = 0;
  private readonly checkpoints = new GrowingList();

  constructor(
    private readonly tree: Tree,
    readonly kind: string,
    readonly icon: Icon,
  ) {}

  add(id: number): void {
    if (this.length++ % STRIDE === 0) this.checkpoints.push(id);
    if (this.tree.isRecord(id)) this.records++;
  }

  removeLast(id: number): void {
    this.checkpoints.length = Math.ceil(--this.length / STRIDE);
    if (this.tree.isRecord(id)) this.records--;
  }

  slice(from: number, to: number): Uint32Array {
    const ids = new Uint32Array(Math.max(0, Math.min(to, this.length) - from));
    let id = this.checkpoints.at(Math.floor(from / STRIDE)) ?? 0;
    for (let i = -(from % STRIDE); i < ids.length && ids.length > 0; id++) {
      if (this.holds(id) && i++ >= 0) ids[i - 1] = id;
    }
    return ids;
  }

  countBefore(id: number): number {
    const checkpoint = Math.max(0, this.checkpoints.countBefore(id) - 1);
    let count = checkpoint * STRIDE;
    for (let at = this.checkpoints.at(checkpoint) ?? id; at < id; at++) if (this.holds(at)) count++;
    return count;
  }

  private holds(id: number): boolean {
    return this.tree.index.origin(id).kind.is(this.kind);
  }
}

/** The blocks of a tree by kind. It keeps up with a tree that grows. */
export class KindIndex {
  private readonly lists = new Map<string, KindList>();
  private counted = 0;

  constructor(private readonly tree: Tree) {}

  /** By kind, in the order first met. */
  get kinds(): ReadonlyMap<string, KindList> {
    const { index } = this.tree;
    let latest: { kind: Kind; list: KindList } | undefined;
    for (; this.counted < index.size; this.counted++) {
      const { kind } = index.origin(this.counted);
      if (kind.chosenAs !== latest?.kind.chosenAs) latest = { kind, list: this.listFor(kind) };
      latest.list.add(this.counted);
      this.roleListAt(this.counted)?.add(this.counted);
    }
    return this.lists;
  }

  /** `48 interfaces`: what a user would say that the file holds. */
  get headline(): string {
    const lists = [...this.kinds.values()];
    const [main, ...others] = lists.filter(({ records }) => records > 0);
    const isConfig =
      this.tree.format.dialect !== undefined || this.tree.format.comparison?.ordered !== undefined;
    const interfaces = isConfig ? this.lists.get('interface') : undefined;
    if (interfaces) return counted(interfaces.length, 'interface');
    const records = lists.reduce((sum, list) => sum + list.records, 0);
    return counted(records, main && others.length === 0 && !isConfig ? main.kind : 'block');
  }

  /** Forgets the blocks from `id` on, before the tree does. */
  rewind(id: number): void {
    while (this.counted > id) {
      const own = this.listFor(this.tree.index.origin(--this.counted).kind);
      for (const list of [own, this.roleListAt(this.counted)]) {
        list?.removeLast(this.counted);
        if (list?.length === 0) this.lists.delete(list.kind);
      }
    }
  }

  /** A vendor's own form of an interface is listed with the interfaces too. A record is easy to find as it is. */
  private roleListAt(id: number): KindList | undefined {
    const { kind } = this.tree.index.origin(id);
    const { role = kind.chosenAs } = kind.declaration;
    return role === kind.chosenAs || this.tree.isRecord(id)
      ? undefined
      : this.listFor({ chosenAs: role, icon: kind.icon });
  }

  private listFor({ chosenAs: id, icon }: Pick<Kind, 'chosenAs' | 'icon'>): KindList {
    const list = this.lists.get(id) ?? new KindList(this.tree, id, icon);
    this.lists.set(id, list);
    return list;
  }
}
