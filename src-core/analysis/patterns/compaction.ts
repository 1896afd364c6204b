/** From testable faults to few pairs that detect them all. */
import type { Fault } from '../../circuit/path';
import { isLimit, type Poll } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { pollOf, type AnalysisContext } from '../context';
import { FaultSolver } from '../coverage/fault-solver';
import type { StateCondition } from '../coverage/path-solver';
import type { TestPair } from '../coverage/result';
import { Candidates } from './candidates';
import { Implications } from './implications';
import { Merger, type MergedPair } from './merger';
import { targetsOf, type Target } from './targets';

/** Another round starts while less work than this has been done, in literals propagated and blocks sieved. */
const WORK_FOR_FURTHER_ROUNDS = 10_000_000;
const MOST_ROUNDS = 40;
const MOST_IDLE_ROUNDS = 4;

/** One of the parts into which a long list of faults is dealt, counting from 0. */
export interface Lot {
  readonly lot: number;
  readonly lots: number;
}

export interface Compacted {
  readonly pairs: TestPair[];
  /** A limit came before every fault had its pair. */
  readonly partial: boolean;
}

class Compactor {
  /** The pairs of the round in progress. */
  made: MergedPair[] = [];
  private readonly merger: Merger;
  private readonly implications: Implications;
  private blocksSieved = 0;

  /** The solver's graph must hold every target's literals already. */
  constructor(
    private readonly context: AnalysisContext,
    private readonly solver: FaultSolver,
    private readonly poll: Poll,
  ) {
    this.implications = new Implications(solver.logic);
    this.merger = new Merger(solver);
  }

  get work(): number {
    return this.solver.sat.work + this.implications.work + this.blocksSieved;
  }

  /** Makes pairs until every target is met, taking the targets in this order. */
  round(targets: readonly Target[], stage: string): MergedPair[] {
    this.made = [];
    const candidates = new Candidates(targets, this.implications, this.poll);
    while (candidates.met < targets.length) {
      this.poll();
      this.context.host.progress({ stage, done: candidates.met, total: targets.length });
      this.made.push(this.merger.merge(candidates));
    }
    this.blocksSieved += candidates.work;
    return this.made;
  }
}

/**
 * Every round after the first takes the targets pair by pair, in another order of the pairs. What shared a pair
 * can share one again, so a round seldom needs more pairs than the last, and the slack adds up to whole ones.
 */
export function compact(
  context: AnalysisContext,
  faults: Iterable<Fault>,
  { lot, lots }: Lot,
  states?: StateCondition,
): Compacted {
  const poll = pollOf(context);
  const random = new Random(context.seed);
  let compactor: Compactor | undefined;
  let best: MergedPair[] | undefined;
  try {
    const solver = new FaultSolver(context.circuit, context.setup, poll, states);
    const targets = targetsOf(solver.logic, faults, poll);
    compactor = new Compactor(context, solver, poll);
    let last = (best = compactor.round(
      targets,
      lots > 1 ? `Making patterns, part ${lot + 1} of ${lots}` : 'Making patterns',
    ));
    for (let round = 1, idle = 0; round < MOST_ROUNDS && idle < MOST_IDLE_ROUNDS; round++) {
      if (compactor.work > WORK_FOR_FURTHER_ROUNDS / lots) break;
      const order = round % 3 === 0 ? random.shuffle([...last]) : [...last].reverse();
      last = compactor.round(
        order.flatMap((merged) => merged.targets),
        `Merging ${best.length} patterns further`,
      );
      idle = last.length < best.length ? 0 : idle + 1;
      if (idle === 0) best = last;
    }
  } catch (error) {
    if (!isLimit(error)) throw error;
  }
  // The fullest first, so that a tester's memory can be cut from the end.
  const made = [...(best ?? compactor?.made ?? [])].sort((a, b) => b.targets.length - a.targets.length);
  return { pairs: made.map(({ pair }) => pair), partial: best === undefined };
}
