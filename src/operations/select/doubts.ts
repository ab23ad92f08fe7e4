import { Tree } from '../../engine/blocks/tree';
import type { CompiledFilter } from '../filter/compile';
import type { Input, Run } from '../runtime/run';
import { kindHint, KindSearch } from './kind-search';
import { type Sample, Sampler } from './sample';
import type { Query } from './query';
import type { Selector } from './selector';

/** After the blocks are selected, tells why the answer may not be the one that the user wanted. */
export class Doubts {
  private readonly kindSearch: KindSearch;
  private readonly sampler: Sampler;
  private hasBlocks = false;
  private firstRead: string | undefined = undefined;
  private readonly inputs = new WeakMap<Tree, Input | Tree>();

  constructor(
    private readonly run: Run,
    private readonly query: Query,
    private readonly filter: CompiledFilter | undefined,
    private readonly selector: Selector,
  ) {
    this.kindSearch = new KindSearch(run);
    this.sampler = new Sampler(run);
  }

  begin(tree: Tree, input: Input | Tree): void {
    this.kindSearch.remember(tree, input);
    this.inputs.set(tree, input);
  }

  end(tree: Tree): void {
    const input = this.inputs.get(tree);
    this.hasBlocks ||= tree.index.size > 0 || input instanceof Tree;
    if (tree.lineCount > 1) this.firstRead ??= tree.source.name;
    if (input && (this.filter ?? this.query.names)) this.sampler.remember(tree, input);
  }

  /** A resumed selection has seen only the newest blocks, so its finding nothing says little. */
  async tell(hasStoppedEarly: boolean, isResumed: boolean): Promise<void> {
    const { run, query, filter, selector } = this;
    const { observer } = run;
    if (observer.quiet) return;
    for (const note of filter?.incomparables.notes() ?? []) observer.note(note);
    if (!this.hasBlocks && this.firstRead)
      observer.note(
        `No block was found in ${this.firstRead}. Check the format or the pattern that it is read by.`,
      );
    const looksAgain = !isResumed && query.ids === undefined;
    const test = looksAgain && query.kind === undefined ? selector.unmetTest() : undefined;
    const kinds = test ? await this.kindSearch.kindsMatching(test, selector.hasPassedOver) : [];
    if (kinds[0] !== undefined) {
      observer.note(kindHint(kinds), kinds[0]);
      return;
    }
    for (const warning of selector.warnings()) observer.note(warning);
    if (!looksAgain || (hasStoppedEarly && !selector.hasMatched)) return;
    for (const slip of await this.slips(hasStoppedEarly)) observer.note(slip);
  }

  private async slips(hasStoppedEarly: boolean): Promise<string[]> {
    const { filter, selector } = this;
    const { names } = selector;
    if (names?.isTried && !names.isMet) return [names.explain(await this.sample())];
    if (!filter) return [];
    const hasMatches = selector.hasMatched || names?.isTried === true;
    const { mayHideSlip, slipsIn } = await import('../filter/slips');
    if (hasMatches && !mayHideSlip(filter.syntax)) return [];
    const { blocks, isWhole } = await this.sample();
    if (blocks.length === 0) return [];
    return slipsIn(filter.syntax, { blocks, isWhole: isWhole && !hasStoppedEarly }, hasMatches);
  }

  private sample(): Promise<Sample> {
    return this.sampler.take((tree, id) => this.selector.isCandidate(tree, id));
  }
}
