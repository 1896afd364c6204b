/** The best sets of any size for one set-up. A size counts the flip-flops beyond the kept ones. */
import { range } from '../../engines/arrays';
import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { flipFlopMask } from '../../scan/setup';
import type { CoreStore } from './core-store';
import { withoutIdle } from './gains';
import { Optimiser, type Choice } from './optimiser';
import type { SelectionRequest } from './request';
import { QUICK, THOROUGH } from './tuning';

const STAGE = 'Searching for the best set';

export class SetSearch {
  private readonly trimmed = new Set<readonly number[]>();

  private constructor(
    private readonly store: CoreStore,
    private readonly optimiser: Optimiser,
    private readonly keep: readonly number[],
    /** The count with nothing more enhanced, not even the kept flip-flops. */
    readonly before: number,
    /** The set of every flip-flop that may be enhanced, with its count. */
    readonly all: Choice,
  ) {}

  static async open(
    context: AnalysisContext,
    store: CoreStore,
    request: SelectionRequest,
  ): Promise<SetSearch> {
    const { circuit, setup } = context;
    const { keep } = request;
    const constraints = { keep: flipFlopMask(circuit, keep), avoid: flipFlopMask(circuit, request.avoid) };
    const allowed = range(circuit.flipFlops.length).filter(
      (flipFlop) => !setup.enhanced[flipFlop] && !constraints.keep[flipFlop] && !constraints.avoid[flipFlop],
    );
    const extremes = [[], keep, [...keep, ...allowed]].map((members) => flipFlopMask(circuit, members));
    const [before, withKept, most] = await store.count(context, extremes, STAGE);
    const all = { members: allowed, testable: most };
    return new SetSearch(store, new Optimiser(store, constraints, withKept, all), keep, before, all);
  }

  get isPartial(): boolean {
    return this.optimiser.wasStopped || !this.store.isComplete;
  }

  best(size: number): Choice & { readonly optimal: boolean } {
    return this.optimiser.best(size);
  }

  searchFor(context: AnalysisContext, size: number): Promise<void> {
    return this.optimiser.search(withTimeShare(context, 0.6), [size], THOROUGH, STAGE);
  }

  traceCurve(context: AnalysisContext, sizes: readonly number[]): Promise<void> {
    return this.optimiser.search(
      withTimeShare(context, 0.6),
      [...new Set(sizes)],
      QUICK,
      'Tracing the curve',
    );
  }

  /** Drops the members that gain nothing from the best set of that size. */
  async trim(context: AnalysisContext, size: number, maxProbes = Infinity): Promise<void> {
    const { members, testable } = this.best(size);
    if (this.trimmed.has(members)) return;
    const lastProbe = this.store.probes + maxProbes;
    const needed = await withoutIdle(context, this.store, members, this.keep, lastProbe);
    if (this.store.probes <= lastProbe) this.trimmed.add(members).add(needed);
    this.optimiser.record({ members: needed, testable });
  }

  /** Bisects between sizes that were searched. `isSmallest` says that no smaller set reaches the goal. */
  async smallestReaching(
    context: AnalysisContext,
    goal: number,
    sizes: readonly number[],
  ): Promise<{ size: number; isSmallest: boolean }> {
    const { optimiser } = this;
    const reaches = (size: number): boolean => optimiser.best(size).testable >= goal;
    let enough = optimiser.best(sizes.find(reaches) ?? Infinity).members.length;
    let tooFew = Math.max(-1, ...sizes.filter((size) => size < enough));
    // The curve's searches were quick, so the size just below the answer always gets a thorough one.
    for (let searched = -1; enough > 0 && searched !== enough - 1;) {
      searched = enough - tooFew > 1 ? (enough + tooFew) >> 1 : enough - 1;
      await optimiser.search(
        withTimeShare(context, 0.5),
        [searched],
        searched === enough - 1 ? THOROUGH : QUICK,
        STAGE,
      );
      if (reaches(searched)) [enough, searched] = [optimiser.best(searched).members.length, -1];
      else tooFew = searched;
    }
    return { size: enough, isSmallest: enough === 0 || optimiser.upperBound(enough - 1) < goal };
  }
}
