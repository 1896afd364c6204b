import type { Circuit } from '../../circuit/circuit';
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
import { sharedWholeLogic, type Extent } from './whole-logic';

export class PathProber implements LinkProber<PackedFaults> {
  private readonly circuit: Circuit;
  private readonly logic: PairLogic;
  private readonly sat: TiedSolver;
  /** By flip-flop; null for one that has no link, or is out of the paths' reach. */
  private readonly links: readonly (Tie | null)[];
  private readonly constraint: Literal;
  private faults = NO_FAULTS;
  private cursor: PathCursor | undefined;

  constructor({ circuit, setup, poll }: TaskEnvironment, extent: Extent) {
    const whole = sharedWholeLogic({ circuit, setup: withOpenLinks(circuit, setup), poll, extent });
    const { logic } = whole;
    const links = circuit.flipFlops.map((): Tie | null => null);
    for (const flipFlop of whole.flipFlops)
      if (!setup.enhanced[flipFlop]) links[flipFlop] = logic.linkOf(flipFlop);
    this.circuit = circuit;
    this.logic = logic;
    this.links = links;
    this.constraint = whole.constraint;
    this.sat = new TiedSolver(whole, links, poll);
  }

  load(faults: PackedFaults): void {
    this.faults = faults;
    this.cursor = undefined;
    this.sat.reset();
  }

  moveTo(place: number): void {
    const { sat } = this;
    const fault = faultAt(this.circuit, this.faults, place);
    if (fault.start !== this.cursor?.start) {
      sat.turnToNewCones();
      sat.assume(this.constraint);
      this.cursor = new PathCursor(this.logic, sat, sat);
    }
    this.cursor.moveTo(fault);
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
    // An open bit of a predecessor is this link's alone to set, but an open D pin may not be settable.
    return (
      wanted !== OPEN && wanted !== given && (given !== OPEN || rulesOf(this.logic.setup).takes === 'data')
    );
  }
}
