/**
 * The and-inverter graph for all the paths of a job. It is built up front and not on demand, since the search depends
 * on the nodes' numbering, which must be the same on every thread.
 */
import { constrainedNets, endpointNet, sourceCount } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { faninCone } from '../../circuit/structure';
import { TRUE, type Literal } from '../../engines/aig';
import type { Theory } from '../../engines/sat/cone-solver';
import type { AnalysisContext } from '../../runtime/context';
import type { TaskEnvironment } from '../../runtime/task';
import { PairLogic } from '../../scan/pair-logic';
import { keyOfSetup, type ScanSetup } from '../../scan/setup';
import type { StateCondition } from '../state-space';

/** The nets at which the paths end, or null for the whole circuit. A few paths of a large design need little of it. */
export type Extent = readonly number[] | null;

export interface LogicRequest extends Pick<TaskEnvironment, 'circuit' | 'setup' | 'poll'> {
  readonly extent: Extent;
  /** Restricts the state of v1, as part of the constraint. A logic built with one must not be cached. */
  readonly condition?: StateCondition;
}

export interface WholeLogic extends Theory {
  readonly logic: PairLogic;
  readonly constraint: Literal;
  /** The flip-flops within the extent. The logic of their launched values is built too. */
  readonly flipFlops: readonly number[];
}

export function extentOf({ circuit, scope }: AnalysisContext): Extent {
  return scope && [...new Set(scope.map(({ endpoint }) => endpointNet(circuit, endpoint)))];
}

export function usesSteadiness({ criterion }: ScanSetup): boolean {
  return criterion !== 'non-robust';
}

export function buildWholeLogic({ circuit, setup, poll, extent, condition }: LogicRequest): WholeLogic {
  const { inputCount, kinds } = circuit;
  const nets = extent
    ? faninCone(circuit, [...extent, ...constrainedNets(circuit)])
    : new Int32Array(kinds.length).map((_, net) => net);
  const logic = new PairLogic(circuit, setup);
  const allowedStates = condition?.(logic) ?? TRUE;
  logic.buildNets(nets, usesSteadiness(setup), poll);
  const sources = sourceCount(circuit);
  const flipFlopNets = nets.subarray(0, sources).filter((net) => net >= inputCount && net < sources);
  const flipFlops = Array.from(flipFlopNets, (net) => net - inputCount);
  for (const flipFlop of flipFlops) logic.launched(flipFlop);
  const constraint = logic.aig.and(logic.constraint(), allowedStates);
  const implied = new Int32Array(2 * logic.aig.size);
  logic.forEachImplication(0, (premise, conclusion) => {
    if (premise > TRUE && premise >> 1 !== conclusion >> 1) implied[premise] ||= conclusion;
  });
  return { logic, aig: logic.aig, implied, constraint, flipFlops };
}

const lastLogics = perCircuit(() => new Map<string, WholeLogic>());

/** Caches the last logic (one for each part of a mixed launch), since a walk returns to each thread in every round. */
export function sharedWholeLogic(request: LogicRequest): WholeLogic {
  const { circuit, setup, extent } = request;
  const key = JSON.stringify([keyOfSetup(setup), extent]);
  const kept = lastLogics(circuit);
  const known = kept.get(key);
  if (known) return known;
  for (const older of [...kept.keys()].slice(0, setup.partOf ? -1 : undefined)) kept.delete(older);
  const whole = buildWholeLogic(request);
  kept.set(key, whole);
  return whole;
}
