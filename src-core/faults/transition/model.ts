/** Transition faults: two at each site. Their list grows only with the circuit, so all of them are listed. */
import type { Circuit } from '../../circuit/circuit';
import { siteModules } from '../../circuit/site-modules';
import { sitesOf } from '../../circuit/sites';
import { faultCounts } from '../fault-counts';
import type { FaultList, FaultModel } from '../model';
import { classify, faultsWith, refuseUnscannedLaunch, Status } from './classify';
import { collapsedFaultsOf } from './fault-list';
import { TransitionGrader } from './grading';
import { TransitionProber } from './prober';
import type { TransitionBreakdown, TransitionDetection } from './result';
import { targetsOf, tracesIn } from './targets';

interface TransitionTypes {
  readonly batch: Int32Array;
  readonly shared: undefined;
  readonly breakdown: TransitionBreakdown;
  readonly detection: TransitionDetection;
}

function weightWith(circuit: Circuit, statuses: Uint8Array, status: number): number {
  const { weights } = collapsedFaultsOf(circuit);
  let total = 0;
  for (let fault = 0; fault < statuses.length; fault++)
    if (statuses[fault] === status) total += weights[fault];
  return total;
}

function breakdownOf(circuit: Circuit, statuses: Uint8Array): TransitionBreakdown {
  const { names, ofSite: modules, isInferred } = siteModules(circuit);
  const { ofSite } = collapsedFaultsOf(circuit);
  const counts = names.map(() => [0, 0, 0]);
  for (let at = 0; at < ofSite.length; at++) counts[modules[at >> 1]][statuses[ofSite[at]]]++;
  const byModule = counts.map((byStatus, module) => ({
    name: names[module],
    ...faultCounts(
      BigInt(byStatus.reduce((total, count) => total + count)),
      BigInt(byStatus[Status.Testable]),
      BigInt(byStatus[Status.Undecided]),
    ),
  }));
  return { model: 'transition', byModule, modulesInferred: isInferred };
}

/** The list outlives its job in a cache, so it must not hold on to the context. */
function listOf(circuit: Circuit, statuses: Uint8Array): FaultList<TransitionTypes> {
  const { weights, stems } = collapsedFaultsOf(circuit);
  const listed = faultsWith(statuses, Status.Testable);
  const batchOf = (faults: readonly number[]): Int32Array =>
    Int32Array.from(faults, (fault) => listed[fault]);
  return {
    size: listed.length,
    totalWeight: weightWith(circuit, statuses, Status.Testable),
    complete: !statuses.includes(Status.Undecided),
    states: null,
    shared: undefined,
    weightOf: (fault) => weights[listed[fault]],
    localityOf: (fault) => stems[listed[fault]],
    batchOf,
    async testableAsIs(context): Promise<Uint8Array> {
      const asIs = await classify(context, 'Deciding faults');
      return Uint8Array.from(listed, (fault) => Number(asIs[fault] === Status.Testable));
    },
    undetected(context, faults, pairs): Promise<number[]> {
      const detected = new TransitionGrader(context, pairs).detectedAmong(
        batchOf(faults),
        context.limits.poll,
      );
      return Promise.resolve(faults.filter((fault) => !detected.has(listed[fault])));
    },
    targets: (context, faults, logic) => targetsOf(context, batchOf(faults), logic),
    tracedIn: (context, faults, pairs, logic) => tracesIn(context, batchOf(faults), pairs, logic),
  };
}

export const transitionModel: FaultModel<TransitionTypes> = {
  total: ({ circuit }) => ({ faults: String(2 * sitesOf(circuit).nets.length) }),
  async decide(context, stage) {
    const { circuit } = context;
    const statuses = await classify(context, stage);
    return {
      testable: BigInt(weightWith(circuit, statuses, Status.Testable)),
      undecided: BigInt(weightWith(circuit, statuses, Status.Undecided)),
      breakdown: () => breakdownOf(circuit, statuses),
    };
  },
  listTestable: async (context) =>
    listOf(context.circuit, await classify(context, 'Finding the testable faults')),
  createProber: (environment) => new TransitionProber(environment),
  createCubeFinder: (environment) => new TransitionProber(environment),
  simulate(context, pairs, skipped) {
    refuseUnscannedLaunch(context.setup);
    return new TransitionGrader(context, pairs, skipped);
  },
};
