/** Weighs the launch, the order and the selection together, and recommends the cheapest option that is good enough. */
import { withSetup, withStageLabel, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { LAUNCHES, type Launch } from '../../scan/settings';
import { fullyEnhanced, type ScanSetup } from '../../scan/setup';
import { countTestableFaults, faultTotal } from '../coverage/coverage';
import { checkWireLimit, findOrders, wireCurveOf, type Orders } from '../reorder/reorder';
import { coreStoreOf } from '../selection/core-store';
import { ascending } from '../selection/cores';
import { selectionOptionsSchema } from '../selection/options';
import { percentOf, resolveRequest, type SelectionRequest } from '../selection/request';
import { SetSearch } from '../selection/set-search';
import { designArea } from './area';
import { byCost, optionOf, type Change } from './costs';
import type { Lever, PlanOptions } from './options';
import type { PlanResult } from './result';

type Candidate = Change & { readonly testable: number };

class Planner {
  /** The first is the design as given. */
  private readonly candidates: Candidate[] = [];
  private readonly orders = new Map<Launch, Orders>();
  private readonly searches: { readonly base: Candidate; readonly search: SetSearch }[] = [];
  private readonly request: SelectionRequest;
  /** The scan launches that are not ruled out. */
  private readonly launches: Launch[];
  private ceiling = 0;
  private partial = false;

  constructor(
    private readonly context: AnalysisContext,
    private readonly options: PlanOptions,
  ) {
    const { budget, keep, avoid } = options;
    checkWireLimit(context, options);
    this.request = resolveRequest(context, selectionOptionsSchema.parse({ budget, keep, avoid }));
    this.launches = LAUNCHES.filter((launch) => {
      const { canEnhance, launchesByShift } = rulesOf({ launch });
      return canEnhance && (!launchesByShift || this.allows('at-speed-scan-enable'));
    });
  }

  async plan(): Promise<PlanResult> {
    const { setup } = this.context;
    await this.weighLaunches();
    // Where the design's own launch can do as much, it is the cheaper one, so both get the dearer levers.
    const strongest = this.candidates
      .filter(({ launch }) => this.launches.includes(launch))
      .reduce((leader, one) => (one.testable > leader.testable ? one : leader));
    const bases = this.candidates.filter(
      (one) => (one === strongest || one.launch === setup.launch) && this.launches.includes(one.launch),
    );
    const improvable = bases.filter(({ testable }) => testable < this.ceiling);
    const reordered: Candidate[] = [];
    if (this.allows('restitching')) {
      for (const base of improvable.filter((one) => rulesOf(one).dependsOnOrder))
        reordered.push(...(await this.weighOrder(base)));
    }
    if (this.allows('enhancing') && this.request.budget > 0) {
      const starts = [...improvable, ...reordered.filter(({ testable }) => testable < this.ceiling)];
      for (const [at, base] of starts.entries())
        await this.weighSelection(base, 1 / (starts.length - at + 1));
    }
    await this.cheapenTo(this.goal());
    return this.result();
  }

  private allows(lever: Lever): boolean {
    return !this.options.ruleOut.includes(lever);
  }

  /** Its progress says which option the work is for. */
  private stageFor({ launch, chains }: Pick<ScanSetup, 'launch' | 'chains'>, share: number): AnalysisContext {
    const { context } = this;
    const label = chains === context.setup.chains ? launch : `${launch}, new order`;
    return withStageLabel(withSetup(withTimeShare(context, share), { launch, chains }), label);
  }

  private async count(context: AnalysisContext, stage: string): Promise<number> {
    const { testable, undecided } = await countTestableFaults(context, stage);
    this.partial ||= undecided > 0n;
    return Number(testable);
  }

  private async weighLaunches(): Promise<void> {
    const { setup } = this.context;
    for (const launch of new Set([setup.launch, ...this.launches])) {
      const change = { launch, chains: setup.chains, selected: [] };
      this.candidates.push({
        ...change,
        testable: await this.count(this.stageFor(change, 0.15), 'Deciding faults'),
      });
    }
    const widest = this.stageFor(
      { launch: this.launches[this.launches.length - 1], chains: setup.chains },
      0.15,
    );
    this.ceiling = await this.count(withSetup(widest, fullyEnhanced(widest.setup)), 'Finding the ceiling');
  }

  private async weighOrder(base: Candidate): Promise<Candidate[]> {
    const orders = await findOrders(this.stageFor(base, 0.25), this.options);
    this.orders.set(base.launch, orders);
    this.partial ||= orders.partial;
    const { chains, testable } = orders.front[orders.front.length - 1];
    const found = testable > base.testable ? [{ ...base, chains, testable }] : [];
    this.candidates.push(...found);
    return found;
  }

  private async weighSelection(base: Candidate, share: number): Promise<void> {
    const context = this.stageFor(base, share);
    const search = await SetSearch.open(
      context,
      await coreStoreOf(withTimeShare(context, 0.6)),
      this.request,
    );
    const size = this.request.budget - this.request.keep.length;
    await search.searchFor(context, size);
    await search.trim(context, size);
    this.searches.push({ base, search });
    this.addSet(base, search, size);
  }

  private addSet(base: Candidate, search: SetSearch, size: number): void {
    const { members, testable } = search.best(size);
    const selected = ascending([...this.request.keep, ...members]);
    this.partial ||= search.isPartial;
    if (testable > base.testable) this.candidates.push({ ...base, selected, testable });
  }

  private usable(): Candidate[] {
    return this.candidates.filter(
      (one) => this.allows('at-speed-scan-enable') || !rulesOf(one).launchesByShift,
    );
  }

  private goal(): number {
    return percentOf(Math.max(...this.usable().map(({ testable }) => testable)), this.options.target);
  }

  /** So far each lever was pulled as far as it goes. This adds the options that only just reach the goal. */
  private async cheapenTo(goal: number): Promise<void> {
    const reaching = this.usable().filter(({ testable }) => testable >= goal);
    if (
      reaching.some(({ chains, selected }) => chains === this.context.setup.chains && selected.length === 0)
    )
      return;
    for (const [launch, { front }] of this.orders) {
      const first = front.slice(0, -1).find(({ testable }) => testable >= goal);
      if (first)
        this.candidates.push({ launch, chains: first.chains, selected: [], testable: first.testable });
    }
    if (reaching.some(({ selected }) => selected.length === 0)) return;
    const size = this.request.budget - this.request.keep.length;
    const enough = this.searches.filter(({ search }) => search.best(size).testable >= goal);
    for (const [at, { base, search }] of enough.entries()) {
      const context = this.stageFor(base, 1 / (enough.length - at));
      const smallest = await search.smallestReaching(context, goal, [0, size]);
      await search.trim(context, smallest.size);
      this.addSet(base, search, smallest.size);
    }
  }

  private async result(): Promise<PlanResult> {
    const { context, candidates } = this;
    const { circuit, setup } = context;
    const { target, ruleOut } = this.options;
    const distinct = new Map(
      candidates.map((one) => [JSON.stringify([one.launch, one.chains, one.selected]), one]),
    );
    const [given, ...others] = [...distinct.values()].map((one) => optionOf(circuit, setup, one, ruleOut));
    const options = [given, ...others.sort(byCost(setup))];
    const cheapestWith = (count: number): number =>
      options.findIndex(({ testable, isRuledOut }) => !isRuledOut && Number(testable) >= count);
    const counts = (some: readonly Candidate[]): number[] => some.map(({ testable }) => testable);
    return {
      ...(await faultTotal(context)),
      testableCeiling: String(Math.max(this.ceiling, ...counts(candidates))),
      options,
      recommended: cheapestWith(this.goal()),
      best: cheapestWith(Math.max(...counts(this.usable()))),
      target,
      goal: String(this.goal()),
      ruledOut: ruleOut,
      designArea: designArea(circuit),
      wireCurves: circuit.placement
        ? [...this.orders].map(([launch, orders]) => ({ launch, curve: wireCurveOf(orders) }))
        : [],
      partial: this.partial,
    };
  }
}

export function planTest(context: AnalysisContext, options: PlanOptions): Promise<PlanResult> {
  return new Planner(context, options).plan();
}
