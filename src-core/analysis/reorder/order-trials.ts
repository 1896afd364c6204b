/** Counts an order's testable faults exactly, and learns from each order which links make which faults untestable. */
import { range } from '../../engines/arrays';
import { untilLimit } from '../../engines/interrupt';
import type { FaultList } from '../../faults/model';
import { proberOf } from '../../faults/models';
import { mapTask, withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { partsOf } from '../../scan/launches';
import { shiftLinks } from '../../scan/setup';
import { countTestableFaults } from '../coverage/coverage';
import { cubesOf, evenSample, inBatches, type FaultCubes } from './cubes';
import { buildLossModel, linkKey, type Loss, type LossModel } from './link-losses';
import type { Chains } from './order-rules';
import {
  EXPECTED_LOSS_SHARE,
  FAULTS_PER_CORE_ITEM,
  LINKS_TO_EXPECT_A_LOSS,
  MAX_CORES_FOR_A_FAULT,
  MAX_PROBED_FAULTS,
  PLACED_SAMPLED_FAULTS,
  RISK_OF_LOSS,
  RISK_ONCE_LOST,
} from './tuning';

/** A fault's unsatisfiable cores of links, each link named by the flip-flop it feeds. Empty for a testable fault. */
type Cores = (readonly number[])[];

const findCores = defineTask(
  'find-link-cores',
  (environment, { ofList, most }: { ofList: unknown; most: number }) => {
    const prober = proberOf(environment, ofList);
    return ({ batch, size }: { batch: unknown; size: number }): Cores[] => {
      const found: Cores[] = [];
      untilLimit(() => {
        prober.load(batch);
        for (let place = 0; place < size; place++) {
          environment.poll();
          prober.moveTo(place);
          const cores: Cores = prober.required().map((link) => [link]);
          while (cores.length < most && cores.at(-1)?.length !== 0) {
            const core = prober.coreWithout(cores.flat());
            if (core === null) break;
            cores.push(core);
          }
          found.push(cores);
        }
      });
      return found;
    };
  },
);

export class OrderTrials {
  /** A limit was reached, so a count is a lower bound. */
  partial = false;
  /** The faults that depend on the order: under a mixed launch, those that its other part cannot test. */
  private open: readonly number[] = [];
  private readonly cores = new Map<number, number[][]>();
  private readonly cubes = new Map<number, FaultCubes>();
  private readonly tried = new Set<number>();

  private constructor(
    private readonly context: AnalysisContext,
    private readonly faults: FaultList,
  ) {}

  /** `faults` are those that full enhanced scan tests. */
  static async begin(context: AnalysisContext, faults: FaultList): Promise<OrderTrials> {
    const trials = new OrderTrials(context, faults);
    ({ open: trials.open, partial: trials.partial } = await orderDependent(
      withTimeShare(context, 0.3),
      faults,
    ));
    return trials;
  }

  /** The true count. With `learns` false it may skip finding why faults are lost. */
  async count(within: AnalysisContext, chains: Chains, learns: boolean): Promise<number> {
    const { faults } = this;
    const context = withSetup(within, { chains });
    const { predecessor } = shiftLinks(context.circuit, context.setup);
    const keyOf = (to: number): number => linkKey(predecessor.length, predecessor[to], to);
    const present = new Set(chains.flat().map(keyOf));
    for (const link of present) this.tried.add(link);
    const isExplained = (fault: number): boolean =>
      this.cores.get(fault)?.some((core) => core.every((link) => present.has(link))) ?? false;
    if (faults.testableAsIs) {
      const { testable, undecided } = await countTestableFaults(context, 'Counting what an order tests');
      this.partial ||= undecided > 0n;
      if (undecided > 0n || !learns) return Number(testable);
    }
    const asIs = await faults.testableAsIs?.(context);
    const lost = new Set(this.open.filter((fault) => (asIs ? asIs[fault] === 0 : isExplained(fault))));
    const unexplained = (asIs ? [...lost] : this.open).filter((fault) => !isExplained(fault));
    const probed = asIs ? evenSample(unexplained, MAX_PROBED_FAULTS) : unexplained;
    const shift = withSetup(context, partsOf(context.setup)[0]);
    const found = await coresOf(shift, faults, probed, learns ? MAX_CORES_FOR_A_FAULT : 1);
    for (const fault of probed) {
      const cores = found.get(fault);
      if (cores?.length !== 0) lost.add(fault);
      if (!cores) this.partial = true;
      else if (cores.length > 0)
        this.cores.set(fault, [...(this.cores.get(fault) ?? []), ...cores.map((core) => core.map(keyOf))]);
    }
    return [...lost].reduce((count, fault) => count - faults.weightOf(fault), faults.totalWeight);
  }

  /** The known and the estimated losses, for a search from these chains. `caution` scales the estimates. */
  async model(within: AnalysisContext, chains: Chains, caution: number): Promise<LossModel> {
    const { circuit, setup } = this.context;
    const sample = new Set(evenSample(this.open, PLACED_SAMPLED_FAULTS));
    const wanted = [
      ...new Set([...sample, ...evenSample([...this.cores.keys()], 4 * PLACED_SAMPLED_FAULTS)]),
    ];
    const missing = wanted.filter((fault) => !this.cubes.has(fault)).sort((a, b) => a - b);
    for (const [fault, cubes] of await cubesOf(withSetup(within, { chains }), this.faults, missing))
      this.cubes.set(fault, cubes);
    const losses = [...new Set([...sample, ...this.cores.keys()])].flatMap((fault): Loss[] => {
      const [necessary, sufficient] = this.cubes.get(fault) ?? [[], []];
      const cores = this.cores.get(fault);
      // Each sampled fault represents a share of the unsampled ones.
      const weight = this.faults.weightOf(fault) * (cores ? 1 : this.open.length / sample.size);
      return [
        { weight, cube: necessary, cores },
        {
          weight: caution * weight * (cores ? RISK_ONCE_LOST : RISK_OF_LOSS),
          cube: sufficient,
          isRisk: true,
        },
      ];
    });
    return buildLossModel(circuit, setup, [...losses, ...this.suspicions()], this.tried);
  }

  /**
   * Predicts a loss for a flip-flop that has lost faults with every predecessor tried. Such a flip-flop usually
   * controls much logic, and is best placed first in a chain.
   */
  private suspicions(): Loss[] {
    const count = this.context.circuit.flipFlops.length;
    const harm = new Map<number, number>();
    for (const [fault, cores] of this.cores) {
      for (const link of new Set(cores.flatMap((core) => (core.length === 1 ? core : []))))
        harm.set(link, (harm.get(link) ?? 0) + this.faults.weightOf(fault));
    }
    const harms = range(count).map((): number[] => []);
    for (const link of this.tried) if (link >= count) harms[link % count].push(harm.get(link) ?? 0);
    return harms.flatMap((own, into) =>
      own.length >= LINKS_TO_EXPECT_A_LOSS && !own.includes(0)
        ? { weight: EXPECTED_LOSS_SHARE * Math.min(...own), cube: [], into }
        : [],
    );
  }
}

/** A fault that a limit kept from being probed is not in the answer. */
async function coresOf(
  context: AnalysisContext,
  faults: FaultList,
  asked: readonly number[],
  most: number,
): Promise<Map<number, Cores>> {
  const groups = inBatches(asked, FAULTS_PER_CORE_ITEM);
  const items = groups.map((group) => ({ batch: faults.batchOf(group), size: group.length }));
  const shared = { ofList: faults.shared, most };
  const found =
    items.length > 0
      ? await mapTask(context, findCores, { shared, items, stage: 'Finding which links lose faults' })
      : [];
  return new Map(
    found.flatMap((some = [], item) => some.map((cores, at) => [groups[item][at], cores] as const)),
  );
}

/** The listed faults, except those that a mixed launch can test under any chain order. */
export async function orderDependent(
  context: AnalysisContext,
  faults: FaultList,
): Promise<{ open: number[]; partial: boolean }> {
  const all = range(faults.size);
  const part = partsOf(context.setup).at(1);
  if (!part) return { open: all, partial: false };
  const other = withSetup(context, part);
  const asIs = await faults.testableAsIs?.(other);
  if (asIs) return { open: all.filter((fault) => asIs[fault] === 0), partial: other.limits.isTimeUp };
  const found = await coresOf(other, faults, all, 1);
  return { open: all.filter((fault) => found.get(fault)?.length !== 0), partial: found.size < all.length };
}
