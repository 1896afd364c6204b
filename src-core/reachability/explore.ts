/**
 * Symbolic breadth-first search from reset. Each image adds a ring: the states that are first reached at that depth.
 */
import { complement, countOf, sizeOf, ZERO, type Bdd } from '../engines/bdd';
import type { AnalysisContext } from '../runtime/context';
import { unknownsBehind } from '../scan/feeds';
import { withoutUnknowns } from '../scan/setup';
import { Machine } from './machine';
import type { Stages } from './stages';
import {
  EXPLORATION_WORK,
  FEW_FLIP_FLOPS,
  MAX_NODES_AFTER_TRIAL,
  MIN_DEPTH_AFTER_TRIAL,
  MIN_TRIAL_MS,
  NODES_BEFORE_COLLECTION,
  NODES_FOR_A_RING,
  RING_OVERHEAD,
  TRIAL_SHARE,
} from './tuning';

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
  /** The search was abandoned because its BDDs grew too large or it advanced too slowly. */
  readonly isAbandoned: boolean;
}

export interface ExploreOptions {
  /** Of the time that is left. */
  readonly share: number;
  /** At least 1. */
  readonly keptRings: number;
  /** The search stops, incomplete, once it has found more states than this. */
  readonly maxStates?: number;
}

/** A clock reaches a D pin or a scan-enable, so what an edge stores may be X. */
export function hasUnknownEdges({ circuit, setup }: Pick<AnalysisContext, 'circuit' | 'setup'>): boolean {
  const { flipFlops, gatedScanEnables = [] } = circuit;
  const nets = [...flipFlops.map(({ data }) => data), ...gatedScanEnables.map(({ net }) => net)];
  return unknownsBehind(circuit, withoutUnknowns(setup), nets).length > 0;
}

/** Null where the search cannot even start: no time is left, the sources outnumber BDD variables, or edges are X. */
export function explore(
  { circuit, setup, limits }: AnalysisContext,
  stages: Stages,
  { share, keptRings, maxStates }: ExploreOptions,
): Reachability | null {
  if (hasUnknownEdges({ circuit, setup })) return null;
  const bdds = stages.newManager();
  const rings: Bdd[] = [];
  const found = { machine: null as Machine | null, reached: ZERO, depth: -1, complete: false };
  const count = (): bigint => countOf(bdds, found.reached, circuit.flipFlops.length);
  /** The newest ring. Kept, so that the search can go on after a limit. */
  let frontier = ZERO;
  const addRing = (ring: Bdd): void => {
    const [before, last] = [found.reached, frontier];
    found.reached = bdds.keep(bdds.step([ring], () => bdds.or(before, ring)));
    frontier = bdds.keep(ring);
    if (before !== ZERO) for (const f of [before, last]) bdds.release(f);
    found.depth++;
    if (rings.length < keptRings) rings.push(bdds.keep(ring));
  };
  const search = (): void => {
    if (!found.machine) {
      const fresh = new Machine(bdds, circuit, setup);
      addRing(fresh.stateCube(setup.reset.join('')));
      found.machine = fresh;
    }
    while (!found.complete && (maxStates === undefined || count() <= maxStates)) {
      stages.rename(`${name}, depth ${found.depth}`);
      bdds.spend(RING_OVERHEAD);
      const successors = found.machine.relation.image(frontier);
      bdds.deferCollection(Math.max(NODES_BEFORE_COLLECTION, NODES_FOR_A_RING * rings.length));
      const ring = bdds.step([successors], () => bdds.and(successors, complement(found.reached)));
      if (ring === ZERO) found.complete = true;
      else addRing(ring);
    }
  };
  const name = 'Finding the reachable states';
  const trial = Math.min(
    share,
    Math.max(TRIAL_SHARE * share, MIN_TRIAL_MS / Math.max(limits.deadline - Date.now(), 1)),
  );
  let isAbandoned = false;
  if (!stages.run({ name, share: trial, work: TRIAL_SHARE * EXPLORATION_WORK }, search) && found.machine) {
    const isSmall = (): boolean =>
      found.depth > MIN_DEPTH_AFTER_TRIAL && sizeOf(bdds, found.reached) <= MAX_NODES_AFTER_TRIAL;
    if (trial < share && (circuit.flipFlops.length <= FEW_FLIP_FLOPS || isSmall()))
      stages.run(
        { name, share: (share - trial) / (1 - trial), work: (1 - TRIAL_SHARE) * EXPLORATION_WORK },
        search,
      );
    isAbandoned = !found.complete && !isSmall();
  }
  return found.machine && { ...found, machine: found.machine, rings, count: count(), isAbandoned };
}
