/** Observability: how likely a random test pair is to carry a flip-flop's transition to an endpoint. */
import { endpointCount } from '../../circuit/circuit';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { pairConstraints } from '../../scan/feeds';
import { isMixed, partsOf, rulesOf } from '../../scan/launches';
import type { Settings } from '../../scan/settings';
import { shiftLinks } from '../../scan/setup';
import { findExactly } from './exact/exact';
import { ROUNDS } from './exact/schedule';
import { findAsPublished } from './published/published';
import type { ObservabilityMethod, ObservabilityResult, RankedFlipFlop } from './result';
import type { Figure, Findings } from './shares';
import { simulateStateProbabilities } from './state-probabilities';
import { SIMULATION_TIME_SHARE } from './tuning';

export interface ObserveOptions {
  readonly method: ObservabilityMethod;
  readonly stateProbabilities: Settings['stateProbabilities'];
  /** The exact method then samples every cone that its first try does not solve. */
  readonly quick?: boolean;
}

const FUNCTIONAL_WARNING =
  'Observability treats the functional launch as launch-on-capture with plain flip-flops: ' +
  'the first state is drawn from the probabilities, and need not be reachable.';
const GATED_WARNING =
  'Observability holds the inputs, and counts only pairs that leave the scan-enable right for the launch and the ' +
  'capture. It is 0 throughout where that takes a change of an input.';
/** Mathematically equal sums can differ in their last bits, and must still count as ties. */
const DIGITS_IN_RANKING = 12;

export async function observe(
  context: AnalysisContext,
  options: ObserveOptions,
): Promise<ObservabilityResult> {
  const { circuit, setup } = context;
  const { totals, inexactEndpoints, samples, partial } = await findShares(context, options, -1);
  const endpoints = endpointCount(circuit);
  const flipFlops = setup.chains
    .flat()
    .map((flipFlop) => meanOver(endpoints, circuit.flipFlops[flipFlop].name, totals[flipFlop]))
    .map((row) => ({ row, key: Number(row.observability.toPrecision(DIGITS_IN_RANKING)) }))
    .sort((a, b) => a.key - b.key)
    .map(({ row }) => row);
  if (options.method === 'published' && inexactEndpoints > 0) {
    const affected = flipFlops.filter(({ exact }) => !exact).length;
    context.warn(
      `The published method gave up at ${inexactEndpoints} of ${endpoints} endpoints, so ${affected} of ` +
        `${flipFlops.length} flip-flops have only a lower bound. The exact method has an answer for all.`,
    );
  }
  return { method: options.method, flipFlops, endpoints, inexactEndpoints, samples, partial };
}

/** The context with the probabilities that the setting asks for. */
export function withStateProbabilities(
  context: AnalysisContext,
  stateProbabilities: ObserveOptions['stateProbabilities'],
): { context: AnalysisContext; partial: boolean } {
  if (stateProbabilities === 'uniform') return { context, partial: false };
  const { probabilities, partial } = simulateStateProbabilities(
    withTimeShare(context, SIMULATION_TIME_SHARE),
  );
  return { context: withSetup(context, { probabilities }), partial };
}

/** For every flip-flop (`focus` −1), or for one with its shares. */
export async function findShares(
  whole: AnalysisContext,
  { method, stateProbabilities, quick = false }: ObserveOptions,
  focus: number,
): Promise<Findings> {
  const given = withSetup(whole, partsOf(whole.setup)[0]);
  if (isMixed(whole.setup))
    given.warn(`Observability is that of one launch, so it is given for ${given.setup.launch}.`);
  for (const warning of setupWarnings(given, method)) given.warn(warning);
  const { context, partial } = withStateProbabilities(given, stateProbabilities);
  const rounds = quick ? ROUNDS.slice(0, 1) : ROUNDS;
  const findings = await (method === 'exact'
    ? findExactly(context, focus, rounds)
    : findAsPublished(context, focus));
  return { ...findings, partial: findings.partial || partial };
}

export function meanOver(endpoints: number, name: string, { value, interval }: Figure): RankedFlipFlop {
  const observability = value / endpoints;
  if (!interval) return { name, observability, exact: true };
  return { name, observability, exact: false, interval: [interval[0] / endpoints, interval[1] / endpoints] };
}

function setupWarnings({ circuit, setup }: AnalysisContext, method: ObservabilityMethod): string[] {
  const isGated = pairConstraints(circuit, setup).length > 0;
  if (method === 'exact')
    return [rulesOf(setup).needsReachableState && FUNCTIONAL_WARNING, isGated && GATED_WARNING].filter(
      (text) => text !== false,
    );
  const ignored = [
    rulesOf(setup).takes !== 'predecessor' && `the launch (${setup.launch})`,
    setup.enhanced.includes(1) && 'the enhanced flip-flops',
    shiftLinks(circuit, setup).inverted.includes(1) && 'the inversions in the chain',
    isGated && 'the logic on the scan-enable',
  ].filter((text) => text !== false);
  return [
    ignored.length > 0 &&
      `The published method shifts one ring of plain flip-flops, so it ignores ${ignored.join(' and ')}.`,
    setup.chains.length > 1 &&
      `The published method joins the ${setup.chains.length} chains end to end, into one ring.`,
  ].filter((text) => text !== false);
}
