/**
 * Shares the BDD work among the cones. No variable order suits every cone, so the unsolved ones are tried again in
 * rounds, each with another strategy. A round divides a fixed number of steps, so a few hard cones get many each and a
 * thousand get few. Steps are counted and not timed, which makes the result repeatable.
 */
import { Interrupted, untilLimit } from '../../../engines/interrupt';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask } from '../../../runtime/task';
import { FEW_CONES } from '../tuning';
import { ConeCutter, type Graph } from './cone';
import { groupIntoFamilies, type EndpointCone } from './families';
import {
  attemptsThatCount,
  recordAttempt,
  createRoundBudget,
  type Allowance,
  type RoundBudget,
} from './round-budget';
import { solveFamily, type FamilyAttempt, type FamilyOutcome, type Strategy } from './solve-family';

export interface Round extends Strategy, Allowance {
  readonly stage: string;
  /** BDD steps for any one cone. */
  readonly coneSteps: number;
  /** Replaces `coneSteps` when only a few cones are still unsolved. */
  readonly fewConeSteps?: number;
}

export const ROUNDS: readonly Round[] = [
  {
    stage: 'Solving cones',
    order: 'depth-first',
    sifts: false,
    first: 'smallest',
    coneSteps: 150e3,
    pool: Infinity,
    waste: Infinity,
  },
  {
    stage: 'Reordering hard cones',
    order: 'depth-first',
    sifts: true,
    first: 'largest',
    coneSteps: 2e6,
    pool: 60e6,
    waste: 16e6,
  },
  {
    stage: 'Arranging datapath cones',
    order: 'arranged',
    sifts: false,
    first: 'largest',
    coneSteps: 5e6,
    pool: 150e6,
    waste: 8e6,
  },
  {
    stage: 'Reordering the last cones',
    order: 'depth-first',
    sifts: true,
    first: 'largest',
    coneSteps: 15e6,
    fewConeSteps: 80e6,
    pool: 60e6,
    waste: 20e6,
  },
];

const familyTask = defineTask(
  'observability-cones',
  (environment, { graph, budget }: { graph: Graph; budget: RoundBudget }) => {
    const cutter = new ConeCutter(graph, environment.setup);
    return (attempt: FamilyAttempt & { number: number }) => {
      const counts = (): boolean => attempt.number < attemptsThatCount(budget);
      const poll = (): void => {
        environment.poll();
        if (!counts()) throw new Interrupted('work');
      };
      if (!counts()) return null;
      let outcome = null as FamilyOutcome | null;
      const limit = untilLimit(() => (outcome = solveFamily({ ...environment, poll }, cutter, attempt)));
      if (outcome)
        recordAttempt(budget, attempt.number, outcome.steps, outcome.solved.size < attempt.cones.length);
      else if (limit !== null && counts()) {
        // A limit may stop this thread alone, and the others must not wait for its entry.
        recordAttempt(budget, attempt.number, Infinity, true);
        throw new Interrupted(limit);
      }
      return outcome?.solved ?? null;
    };
  },
);

/** `cones` must be sorted largest first. Returns, by endpoint, the probabilities of each solved cone's flip-flops. */
export async function solveInRounds(
  context: AnalysisContext,
  graph: Graph,
  cones: readonly EndpointCone[],
  rounds: readonly Round[],
): Promise<{ solved: Map<number, number[]>; wasStopped: boolean }> {
  const solved = new Map<number, number[]>();
  for (const { stage, pool, waste, fewConeSteps, ...strategy } of rounds) {
    const open = cones.filter(({ endpoint }) => !solved.has(endpoint));
    const coneSteps = (open.length <= FEW_CONES ? fewConeSteps : undefined) ?? strategy.coneSteps;
    const attempts = groupIntoFamilies(graph, open, context.limits.pollCancellation).map(
      (family, number) => ({
        ...strategy,
        number,
        cones: family,
        coneSteps,
        familySteps: Math.max(coneSteps, (pool * family.length) / open.length),
      }),
    );
    if (attempts.length === 0) break;
    // The hardest families come first, so that a hopeless round ends early.
    const budget = createRoundBudget({ pool, waste }, attempts.length);
    const shared = { graph, budget };
    const outcomes = await mapTask(context, familyTask, { shared, items: attempts, stage });
    outcomes.length = attemptsThatCount(budget);
    for (const outcome of outcomes) outcome?.forEach((values, endpoint) => solved.set(endpoint, values));
    if (outcomes.includes(undefined)) return { solved, wasStopped: true };
  }
  return { solved, wasStopped: false };
}
