import type { Block } from '../../engine/blocks/block';
import { isRecord, type Batch, type Origin } from '../../engine/blocks/block-index';
import { fieldKey, type Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { COUNTED, type Findings } from '../runtime/division';
import type { Query } from './query';
import type { Sink } from './sink';
import { KindChoice } from './kind-choice';
import { NameList } from './names';
import { MissingFields } from './missing-fields';
import type { BlockTest, CompiledFilter } from '../filter/compile';
import { Fingerprints } from './fingerprints';
import type { MatchWindow } from './match-window';

/** Neighbouring blocks of one kind, for which the first may answer. */
interface KindBatch extends Batch {
  /** The filter asks only for what is the same in all of them. */
  readonly isTestedOnce: boolean;
  /** So does the sink, which then needs only their number. */
  readonly isTallied: boolean;
  /** The one that was added for all. */
  first: Block | undefined;
}

/** Batches do not pay for so few, which is how a merge or a selection hands blocks over. */
const FEW_BLOCKS = 4;
const NO_BATCH: KindBatch = {
  isTestedOnce: false,
  isTallied: false,
  first: undefined,
  isSettled: false,
  unvisited: 0,
};

function areConstant(kind: Kind, fields: readonly string[] = []): boolean {
  return fields.every((field) => kind.isConstant(fieldKey(field)));
}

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
  private readonly kinds: KindChoice | undefined;
  private readonly watch: MissingFields;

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
    this.kinds = query.kind === undefined ? undefined : new KindChoice(query.kind);
    const named = [...(filter?.fields ?? []), query.namesField, query.sort, ...(sink.fields ?? [])];
    this.watch = new MissingFields(named.filter((field) => field !== undefined));
  }

  /** Hands the chosen ones among the blocks `from..to` to the sink. */
  pick(tree: Tree, from: number, to: number): void {
    if (to - from <= FEW_BLOCKS) return this.pickSingly(tree, from, to);
    const batches: KindBatch[] = [];
    const classify = ({ kind }: Origin, flags: number): KindBatch | null => {
      if (!this.considers(kind, flags)) {
        this.hasPassedOver = true;
        return null;
      }
      const batch = this.batchOf(kind);
      batches.push(batch);
      return batch;
    };
    tree.index.each(from, to, classify, (id, batch) => {
      this.examine(tree.block(id), batch);
      return this.window.done;
    });
    for (const { first, unvisited } of batches) if (first) this.sink.addAlike?.(first, unvisited);
  }

  /** The fields that the query and the sink name. */
  get fields(): readonly string[] {
    return this.watch.fields;
  }

  findings(): Findings {
    return [
      ...(this.hasMatched ? ['a match'] : []),
      ...(this.hasPassedOver ? ['a block that was passed over'] : []),
      ...(this.filter?.incomparables.failures ? [COUNTED] : []),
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
      if (this.isCandidate(tree, id)) this.examine(tree.block(id), NO_BATCH);
      else this.hasPassedOver = true;
    }
  }

  private batchOf(kind: Kind): KindBatch {
    const { filter, sink, tests, window } = this;
    const isJudgedOnce =
      filter !== undefined && !filter.readsText && areConstant(kind, filter.fields);
    const areAllTaken = tests.length === Number(isJudgedOnce) && window.isOpen;
    const isTallied = areAllTaken && sink.addAlike !== undefined && areConstant(kind, sink.fields);
    return {
      isTestedOnce: isJudgedOnce,
      isTallied,
      first: undefined,
      isSettled: false,
      unvisited: 0,
    };
  }

  private examine(block: Block, batch: KindBatch): void {
    const { tests, filter } = this;
    this.watch.see(block);
    const failures = filter?.incomparables.failures;
    let passed = 0;
    while (passed < tests.length && (tests[passed] as BlockTest)(block)) passed++;
    // Values that cannot be compared are counted, so each such block must be seen.
    const answersForAll = failures === filter?.incomparables.failures;
    if (passed < tests.length) {
      batch.isSettled = passed === 0 && batch.isTestedOnce && answersForAll;
      return;
    }
    this.hasMatched = true;
    if (!this.window.admits()) return;
    this.sink.add(block);
    if (!batch.isTallied || !answersForAll) return;
    batch.first = block;
    batch.isSettled = true;
  }
}
