import { not } from '../aig';
import { GoalStack } from './goal-stack';
import { nogoodOf, Nogoods, type Nogood } from './nogoods';

/**
 * Decides a stack of goals, and calls the CDCL solver only for the few questions that two cheap screens leave open:
 * a remembered nogood says no, and the greedy test cube says yes.
 */
export class ScreenedSolver extends GoalStack {
  private readonly nogoods = new Nogoods<Nogood>();

  override reset(): void {
    super.reset();
    this.nogoods.clear();
  }

  /** By the nogoods alone: false proves the goals contradictory, true proves nothing. */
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
    // Propagation alone often shows which earlier choice was in the way.
    if (sat.isPlausible() && this.mendCube()) return true;
    if (sat.solve()) {
      this.mendCube();
      return true;
    }
    this.nogoods.add(nogoodOf(this.inStackOrder(this.blame())));
    return false;
  }
}
