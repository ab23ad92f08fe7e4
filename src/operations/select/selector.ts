import type { Block } from '../../engine/blocks/block';
import { isRecord, type Origin } from '../../engine/blocks/block-index';
import type { Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { COUNTED, type Findings } from '../runtime/division';
import type { Query } from './query';
import type { Sink } from './sink';
import { KindFilter } from './kind-filter';
import { NameList } from './names';
import { MissingFields } from './missing-fields';
import type { BlockTest, CompiledFilter } from '../filter/compile';
import { Fingerprints } from './fingerprints';
import type { MatchWindow } from './match-window';
import { Answer } from '../../engine/kernel/batch-codes';
import { Batch, newRows, type Rows } from '../../engine/spans/batch';
import type { Sieve } from '../filter/sieve';

/** A batch does not pay for so few, which is how a merge or a selection hands blocks over. */
const FEW_BLOCKS = 4;

/** Applies a query to blocks as they go by. It makes a `Block` only of one that must be looked at. */
export class Selector {
  /** The filter, the names and the test for repeats, in that order. */
  readonly tests: readonly BlockTest[];
  /** Whether there were blocks that it did not test, since they are no records. */
  hasPassedOver = false;
  hasMatched = false;
  readonly names: NameList | undefined;
  /** The filter and the names. */
  private readonly conditions: readonly BlockTest[];
  private readonly kinds: KindFilter | undefined;
  private readonly watch: MissingFields;
  private readonly batch: Batch;
  private sieve: Sieve | undefined;
  private readonly chosen = newRows();

  constructor(
    private readonly query: Query,
    private readonly filter: CompiledFilter | undefined,
    private readonly window: MatchWindow,
    private readonly sink: Sink,
  ) {
    this.names = query.names && new NameList(query);
    const seen = query.unique ? new Fingerprints() : undefined;
    this.conditions = [filter?.test, this.names?.test].filter((test) => test !== undefined);
    this.tests = seen ? [...this.conditions, (block) => seen.add(block)] : this.conditions;
    this.kinds = query.kind === undefined ? undefined : new KindFilter(query.kind);
    const named = [...(filter?.fields ?? []), query.namesField, query.sort, ...(sink.fields ?? [])];
    this.watch = new MissingFields(named.filter((field) => field !== undefined));
    this.batch = new Batch(sink.textless === true && this.tests.length === 0);
  }

  /** Hands the selected ones among the blocks `from..to` to the sink. */
  pick(tree: Tree, from: number, to: number): void {
    if (to - from <= FEW_BLOCKS) return this.pickSingly(tree, from, to);
    const { batch, sink, window } = this;
    const takes = ({ kind }: Origin, flags: number): boolean => {
      const isTaken = this.considers(kind, flags);
      this.hasPassedOver ||= !isTaken;
      return isTaken;
    };
    for (let id = from; id < to && !window.done;) {
      id = batch.fill(tree, id, to, takes);
      if (batch.size === 0) continue;
      this.watch.seeAll(batch);
      const rows = this.chosenRows();
      if (!sink.addAll) for (const row of rows) sink.add(batch.block(row));
      else if (rows.length > 0) sink.addAll(batch, rows);
    }
  }

  /** The fields that the query and the sink name. */
  get fields(): readonly string[] {
    return this.watch.fields;
  }

  findings(): Findings {
    return [
      ...(this.hasMatched ? ['a match'] : []),
      ...(this.hasPassedOver ? ['a block that was passed over'] : []),
      ...(this.filter?.incomparables.count ? [COUNTED] : []),
      ...(this.kinds?.met ?? []).map((kind) => `the kind ${kind}`),
      ...this.watch.met.map((field) => `the field ${field}`),
    ];
  }

  /** A test for what was asked and no block gave: a match, or else a field. */
  unmetTest(): BlockTest | undefined {
    const { conditions } = this;
    const matches: BlockTest = (block) => conditions.every((test) => test(block));
    if (!this.hasMatched && conditions.length > 0 && !this.window.done) return matches;
    const [key] = this.watch.missingKeys;
    return key === undefined ? undefined : (block) => block.field(key) !== undefined;
  }

  /** What was asked for and never met, so that a typo is not a silent zero. */
  warnings(): string[] {
    return [...(this.kinds?.warnings() ?? []), ...this.watch.warnings()];
  }

  /** Whether a block is one of those that are tested at all. */
  isCandidate({ index }: Tree, id: number): boolean {
    return this.considers(index.origin(id).kind, index.flags(id));
  }

  private considers(kind: Kind, flags: number): boolean {
    return this.kinds ? this.kinds.takes(kind) : this.query.ids !== undefined || isRecord(flags);
  }

  private pickSingly(tree: Tree, from: number, to: number): void {
    for (let id = from; id < to && !this.window.done; id++) {
      if (this.isCandidate(tree, id)) this.examine(tree.block(id));
      else this.hasPassedOver = true;
    }
  }

  private examine(block: Block): void {
    this.watch.see(block);
    if (this.passes(this.tests, block)) this.sink.add(block);
  }

  /** The rows of the batch that pass every test and that the window admits. */
  private chosenRows(): Rows {
    const { batch, chosen, filter, window } = this;
    const others = this.tests.slice(filter ? 1 : 0);
    const takesAll = others.length === 0 && window.isOpen;
    const answers = filter && (this.sieve ??= filter.newSieve())(batch, batch.rows);
    let count = 0;
    if (!answers && takesAll) count = batch.size;
    else {
      for (let row = 0; row < batch.size && !window.done; row++) {
        const answer = answers ? answers[row] : Answer.Yes;
        if (answer === Answer.No || (answer !== Answer.Yes && !filter?.test(batch.block(row))))
          continue;
        if (takesAll || this.passes(others, batch.block(row))) chosen[count++] = row;
      }
    }
    this.hasMatched ||= count > 0;
    return count === batch.size ? batch.rows : chosen.subarray(0, count);
  }

  /** Whether a block passes these tests, and the window then admits it. */
  private passes(tests: readonly BlockTest[], block: Block): boolean {
    if (!tests.every((test) => test(block))) return false;
    this.hasMatched = true;
    return this.window.admits();
  }
}
