/** The search with BDDs, among the states that breadth-first search has found. Every test is a shortest one. */
import type { Path } from '../../../circuit/path';
import type { Reachability } from '../../../reachability/explore';
import type { Machine } from '../../../reachability/machine';
import type { Stages } from '../../../reachability/stages';
import type { AnalysisContext } from '../../../runtime/context';
import type { Findings, FoundTest } from '../findings';
import { BDD_WALK_WORK, MAX_NODES_TO_SIFT, MAX_TESTS, OUTPUTS_WORK, PATHS_WORTH_SIFTING } from '../tuning';
import { Delivery, type Capture } from './delivery';
import { launchSets, obstaclesOf } from './launch-sets';
import { NeighbourWalk } from './neighbour-walk';
import { observe } from './observation';

/** Builds the outputs and reorders now, since variable reordering costs more once the walk has filled the manager. */
function settleOrder({ bdds, circuit, functionOf }: Machine, paths: bigint, stages: Stages): void {
  stages.run({ name: 'Building the outputs', share: 0.2, work: OUTPUTS_WORK }, () => {
    for (const { net } of circuit.outputs) functionOf(net);
    if (paths >= PATHS_WORTH_SIFTING && bdds.nodeCount <= MAX_NODES_TO_SIFT) bdds.sift();
  });
}

function continueToOutputs(
  context: AnalysisContext,
  { machine }: Reachability,
  delivery: Delivery,
  stages: Stages,
): FoundTest[] {
  const captures = delivery.tests.map(({ path, launches }): Capture => {
    const flipFlop = path.endpoint - context.circuit.outputs.length;
    return { launches, flipFlop, observed: flipFlop < 0 ? 'yes' : 'undecided', inputs: launches.inputs };
  });
  const open = captures.filter(({ observed }) => observed === 'undecided');
  observe(context, machine, delivery, stages, open);
  return delivery.tests.map(({ path, end, launches: { launch } }, index) => {
    const { observed, inputs } = captures[index];
    return { path, end, launch, shortest: true, observed, inputs };
  });
}

/** `paths` counts all that are asked about. */
export function searchWithBdds(
  context: AnalysisContext,
  reachability: Reachability,
  stages: Stages,
  { listed, paths }: { readonly listed: readonly Path[]; readonly paths: bigint },
): Findings {
  if (!context.scope) settleOrder(reachability.machine, paths, stages);
  const sets = launchSets(reachability, stages);
  const obstacles = obstaclesOf(reachability, sets, stages);
  const delivery = new Delivery(reachability, sets, listed.length);
  stages.run({ name: 'Finding the pairs of each path', share: 0.5, work: BDD_WALK_WORK }, () => {
    const walk = new NeighbourWalk(reachability.machine, listed, context.scope !== null, delivery);
    walk.run(() => stages.advance(delivery.pathsSeen, Number(paths)));
  });
  const { pathsWithPairs, counts, tooLong, outcomes } = delivery;
  const tests = continueToOutputs(context, reachability, delivery, stages);
  const isFull = tests.length >= MAX_TESTS;
  return { pathsWithPairs, counts, tests, tooLong, outcomes, obstacles, isFull, hasDoubts: false };
}
