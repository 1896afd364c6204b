/** Weighs the launch, the order and the selection together, and recommends the cheapest option that is good enough. */
import { ceilingFaults } from '../../faults/ceiling';
import { withSetup, withStageLabel, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { LAUNCHES, type Launch } from '../../scan/settings';
import { withLaunch, type ScanSetup } from '../../scan/setup';
import { countTestableFaults, faultTotal } from '../coverage/coverage';
import { wireCurveOf, type Orders } from '../reorder/orders';
import { checkWireLimit, findOrders } from '../reorder/reorder';
import { coreStoreOf } from '../selection/core-store';
import { ascending } from '../selection/cores';
import { selectionOptionsSchema } from '../selection/options';
import { percentOf, resolveRequest, type SelectionRequest } from '../selection/request';
import { SetSearch } from '../selection/set-search';
import { designArea } from './area';
import { byCost, optionOf, withoutDominated, type Change } from './costs';
import type { Lever, PlanOptions } from './options';
import type { PlanResult } from './result';

type Candidate = Change & { readonly testable: number };

/** In testable faults × flip-flops. In a larger design, reordering and enhancing are tried under one launch only. */
const MAX_SMALL_SIZE = 2e7;
/** Shares of `reorder`'s usual effort: when a new order may be recommended, and when it is only shown. */
const [ORDER_EFFORT, GLANCE] = [0.35, 0.15];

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
    await this.weighLaunches();
    const bases = this.basesWorthImproving();
    const reordered = this.allows('restitching') ? await this.weighOrders(bases) : undefined;
    if (this.allows('enhancing') && this.request.budget > 0) {
      const starts = [...bases, ...(reordered && reordered.testable < this.ceiling ? [reordered] : [])];
      for (const [at, base] of starts.entries())
        await this.weighSelection(base, 1 / (starts.length - at + 1));
      if (reordered && this.isSmall) await this.reorderAround(this.candidates[this.candidates.length - 1]);
    }
    await this.cheapenTo(this.goal());
    return this.result();
  }

  private get isSmall(): boolean {
    return this.ceiling * this.context.circuit.flipFlops.length <= MAX_SMALL_SIZE;
  }

  /**
   * The starting points for reordering and selection: the last launch, which tests all that the others do, and the
   * current launch, which is a smaller change.
   */
  private basesWorthImproving(): Candidate[] {
    const [given] = this.candidates;
    const widest = this.candidates.find(({ launch }) => launch === this.launches.at(-1)) ?? given;
    const takesGiven =
      this.launches.includes(given.launch) && (this.isSmall || widest.testable >= this.ceiling);
    const bases = this.usable()[0].testable >= this.ceiling ? [] : [...(takesGiven ? [given] : []), widest];
    return [...new Set(bases)].filter(({ testable }) => testable < this.ceiling);
  }

  private allows(lever: Lever): boolean {
    return !this.options.ruleOut.includes(lever);
  }

  /** Its progress says which option the work is for. */
  private stageFor({ launch, chains }: Pick<ScanSetup, 'launch' | 'chains'>, share: number): AnalysisContext {
    const { context } = this;
    const label = chains === context.setup.chains ? launch : `${launch}, new order`;
    const setup = { ...withLaunch(context.circuit, context.setup, launch), chains };
    return withStageLabel(withSetup(withTimeShare(context, share), setup), label);
  }

  /** The ceiling is found after the current launch: it reuses those tests, and the other launches reuse its proofs. */
  private async weighLaunches(): Promise<void> {
    const { launch: present, chains } = this.context.setup;
    for (const launch of new Set([present, ...this.launches])) {
      const { testable, undecided } = await countTestableFaults(
        this.stageFor({ launch, chains }, 0.2),
        'Deciding faults',
      );
      this.partial ||= undecided > 0n;
      this.candidates.push({ launch, chains, selected: [], testable: Number(testable) });
      if (launch !== present) continue;
      const faults = await ceilingFaults(
        this.stageFor({ launch: this.launches[this.launches.length - 1], chains }, 0.2),
      );
      this.partial ||= !faults.complete;
      this.ceiling = faults.totalWeight;
    }
  }

  /** Gives the new order that tests most, if any is better than the present one. */
  private async weighOrders(bases: readonly Candidate[]): Promise<Candidate | undefined> {
    const enough = percentOf(this.ceiling, this.options.target);
    const effort = this.usable().some(({ testable }) => testable >= enough) ? GLANCE : ORDER_EFFORT;
    let leader: Candidate | undefined;
    for (const base of bases.filter((one) => rulesOf(one).dependsOnOrder)) {
      if (leader && leader.testable >= this.ceiling && !this.context.circuit.placement) break;
      const orders = await findOrders(this.stageFor(base, 0.25), this.options, effort);
      this.orders.set(base.launch, orders);
      this.partial ||= orders.partial;
      const { chains, testable } = orders.front[orders.front.length - 1];
      if (testable <= base.testable) continue;
      const found = { ...base, chains, testable };
      this.candidates.push(found);
      if (testable > (leader?.testable ?? 0)) leader = found;
    }
    return leader;
  }

  /** Reorders again with the selection in place, since an enhanced flip-flop may follow any other. */
  private async reorderAround({ launch, selected, testable }: Candidate): Promise<void> {
    if (selected.length === 0 || testable >= this.ceiling || !rulesOf({ launch }).dependsOnOrder) return;
    const context = this.stageFor({ launch, chains: this.context.setup.chains }, 0.4);
    const enhanced = context.setup.enhanced.slice();
    for (const flipFlop of selected) enhanced[flipFlop] = 1;
    const { front, partial } = await findOrders(withSetup(context, { enhanced }), this.options, GLANCE);
    const best = front[front.length - 1];
    this.partial ||= partial;
    if (best.testable > testable)
      this.candidates.push({ launch, selected, chains: best.chains, testable: best.testable });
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

  /** So far each option maximises coverage. This adds the cheaper options that only just reach the goal. */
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
    let size = this.request.budget - this.request.keep.length;
    const enough = this.searches.filter(({ search }) => search.best(size).testable >= goal).reverse();
    for (const [at, { base, search }] of enough.entries()) {
      const context = this.stageFor(base, 1 / (enough.length - at));
      // A set that is larger than one found already would not be recommended.
      if (at > 0 && search.best(size).testable < goal) await search.searchFor(context, size);
      if (search.best(size).testable < goal) continue;
      ({ size } = await search.smallestReaching(context, goal, [0, size]));
      await search.trim(context, size);
      this.addSet(base, search, size);
    }
  }

  private async result(): Promise<PlanResult> {
    const { context, candidates } = this;
    const { circuit, setup } = context;
    const { target, ruleOut } = this.options;
    const [given, ...others] = candidates.map((one) => optionOf(circuit, setup, one, ruleOut));
    const options = [given, ...withoutDominated(others.sort(byCost(setup)))];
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
