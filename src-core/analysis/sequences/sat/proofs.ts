/** Proves that no reachable state launches a transition: by the invariants so far, or by learning more of them. */
import type { Literal } from '../../../engines/aig';
import { untilLimit } from '../../../engines/interrupt';
import { IS_FALSE, IS_TRUE } from '../../../engines/sat/truth';
import { Effort } from '../../../reachability/effort';
import { excludedWithin, raiseLemmas, type Lemma } from '../../../reachability/lemmas';
import { PropertyDirectedSearch } from '../../../reachability/property-directed';
import { StateSolver } from '../../../reachability/state-solver';
import { StepLogic } from '../../../reachability/step-logic';
import { defineTask } from '../../../runtime/task';
import type { Transition } from '../findings';
import { MAX_CONFLICTS_IN_A_PROOF, MAX_LEMMAS_FOR_A_TRANSITION } from '../tuning';
import { edgeOf, NeighbourLogic } from './neighbour-logic';

export interface ProofRound {
  readonly lemmas: readonly Lemma[];
  /** The transitions are to be excluded for this many clock edges. With 0, only the invariants are tried. */
  readonly top: number;
  readonly work: number;
}

export interface ProofAnswer {
  /** For each transition, until a limit: the inputs up to v1, or else a cycle before which v1 cannot be applied. */
  readonly answers: readonly (readonly string[] | number)[];
  readonly lemmas: readonly Lemma[];
  readonly spent: number;
}

/** A frame of IC3: a solver on the states that a growing list of lemmas allows at one depth. */
class Frame {
  readonly solver: StateSolver;
  private taken = 0;
  private edge: { readonly kind: number; readonly isRefuted: boolean } | undefined;

  constructor(
    private readonly logic: NeighbourLogic,
    private readonly lemmas: readonly Lemma[],
    private readonly depth: number,
    effort: Effort,
  ) {
    this.solver = new StateSolver(logic, [], effort);
  }

  /** The state change is checked on its own first, since refuting it settles all the paths of a start. */
  refutesEdge(kind: number): boolean {
    if (this.catchUp() || kind !== this.edge?.kind)
      this.edge = { kind, isRefuted: this.ask([this.logic.edgeIs(kind)]) === IS_FALSE };
    return this.edge.isRefuted;
  }

  ask(literals: readonly Literal[]): ReturnType<StateSolver['ask']> {
    this.catchUp();
    return this.solver.ask(literals, 0, MAX_CONFLICTS_IN_A_PROOF);
  }

  private catchUp(): boolean {
    if (this.taken === this.lemmas.length) return false;
    const fresh = excludedWithin(this.lemmas.slice(this.taken), this.depth);
    this.taken = this.lemmas.length;
    for (const states of fresh) this.solver.exclude(states);
    return fresh.length > 0;
  }
}

export const proveUnreachable = defineTask(
  'prove-unreachable',
  ({ circuit, setup, poll }, { lemmas, top, work }: ProofRound) =>
    (transitions: readonly Transition[]): ProofAnswer => {
      const answers: ProofAnswer['answers'][number][] = [];
      const effort = new Effort(poll, work);
      let known = lemmas;
      untilLimit(() => {
        const logic = new NeighbourLogic(circuit, effort);
        const search = new PropertyDirectedSearch(logic, setup.reset.join(''), lemmas, effort);
        known = search.lemmas;
        const [ever, soon] = [Infinity, top].map((depth) => new Frame(logic, known, depth, effort));
        /** A start that was just reached. Its other paths probably have tests too, which other searches find faster. */
        let reachedStart = -1;
        const decide = (transition: Transition): ProofAnswer['answers'][number] => {
          const kind = edgeOf(circuit, transition.path);
          if (ever.refutesEdge(kind)) return Infinity;
          const literals = logic.deliveryOf(transition);
          if (ever.ask(literals) === IS_FALSE) return Infinity;
          if (top === 0 || transition.path.start === reachedStart) return 0;
          for (let tries = 0; tries < MAX_LEMMAS_FOR_A_TRANSITION; tries++) {
            const truth = soon.ask(literals);
            if (truth !== IS_TRUE) return truth === IS_FALSE ? top + 1 : 0;
            const inputs = search.reach(soon.solver.origins(), soon.solver.inputs()[0], top);
            if (!inputs) continue;
            reachedStart = transition.path.start;
            return inputs;
          }
          return 0;
        };
        for (const transition of transitions) answers.push(decide(transition));
      });
      return { answers, lemmas: known.slice(lemmas.length), spent: effort.spent };
    },
);

export const raiseAllLemmas = defineTask(
  'raise-lemmas',
  ({ circuit, poll }) =>
    ({ lemmas, top, work }: ProofRound): Omit<ProofAnswer, 'answers'> => {
      const raised = new Map<Lemma['states'], Lemma>();
      const effort = new Effort(poll, work);
      untilLimit(() =>
        raiseLemmas(new StepLogic(circuit), lemmas, top, effort, (lemma) => raised.set(lemma.states, lemma)),
      );
      return { lemmas: [...raised.values()], spent: effort.spent };
    },
);
