import type { Literal } from '../../engines/aig';
import { TiedSolver, type Tie } from '../../engines/sat/tied-solver';
import { OPEN } from '../../engines/sat/truth';
import type { TaskEnvironment } from '../../runtime/task';
import { withOpenLinks } from '../../scan/feeds';
import { rulesOf } from '../../scan/launches';
import type { PairLogic } from '../../scan/pair-logic';
import type { LinkProber } from '../model';
import { PathCursor } from './cursor';
import { faultAt, NO_FAULTS, type PackedFaults } from './packed-faults';
import { sharedWholeLogic, type Extent, type WholeLogic } from './whole-logic';

/** For any model whose faults are conjunctions of literals in a `WholeLogic`, built with `withOpenLinks`. */
export abstract class TiedProber<Batch> implements LinkProber<Batch> {
  protected readonly logic: PairLogic;
  protected readonly sat: TiedSolver;
  /** Indexed by flip-flop; null for one that has no link, or lies outside the paths' cones. */
  private readonly links: readonly (Tie | null)[];
  private readonly constraint: Literal;

  constructor({ circuit, setup, poll }: TaskEnvironment, whole: WholeLogic) {
    const { logic } = whole;
    const links = circuit.flipFlops.map((): Tie | null => null);
    for (const flipFlop of whole.flipFlops)
      if (!setup.enhanced[flipFlop]) links[flipFlop] = logic.linkOf(flipFlop);
    this.logic = logic;
    this.links = links;
    this.constraint = whole.constraint;
    this.sat = new TiedSolver(whole, links, poll);
  }

  abstract load(batch: Batch): void;
  abstract moveTo(place: number): void;

  protected turnToNewCones(): void {
    this.sat.turnToNewCones();
    this.sat.assume(this.constraint);
  }

  required(): readonly number[] {
    return this.sat.contradictedTies();
  }

  coreWithout(released: readonly number[]): readonly number[] | null {
    return this.sat.coreWithout(released);
  }

  breaks(flipFlop: number): boolean {
    const { sat } = this;
    const link = this.links[flipFlop];
    if (!link || !sat.isJustified) return true;
    const wanted = sat.cubeValueOf(link.variable);
    const given = sat.cubeValueOf(link.equals);
    // Under a shift, an unassigned predecessor can take the value that the link needs. Under a capture, an unassigned D
    // pin may not.
    return (
      wanted !== OPEN && wanted !== given && (given !== OPEN || rulesOf(this.logic.setup).takes === 'data')
    );
  }
}

export class PathProber extends TiedProber<PackedFaults> {
  private faults = NO_FAULTS;
  private cursor: PathCursor | undefined;

  constructor(environment: TaskEnvironment, extent: Extent) {
    const { circuit, setup, poll } = environment;
    super(environment, sharedWholeLogic({ circuit, setup: withOpenLinks(circuit, setup), poll, extent }));
  }

  load(faults: PackedFaults): void {
    this.faults = faults;
    this.cursor = undefined;
    this.sat.reset();
  }

  moveTo(place: number): void {
    const { logic, sat } = this;
    const fault = faultAt(logic.circuit, this.faults, place);
    if (fault.start !== this.cursor?.start) {
      this.turnToNewCones();
      this.cursor = new PathCursor(logic, sat, sat);
    }
    this.cursor.moveTo(fault);
  }
}
