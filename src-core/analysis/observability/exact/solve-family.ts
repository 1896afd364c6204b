import { endpointNet } from '../../../circuit/circuit';
import { Aig } from '../../../engines/aig';
import {
  BddManager,
  BYTES_PER_NODE,
  forEachBdd,
  gradientOf,
  MAX_VARIABLES,
  type Variable,
} from '../../../engines/bdd';
import { COUNTED_LIMITS, Interrupted, untilLimit } from '../../../engines/interrupt';
import type { TaskEnvironment } from '../../../runtime/task';
import { ARRANGING_WORK_PER_STEP, CACHE_ENTRIES, MAX_FAMILY_NODES } from '../tuning';
import { arrangedOrder } from './arrangement';
import { isMarker, markerOf, probabilityOfTag } from './arrival-logic';
import type { ConeCutter } from './cone';
import type { EndpointCone } from './families';

export interface Strategy {
  readonly order: 'depth-first' | 'arranged';
  readonly sifts: boolean;
  /**
   * Starting with the smallest cone solves the most cones. Starting with the largest abandons a hopeless family
   * soonest.
   */
  readonly first: 'smallest' | 'largest';
}

export interface FamilyAttempt extends Strategy {
  /** Largest first. */
  readonly cones: readonly EndpointCone[];
  /** BDD steps for any one cone, and for all together. */
  readonly coneSteps: number;
  readonly familySteps: number;
}

export interface FamilyOutcome {
  /** For each endpoint, the probabilities of the cone's flip-flops. */
  readonly solved: Map<number, number[]>;
  readonly steps: number;
}

/** Builds the cones in one manager, in their order, until one outgrows the budget. */
export function solveFamily(
  environment: TaskEnvironment,
  cutter: ConeCutter,
  attempt: FamilyAttempt,
): FamilyOutcome {
  const { circuit, setup } = environment;
  const { cones, coneSteps, familySteps } = attempt;
  const solved = new Map<number, number[]>();
  let tags = cutter.cut(cones.map(({ root }) => root)).tags;
  if (tags.length > MAX_VARIABLES) return { solved, steps: 0 };
  if (attempt.order === 'arranged') {
    const nets = cones.map(({ endpoint }) => endpointNet(circuit, endpoint));
    tags = arrangedOrder(environment, nets, tags, ARRANGING_WORK_PER_STEP * coneSteps);
  }
  const queue = attempt.first === 'largest' ? cones : [...cones].reverse();
  const logic = cutter.cut(queue.map(({ root }) => root));
  const aig = new Aig();
  for (let at = 0; at < logic.operands.length; at += 2) {
    if (logic.operands[at] < 0) aig.variable(logic.tags[logic.operands[at + 1]]);
    else aig.and(logic.operands[at], logic.operands[at + 1]);
  }

  const maxNodes = Math.min(MAX_FAMILY_NODES, environment.memoryBytes / BYTES_PER_NODE);
  let lastStep = coneSteps;
  const poll = (): void => {
    environment.reportNodes(bdds.nodeCount);
    environment.poll();
    if (bdds.steps > lastStep) throw new Interrupted('work');
  };
  const bdds = new BddManager({
    maxNodes,
    maxSteps: familySteps,
    cacheEntries: CACHE_ENTRIES,
    siftAt: attempt.sifts ? undefined : Infinity,
    poll,
  });
  // With every marker's probability at 0, the derivative by a marker is the probability of its flip-flop's event.
  const weights = tags.map((tag) => (isMarker(tag) ? 0 : probabilityOfTag(setup, tag)));
  const limit = untilLimit(() => {
    const variables = new Map(tags.map((tag) => [tag, bdds.addVariable()]));
    const variableOf = (tag: number): Variable => variables.get(tag) as Variable;
    forEachBdd(
      bdds,
      aig,
      logic.roots,
      (tag) => bdds.literal(variableOf(tag)),
      (arrival, index) => {
        const gradient = gradientOf(bdds, arrival, weights);
        const { endpoint, flipFlops } = queue[index];
        solved.set(
          endpoint,
          flipFlops.map((flipFlop) => gradient[variableOf(markerOf(flipFlop))]),
        );
        lastStep = bdds.steps + coneSteps;
      },
    );
  }, COUNTED_LIMITS);
  if (limit === 'nodes' && maxNodes < MAX_FAMILY_NODES) throw new Interrupted('memory');
  return { solved, steps: bdds.steps };
}
