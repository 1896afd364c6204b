/** Melnikov's own procedure, by ENF products and primes. It is exponential, so it has a budget. */
import { endpointCount, endpointNet } from '../../../circuit/circuit';
import type { Path } from '../../../circuit/path';
import { faninCone } from '../../../circuit/structure';
import { range } from '../../../engines/arrays';
import type { AnalysisContext } from '../../../runtime/context';
import { defineTask } from '../../../runtime/task';
import { refuseUnknowns } from '../../../scan/two-valued';
import type { Figure, Findings, Share } from '../shares';
import { Ring } from './ring';
import { attemptInRounds, type Attempt, type StepSchedule } from './rounds';
import { endpointSolver, startFinder, type EndpointQuestion, type EndpointSums } from './solve-endpoint';
import { andOrTrees } from './tree';

export const PUBLISHED_SCHEDULE: StepSchedule = {
  firstSteps: 20_000,
  roundSteps: 20_000_000,
  maxSteps: 4_000_000,
};

const endpointTask = defineTask<number, Attempt<EndpointQuestion>, EndpointSums>(
  'observability-published',
  (environment, focus) => {
    const solve = endpointSolver(environment, new Ring(environment.circuit, environment.setup.chains), focus);
    return ({ item, steps }) => solve(item, steps);
  },
);

/** The endpoints that may have a path from the flip-flop in focus, or from any flip-flop for −1. */
function endpointQuestions({ circuit, scope }: AnalysisContext, focus: number): EndpointQuestion[] {
  const holdsStart = startFinder(circuit.inputCount, focus);
  const trees = andOrTrees(circuit);
  const routesByEndpoint = range(endpointCount(circuit)).map((): Path[] => []);
  for (const path of scope ?? [])
    if (holdsStart(trees[2 * path.start])) routesByEndpoint[path.endpoint].push(path);
  return routesByEndpoint
    .map((routes, endpoint) => ({ endpoint, routes: scope && routes }))
    .filter(
      ({ endpoint, routes }) => routes?.length !== 0 && holdsStart(trees[2 * endpointNet(circuit, endpoint)]),
    );
}

/** With a flip-flop in `focus`, finds only its total and its shares by endpoint. With −1, finds every total. */
export async function findAsPublished(
  context: AnalysisContext,
  focus: number,
  schedule = PUBLISHED_SCHEDULE,
): Promise<Findings> {
  const { circuit, setup } = context;
  const { inputCount, flipFlops } = circuit;
  refuseUnknowns(circuit, setup, 'The published method');
  const ring = new Ring(circuit, setup.chains);
  // In a ring of three or fewer, step 6 never leaves a product.
  const items = ring.length > 3 ? endpointQuestions(context, focus) : [];
  const stage = 'Expanding products';
  const { results } = await attemptInRounds(context, endpointTask, { shared: focus, items, stage, schedule });

  // An upper bound for an endpoint: its paths have disjoint tests, and every test contains the literals of step 6.
  const ceilings = flipFlops.map(({ net }) => {
    const weightOf = (literal: number): number =>
      Math.abs((~literal & 1) - setup.probabilities[ring.sourceAt[literal >> 1]]);
    const launches = [0, 1].map((value) => ring.launch(ring.placeOf[net], value) ?? []);
    return launches.reduce(
      (sum, launch) => sum + launch.reduce((all, literal) => all * weightOf(literal), 1),
      0,
    );
  });
  const untried = ({ endpoint, routes }: EndpointQuestion): EndpointSums => {
    const nets = routes?.map(({ start }) => start) ?? faninCone(circuit, [endpointNet(circuit, endpoint)]);
    const givenUp = Array.from(nets, (net) => net - inputCount).filter(
      (at) => at >= 0 && at < flipFlops.length,
    );
    return { sums: new Map(), givenUp: [...new Set(givenUp)], isComplete: false };
  };

  const known = new Float64Array(flipFlops.length);
  const unknown = new Map<number, number>();
  const shares: Share[] = [];
  let inexactEndpoints = 0;
  items.forEach((item, index) => {
    const { sums, ...result } = results[index] ?? untried(item);
    const givenUp = result.givenUp.filter((flipFlop) => focus < 0 || flipFlop === focus);
    const roomOf = (flipFlop: number): number => Math.max(0, ceilings[flipFlop] - (sums.get(flipFlop) ?? 0));
    for (const [flipFlop, sum] of sums) known[flipFlop] += sum;
    for (const flipFlop of givenUp) unknown.set(flipFlop, (unknown.get(flipFlop) ?? 0) + roomOf(flipFlop));
    if (givenUp.length > 0) inexactEndpoints++;
    if (focus < 0) return;
    shares.push({
      endpoint: item.endpoint,
      ...bounded(sums.get(focus) ?? 0, givenUp.length > 0 ? roomOf(focus) : undefined),
    });
  });
  const totals = Array.from(known, (value, flipFlop) => bounded(value, unknown.get(flipFlop)));
  return { totals, shares, inexactEndpoints, samples: 0, partial: inexactEndpoints > 0 };
}

function bounded(value: number, room: number | undefined): Figure {
  return { value, interval: room === undefined ? null : [value, value + room] };
}
