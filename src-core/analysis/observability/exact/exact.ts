/** The exact method: BDDs for every cone that fits its budget, and a marked estimate for the rest. */
import { withTimeShare, type AnalysisContext } from '../../../runtime/context';
import type { Figure, Findings, Share } from '../shares';
import { BDD_TIME_SHARE } from '../tuning';
import { buildArrivalLogic } from './arrival-logic';
import { ConeCutter } from './cone';
import { groupIsomorphic, type EndpointCone } from './families';
import { estimateMean } from './interval';
import { sampleArrivals } from './sampling';
import { ROUNDS, solveInRounds } from './schedule';

function plus(exact: number, { value, interval }: Figure): Figure {
  return { value: exact + value, interval: interval && [exact + interval[0], exact + interval[1]] };
}

/** With a flip-flop in `focus`, finds only its total and its shares by endpoint. With −1, finds every total. */
export async function findExactly(
  context: AnalysisContext,
  focus: number,
  rounds = ROUNDS,
): Promise<Findings> {
  const { circuit, setup, limits } = context;
  const poll = limits.pollCancellation;
  const { aig, roots } = buildArrivalLogic(context, focus, poll);
  const graph = { left: aig.left, right: aig.right, size: aig.size };
  const cutter = new ConeCutter(graph, setup);
  const groups = groupIsomorphic(cutter, roots, poll);
  const distinct = groups.map(([cone]) => cone);
  const { solved, wasStopped } = await solveInRounds(
    withTimeShare(context, BDD_TIME_SHARE),
    graph,
    distinct,
    rounds,
  );

  const sums = new Float64Array(circuit.flipFlops.length);
  const shares: Share[] = [];
  const unsolved: EndpointCone[] = [];
  for (const group of groups) {
    const values = solved.get(group[0].endpoint);
    for (const cone of group) {
      if (!values) unsolved.push(cone);
      values?.forEach((value, at) => (sums[cone.flipFlops[at]] += value));
      if (values && focus >= 0) shares.push({ endpoint: cone.endpoint, value: values[0], interval: null });
    }
  }
  const totals = Array.from(sums, (value): Figure => ({ value, interval: null }));
  if (unsolved.length === 0) return { totals, shares, inexactEndpoints: 0, samples: 0, partial: false };

  const sampled = await sampleArrivals(context, { graph, roots: unsolved.map(({ root }) => root) });
  const { samples, sumsOfSquares, hits } = sampled.tally;
  const sampledCones = new Int32Array(sums.length);
  unsolved.forEach(({ endpoint, flipFlops }, index) => {
    for (const flipFlop of flipFlops) sampledCones[flipFlop]++;
    if (focus >= 0) shares.push({ endpoint, ...estimateMean(hits[index], hits[index], 1, samples) });
  });
  sampledCones.forEach((cones, flipFlop) => {
    if (cones === 0) return;
    const estimate = estimateMean(sampled.tally.sums[flipFlop], sumsOfSquares[flipFlop], cones, samples);
    totals[flipFlop] = plus(sums[flipFlop], estimate);
  });
  return {
    totals,
    shares,
    inexactEndpoints: unsolved.length,
    samples,
    partial: wasStopped || sampled.wasStopped,
  };
}
