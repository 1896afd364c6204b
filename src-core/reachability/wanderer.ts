/** Random runs from known states, 32 at a time, guided towards states that show something new. */
import type { Random } from '../engines/random';
import { biasedWord, Simulator } from '../engines/simulation/simulator';
import { laneOf, LANES, setLane } from '../engines/simulation/lanes';
import type { Effort } from './effort';
import type { StepLogic } from './step-logic';
import { ANDS_IN_A_STEP, INPUT_CHANGE_RATES, NOVELTY_WINDOW_BITS, NOVELTY_WINDOW_STRIDE } from './tuning';

/** One cycle of all lanes, with a word for each input or flip-flop. */
export interface Cycle {
  readonly inputs: Int32Array;
  readonly state: Int32Array;
  readonly next: Int32Array;
}

export class Wanderer {
  private readonly simulator: Simulator;

  constructor(
    private readonly logic: StepLogic,
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    this.simulator = new Simulator(logic.aig, logic.next);
  }

  /** The state after one edge. A clock in data logic is 0. */
  step(inputs: Int32Array, state: Int32Array): Int32Array {
    const { simulator } = this;
    const { tags } = simulator;
    const { next } = this.logic;
    this.effort.spend((simulator.size + 4 * state.length) / ANDS_IN_A_STEP + 10 * inputs.length);
    for (let place = 0; place < tags.length; place++) {
      const flipFlop = tags[place] - inputs.length;
      if (flipFlop < state.length)
        simulator.set(place, 0, flipFlop < 0 ? inputs[tags[place]] : state[flipFlop]);
    }
    simulator.run();
    const after = new Int32Array(state.length);
    for (let flipFlop = 0; flipFlop < after.length; flipFlop++)
      after[flipFlop] = simulator.get(next[flipFlop], 0);
    return after;
  }

  /** Runs from one origin state in each lane. The inputs may freeze part-way, so that the machine can settle. */
  run(origins: readonly string[], length: number): Cycle[] {
    const { random } = this;
    const { inputCount, flipFlops } = this.logic.circuit;
    let state: Int32Array = new Int32Array(flipFlops.length);
    origins.forEach((bits, lane) => setLane(state, lane, bits));
    this.effort.spend((LANES * state.length) / 4);
    let inputs = new Int32Array(inputCount).map(() => random.bits());
    const rates = Array.from(inputs, () => INPUT_CHANGE_RATES[random.below(INPUT_CHANGE_RATES.length)]);
    const restFrom = random.below(2 * length);
    return Array.from({ length }, (_, cycle) => {
      if (cycle < restFrom) inputs = inputs.map((word, input) => word ^ biasedWord(random, rates[input]));
      const before = state;
      state = this.step(inputs, before);
      return { inputs, state: before, next: state };
    });
  }
}

/** The input vectors of one lane, in the first cycles of a run. */
export function inputsOfLane(run: readonly Cycle[], lane: number, cycles: number): string[] {
  return run.slice(0, cycles).map(({ inputs }) => laneOf(inputs, lane));
}

/** Records the values seen in each window of adjacent flip-flops, which tend to be bits of one register. */
export class Novelty {
  readonly seen: Uint8Array;

  constructor(flipFlops: number, seen?: Uint8Array) {
    this.seen =
      seen?.slice() ?? new Uint8Array(Math.ceil(flipFlops / NOVELTY_WINDOW_STRIDE) << NOVELTY_WINDOW_BITS);
  }

  /** Records the state, and says whether it showed anything new. */
  add(state: string): boolean {
    let isNew = false;
    for (let from = 0; from < state.length; from += NOVELTY_WINDOW_STRIDE) {
      let key = from / NOVELTY_WINDOW_STRIDE;
      for (let at = from; at < from + NOVELTY_WINDOW_BITS; at++)
        key = 2 * key + (state.charCodeAt(at % state.length) & 1);
      isNew ||= this.seen[key] === 0;
      this.seen[key] = 1;
    }
    return isNew;
  }
}
