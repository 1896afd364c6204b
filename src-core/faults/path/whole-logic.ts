/**
 * The and-inverter graph for all the paths of a job. It is built up front and not on demand, since the search depends
 * on the nodes' numbering, which must be the same on every thread.
 */
import { constrainedNets, endpointNet, sourceCount, type Circuit } from '../../circuit/circuit';
import { faninCone } from '../../circuit/structure';
import { TRUE, type Literal } from '../../engines/aig';
import type { Theory } from '../../engines/sat/cone-solver';
import type { AnalysisContext } from '../../runtime/context';
import type { TaskEnvironment } from '../../runtime/task';
import { PairLogic } from '../../scan/pair-logic';
import { keyOfSetup, type ScanSetup } from '../../scan/setup';

/** The nets at which the paths end, or null for the whole circuit. A few paths of a large design need little of it. */
export type Extent = readonly number[] | null;

export interface LogicRequest extends Pick<TaskEnvironment, 'circuit' | 'setup' | 'poll'> {
  readonly extent: Extent;
}

export interface WholeLogic extends Theory {
  readonly logic: PairLogic;
  readonly constraint: Literal;
  /** The flip-flops within the extent. What the launch puts in them is built too. */
  readonly flipFlops: readonly number[];
}

export function extentOf({ circuit, scope }: AnalysisContext): Extent {
  return scope && [...new Set(scope.map(({ endpoint }) => endpointNet(circuit, endpoint)))];
}

export function usesSteadiness({ criterion }: ScanSetup): boolean {
  return criterion !== 'non-robust';
}

export function buildWholeLogic({ circuit, setup, poll, extent }: LogicRequest): WholeLogic {
  const { inputCount, kinds } = circuit;
  const nets = extent
    ? faninCone(circuit, [...extent, ...constrainedNets(circuit)])
    : new Int32Array(kinds.length).map((_, net) => net);
  const logic = new PairLogic(circuit, setup);
  logic.buildNets(nets, usesSteadiness(setup), poll);
  const sources = sourceCount(circuit);
  const flipFlopNets = nets.subarray(0, sources).filter((net) => net >= inputCount && net < sources);
  const flipFlops = Array.from(flipFlopNets, (net) => net - inputCount);
  for (const flipFlop of flipFlops) logic.launched(flipFlop);
  const constraint = logic.constraint();
  const implied = new Int32Array(2 * logic.aig.size);
  logic.forEachImplication(0, (premise, conclusion) => {
    if (premise > TRUE && premise >> 1 !== conclusion >> 1) implied[premise] ||= conclusion;
  });
  return { logic, aig: logic.aig, implied, constraint, flipFlops };
}

const lastLogic = new WeakMap<Circuit, { readonly key: string; readonly whole: WholeLogic }>();

/** Keeps the last one, since a walk comes back to each thread round after round. */
export function sharedWholeLogic(request: LogicRequest): WholeLogic {
  const { circuit, setup, extent } = request;
  const key = JSON.stringify([keyOfSetup(setup), extent]);
  const last = lastLogic.get(circuit);
  if (last?.key === key) return last.whole;
  lastLogic.delete(circuit);
  const whole = buildWholeLogic(request);
  lastLogic.set(circuit, { key, whole });
  return whole;
}
