/** Spreads the ATPG over the threads. */
import { perCircuit } from '../../circuit/derived';
import { UsageError } from '../../circuit/errors';
import { untilLimit } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { rulesOf } from '../../scan/launches';
import { keyOfSetup, type ScanSetup } from '../../scan/setup';
import { Atpg } from './atpg';
import { collapsedFaultsOf } from './fault-list';
import { perRegion, slicesOf } from './region';

export const Status = { Undecided: 0, Testable: 1, Untestable: 2 } as const;

/** Each slice simulates the fault-free circuit for itself, so random pairs get few of them. */
const FAULTS_PER_RANDOM_SLICE = 16_000;
/** A slice's tests drop only its own faults, so there are no more of them than it takes to keep the threads busy. */
const MAX_SAT_SLICES = 24;
const MIN_FAULTS_PER_SAT_SLICE = 200;
/** The window asks about a few set-ups again and again. */
const REMEMBERED_SETUPS = 8;

const runAtpg = defineTask('transition-atpg', (environment, usesSat: boolean) => {
  const atpgFor = perRegion(environment, (region) => new Atpg(region, environment.poll));
  const statuses = new Uint8Array(collapsedFaultsOf(environment.circuit).codes.length);
  const record = (fault: number, lanes: number): void => {
    statuses[fault] = lanes === 0 ? Status.Untestable : Status.Testable;
  };
  return (faults: Int32Array): Uint8Array => {
    const random = new Random(environment.seed, 2 * faults[0] + Number(usesSat));
    untilLimit(() => {
      if (usesSat) atpgFor(faults[0]).solve(faults, random, record);
      else atpgFor(faults[0]).tryRandomPairs(faults, random, record);
    });
    const result = new Uint8Array(faults.length);
    for (let at = 0; at < faults.length; at++) result[at] = statuses[faults[at]];
    return result;
  };
});

export function refuseUnscannedLaunch(setup: ScanSetup): void {
  if (rulesOf(setup).needsReachableState)
    throw new UsageError(`transition faults need a scan launch, and ${setup.launch} is none`);
}

export function satSliceCount(faults: number): number {
  return Math.min(Math.ceil(faults / MIN_FAULTS_PER_SAT_SLICE), MAX_SAT_SLICES);
}

/** The faults that have this status, ascending. */
export function faultsWith(statuses: Uint8Array, status: number): Int32Array {
  const faults = new Int32Array(statuses.length);
  let count = 0;
  for (let fault = 0; fault < statuses.length; fault++)
    if (statuses[fault] === status) faults[count++] = fault;
  return faults.slice(0, count);
}

const remembered = perCircuit(() => new Map<string, Uint8Array>());

/**
 * Each fault's `Status` under the context's set-up; only a limit leaves one undecided. The caller must not change
 * the array. `weaker` has the statuses under a set-up whose tests this one can all apply, which spares those faults.
 */
export async function classify(
  context: AnalysisContext,
  stage: string,
  weaker?: Uint8Array,
): Promise<Uint8Array> {
  const { circuit, setup } = context;
  refuseUnscannedLaunch(setup);
  const known = remembered(circuit);
  const key = keyOfSetup(setup);
  const earlier = known.get(key);
  if (earlier) return earlier;
  const statuses =
    weaker?.map((status) => (status === Status.Testable ? status : Status.Undecided)) ??
    new Uint8Array(collapsedFaultsOf(circuit).codes.length);
  for (const usesSat of [false, true]) {
    const items = slicesOf(faultsWith(statuses, Status.Undecided), (faults) =>
      usesSat ? satSliceCount(faults) : Math.ceil(faults / FAULTS_PER_RANDOM_SLICE),
    );
    const name = `${stage}: ${usesSat ? 'ATPG' : 'random pairs'}`;
    const results = await mapTask(context, runAtpg, { shared: usesSat, items, stage: name });
    results.forEach((result, item) => {
      for (let at = 0; result && at < result.length; at++) statuses[items[item][at]] = result[at];
    });
  }
  if (!statuses.includes(Status.Undecided)) known.set(key, statuses);
  for (const oldest of [...known.keys()].slice(0, -REMEMBERED_SETUPS)) known.delete(oldest);
  return statuses;
}
