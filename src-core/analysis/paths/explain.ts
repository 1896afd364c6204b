/** Explains one path fault: a test for it, or a minimal reason why there is none. */
import { endpointName, sourceName } from '../../circuit/circuit';
import { routeNames, type Fault } from '../../circuit/path';
import { netsByName } from '../../circuit/structure';
import { untilLimit } from '../../engines/interrupt';
import { explainUnderEach } from '../../faults/either-explanation';
import { conflictOf, linksIn, type Link } from '../../faults/links';
import {
  boundsOf,
  effortAmong,
  isIncomplete,
  stateConditionOf,
  stateSpaceOf,
  type StateRestriction,
} from '../../faults/state-space';
import type { AnalysisContext } from '../../runtime/context';
import { Limits } from '../../runtime/limits';
import { hasUnknowns, plainFeeds, unknownsBehind, withOpenLinks } from '../../scan/feeds';
import { rulesOf } from '../../scan/launches';
import {
  flipFlopNames,
  observedEndpoints,
  withAnyPair,
  withoutUnknowns,
  type ScanSetup,
} from '../../scan/setup';
import { DIRECTIONS } from '../../timing/graph';
import { eventsOfFault, pathTimingOf } from '../../timing/pin-rows';
import type { DirectedFault } from './directed-fault';
import { blockingPin, knownName, showsPins } from './in-cells';
import { reasonFor, type Cause } from './reasons';
import type { FaultExplanation, Verdict } from './result';
import { Trial } from './trial';

interface Findings extends Partial<Omit<FaultExplanation, 'verdict' | 'reason'>> {
  readonly cause: Cause;
  /** The X sources that contribute to the cause. */
  readonly unknowns?: readonly string[];
}

const VERDICT_OF: Record<Cause, Verdict> = {
  testable: 'testable',
  masked: 'masked',
  'into-black-box': 'masked',
  'into-non-scan': 'masked',
  limit: 'undecided',
  'no-pair': 'no-pair',
  'unknown-start': 'no-pair',
  'unknown-side': 'no-pair',
  'enable-at-capture': 'no-pair',
  'enable-at-launch': 'launch',
  'inputs-held': 'launch',
  links: 'launch',
  unreachable: 'launch',
};

/** For a fault that no pair tests. Blames the logic alone if possible, and otherwise an X or the scan-enable. */
function blameLogic(context: AnalysisContext, fault: Fault, anyPair: Trial): Findings {
  const { circuit, setup } = context;
  if (setup.unknown[fault.start] === 1)
    return { cause: 'unknown-start', unknowns: [sourceName(circuit, fault.start)] };
  const ungated = { ...context, circuit: { ...circuit, gatedScanEnables: [], shiftConditions: [] } };
  const blockedUnder = (anySetup: ScanSetup): Findings | null => {
    const trial = new Trial(ungated, fault, anySetup);
    if (trial.allows(trial.sides)) return null;
    const blocking = trial.blocking([]);
    const unknowns = unknownsBehind(
      circuit,
      anySetup,
      blocking.flatMap(({ net }) => netsByName(circuit).get(net) ?? []),
    );
    return { cause: unknowns.length > 0 ? 'unknown-side' : 'no-pair', blocking, unknowns };
  };
  return (
    blockedUnder(withoutUnknowns(withAnyPair(setup))) ??
    (hasUnknowns(circuit, setup) ? blockedUnder(withAnyPair(setup)) : null) ?? {
      cause: 'enable-at-capture',
      blocking: anyPair.blocking([]),
    }
  );
}

