import { sourceCount, type Circuit } from '../circuit/circuit';
import { TRUE, type Literal } from '../engines/aig';
import type { Poll } from '../engines/interrupt';
import type { Random } from '../engines/random';
import { Solver } from '../engines/sat/solver';
import type { Trail } from '../engines/sat/trail';
import { IS_TRUE, OPEN } from '../engines/sat/truth';
import { PairLogic, sourceOfTag } from '../scan/pair-logic';
import type { ScanSetup } from '../scan/setup';
import { valueLiterals, valueOf, type ValueLiterals } from './net-values';
import type { StateCondition } from './state-space';

export interface Solution {
  /** For each source, 0, 1 or `X`. */
  readonly vectors: readonly [v1: Uint8Array, v2: Uint8Array];
  readonly bitOf: (literal: Literal) => number;
}

/**
 * A SAT solver fed with test conditions. Assume the conditions of one fault or of several, ask `sat.solve()`,
 * read the pair, and go back with `sat.retractTo(height)`. The pair constraints are assumed from the start.
 */
export class PairSolver {
  readonly logic: PairLogic;
  readonly sat: Solver;
  private taught = 0;
  private readonly teach = (premise: Literal, conclusion: Literal): void =>
    this.sat.addLemma(premise, conclusion);

  constructor(
    readonly circuit: Circuit,
    setup: ScanSetup,
    poll: Poll,
    private readonly stateCondition?: StateCondition,
    trail?: Trail,
  ) {
    this.logic = new PairLogic(circuit, setup);
    this.sat = new Solver(this.logic.aig, poll, trail);
    this.restart();
  }

  /** Forgets the graph and all that was learnt. Propagation runs over the whole graph, so keep it to one cone. */
  restart(): void {
    this.logic.restart();
    this.taught = 0;
    this.sat.reset(this.logic.aig);
    if (this.stateCondition) this.sat.assume(this.stateCondition(this.logic));
    this.assume(this.logic.constraint());
  }

  assume(literal: Literal): void {
    if (this.taught < this.logic.built.length) {
      this.logic.forEachImplication(this.taught, this.teach);
      this.taught = this.logic.built.length;
    }
    if (literal !== TRUE) this.sat.assume(literal);
  }

  /**
   * Call after a true `solve`. Gives every source's value in both vectors, and so any literal's. Don't-care bits come
   * from `fill`; without it they repeat the source's value in the other vector, or are 0.
   */
  solution(fill?: Random): Solution {
    const { logic, sat } = this;
    const sources = sourceCount(this.circuit);
    const firsts = Array.from({ length: sources }, (_, source) => valueLiterals(logic, 1, source));
    const seconds = Array.from({ length: sources }, (_, source) => valueLiterals(logic, 2, source));
    const { aig } = logic;
    const values = new Uint8Array(aig.size);
    const bitOf = (literal: Literal): number => values[literal >> 1] ^ (literal & 1);
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isVariable(node)) values[node] = bitOf(aig.left[node]) & bitOf(aig.right[node]);
      else if (sat.valueOf(2 * node) !== OPEN) values[node] = Number(sat.valueOf(2 * node) === IS_TRUE);
      else if (fill) values[node] = fill.bits() & 1;
      else {
        const source = sourceOfTag(aig.tagOf(node));
        values[node] = Number(
          sat.valueOf(firsts[source][0]) === IS_TRUE || sat.valueOf(seconds[source][0]) === IS_TRUE,
        );
      }
    }
    const read = (literals: ValueLiterals): number => valueOf(literals, bitOf);
    return { vectors: [Uint8Array.from(firsts, read), Uint8Array.from(seconds, read)], bitOf };
  }
}
