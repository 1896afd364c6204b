/** Neighbouring pairs and their delivery as literals. The variables are v1; v2 is v1 with one start inverted. */
import { controllingValue, isParity, type Circuit } from '../../../circuit/circuit';
import type { Route } from '../../../circuit/path';
import { gateOfPin } from '../../../circuit/structure';
import { equalTo, not, TRUE, type Literal } from '../../../engines/aig';
import type { Effort } from '../../../reachability/effort';
import { StepLogic } from '../../../reachability/step-logic';
import { twoValuedGate } from '../../../scan/gate-literals';
import type { Transition } from '../findings';
import { STEPS_FOR_A_NET } from '../tuning';

const SECOND = 1;

/** An edge is the state change that a start needs: the number of the one flip-flop that changes, or this for none. */
export const SELF_LOOP = -1;

export function edgeOf({ inputCount }: Circuit, { start }: Pick<Route, 'start'>): number {
  return Math.max(start - inputCount, SELF_LOOP);
}

export class NeighbourLogic extends StepLogic {
  private start = -1;
  private turns = 0;
  /** For each net, the turn in which its value under v2 was last built. */
  private readonly builtIn: Int32Array;
  private readonly conditions = new Map<number, Literal>();
  /**
   * For each flip-flop, the literal that it keeps its value. The next two are prefix and suffix conjunctions of these.
   */
  private readonly holds: readonly Literal[];
  private readonly holdBefore = [this.operates];
  private readonly holdFrom: Literal[];

  constructor(
    circuit: Circuit,
    private readonly effort: Effort,
  ) {
    super(circuit);
    const { aig } = this;
    effort.spend(STEPS_FOR_A_NET * circuit.kinds.length);
    this.builtIn = new Int32Array(circuit.kinds.length);
    this.holds = circuit.flipFlops.map(({ net, data }) => not(aig.xor(this.first(net), this.first(data))));
    this.holds.forEach((hold, at) => this.holdBefore.push(aig.and(this.holdBefore[at], hold)));
    const later = [TRUE];
    [...this.holds].reverse().forEach((hold, at) => later.push(aig.and(later[at], hold)));
    this.holdFrom = later.reverse();
  }

  /** The clock edge under v1 is of this kind. */
  edgeIs(edge: number): Literal {
    const { aig, holds, holdBefore, holdFrom } = this;
    if (edge === SELF_LOOP) return holdBefore[holds.length];
    return aig.and(not(holds[edge]), aig.and(holdBefore[edge], holdFrom[edge + 1]));
  }

  /** From now on v2 inverts this source. */
  turnTo(start: number): void {
    if (start === this.start) return;
    this.start = start;
    this.turns++;
    this.conditions.clear();
  }

  /** Built at need, since a path's side inputs are often a small part of all that its start feeds. */
  second(wanted: number): Literal {
    const { aig, circuit, table, builtIn, turns, start } = this;
    const { fanins, faninStart } = circuit;
    const stack = [wanted];
    let steps = 0;
    for (; stack.length > 0; steps++) {
      const net = stack[stack.length - 1];
      const height = stack.length;
      let changes = false;
      for (let pin = faninStart[net]; pin < faninStart[net + 1] && builtIn[net] !== turns; pin++) {
        const fanin = fanins[pin];
        if (builtIn[fanin] !== turns) stack.push(fanin);
        else changes ||= table[4 * fanin + SECOND] !== table[4 * fanin];
      }
      if (stack.length > height) continue;
      stack.pop();
      if (builtIn[net] === turns) continue;
      builtIn[net] = turns;
      table[4 * net + SECOND] = changes
        ? twoValuedGate(aig, circuit, table, net, SECOND)
        : table[4 * net] ^ Number(net === start);
    }
    this.effort.spend(steps);
    return table[4 * wanted + SECOND];
  }

  /** The gate is sensitised to this pin, with the same polarity, under both vectors. */
  sideCondition(pin: number): Literal {
    let condition = this.conditions.get(pin);
    if (condition !== undefined) return condition;
    const { aig, circuit } = this;
    const { fanins, faninStart, kinds } = circuit;
    const gate = gateOfPin(circuit)[pin];
    const nonControlling = controllingValue(kinds[gate]) ^ 1;
    condition = TRUE;
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
      if (side === pin) continue;
      const [first, second] = [this.first(fanins[side]), this.second(fanins[side])];
      const passes = isParity(kinds[gate])
        ? not(aig.xor(first, second))
        : aig.and(equalTo(first, nonControlling), equalTo(second, nonControlling));
      condition = aig.and(condition, passes);
    }
    this.conditions.set(pin, condition);
    return condition;
  }

  /** All the conditions on v1 except reachability. Paths with a common prefix get lists with a common prefix. */
  deliveryOf({ path, end }: Transition): Literal[] {
    const { circuit } = this;
    this.turnTo(path.start);
    this.effort.spend(path.pins.length);
    const last = path.pins.length === 0 ? path.start : gateOfPin(circuit)[path.pins[path.pins.length - 1]];
    const conditions = [
      this.operatesUnder((net) => this.second(net)),
      ...path.pins.map((pin) => this.sideCondition(pin)),
      equalTo(this.second(last), Number(end === 'rise')),
    ];
    return [this.edgeIs(edgeOf(circuit, path)), ...conditions.filter((literal) => literal !== TRUE)];
  }
}
