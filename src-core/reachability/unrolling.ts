/** Time-frame expansion for bounded model checking. Only the cones that are asked about are copied. */
import { FALSE, TRUE, type Aig, type Literal } from '../engines/aig';
import { grown } from '../engines/arrays';
import type { Solver } from '../engines/sat/solver';
import { IS_TRUE } from '../engines/sat/truth';
import { sourceLiteral, type StepLogic } from './step-logic';

const UNCOPIED = -1;

/** For each flip-flop, its literal in cycle 0. It is asked once for each. */
export type Beginning = (flipFlop: number) => Literal;

/** Constants fold away as the cycles are copied, so the first ones after a known state are small. */
export function knownState(bits: string): Beginning {
  return (flipFlop) => (bits[flipFlop] === '1' ? TRUE : FALSE);
}

export function anyState(aig: Aig): Beginning {
  return () => aig.variable(0);
}

export class Unrolling {
  /** Indexed by cycle, then by node of the logic: its copy, plus one. */
  private readonly copies: Int32Array[] = [];

  /** With a `leader`, this is a second copy of the circuit that takes the same inputs. */
  constructor(
    private readonly logic: StepLogic,
    readonly aig: Aig,
    private readonly beginning: Beginning,
    private readonly leader?: Unrolling,
  ) {}

  /** A literal of the logic, in one cycle. */
  at(cycle: number, literal: Literal): Literal {
    if (this.copyOf(cycle, literal) === UNCOPIED) this.copy(cycle, literal >> 1);
    return this.copyOf(cycle, literal);
  }

  /** As `at`, but −1 where nothing has needed it so far. */
  copyOf(cycle: number, literal: Literal): Literal {
    if (literal <= TRUE) return literal;
    const copy =
      cycle < this.copies.length && literal >> 1 < this.copies[cycle].length
        ? this.copies[cycle][literal >> 1]
        : 0;
    return copy === 0 ? UNCOPIED : (copy - 1) ^ (literal & 1);
  }

  /** After a true answer: the inputs of these many cycles, with 0 where they do not matter. */
  inputsOf(sat: Solver, cycles: number): string[] {
    return Array.from({ length: cycles }, (_, cycle) => {
      let bits = '';
      for (let input = 0; input < this.logic.circuit.inputCount; input++) {
        const copy = this.copyOf(cycle, sourceLiteral(input));
        bits += copy !== UNCOPIED && sat.valueOf(copy) === IS_TRUE ? '1' : '0';
      }
      return bits;
    });
  }

  /** Uses an explicit stack, since the cone goes back through all the earlier cycles. */
  private copy(lastCycle: number, root: number): void {
    const { logic, aig, copies } = this;
    const { left, right, size } = logic.aig;
    const stack = [lastCycle, root];
    const need = (cycle: number, literal: Literal): Literal => {
      const copy = this.copyOf(cycle, literal);
      if (copy === UNCOPIED) stack.push(cycle, literal >> 1);
      return copy;
    };
    while (stack.length > 0) {
      const cycle = stack[stack.length - 2];
      const node = stack[stack.length - 1];
      let copy: Literal;
      if (left[node] >= 0) {
        const a = need(cycle, left[node]);
        const b = a === UNCOPIED || a === FALSE ? a : need(cycle, right[node]);
        copy = b === UNCOPIED ? b : aig.and(a, b);
      } else {
        const flipFlop = logic.flipFlopOf(node);
        if (flipFlop < 0) copy = this.leader?.at(cycle, 2 * node) ?? aig.variable(0);
        else copy = cycle === 0 ? this.beginning(flipFlop) : need(cycle - 1, logic.next[flipFlop]);
      }
      if (copy === UNCOPIED) continue;
      while (copies.length <= cycle) copies.push(new Int32Array(0));
      if (node >= copies[cycle].length) copies[cycle] = grown(copies[cycle], Math.min(2 * node, size));
      copies[cycle][node] = copy + 1;
      stack.length -= 2;
    }
  }
}
