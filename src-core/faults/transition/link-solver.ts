/** ATPG for one fault at a time, in which each launch link has a switch variable, so that a question can release it. */
import { not, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import { IS_FALSE, IS_TRUE, type Truth } from '../../engines/sat/truth';
import { secondVectorFeeds } from '../../scan/feeds';
import { isSecondVectorTag, PairLogic, sourceOfTag, SWITCH } from '../../scan/pair-logic';
import { fullyEnhanced } from '../../scan/setup';
import { bitOf, slotOfSource, type StateCube } from '../state-cube';
import { goodCircuitOf } from './good-circuit';
import { Miter } from './miter';
import type { Region } from './region';

export class LinkSolver {
  private readonly miter: Miter;
  private goals: readonly Literal[] = [];
  /** For each flip-flop, the variable that is true while its link holds. */
  private readonly switches = new Map<number, Literal>();
  private readonly flipFlopOfSwitch = new Map<Literal, number>();
  /** Maps the literal for a linked flip-flop's value under v2 to its `StateCube` code. */
  private readonly launchedBits = new Map<Literal, number>();

  constructor(
    private readonly region: Region,
    poll: Poll,
  ) {
    const { circuit, setup } = region;
    const logic = new PairLogic(circuit, fullyEnhanced(setup));
    const { aig } = logic;
    const feeds = secondVectorFeeds(circuit, setup);
    const good = goodCircuitOf(region, logic, (source, value) => {
      const flipFlop = source - circuit.inputCount;
      const feed = feeds[source];
      if (flipFlop < 0 || feed < 0) return logic.secondAt(source, value);
      const launchedAt = (bit: number): Literal => logic.firstAt(feed >> 1, bit ^ (feed & 1));
      const holds = this.switches.get(flipFlop) ?? aig.variable(SWITCH);
      const at = (bit: number): Literal =>
        aig.or(aig.and(holds, launchedAt(bit)), aig.and(not(holds), logic.secondAt(source, bit)));
      const literal = value === 0 && launchedAt(0) === not(launchedAt(1)) ? not(at(1)) : at(value);
      this.switches.set(flipFlop, holds);
      this.flipFlopOfSwitch.set(holds, flipFlop);
      this.launchedBits.set(literal, bitOf(flipFlop, true, value));
      return literal;
    });
    this.miter = new Miter(region, good, poll);
  }

  reset(): void {
    this.miter.reset();
  }

  moveTo(fault: number): void {
    this.goals = this.miter.goalsOf(fault);
  }

  /** Whether a test keeps every link but the `released` ones. The test breaks a minimal set of the released links. */
  testWithout(released: readonly number[], maxConflicts = Infinity): Truth {
    const preferred = released.flatMap((flipFlop) => this.switches.get(flipFlop) ?? []);
    const open = new Set(preferred);
    const given: Literal[] = [];
    for (const holds of this.switches.values()) if (!open.has(holds)) given.push(holds);
    return this.miter.sat.solve({ goals: this.goals, given, preferred, maxConflicts });
  }

  /** Whether a test keeps these links, whatever it does to the others. */
  testKeeping(kept: readonly number[], maxConflicts = Infinity): Truth {
    const given = kept.flatMap((flipFlop) => this.switches.get(flipFlop) ?? []);
    return this.miter.sat.solve({ goals: this.goals, given, maxConflicts });
  }

  /** After a false answer: an unsatisfiable core of links, in ascending order. */
  core(): number[] {
    const links = this.miter.sat.core().flatMap((literal) => this.flipFlopOfSwitch.get(literal) ?? []);
    return links.sort((a, b) => a - b);
  }

  /** After a true answer: whether the test breaks this flip-flop's link. */
  breaks(flipFlop: number): boolean {
    const holds = this.switches.get(flipFlop);
    return holds !== undefined && this.miter.sat.valueOf(holds) === IS_FALSE;
  }

  /** After a true answer: the test cube's flip-flop bits, and the necessary assignments among them. */
  stateCubes(): [necessary: StateCube, sufficient: StateCube] {
    const { sat } = this.miter;
    const leaves = sat.leavesOf(this.goals, this.launchedBits);
    sat.propagate(this.goals);
    return [
      this.stateCubeOf(leaves.filter((leaf) => sat.valueOf(leaf) === IS_TRUE)),
      this.stateCubeOf(leaves),
    ];
  }

  /** After a true answer: the values of the variables that the test needs, by their tags. */
  testCube(): Map<number, number> {
    const { sat, good } = this.miter;
    const leaves = sat.leavesOf(this.goals).filter((leaf) => good.aig.tagOf(leaf >> 1) !== SWITCH);
    return new Map(leaves.map((leaf) => [good.aig.tagOf(leaf >> 1), (leaf & 1) ^ 1]));
  }

  private stateCubeOf(leaves: readonly Literal[]): StateCube {
    const cube: number[] = [];
    for (const leaf of leaves) {
      const launched = this.launchedBits.get(leaf);
      const tag = this.miter.good.aig.tagOf(leaf >> 1);
      const slot = slotOfSource(this.region.circuit, sourceOfTag(tag));
      if (launched !== undefined) cube.push(launched);
      else if (slot >= 0) cube.push(bitOf(slot, isSecondVectorTag(tag), (leaf & 1) ^ 1));
    }
    return cube.sort((a, b) => a - b);
  }
}
