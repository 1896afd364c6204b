/** Sets of literals that no pair can make true together. Sibling paths run into the same, and so do successive pairs. */
import { FALSE, type Literal } from '../../engines/aig';
import type { Solver } from '../../engines/sat/solver';
import type { Target } from '../../faults/model';

type Clash = readonly Literal[];

const MAX_FOR_A_LITERAL = 16;

export class Clashes {
  /** Filed under their last literal, with the useful ones towards the front. */
  private readonly byLiteral: (Clash[] | undefined)[];
  private readonly isAsked: Uint8Array;
  private latest: Clash = [FALSE];

  constructor(
    private readonly sat: Solver,
    literalCount: number,
  ) {
    this.byLiteral = new Array<undefined>(literalCount).fill(undefined);
    this.isAsked = new Uint8Array(literalCount);
  }

  add(clash: Clash): void {
    const filed = (this.byLiteral[clash[clash.length - 1]] ??= []);
    if (filed.unshift(clash) > MAX_FOR_A_LITERAL) filed.pop();
    this.latest = clash;
  }

  /** A short cut to `forbid`: most targets that it turns away fail as the one before them did. */
  latestForbids(target: Target): boolean {
    return this.latest.every((literal) => this.sat.valueOf(literal) === 1 || target.includes(literal));
  }

  /** Whether these literals, with what the solver holds true, make up a known clash. */
  forbid(literals: readonly Literal[]): boolean {
    for (const literal of literals) this.isAsked[literal] = 1;
    const isForbidden = literals.some(this.completesClash);
    for (const literal of literals) this.isAsked[literal] = 0;
    return isForbidden;
  }

  private readonly wouldHold = (literal: Literal): boolean =>
    this.isAsked[literal] === 1 || this.sat.valueOf(literal) === 1;

  private readonly completesClash = (literal: Literal): boolean => {
    const filed = this.byLiteral[literal];
    const at = filed?.findIndex((clash) => clash.every(this.wouldHold)) ?? -1;
    if (!filed || at < 0) return false;
    this.latest = filed[at];
    filed[at] = filed[at >> 1];
    filed[at >> 1] = this.latest;
    return true;
  };
}
