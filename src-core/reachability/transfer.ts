/** Shortest transfer sequences from reset, traced back through the rings. */
import type { Bdd } from '../engines/bdd';
import type { Machine } from './machine';

/** The last step of a transfer sequence. Sequences share their prefixes, and reset has no step. */
interface Arrival {
  readonly inputs: string;
  readonly before: Arrival | undefined;
}

export class Transfers {
  /** Indexed by state, for those that were traced so far. */
  private readonly arrivals = new Map<string, Arrival>();

  constructor(
    private readonly machine: Machine,
    private readonly rings: readonly Bdd[],
  ) {}

  /** The input vectors that lead to a state at this distance. It works in steps. */
  inputsTo(target: string, distance: number): string[] {
    const inputs = new Array<string>(distance);
    let cycle = distance;
    for (let step = this.arrivalAt(target, distance); step; step = step.before) inputs[--cycle] = step.inputs;
    return inputs;
  }

  private arrivalAt(target: string, distance: number): Arrival | undefined {
    const { machine, rings, arrivals } = this;
    const untraced: { state: string; inputs: string }[] = [];
    let state = target;
    for (let ring = distance - 1; ring >= 0 && !arrivals.has(state); ring--) {
      const earlier = machine.pick(machine.leadingTo(rings[ring], state));
      untraced.push({ state, inputs: earlier.inputs });
      state = earlier.state;
    }
    let arrival = arrivals.get(state);
    for (const step of untraced.reverse()) {
      arrival = { inputs: step.inputs, before: arrival };
      arrivals.set(step.state, arrival);
    }
    return arrival;
  }
}
