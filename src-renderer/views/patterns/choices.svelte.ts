import type { Fill } from '../../../src-core/analysis/patterns/fill';

export interface OwnFile {
  readonly path: string;
  /** When it was chosen, so that choosing it again reads it again. */
  readonly revision: number;
  readonly fill: Fill | null;
  /** The patterns that it lacks are shown, and not its own. */
  readonly topsUp: boolean;
}

/** What the user chose in this view. It outlasts a visit to another view, but not a change of circuit. */
class Choices {
  withSelection = $state(false);
  /** Shown in place of the generated patterns. */
  own = $state.raw<OwnFile | null>(null);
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
