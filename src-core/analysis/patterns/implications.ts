/** Unit propagation for 32 targets at once, one in each lane. It finds each target's necessary assignments. */
import { not, TRUE, type Literal } from '../../engines/aig';
import type { Target } from '../../faults/model';
import type { PairLogic } from '../../scan/pair-logic';

/** Literals, each followed by the lanes that need it: [literal, lanes, literal, lanes, …]. */
export type Needs = Int32Array;

type OnRule = (premise: Literal, otherPremise: Literal, conclusion: Literal) => void;

/** A rule with one premise has TRUE for the other. */
function forEachRule(logic: PairLogic, visit: OnRule): void {
  const { aig } = logic;
  const implies = (premise: Literal, conclusion: Literal): void => {
    visit(premise, TRUE, conclusion);
    visit(not(conclusion), TRUE, not(premise));
  };
  const jointlyImply: OnRule = (one, other, conclusion) => {
    visit(one, other, conclusion);
    visit(other, one, conclusion);
  };
  logic.forEachImplication(0, implies);
  for (let node = 1; node < aig.size; node++) {
    if (aig.isVariable(node)) continue;
    const [both, left, right] = [2 * node, aig.left[node], aig.right[node]];
    implies(both, left);
    implies(both, right);
    jointlyImply(left, right, both);
    jointlyImply(not(both), left, not(right));
    jointlyImply(not(both), right, not(left));
  }
}

export class Implications {
  /** Literals propagated so far. */
  work = 0;
  /** By premise: where its rules begin. A rule is its other premise, then its conclusion. */
  private readonly ruleStart: Int32Array;
  private readonly rules: Int32Array;
  /** For each literal, the lanes in which it is true. */
  private readonly lanes: Int32Array;
  /** For each literal, the lanes in which one other literal implies it. */
  private readonly implied: Int32Array;
  private readonly isWaiting: Uint8Array;
  private readonly waiting: Literal[] = [];
  private readonly found: Literal[] = [];

  /** The graph must hold every target's literals already. */
  constructor(logic: PairLogic) {
    // Listing the implications can add nodes, so it is done once before the graph's size is read.
    logic.forEachImplication(0, () => undefined);
    const literals = 2 * logic.aig.size;
    const start = new Int32Array(literals + 1);
    forEachRule(logic, (premise) => (start[premise] += 2));
    for (let literal = 1; literal <= literals; literal++) start[literal] += start[literal - 1];
    const rules = new Int32Array(start[literals]);
    forEachRule(logic, (premise, otherPremise, conclusion) => {
      rules[--start[premise]] = conclusion;
      rules[--start[premise]] = otherPremise;
    });
    this.ruleStart = start;
    this.rules = rules;
    this.lanes = new Int32Array(literals);
    this.lanes[TRUE] = -1;
    this.implied = new Int32Array(literals);
    this.isWaiting = new Uint8Array(literals);
  }

  /**
   * The targets' literals and their consequences. A literal that another one implies is left out, since a solver that
   * has it false has the other false too. That leaves about a sixth of them.
   */
  needsOf(targets: readonly Target[]): Needs {
    const { ruleStart, rules, lanes, implied, isWaiting, waiting, found } = this;
    targets.forEach((target, lane) => {
      for (const literal of target) this.add(literal, 1 << lane);
    });
    for (let next = 0; next < waiting.length; next++) {
      const premise = waiting[next];
      isWaiting[premise] = 0;
      const end = ruleStart[premise + 1];
      for (let at = ruleStart[premise]; at < end; at += 2) {
        this.add(rules[at + 1], lanes[premise] & lanes[rules[at]]);
        if (rules[at] === TRUE) implied[rules[at + 1]] |= lanes[premise];
      }
    }
    this.work += waiting.length;
    const needs: number[] = [];
    for (const literal of found) {
      const needing = lanes[literal] & ~implied[literal];
      if (needing !== 0) needs.push(literal, needing);
      lanes[literal] = implied[literal] = 0;
    }
    waiting.length = found.length = 0;
    return new Int32Array(needs);
  }

  private add(literal: Literal, more: number): void {
    const { lanes, isWaiting } = this;
    if ((more & ~lanes[literal]) === 0) return;
    if (lanes[literal] === 0) this.found.push(literal);
    lanes[literal] |= more;
    if (isWaiting[literal] === 0) this.waiting.push(literal);
    isWaiting[literal] = 1;
  }
}
