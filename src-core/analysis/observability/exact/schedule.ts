/**
 * Which cones get how much work. No order suits every cone, so those that are still open are tried again by other
 * strategies. Each round has a pool of steps to share: a few hard cones get a long try, a thousand hopeless ones a
 * short one, and no clock decides.
 */
import { Interrupted, untilLimit } from '../../../engines/interrupt';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask } from '../../../runtime/task';
import { ConeCutter, type Graph } from './cone';
import { groupIntoFamilies, type EndpointCone } from './families';
import { attemptsThatCount, enter, openLedger, type Allowance, type Ledger } from './ledger';
import { solveFamily, type FamilyAttempt, type FamilyOutcome, type Strategy } from './solve-family';

export interface Round extends Strategy, Allowance {
  readonly stage: string;
  /** BDD steps for any one cone. */
  readonly coneSteps: number;
  /** In their place, when only a few cones stand between the circuit and an exact answer. */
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

const FEW_CONES = 6;

const familyTask = defineTask(
  'observability-cones',
  (environment, { graph, ledger }: { graph: Graph; ledger: Ledger }) => {
    const cutter = new ConeCutter(graph, environment.setup);
    return (attempt: FamilyAttempt & { number: number }) => {
      const counts = (): boolean => attempt.number < attemptsThatCount(ledger);
      const poll = (): void => {
        environment.poll();
        if (!counts()) throw new Interrupted('work');
      };
      if (!counts()) return null;
      let outcome = null as FamilyOutcome | null;
      const limit = untilLimit(() => (outcome = solveFamily({ ...environment, poll }, cutter, attempt)));
      if (outcome) enter(ledger, attempt.number, outcome.steps, outcome.solved.size < attempt.cones.length);
      else if (limit !== null && counts()) {
        // A limit may stop this thread alone, and the others must not wait for its entry.
        enter(ledger, attempt.number, Infinity, true);
        throw new Interrupted(limit);
      }
      return outcome?.solved ?? null;
    };
  },
);

/** Takes cones largest first. Gives, by endpoint, the probabilities of each solved cone's flip-flops. */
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
    const ledger = openLedger({ pool, waste }, attempts.length);
    const shared = { graph, ledger };
    const outcomes = await mapTask(context, familyTask, { shared, items: attempts, stage });
    outcomes.length = attemptsThatCount(ledger);
    for (const outcome of outcomes) outcome?.forEach((values, endpoint) => solved.set(endpoint, values));
    if (outcomes.includes(undefined)) return { solved, wasStopped: true };
  }
  return { solved, wasStopped: false };
}
