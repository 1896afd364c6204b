/**
 * Finds each path's neighbouring pairs by walking forward from its start. Paths with one prefix share its conjunction,
 * and a prefix without a pair rules out every path that extends it, so no list of all paths is made.
 */
import { sourceCount } from '../../../circuit/circuit';
import type { Path } from '../../../circuit/path';
import { tailCounts } from '../../../circuit/path-counts';
import { endpointsByNet, fanoutPins, gateOfPin, membersOf } from '../../../circuit/structure';
import { range } from '../../../engines/arrays';
import { ONE, ZERO, type Bdd } from '../../../engines/bdd';
import { untilLimit } from '../../../engines/interrupt';
import { compareRoutes } from '../../../faults/path/route-order';
import type { Machine } from '../../../reachability/machine';
import { Sensitisation } from '../../pairs/sensitisation';
import { WALK_STEPS_IN_A_TURN, WALK_STEP_OVERHEAD } from '../tuning';

/** A path is known by its index in the walk's list, or by −1 where it is not listed. */
export interface PathVisitor {
  /** `pairs` is R_rob, and `inverts` is true where the path inverts. Both are kept during the call. */
  withPairs(path: Path, listed: number, pairs: Bdd, inverts: Bdd): void;
  withoutPairs(count: bigint, listed: readonly number[]): void;
}

/** A step that is yet to be taken, by `pin`, from a prefix that has these pairs. */
interface Step {
  readonly pin: number;
  readonly depth: number;
  readonly pairs: Bdd;
  readonly inverts: Bdd;
  /** The stretch of the sorted list that takes this step. */
  readonly from: number;
  readonly to: number;
}

interface Start {
  readonly source: number;
  readonly pins: number[];
  readonly steps: Step[];
  /** By pin. Kept until the start is done. */
  readonly conditions: Map<number, Bdd>;
}

export class NeighbourWalk {
  private readonly sensitisation: Sensitisation;
  private readonly sorted: number[];

  /** With `onlyListed`, it looks at no other paths than the listed ones. */
  constructor(
    private readonly machine: Machine,
    private readonly listed: readonly Path[],
    private readonly onlyListed: boolean,
    private readonly visitor: PathVisitor,
  ) {
    this.sensitisation = new Sensitisation(machine.bdds, machine.circuit, machine.functionOf);
    this.sorted = range(listed.length).sort(
      (a, b) => compareRoutes(listed[a], listed[b]) || listed[a].endpoint - listed[b].endpoint,
    );
  }

  /** Paths whose BDDs exceed the node limit are skipped and stay undecided. Other limits end the walk by throwing. */
  run(afterTurn: () => void): void {
    const { bdds, circuit } = this.machine;
    let to = 0;
    let starts = range(sourceCount(circuit)).map((source): Start => {
      const from = to;
      to = this.endOfStretch(from, this.sorted.length, (path) => path.start === source);
      const steps = [{ pin: -1, depth: 0, pairs: bdds.keep(ONE), inverts: bdds.keep(ZERO), from, to }];
      return { source, pins: [], steps, conditions: new Map() };
    });
    while (starts.length > 0) {
      for (const start of starts) {
        this.takeTurn(start);
        afterTurn();
      }
      starts = starts.filter(({ steps }) => steps.length > 0);
    }
  }

  private takeTurn(start: Start): void {
    const { bdds } = this.machine;
    for (let taken = 0; taken < WALK_STEPS_IN_A_TURN; taken++) {
      const step = start.steps.pop();
      if (!step) break;
      bdds.spend(WALK_STEP_OVERHEAD);
      untilLimit(() => this.take(start, step), ['nodes']);
      bdds.release(step.pairs);
      bdds.release(step.inverts);
    }
    if (start.steps.length === 0) for (const condition of start.conditions.values()) bdds.release(condition);
  }

  private take(start: Start, step: Step): void {
    const { bdds, circuit } = this.machine;
    const { pin, depth, from, to } = step;
    if (pin < 0) {
      this.arrive(start, start.source, step);
      return;
    }
    const gate = gateOfPin(circuit)[pin];
    const condition = this.conditionOf(start, pin);
    const pairs = condition === ONE ? step.pairs : bdds.step([], () => bdds.and(step.pairs, condition));
    if (pairs === ZERO) {
      const count = this.onlyListed ? BigInt(to - from) : tailCounts(circuit)[gate];
      this.visitor.withoutPairs(count, this.sorted.slice(from, to));
      return;
    }
    start.pins[depth - 1] = pin;
    const held = [bdds.keep(pairs)];
    try {
      held.push(bdds.keep(this.sensitisation.inversionBehind(pin, step.inverts)));
      this.arrive(start, gate, { pin, depth, pairs, inverts: held[1], from, to });
    } finally {
      for (const f of held) bdds.release(f);
    }
  }

  private arrive(start: Start, net: number, { depth, pairs, inverts, from, to }: Step): void {
    const { bdds, circuit } = this.machine;
    const ended = this.endOfStretch(from, to, (path) => path.pins.length === depth);
    let next = ended;
    for (const pin of membersOf(fanoutPins(circuit), net)) {
      const first = next;
      next = this.endOfStretch(first, to, (path) => path.pins[depth] === pin);
      if (this.onlyListed ? first === next : tailCounts(circuit)[gateOfPin(circuit)[pin]] === 0n) continue;
      const step = {
        pin,
        depth: depth + 1,
        pairs: bdds.keep(pairs),
        inverts: bdds.keep(inverts),
        from: first,
        to: next,
      };
      start.steps.push(step);
    }
    for (const endpoint of membersOf(endpointsByNet(circuit), net)) {
      const listed =
        this.sorted.slice(from, ended).find((index) => this.listed[index].endpoint === endpoint) ?? -1;
      if (listed >= 0) this.visitor.withPairs(this.listed[listed], listed, pairs, inverts);
      else if (!this.onlyListed) {
        this.visitor.withPairs(
          { start: start.source, pins: start.pins.slice(0, depth), endpoint },
          -1,
          pairs,
          inverts,
        );
      }
    }
  }

  private conditionOf({ source, conditions }: Start, pin: number): Bdd {
    const { bdds, variables } = this.machine;
    let condition = conditions.get(pin);
    if (condition === undefined) {
      condition = bdds.keep(this.sensitisation.neighbourCondition(pin, variables[source]));
      conditions.set(pin, condition);
    }
    return condition;
  }

  private endOfStretch(from: number, to: number, belongs: (path: Path) => boolean): number {
    let end = from;
    while (end < to && belongs(this.listed[this.sorted[end]])) end++;
    return end;
  }
}
