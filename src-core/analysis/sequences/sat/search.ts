/** The SAT-based search for when BDDs run out, cheapest proofs first. It needs no set of reachable states. */
import type { Path } from '../../../circuit/path';
import { untilLimit } from '../../../engines/interrupt';
import { neverReached } from '../../../reachability/invariants';
import type { StateSet } from '../../../reachability/state-solver';
import { withTimeShare, type AnalysisContext } from '../../../runtime/context';
import { ENDS, type Findings, type FoundTest, type Outcome } from '../findings';
import type { Obstacles } from '../result';
import {
  DECIDING_AND_OBSERVING_SHARES,
  DECIDING_WORK,
  FIRST_ITEM_WORK,
  IDLE_PENALTY,
  IDLE_WORK_SHARE,
  ITEM_WORK_GROWTH,
  MAX_OPEN_PATHS,
  MIN_IDLE_WORK,
} from '../tuning';
import { allEdges, pruneEdges } from './edges';
import { Goals, refutedOutcome } from './goals';
import { edgeOf, SELF_LOOP } from './neighbour-logic';
import { havePairs, walkPairs, type PairTally } from './pair-walk';
import { deepening, exploring, proving, type Turn } from './strategies';
import { Observer } from './way-out';

export interface SatQuestion {
  readonly listed: readonly Path[];
  /** No other paths are asked about. */
  readonly onlyListed: boolean;
  readonly maxLength: number;
  /** What BDDs have found before they gave out. */
  readonly known: Findings;
  /** Multiplies the counted work that ends it where no time limit would. */
  readonly effort: number;
}

/** Gives each turn to the strategy that has been charged the least work so far. */
class Schedule {
  private spent = 0;
  private readonly strategies: { readonly turn: Turn; charged: number }[];

  constructor(
    private readonly goals: Goals,
    turns: readonly Turn[],
  ) {
    this.strategies = turns.map((turn) => ({ turn, charged: 0 }));
  }

  async run(context: AnalysisContext, work: number): Promise<void> {
    const { goals, strategies } = this;
    const least = FIRST_ITEM_WORK * Math.sqrt(context.circuit.kinds.length);
    let open = goals.unproved().length;
    let [improvable, stopAt] = [Infinity, work];
    while (
      strategies.length > 0 &&
      this.spent < stopAt &&
      !goals.isFull &&
      untilLimit(context.limits.poll) === null
    ) {
      context.host.progress({
        stage: 'Searching from reset',
        done: goals.all.length - open,
        total: goals.all.length,
      });
      const next = strategies.reduce((a, b) => (b.charged < a.charged ? b : a));
      const spent = await next.turn(context, Math.ceil(least + ITEM_WORK_GROWTH * this.spent));
      const before = open;
      open = goals.unproved().length;
      if (spent === null) strategies.splice(strategies.indexOf(next), 1);
      this.spent += spent ?? 0;
      next.charged += (spent ?? 0) * (open < before ? 1 : IDLE_PENALTY);
      const left = goals.improvable().length;
      if (open < before || left < improvable)
        stopAt = Math.min(work, this.spent + Math.max(IDLE_WORK_SHARE * work, MIN_IDLE_WORK));
      improvable = left;
    }
  }
}

async function decide(
  context: AnalysisContext,
  goals: Goals,
  excluded: readonly StateSet[],
  work: number,
): Promise<void> {
  const reset = context.setup.reset.join('');
  const invariants = excluded.map((states) => ({ states, depth: Infinity }));
  const schedule = new Schedule(goals, [
    proving(goals, invariants),
    deepening(goals, reset),
    ...exploring(goals, reset, context.seed),
  ]);
  const observer = new Observer(context.circuit, goals, excluded);
  const isTimed = context.limits.deadline !== Infinity;
  for (const [deciding, observing] of isTimed
    ? DECIDING_AND_OBSERVING_SHARES
    : [[DECIDING_AND_OBSERVING_SHARES[0][0], 1]]) {
    await schedule.run(withTimeShare(context, deciding), isTimed ? Infinity : work);
    await observer.run(withTimeShare(context, observing), isTimed ? Infinity : work / 2);
  }
}

