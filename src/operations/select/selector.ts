import type { Block } from '../../engine/blocks/block';
import { isRecord, type Batch, type Origin } from '../../engine/blocks/block-index';
import { fieldKey, type Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import type { Query } from './query';
import type { Sink } from './sink';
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

const MOST_KINDS_NAMED = 20;

function areConstant(kind: Kind, fields: readonly string[] = []): boolean {
  return fields.every((field) => kind.isConstant(fieldKey(field)));
}

/** Applies a query to blocks as they go by. It makes a `Block` only of one that must be looked at. */
export class Selector {
  /** The filter, the names and the test for repeats, in that order. */
  readonly tests: readonly BlockTest[];
  /** Whether there were blocks that it did not test, since they are no records. */
  hasPassedOver = false;
  private hasMatched = false;
  /** The filter and the names. */
  private readonly conditions: readonly BlockTest[];
  private readonly kinds: readonly string[] | undefined;
  /** The kinds passed over, until one is wanted. */
  private otherKinds: Set<string> | undefined = new Set();
  private readonly watch: MissingFields;

  constructor(
    private readonly query: Query,
    private readonly filter: CompiledFilter | undefined,
    private readonly window: MatchWindow,
    private readonly sink: Sink,
  ) {
    const names = query.names && new Set(query.names);
    const seen = query.unique ? new Fingerprints() : undefined;
    this.conditions = [
      filter?.test,
      names && ((block: Block): boolean => names.has(block.name)),
    ].filter((test) => test !== undefined);
    this.tests = seen ? [...this.conditions, (block) => seen.add(block)] : this.conditions;
    this.kinds = query.kind?.split(',').map((each) => each.trim().toLowerCase());
    this.watch = new MissingFields([...(filter?.fields ?? []), ...(sink.fields ?? [])]);
  }

  /** Hands the chosen ones among the blocks `from..to` to the sink. */
  pick(tree: Tree, from: number, to: number): void {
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
    const { kinds, otherKinds, watch } = this;
    if (!kinds || !otherKinds?.size) return watch.warnings();
    return [
      `No block is of the kind "${kinds.join(',')}". The kinds found: ${[...otherKinds].join(', ')}.`,
    ];
  }

  private considers({ id }: Kind, flags: number): boolean {
    if (!this.kinds) return this.query.ids !== undefined || isRecord(flags);
    const wanted = this.kinds.includes(id);
    if (wanted) this.otherKinds = undefined;
    else if (this.otherKinds && this.otherKinds.size < MOST_KINDS_NAMED) this.otherKinds.add(id);
    return wanted;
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
    const { tests } = this;
    this.watch.see(block);
    for (let i = 0; i < tests.length; i++) {
      if ((tests[i] as BlockTest)(block)) continue;
      batch.isSettled = i === 0 && batch.isTestedOnce;
      return;
    }
    this.hasMatched = true;
    if (!this.window.admits()) return;
    this.sink.add(block);
    if (!batch.isTallied) return;
    batch.first = block;
    batch.isSettled = true;
  }
}
