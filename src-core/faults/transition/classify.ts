/** Spreads the ATPG over the threads. */
import type { Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { UsageError } from '../../circuit/errors';
import { Random } from '../../engines/random';
import { mapTask, withSoFar, withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { testableSoFar } from '../../runtime/so-far';
import { defineTask } from '../../runtime/task';
import { pairConstraints, secondVectorFeeds } from '../../scan/feeds';
import { partsOf, rulesOf } from '../../scan/launches';
import { fullyEnhanced, observedEndpoints, type ScanSetup } from '../../scan/setup';
import { Atpg } from './atpg';
import { collapsedFaultsOf } from './fault-list';
import { perRegion, slicesOf, type Slice } from './region';
import {
  FAULTS_PER_RANDOM_SLICE,
  MAX_SAT_SLICES,
  MIN_FAULTS_PER_SAT_SLICE,
  REMEMBERED_SETUPS,
} from './tuning';

export const Status = { Undecided: 0, Testable: 1, Untestable: 2 } as const;

interface Round {
  readonly usesSat: boolean;
  /**
   * In shared memory, so that a test drops faults for every thread. A status does not depend on which thread sets it.
   */
  readonly statuses: Uint8Array;
  /** The faults that were undecided when the round began. */
  readonly open: Int32Array;
}

function undecidedAmong(faults: Int32Array, statuses: Uint8Array, most = Infinity): Int32Array {
  const found = new Int32Array(Math.min(faults.length, Math.floor(most)));
  let count = 0;
  for (let at = 0; at < faults.length && count < found.length; at++)
    if (statuses[faults[at]] === Status.Undecided) found[count++] = faults[at];
  return found.subarray(0, count);
}

const runAtpg = defineTask('transition-atpg', (environment, { usesSat, statuses, open }: Round) => {
  const atpgFor = perRegion(environment, (region) => new Atpg(region, environment.poll));
  const record = (fault: number, lanes: number): void => {
    statuses[fault] = lanes === 0 ? Status.Untestable : Status.Testable;
  };
  return ({ from, to, regionEnd }: Slice): true => {
    const faults = undecidedAmong(open.subarray(from, to), statuses);
    const random = new Random(environment.seed, 2 * from + Number(usesSat));
    const atpg = atpgFor(open[from]);
    if (usesSat)
      atpg.solve(faults, random, record, (most) =>
        undecidedAmong(open.subarray(to, regionEnd), statuses, most),
      );
    else atpg.tryRandomPairs(faults, random, record);
    return true;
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

interface Classified {
  readonly statuses: Uint8Array;
  /** The key of the same set-up with every flip-flop enhanced. */
  readonly ceiling: string;
}

const remembered = perCircuit(() => new Map<string, Classified>());

/** Equal for set-ups that have the same tests, whatever their launches and chains are called. */
function keyOf(circuit: Circuit, setup: ScanSetup): string {
  const parts = partsOf(setup).map((part) =>
    JSON.stringify([secondVectorFeeds(circuit, part).join(), pairConstraints(circuit, part)]),
  );
  return [...new Set(parts), observedEndpoints(circuit, setup).join(''), setup.openBits].join(' ');
}

function adopt(statuses: Uint8Array, others: Uint8Array | undefined, status: number): void {
  if (others) for (const fault of faultsWith(others, status)) statuses[fault] = status;
}

async function decideOpenFaults(
  context: AnalysisContext,
  stage: string,
  statuses: Uint8Array,
): Promise<void> {
  const { weights } = collapsedFaultsOf(context.circuit);
  const counting = withSoFar(context, () =>
    testableSoFar(
      weights.reduce((sum, weight, fault) => (statuses[fault] === Status.Testable ? sum + weight : sum), 0),
    ),
  );
  for (const usesSat of [false, true]) {
    const open = faultsWith(statuses, Status.Undecided);
    const items = slicesOf(open, (faults) =>
      usesSat ? satSliceCount(faults) : Math.ceil(faults / FAULTS_PER_RANDOM_SLICE),
    );
    const name = `${stage}: ${usesSat ? 'ATPG' : 'random pairs'}`;
    await mapTask(counting, runAtpg, { shared: { usesSat, statuses, open }, items, stage: name });
  }
}

/**
 * Each fault's `Status` under the context's set-up; only a limit leaves one undecided. The caller must not change the
 * array. `weaker` has the statuses under a set-up whose tests are all valid here, so its testable faults need no ATPG.
 */
export async function classify(
  context: AnalysisContext,
  stage: string,
  weaker?: Uint8Array,
): Promise<Uint8Array> {
  const { circuit, setup } = context;
  refuseUnscannedLaunch(setup);
  const known = remembered(circuit);
  const [key, ceiling] = [setup, fullyEnhanced(setup)].map((one) => keyOf(circuit, one));
  let statuses = known.get(key)?.statuses;
  if (!statuses) {
    statuses = new Uint8Array(new SharedArrayBuffer(collapsedFaultsOf(circuit).codes.length));
    // Under a mixed launch, the part that does not depend on the chain order is classified and cached on its own. The
    // other part then targets only the faults that remain.
    const [first, ...others] = partsOf(setup);
    const apart = others.filter((part) => keyOf(circuit, part) !== keyOf(circuit, first)).at(0);
    const other = apart && (await classify(withSetup(withTimeShare(context, 0.5), apart), stage));
    const own = known.get(keyOf(circuit, first))?.statuses;
    for (const proved of [known.get(ceiling)?.statuses, own]) adopt(statuses, proved, Status.Untestable);
    const below = [...known.values()].flatMap((one) => (one.ceiling === key ? one.statuses : []));
    for (const tested of [weaker, own, other, ...below]) adopt(statuses, tested, Status.Testable);
    await decideOpenFaults(withSetup(context, first), stage, statuses);
    for (const fault of other ? faultsWith(other, Status.Undecided) : [])
      if (statuses[fault] === Status.Untestable) statuses[fault] = Status.Undecided;
  }
  known.delete(key);
  if (!statuses.includes(Status.Undecided)) known.set(key, { statuses, ceiling });
  for (const oldest of [...known.keys()].slice(0, -REMEMBERED_SETUPS)) known.delete(oldest);
  return statuses;
}
