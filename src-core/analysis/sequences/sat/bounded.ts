/** Bounded model checking: can a transition's v1 be applied so many cycles after a known state? */
import { untilLimit } from '../../../engines/interrupt';
import { IS_FALSE, IS_TRUE, OPEN, type Truth } from '../../../engines/sat/truth';
import { Effort } from '../../../reachability/effort';
import { StateSolver } from '../../../reachability/state-solver';
import { defineTask } from '../../../runtime/task';
import type { Transition } from '../findings';
import { EDGE_CONFLICT_FACTOR } from '../tuning';
import { edgeOf, NeighbourLogic } from './neighbour-logic';

export interface BoundedQuestion {
  readonly state: string;
  readonly cycle: number;
  /** Indices into the shared transitions. */
  readonly wanted: Int32Array;
  readonly maxConflicts: number;
  readonly work: number;
}

export interface BoundedAnswer {
  /** For each wanted transition, until a limit: the inputs up to v1, false if there are none, or null if undecided. */
  readonly answers: readonly (readonly string[] | false | null)[];
  readonly spent: number;
}

export const checkBounded = defineTask(
  'check-bounded',
  ({ circuit, poll }, transitions: readonly Transition[]) =>
    ({ state, cycle, wanted, maxConflicts, work }: BoundedQuestion): BoundedAnswer => {
      const answers: BoundedAnswer['answers'][number][] = [];
      const effort = new Effort(poll, work);
      untilLimit(() => {
        const logic = new NeighbourLogic(circuit, effort);
        const solver = new StateSolver(logic, state, effort);
        let edge: { readonly kind: number; readonly truth: Truth } | undefined;
        for (const index of wanted) {
          const kind = edgeOf(circuit, transitions[index].path);
          if (kind !== edge?.kind)
            edge = {
              kind,
              truth: solver.ask([logic.edgeIs(kind)], cycle, EDGE_CONFLICT_FACTOR * maxConflicts),
            };
          const truth =
            edge.truth === IS_TRUE
              ? solver.ask(logic.deliveryOf(transitions[index]), cycle, maxConflicts)
              : edge.truth;
          answers.push(truth === OPEN ? null : truth !== IS_FALSE && solver.inputs(cycle + 1));
        }
      });
      return { answers, spent: effort.spent };
    },
);