function blameLaunch(context: AnalysisContext, fault: Fault): Findings {
  const { circuit, setup } = context;
  const { canEnhance, fromAnyState } = rulesOf(setup);
  const open = withOpenLinks(circuit, { ...setup, launch: fromAnyState });
  const trial = new Trial(context, fault, open);
  if (!trial.allows(trial.sides)) {
    const anyLaunch = new Trial(context, fault, { ...open, anyLaunch: true });
    if (anyLaunch.allows(anyLaunch.sides)) return { cause: 'enable-at-launch', blocking: trial.blocking([]) };
    return { cause: 'inputs-held', blocking: anyLaunch.blocking([]) };
  }
  const links = linksIn(
    trial.solver.logic,
    canEnhance ? setup.enhanced : new Uint8Array(setup.enhanced.length),
  );
  if (trial.allows([...trial.sides, ...links])) return { cause: 'unreachable' };
  const conflict = trial.contradiction(trial.sides, links);
  const conflicts = conflict.map((link) => conflictOf(circuit, setup, link.flipFlop));
  const blocking = trial.blocking(conflict);
  const feeds = plainFeeds(circuit, setup);
  const unknowns = unknownsBehind(
    circuit,
    setup,
    conflict.map(({ flipFlop }) => feeds[flipFlop] >> 1),
  );
  if (!canEnhance) return { cause: 'links', conflicts, blocking, unknowns };
  const allowsWithout = (cure: readonly Link[]): boolean =>
    trial.allows([...trial.sides, ...links.filter((link) => !cure.includes(link))]);
  const singleCures = conflict.filter((link) => allowsWithout([link]));
  let cure = singleCures.length > 0 ? singleCures.slice(0, 1) : links;
  for (const link of cure) {
    const smaller = cure.filter((other) => other !== link);
    if (allowsWithout(smaller)) cure = smaller;
  }
  const indices = (some: readonly Link[]): number[] =>
    some.map(({ flipFlop }) => flipFlop).sort((a, b) => a - b);
  const enhanced = setup.enhanced.slice();
  for (const flipFlop of indices(cure)) enhanced[flipFlop] = 1;
  const cured = new Trial(context, fault, { ...setup, enhanced });
  cured.allows(cured.sides);
  return {
    cause: 'links',
    conflicts,
    blocking,
    unknowns,
    cure: flipFlopNames(circuit, indices(cure)),
    singleCures: flipFlopNames(circuit, indices(singleCures)),
    ...cured.test(),
  };
}

function investigate(context: AnalysisContext, fault: Fault): Findings {
  const { circuit, setup } = context;
  if (observedEndpoints(circuit, setup)[fault.endpoint] === 0) {
    if (fault.endpoint >= circuit.outputs.length) return { cause: 'into-non-scan' };
    return {
      cause:
        circuit.blackBoxes?.outputs.includes(fault.endpoint) && setup.unknowns === 'x'
          ? 'into-black-box'
          : 'masked',
    };
  }
  const anyPair = new Trial(context, fault, withAnyPair(setup));
  if (!anyPair.allows(anyPair.sides)) return blameLogic(context, fault, anyPair);
  const states = stateSpaceOf(context);
  const testAmong = (among: StateRestriction): Findings | null => {
    const { poll } = effortAmong(among, context.limits.poll);
    const limits = new Limits({ poll, memoryBytes: context.limits.memoryBytes });
    const launched = new Trial({ ...context, limits }, fault, setup, stateConditionOf(among));
    return launched.allows(launched.sides) ? { cause: 'testable', ...launched.test() } : null;
  };
  let test = testAmong(states);
  if (test) return test;
  const findings = blameLaunch(context, fault);
  if (findings.cause !== 'unreachable' || !isIncomplete(states)) return findings;
  const { further, possible } = boundsOf(context, states);
  if (!testAmong(possible)) return findings;
  for (const near of further) test ??= testAmong(near);
  return test ?? { cause: 'limit' };
}

export function explainFault(context: AnalysisContext, fault: DirectedFault): FaultExplanation {
  return explainUnderEach(
    context,
    (part) => explainUnder(part, fault),
    ({ verdict }) => verdict,
  );
}

function explainUnder(context: AnalysisContext, fault: DirectedFault): FaultExplanation {
  const { circuit } = context;
  let findings: Findings = { cause: 'limit' };
  untilLimit(() => (findings = investigate(context, fault)));
  const { cause, unknowns = [], ...found } = findings;
  const evidence = {
    path: routeNames(circuit, fault),
    endpoint: endpointName(circuit, fault.endpoint),
    rising: fault.rising,
    verdict: VERDICT_OF[cause],
    ...{ pair: null, values: [], blocking: [], conflicts: [], cure: [], singleCures: [] },
    ...found,
  };
  const explanation = { ...evidence, reason: reasonFor(cause, { ...evidence, unknowns }, context) };
  if (!showsPins(context)) return explanation;
  const graph = context.timing();
  const values = new Map(evidence.values.map(({ net, v2 }) => [net, v2]));
  const valueOf = (net: number): number | undefined =>
    DIRECTIONS.find((value) => value === values.get(circuit.names[net]));
  const start = sourceName(circuit, fault.start);
  const blocking = evidence.blocking.map((side) => blockingPin(circuit, fault, side));
  const conflicts = evidence.conflicts.map((link) => ({
    ...link,
    takesFrom: knownName(circuit, link.takesFrom),
  }));
  const sides = blocking.map((side) => ({ ...side, gate: side.at }));
  const reason = reasonFor(
    cause,
    { ...evidence, unknowns, path: [start], blocking: sides, conflicts },
    context,
  );
  const timing = pathTimingOf(circuit, graph, fault.events ?? eventsOfFault(circuit, graph, fault, valueOf));
  return { ...explanation, cells: { start, ...timing, reason, blocking, conflicts } };
}
