/** Breadth-first search from reset, a whole ring of states at a time. */
import { complement, countOf, ZERO, type Bdd } from '../engines/bdd';
import type { AnalysisContext } from '../runtime/context';
import { Machine, NODES_BEFORE_COLLECTION } from './machine';
import type { Stages } from './stages';

export interface Reachability {
  readonly machine: Machine;
  /** Ring k holds the states that need exactly k clock edges. Only the first ones are kept. */
  readonly rings: readonly Bdd[];
  /** Every state found. Kept. */
  readonly reached: Bdd;
  readonly count: bigint;
  readonly depth: number;
  /** False where a limit ended the search: what was found is reachable, and other states may be. */
  readonly complete: boolean;
}

export interface ExploreOptions {
  /** Of the time that is left. */
  readonly share: number;
  /** At least 1. */
  readonly keptRings: number;
  /** The search stops, incomplete, once it has found more states than this. */
  readonly maxStates?: number;
}

const WORK = 12_000;
/** What a ring costs apart from its BDD operations, in their steps. It ends the search of a wide counter. */
const RING_OVERHEAD = 200;
/** A kept ring takes a few nodes in any order, so their sheer number is no reason to sift. */
const NODES_FOR_A_RING = 4;

/** Null where the search could not even start: no time was left, or the sources outnumber BDD variables. */
export function explore(
  { circuit, setup }: AnalysisContext,
  stages: Stages,
  { share, keptRings, maxStates }: ExploreOptions,
): Reachability | null {
  const bdds = stages.newManager();
  const rings: Bdd[] = [];
  const found = { machine: null as Machine | null, reached: ZERO, depth: -1, complete: false };
  const count = (): bigint => countOf(bdds, found.reached, circuit.flipFlops.length);
  stages.run({ name: 'Finding the reachable states', share, work: WORK }, () => {
    const machine = new Machine(bdds, circuit, setup);
    for (let ring = machine.stateCube(setup.reset.join('')); ring !== ZERO;) {
      const [fresh, before] = [ring, found.reached];
      found.reached = bdds.keep(bdds.step([fresh], () => bdds.or(before, fresh)));
      if (before !== ZERO) bdds.release(before);
      found.machine = machine;
      found.depth++;
      if (rings.length < keptRings) rings.push(bdds.keep(fresh));
      if (maxStates !== undefined && count() > maxStates) return;
      stages.rename(`Finding the reachable states, depth ${found.depth}`);
      bdds.spend(RING_OVERHEAD);
      const successors = machine.relation.image(fresh);
      bdds.deferCollection(Math.max(NODES_BEFORE_COLLECTION, NODES_FOR_A_RING * rings.length));
      ring = bdds.step([successors], () => bdds.and(successors, complement(found.reached)));
    }
    found.complete = true;
  });
  return found.machine && { ...found, machine: found.machine, rings, count: count() };
}
