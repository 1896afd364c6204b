/** One clock cycle of a circuit in operation, as literals of an and-inverter graph, for SAT and simulation. */
import { Kind, sourceCount, type Circuit } from '../circuit/circuit';
import { Aig, equalTo, not, TRUE, type Literal } from '../engines/aig';
import { twoValuedGate } from '../scan/gate-literals';

/** A source has the same literal in every such graph, so lemmas about the state cross between threads as they are. */
export function sourceLiteral(source: number): Literal {
  return 2 * (source + 1);
}

export function sourceOfLiteral(literal: Literal): number {
  return (literal >> 1) - 1;
}

/**
 * A variable's tag is its net. A clock in data logic is a free variable, like an input: proofs hold for any value of
 * it, but a sequence that is found must still be simulated with X there.
 */
export class StepLogic {
  readonly aig = new Aig();
  /** No scan-enable that logic drives is active. */
  readonly operates: Literal;
  /** Each flip-flop's next state. A shift is not functional operation, so it is taken to leave the state unchanged. */
  readonly next: readonly Literal[];
  /** In the form that `twoValuedGate` reads. The first entry of each net is its value. */
  protected readonly table: Int32Array;

  constructor(readonly circuit: Circuit) {
    const { aig } = this;
    const { kinds, flipFlops } = circuit;
    const sources = sourceCount(circuit);
    const table = (this.table = new Int32Array(4 * kinds.length));
    for (let net = 0; net < kinds.length; net++) {
      const isFree = net < sources || kinds[net] === Kind.Unknown;
      table[4 * net] = isFree ? aig.variable(net) : twoValuedGate(aig, circuit, table, net, 0);
    }
    const operates = (this.operates = this.operatesUnder((net) => this.first(net)));
    this.next = flipFlops.map(({ net, data }) =>
      aig.or(aig.and(operates, this.first(data)), aig.and(not(operates), this.first(net))),
    );
  }

  first(net: number): Literal {
    return this.table[4 * net];
  }

  /** The flip-flop whose value a variable is, or −1. */
  flipFlopOf(node: number): number {
    const flipFlop = this.aig.tagOf(node) - this.circuit.inputCount;
    return flipFlop >= 0 && flipFlop < this.next.length ? flipFlop : -1;
  }

  /** A flip-flop's literal, one clock edge later. */
  afterEdge(literal: Literal): Literal {
    return this.next[sourceOfLiteral(literal) - this.circuit.inputCount] ^ (literal & 1);
  }

  protected operatesUnder(valueOf: (net: number) => Literal): Literal {
    return (this.circuit.gatedScanEnables ?? []).reduce(
      (all, { net, shiftValue }) => this.aig.and(all, equalTo(valueOf(net), shiftValue ^ 1)),
      TRUE,
    );
  }
}
