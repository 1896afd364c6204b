/** What each gate on a path asks of its side inputs, for the Boolean difference and for a neighbouring pair. */
import { controllingValue, inversionOf, isParity, type Circuit } from '../../circuit/circuit';
import { gateOfPin } from '../../circuit/structure';
import { complement, ONE, ZERO, type Bdd, type BddManager, type Variable } from '../../engines/bdd';

/** Every method works in steps, so its caller keeps its own functions beforehand. */
export class Sensitisation {
  private readonly gateOfPin: Int32Array;
  private readonly differences = new Map<number, Bdd>();

  /** `functionOf` gives the kept BDD for "this net is 1", and `knownAt` the one for "this net is not X". */
  constructor(
    private readonly bdds: BddManager,
    private readonly circuit: Circuit,
    private readonly functionOf: (net: number) => Bdd,
    private readonly knownAt: (net: number) => Bdd = () => ONE,
  ) {
    this.gateOfPin = gateOfPin(circuit);
  }

  /** The gate's Boolean difference with respect to this pin. Kept. */
  difference(pin: number): Bdd {
    const gate = this.gateOfPin[pin];
    if (!this.differences.has(pin)) {
      if (isParity(this.circuit.kinds[gate])) this.addParityPin(pin);
      else this.addGate(gate);
    }
    return this.differences.get(pin) ?? ONE;
  }

  /** The gate is sensitised to this pin, with the same polarity, under both values of `start`. Not kept. */
  neighbourCondition(pin: number, start: Variable): Bdd {
    const { bdds } = this;
    const difference = this.difference(pin);
    const sides = isParity(this.circuit.kinds[this.gateOfPin[pin]]) ? this.sidesOf(pin) : [];
    const changes = (side: Bdd): Bdd =>
      bdds.xor(bdds.restrict(side, [[start, 0]]), bdds.restrict(side, [[start, 1]]));
    return bdds.step([], () =>
      sides.reduce(
        (all, side) => bdds.and(all, complement(changes(side))),
        bdds.forAll(difference, bdds.literal(start)),
      ),
    );
  }

  /** Extends `inverts`, the condition that the path inverts up to this pin, through the pin's gate. Not kept. */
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

  private sidesOf(pin: number, bddOf = this.functionOf): Bdd[] {
    const { fanins, faninStart } = this.circuit;
    const first = faninStart[this.gateOfPin[pin]];
    const nets = fanins.subarray(first, faninStart[this.gateOfPin[pin] + 1]);
    return Array.from(
      nets.filter((_, place) => first + place !== pin),
      bddOf,
    );
  }

  /** At an XOR, only an X on a side input blocks a transition. */
  private addParityPin(pin: number): void {
    const { bdds } = this;
    const known = this.sidesOf(pin, this.knownAt).filter((side) => side !== ONE);
    if (known.length > 0)
      this.differences.set(pin, bdds.keep(bdds.step([], () => known.reduce((a, b) => bdds.and(a, b)))));
  }

  /** All the gate's pins at once, from prefix and suffix products, since two-level logic has very wide gates. */
  private addGate(gate: number): void {
    const { bdds } = this;
    const { fanins, faninStart, kinds } = this.circuit;
    const first = faninStart[gate];
    const nets = fanins.subarray(first, faninStart[gate + 1]);
    if (nets.length === 1) return;
    const values = Array.from(nets, this.functionOf);
    const known = Array.from(nets, this.knownAt);
    const differences = bdds.step([], () => {
      const passes = controllingValue(kinds[gate])
        ? values.map((value, place) => bdds.and(known[place], complement(value)))
        : values;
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