function obstaclesOf(
  context: AnalysisContext,
  edges: ReadonlySet<number>,
  tests: readonly FoundTest[],
  known: Obstacles,
): Obstacles {
  const taken = new Set(tests.map(({ path }) => edgeOf(context.circuit, path)));
  const isChange = (edge: number): boolean => edge !== SELF_LOOP;
  const changes = [...taken].some(isChange) || context.circuit.flipFlops.length === 0;
  return {
    noSelfLoops: known.noSelfLoops ?? (taken.has(SELF_LOOP) ? false : edges.has(SELF_LOOP) ? null : true),
    noSingleChanges: known.noSingleChanges ?? (changes ? false : [...edges].some(isChange) ? null : true),
    noNeighbouringCodes: known.noNeighbouringCodes ?? (changes ? false : null),
  };
}

export async function searchWithSat(
  context: AnalysisContext,
  { listed, onlyListed, maxLength, known, effort }: SatQuestion,
): Promise<Findings> {
  const { circuit, setup } = context;
  const edges = allEdges(context);
  await pruneEdges(withTimeShare(context, 0.15), edges, []);
  const excluded = edges.size === 0 ? [] : neverReached(withTimeShare(context, 0.15));
  if (excluded.length > 0) await pruneEdges(withTimeShare(context, 0.1), edges, excluded);

  const isOpen = (path: Path): boolean => edges.has(edgeOf(circuit, path));
  const walkShare = edges.size === 0 ? 0.85 : 0.7;
  const hasPair = await havePairs(withTimeShare(context, onlyListed ? walkShare : 0.15), listed);
  const paired = listed.filter((_, index) => hasPair[index]);
  const stuck = (fromInput: boolean): number =>
    paired.filter((path) => !isOpen(path) && path.start < circuit.inputCount === fromInput).length;
  const tally: PairTally = onlyListed
    ? {
        withoutPairs: BigInt(hasPair.filter((has) => has === false).length),
        stuck: [stuck(true), stuck(false)],
        open: paired.filter(isOpen),
      }
    : await walkPairs(withTimeShare(context, walkShare), edges, effort);

  const goals = new Goals(
    circuit,
    setup.reset.join(''),
    maxLength,
    tally.open.slice(0, MAX_OPEN_PATHS),
    known,
  );
  await decide(context, goals, excluded, effort * DECIDING_WORK);

  const counts = new Map<Outcome, bigint>([
    ['no-pair', 2n * tally.withoutPairs],
    ['no-self-loop', BigInt(2 * tally.stuck[0])],
    ['no-single-change', BigInt(2 * tally.stuck[1])],
  ]);
  const tests: FoundTest[] = [];
  for (const goal of goals.all) {
    const { path, end, test, earliest } = goal;
    const outcome = goals.outcomeOf(goal);
    if (outcome !== 'undecided') counts.set(outcome, (counts.get(outcome) ?? 0n) + 1n);
    if (outcome === 'delivered' && test)
      tests.push({ ...test, path, end, shortest: earliest + 1 >= test.launch });
  }
  const outcomes = listed.flatMap((path, index): Outcome[] => {
    const both = goals.of(path);
    if (both) return both.map((goal) => goals.outcomeOf(goal));
    const has = hasPair[index];
    return ENDS.map(() =>
      has === false ? 'no-pair' : has && !isOpen(path) ? refutedOutcome(circuit, path) : 'undecided',
    );
  });
  return {
    pathsWithPairs: tally.stuck[0] + tally.stuck[1] + tally.open.length,
    counts,
    tests,
    tooLong: goals.all.filter((goal) => goals.outcomeOf(goal) === 'too-long'),
    outcomes,
    obstacles: obstaclesOf(context, edges, tests, known.obstacles),
    isFull: goals.isFull || tally.open.length >= MAX_OPEN_PATHS,
    hasDoubts: goals.unproved().length === 0 && goals.all.some(({ test, doubts }) => !test && doubts > 0),
  };
}
