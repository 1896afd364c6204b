/** What selection and reordering ask about single transition faults. */
import { IS_FALSE, IS_TRUE } from '../../engines/sat/truth';
import type { TaskEnvironment } from '../../runtime/task';
import type { CubeFinder, LinkProber } from '../model';
import type { StateCube } from '../state-cube';
import { LinkSolver } from './link-solver';
import { perRegion } from './region';
import { MAX_CONFLICTS_FOR_A_CUBE } from './tuning';

export class TransitionProber implements LinkProber<Int32Array>, CubeFinder<Int32Array> {
  private readonly solverFor: (fault: number) => LinkSolver;
  private faults: Int32Array = new Int32Array(0);
  private place = 0;
  private latest: LinkSolver | undefined;

  constructor(environment: TaskEnvironment) {
    this.solverFor = perRegion(environment, (region) => new LinkSolver(region, environment.poll));
  }

  private get solver(): LinkSolver {
    return this.solverFor(this.faults[this.place]);
  }

  load(faults: Int32Array): void {
    this.faults = faults;
    this.latest = undefined;
  }

  moveTo(place: number): void {
    this.place = place;
    const { solver } = this;
    if (solver !== this.latest) solver.reset();
    this.latest = solver;
    solver.moveTo(this.faults[place]);
  }

  required(): readonly number[] {
    return [];
  }

  coreWithout(released: readonly number[]): readonly number[] | null {
    return this.solver.testWithout(released) === IS_TRUE ? null : this.solver.core();
  }

  breaks(flipFlop: number): boolean {
    return this.solver.breaks(flipFlop);
  }

  cubes(): readonly [necessary: StateCube, sufficient: StateCube] {
    const { solver } = this;
    let answer = solver.testWithout([], MAX_CONFLICTS_FOR_A_CUBE);
    if (answer === IS_FALSE) answer = solver.testKeeping([], MAX_CONFLICTS_FOR_A_CUBE);
    return answer === IS_TRUE ? solver.stateCubes() : [[], []];
  }
}
