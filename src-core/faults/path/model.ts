/** Path-delay faults. There may be any number of them, so only the testable ones are ever listed. */
import type { Circuit } from '../../circuit/circuit';
import type { Fault } from '../../circuit/path';
import type { FaultList, FaultModel } from '../model';
import { PathCubeFinder } from './cube-finder';
import { faultAt, FaultPacker, startOf, type PackedFaults } from './packed-faults';
import { PathProber } from './prober';
import type { PathBreakdown, PathDetection } from './result';
import { PathSimulator } from './simulator';
import { targetsOf } from './targets';
import { listTestableFaults, type TestableFaults } from './testable-faults';
import { decidePathFaults, pathFaultCount } from './verdicts';
import { extentOf, type Extent } from './whole-logic';

interface PathTypes {
  readonly batch: PackedFaults;
  readonly shared: Extent;
  readonly breakdown: PathBreakdown;
  readonly detection: PathDetection;
}

/** The list outlives its job in a cache, so it must not hold on to the context. */
function listOf(
  circuit: Circuit,
  { faults: all, complete, states }: TestableFaults,
  extent: Extent,
): FaultList<PathTypes> {
  function* unpacked(faults: readonly number[]): Generator<Fault, void> {
    for (const fault of faults) yield faultAt(circuit, all, fault);
  }
  return {
    size: all.size,
    totalWeight: all.size,
    complete,
    states,
    shared: extent,
    weightOf: () => 1,
    localityOf: (fault) => startOf(all, fault),
    batchOf(faults): PackedFaults {
      const packer = new FaultPacker(circuit);
      for (const fault of faults) packer.copy(all, fault);
      return packer.build();
    },
    undetected(context, faults, pairs): Promise<number[]> {
      const simulator = new PathSimulator(context, pairs, context.limits.poll);
      return Promise.resolve(
        faults.filter((fault) => simulator.detectorsOf(faultAt(circuit, all, fault)).length === 0),
      );
    },
    targets: (context, faults, logic) =>
      Promise.resolve(targetsOf(logic, unpacked(faults), context.limits.poll)),
  };
}

export const pathModel: FaultModel<PathTypes> = {
  total: (context) => ({ faults: String(pathFaultCount(context)) }),
  decide: decidePathFaults,
  listTestable: async (context) =>
    listOf(context.circuit, await listTestableFaults(context), extentOf(context)),
  createProber: (environment, extent) => new PathProber(environment, extent),
  createCubeFinder: (environment) => new PathCubeFinder(environment),
  simulate: (context, pairs, skipped) =>
    new PathSimulator(context, pairs, context.limits.pollCancellation, skipped),
};
