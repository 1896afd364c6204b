import type { TestPair } from '../../../src-core/faults/test-pair';

export interface OwnPairs {
  readonly path: string;
  readonly pairs: readonly TestPair[];
}

/** What the user chose in this view. It outlasts a visit to another view, but not a change of circuit. */
class Choices {
  withSelection = $state(false);
  /** Shown in place of the generated patterns. */
  own = $state.raw<OwnPairs | null>(null);
  /** For STIL, in nanoseconds. */
  period = $state<number | null>(null);
  private owner = '';

  belongTo(owner: string): void {
    if (owner === this.owner) return;
    this.owner = owner;
    this.withSelection = false;
    this.own = null;
    this.period = null;
  }
}

export const choices = new Choices();
