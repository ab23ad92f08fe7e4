import type { Block } from '../../engine/blocks/block';
import { isRecord, type Lot, type Origin } from '../../engine/blocks/block-index';
import { fieldKey, type Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import type { Choice, Sink } from './select';
import { FieldWatch } from './missing-fields';
import type { BlockTest, CompiledFilter } from '../filter/compile';
import { Fingerprints } from './fingerprints';
import type { Window } from './match-window';

/** Neighbouring blocks of one kind, for which the first may answer. */
interface Batch extends Lot {
  /** The filter asks only for what is the same in all of them. */
  readonly isJudgedOnce: boolean;
  /** So does the sink, which then needs only their number. */
  readonly isTallied: boolean;
  /** The one that was added for all. */
  first: Block | undefined;
}

const MOST_KINDS_NAMED = 20;

function areConstant(kind: Kind, fields: readonly string[] = []): boolean {
  return fields.every((field) => kind.isConstant(fieldKey(field)));
}

/** Applies a choice to blocks as they go by. It makes a `Block` only of one that must be looked at. */
export class Picker {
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
  private readonly watch: FieldWatch;

  constructor(
    private readonly choice: Choice,
    private readonly filter: CompiledFilter | undefined,
    private readonly window: Window,
    private readonly sink: Sink,
  ) {
    const names = choice.names && new Set(choice.names);
    const seen = choice.unique ? new Fingerprints() : undefined;
    this.conditions = [
      filter?.test,
      names && ((block: Block): boolean => names.has(block.name)),
    ].filter((test) => test !== undefined);
    this.tests = seen ? [...this.conditions, (block) => seen.add(block)] : this.conditions;
    this.kinds = choice.kind?.split(',').map((each) => each.trim().toLowerCase());
    this.watch = new FieldWatch([...(filter?.fields ?? []), ...(sink.fields ?? [])]);
  }

  /** Hands the chosen ones among the blocks `from..to` to the sink. */
  pick(tree: Tree, from: number, to: number): void {
    const batches: Batch[] = [];
    const classify = ({ kind }: Origin, flags: number): Batch | null => {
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
    if (!this.kinds) return this.choice.ids !== undefined || isRecord(flags);
    const wanted = this.kinds.includes(id);
    if (wanted) this.otherKinds = undefined;
    else if (this.otherKinds && this.otherKinds.size < MOST_KINDS_NAMED) this.otherKinds.add(id);
    return wanted;
  }

  private batchOf(kind: Kind): Batch {
    const { filter, sink, tests, window } = this;
    const isJudgedOnce =
      filter !== undefined && !filter.readsText && areConstant(kind, filter.fields);
    const areAllTaken = tests.length === Number(isJudgedOnce) && window.isOpen;
    const isTallied = areAllTaken && sink.addAlike !== undefined && areConstant(kind, sink.fields);
    return { isJudgedOnce, isTallied, first: undefined, isSettled: false, unvisited: 0 };
  }

  private examine(block: Block, batch: Batch): void {
    const { tests } = this;
    this.watch.see(block);
    for (let i = 0; i < tests.length; i++) {
      if ((tests[i] as BlockTest)(block)) continue;
      batch.isSettled = i === 0 && batch.isJudgedOnce;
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
