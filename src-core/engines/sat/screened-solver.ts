import { not } from '../aig';
import { GoalStack } from './goal-stack';
import { nogoodOf, Nogoods, type Nogood } from './nogoods';

/**
 * Decides whether a stack of goals is satisfiable. Two cheap checks settle most questions: a stored nogood refutes the
 * goals, or the greedy test cube justifies them. The CDCL solver gets the rest.
 */
export class ScreenedSolver extends GoalStack {
  private readonly nogoods = new Nogoods<Nogood>();

  override reset(): void {
    super.reset();
    this.nogoods.clear();
  }

  /** Checks only the nogoods. False proves the goals unsatisfiable; true proves nothing. */
  isPlausible(): boolean {
    const { places, nogoods } = this;
    for (; this.screened < this.height; this.screened++) {
      const literal = this.literalAt(this.screened);
      if (places[not(literal)] > 0 || nogoods.completedBy(literal, places)) return false;
    }
    return true;
  }

  /** Whether the goals can all hold. */
  solve(): boolean {
    return this.isPlausible() && (this.extendCube(null) || this.search());
  }

  private search(): boolean {
    const { sat } = this.cones;
    this.feedSolver();
    // Unit propagation alone often reveals which of the cube's earlier choices blocks the goal.
    if (sat.isPlausible() && this.mendCube()) return true;
    if (sat.solve()) {
      this.mendCube();
      return true;
    }
    this.nogoods.add(nogoodOf(this.inStackOrder(this.blame())));
    return false;
  }
}
