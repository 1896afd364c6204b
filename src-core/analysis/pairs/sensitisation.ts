/** What each gate on a path asks of its side inputs, for the Boolean difference and for a neighbouring pair. */
import { controllingValue, inversionOf, isParity, type Circuit } from '../../circuit/circuit';
import { gateOfPin } from '../../circuit/structure';
import { complement, ONE, ZERO, type Bdd, type BddManager, type Variable } from '../../engines/bdd';

/** Every method works in steps, so its caller keeps its own functions beforehand. */
export class Sensitisation {
  private readonly gateOfPin: Int32Array;
  private readonly differences = new Map<number, Bdd>();

  /** `functionOf` gives a net's BDD, and keeps it. */
  constructor(
    private readonly bdds: BddManager,
    private readonly circuit: Circuit,
    private readonly functionOf: (net: number) => Bdd,
  ) {
    this.gateOfPin = gateOfPin(circuit);
  }

  /** The gate's Boolean difference with respect to this pin. Kept. */
  difference(pin: number): Bdd {
    const gate = this.gateOfPin[pin];
    if (isParity(this.circuit.kinds[gate])) return ONE;
    if (!this.differences.has(pin)) this.addGate(gate);
    return this.differences.get(pin) ?? ONE;
  }

  /** The gate passes this pin on, and in the same way, under both values of `start`. Not kept. */
  neighbourCondition(pin: number, start: Variable): Bdd {
    const { bdds } = this;
    if (!isParity(this.circuit.kinds[this.gateOfPin[pin]])) {
      const difference = this.difference(pin);
      return bdds.step([], () => bdds.forAll(difference, bdds.literal(start)));
    }
    const sides = this.sidesOf(pin);
    const changes = (side: Bdd): Bdd =>
      bdds.xor(bdds.restrict(side, [[start, 0]]), bdds.restrict(side, [[start, 1]]));
    return bdds.step([], () => sides.reduce((all, side) => bdds.and(all, complement(changes(side))), ONE));
  }

  /** `inverts` says where the path inverts up to this pin. Gives the same behind the pin's gate. Not kept. */
  inversionBehind(pin: number, inverts: Bdd): Bdd {
    const { bdds } = this;
    const kind = this.circuit.kinds[this.gateOfPin[pin]];
    const own = inversionOf(kind) ? complement(inverts) : inverts;
    if (!isParity(kind)) return own;
    const sides = this.sidesOf(pin);
    return bdds.step([], () =>
      bdds.xor(
        own,
        sides.reduce((sum, side) => bdds.xor(sum, side), ZERO),
      ),
    );
  }

  private sidesOf(pin: number): Bdd[] {
    const { fanins, faninStart } = this.circuit;
    const first = faninStart[this.gateOfPin[pin]];
    const nets = fanins.subarray(first, faninStart[this.gateOfPin[pin] + 1]);
    return Array.from(
      nets.filter((_, place) => first + place !== pin),
      this.functionOf,
    );
  }

  /** All pins at once, from the products to the left and to the right: two-level logic has very wide gates. */
  private addGate(gate: number): void {
    const { bdds } = this;
    const { fanins, faninStart, kinds } = this.circuit;
    const first = faninStart[gate];
    const nets = fanins.subarray(first, faninStart[gate + 1]);
    if (nets.length === 1) return;
    const values = Array.from(nets, this.functionOf);
    const passes = controllingValue(kinds[gate]) ? values.map(complement) : values;
    const differences = bdds.step([], () => {
      const left = [ONE];
      for (let place = 1; place < passes.length; place++)
        left.push(bdds.and(left[place - 1], passes[place - 1]));
      let right = ONE;
      for (let place = passes.length - 2; place >= 0; place--) {
        right = bdds.and(right, passes[place + 1]);
        left[place] = bdds.and(left[place], right);
      }
      return left;
    });
    differences.forEach((difference, place) => this.differences.set(first + place, bdds.keep(difference)));
  }
}
