/** An under-approximation of the reachable states for SAT: those within a few cycles of states found by simulation. */
import { FALSE, not, TRUE, type Aig, type Literal } from '../engines/aig';
import { range } from '../engines/arrays';
import { untilLimit } from '../engines/interrupt';
import { Random } from '../engines/random';
import { laneOf, LANES } from '../engines/simulation/lanes';
import type { Circuit } from '../circuit/circuit';
import type { AnalysisContext } from '../runtime/context';
import { Effort } from './effort';
import { hasUnknownEdges } from './explore';
import { KnownStates } from './known-states';
import { StepLogic } from './step-logic';
import {
  CYCLES_FROM_AN_ORIGIN,
  MAX_IDLE_RUNS,
  MAX_ORIGINS,
  MAX_UNROLLED_NODES,
  SIMULATION_RUN_LENGTH,
  SIMULATION_WORK,
} from './tuning';
import { Unrolling } from './unrolling';
import { Wanderer } from './wanderer';

export interface NearStates {
  readonly origins: readonly string[];
  readonly cycles: number;
}

/** The reset state, and an even sample of the simulated states that `Novelty` found new. */
function simulatedStates(logic: StepLogic, { setup, seed, limits }: AnalysisContext): string[] {
  const random = new Random(seed);
  const known = new KnownStates(setup.reset.join(''), random);
  const wanderer = new Wanderer(logic, random, new Effort(limits.poll, SIMULATION_WORK));
  untilLimit(() => {
    for (let idle = 0; idle < MAX_IDLE_RUNS; idle++) {
      const origins = range(LANES).map(() => known.pick().state);
      const { next } = wanderer.run(origins, SIMULATION_RUN_LENGTH)[SIMULATION_RUN_LENGTH - 1];
      const fresh = range(LANES)
        .map((lane) => laneOf(next, lane))
        .filter((state) => known.novelty.add(state));
      for (const state of fresh) known.keep({ ...known.reset, state });
      if (fresh.length > 0) idle = -1;
    }
  });
  const { all } = known;
  const step = Math.ceil(all.length / MAX_ORIGINS);
  return all.filter((_, index) => index % step === 0).map(({ state }) => state);
}

/** Sets of increasing depth. Empty if a flip-flop may capture X, or the circuit is too large to unroll. */
export function nearStatesOf(context: AnalysisContext): NearStates[] {
  if (hasUnknownEdges(context)) return [];
  const logic = new StepLogic(context.circuit);
  const most = Math.floor(MAX_UNROLLED_NODES / logic.aig.size);
  if (most === 0) return [];
  const origins = simulatedStates(logic, context);
  return [...new Set(CYCLES_FROM_AN_ORIGIN.map((cycles) => Math.min(cycles, most)))].map((cycles) => ({
    origins,
    cycles,
  }));
}

/**
 * Each flip-flop's value as a function of new variables, which choose an origin, the inputs and the number of cycles.
 */
export function unrolledState(aig: Aig, circuit: Circuit, { origins, cycles }: NearStates): Literal[] {
  const logic = new StepLogic(circuit);
  const choose = (ones: readonly Literal[], others: readonly Literal[]): Literal[] => {
    const choice = aig.variable(0);
    return ones.map((one, at) =>
      one === others[at] ? one : aig.or(aig.and(choice, one), aig.and(not(choice), others[at])),
    );
  };
  const origin = origins
    .map((bits) => Array.from(bits, (bit) => (bit === '1' ? TRUE : FALSE)))
    .reduce(choose);
  let state = origin;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const before = state;
    const step = new Unrolling(logic, aig, (flipFlop) => before[flipFlop]);
    state = choose(
      logic.next.map((next) => step.at(0, next)),
      origin,
    );
  }
  return state;
}
