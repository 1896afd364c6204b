import type { Literal } from '../../engines/aig';
import { IS_TRUE, OPEN, type Truth } from '../../engines/sat/truth';
import type { TaskEnvironment } from '../../runtime/task';
import { withOpenLinks } from '../../scan/feeds';
import { isSecondVectorTag, sourceOfTag } from '../../scan/pair-logic';
import { linksIn } from '../links';
import type { CubeFinder } from '../model';
import { PairSolver } from '../pair-solver';
import { bitOf, slotOfSource, type StateCube } from '../state-cube';
import { PathCursor } from './cursor';
import { faultAt, NO_FAULTS, type PackedFaults } from './packed-faults';

/** For any model whose `moveTo` makes a fault's conditions the solver's assumptions. */
export abstract class SolverCubeFinder<Batch> implements CubeFinder<Batch> {
  protected readonly solver: PairSolver;
  private readonly enhanced: Uint8Array;

  constructor({ circuit, setup, poll }: TaskEnvironment) {
    this.solver = new PairSolver(circuit, withOpenLinks(circuit, setup), poll);
    this.enhanced = setup.enhanced;
  }

  abstract load(batch: Batch): void;
  abstract moveTo(place: number): void;

  cubes(): [StateCube, StateCube] {
    const { sat, logic } = this.solver;
    const necessary = this.cubeOf((literal) => sat.valueOf(literal));
    const floor = sat.height;
    for (const { holds } of linksIn(logic, this.enhanced)) sat.constrain(holds);
    if (!sat.solve()) {
      sat.retractTo(floor);
      sat.solve();
    }
    return [necessary, this.cubeOf((literal) => sat.neededValueOf(literal))];
  }

  private cubeOf(valueOf: (literal: Literal) => Truth): StateCube {
    const { aig, circuit } = this.solver.logic;
    const cube: number[] = [];
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isVariable(node)) continue;
      const slot = slotOfSource(circuit, sourceOfTag(aig.tagOf(node)));
      const value = slot < 0 ? OPEN : valueOf(2 * node);
      if (value !== OPEN)
        cube.push(bitOf(slot, isSecondVectorTag(aig.tagOf(node)), Number(value === IS_TRUE)));
    }
    return cube.sort((a, b) => a - b);
  }
}

export class PathCubeFinder extends SolverCubeFinder<PackedFaults> {
  private faults = NO_FAULTS;
  private cursor: PathCursor | undefined;

  load(faults: PackedFaults): void {
    this.faults = faults;
    this.cursor = undefined;
  }

  moveTo(place: number): void {
    const { solver } = this;
    const fault = faultAt(solver.circuit, this.faults, place);
    if (fault.start !== this.cursor?.start) {
      solver.restart();
      this.cursor = new PathCursor(solver.logic, solver.sat, solver);
    }
    this.cursor.moveTo(fault);
  }
}
