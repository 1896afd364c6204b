/** The cheapest proofs: no state, or none that the invariants allow, makes the state change that a start needs. */
import { chunks, range } from '../../../engines/arrays';
import { untilLimit } from '../../../engines/interrupt';
import { IS_FALSE } from '../../../engines/sat/truth';
import { Effort } from '../../../reachability/effort';
import { StateSolver, type StateSet } from '../../../reachability/state-solver';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask } from '../../../runtime/task';
import {
  EDGE_ITEMS,
  MAX_CONFLICTS_FOR_AN_EDGE,
  MIN_EDGES_IN_AN_ITEM,
  WORK_FOR_AN_EDGE_ITEM,
} from '../tuning';
import { NeighbourLogic, SELF_LOOP } from './neighbour-logic';

const refuteEdges = defineTask(
  'refute-edges',
  ({ circuit, poll }, excluded: readonly StateSet[]) =>
    (edges: readonly number[]): number[] => {
      const refuted: number[] = [];
      untilLimit(() => {
        const effort = new Effort(poll, WORK_FOR_AN_EDGE_ITEM);
        const logic = new NeighbourLogic(circuit, effort);
        const solver = new StateSolver(logic, excluded, effort);
        for (const edge of edges)
          if (solver.ask([logic.edgeIs(edge)], 0, MAX_CONFLICTS_FOR_AN_EDGE) === IS_FALSE) refuted.push(edge);
      });
      return refuted;
    },
);

export function allEdges({ circuit }: AnalysisContext): Set<number> {
  return new Set([SELF_LOOP, ...range(circuit.flipFlops.length)]);
}

/** Deletes the edges (see `edgeOf`) that no state outside the excluded sets can take. */
export async function pruneEdges(
  context: AnalysisContext,
  edges: Set<number>,
  excluded: readonly StateSet[],
): Promise<void> {
  const items = chunks([...edges], Math.max(MIN_EDGES_IN_AN_ITEM, Math.ceil(edges.size / EDGE_ITEMS)));
  const stage = 'Finding the flip-flops that can change alone';
  for (const refuted of await mapTask(context, refuteEdges, { shared: excluded, items, stage }))
    for (const edge of refuted ?? []) edges.delete(edge);
}
