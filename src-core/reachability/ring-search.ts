/** Finds the fewest cycles from reset to any of a set of points (a state with an input vector). */
import { ZERO, type Bdd } from '../engines/bdd';
import type { Machine } from './machine';
import { RINGS_IN_A_SPAN } from './tuning';

export interface Nearest {
  /** The clock edges from reset. */
  readonly distance: number;
  /** All allowed points at that distance. Kept. */
  readonly allowed: Bdd;
}

/** A deep machine has thousands of rings, so a whole span of rings is skipped if its union misses the points. */
export class RingSearch {
  /** The union of each span's rings, as far as that was needed. Kept. */
  private readonly spans: Bdd[] = [];
  /** Cached conjunctions, by set of allowed points and then by ring or span. Kept. */
  private readonly parts = new Map<Bdd, Map<Bdd, Bdd>>();

  constructor(
    private readonly machine: Machine,
    private readonly rings: readonly Bdd[],
    private readonly ringsInASpan = RINGS_IN_A_SPAN,
  ) {}

  /**
   * The first ring that meets both sets, if any. Results are cached by `allowed`, which must be kept. Runs in steps.
   */
  nearest(points: Bdd, allowed: Bdd): Nearest | undefined {
    const { machine, rings, ringsInASpan } = this;
    const partIn = (states: Bdd): Bdd => this.conjunction(allowed, states, points);
    const meets = (part: Bdd): boolean => machine.bdds.step([points], () => machine.meet(points, part));
    for (let from = 0; from < rings.length; from += ringsInASpan) {
      // The first span gets no union: most searches end in it, and a shallow machine's rings are costly to unite.
      if (from > 0 && !meets(partIn(this.spanFrom(from, points)))) continue;
      for (let distance = from; distance < Math.min(from + ringsInASpan, rings.length); distance++) {
        const part = partIn(rings[distance]);
        if (meets(part)) return { distance, allowed: part };
      }
    }
    return undefined;
  }

  private spanFrom(from: number, live: Bdd): Bdd {
    const { bdds } = this.machine;
    const unite = (union: Bdd, ring: Bdd): Bdd => bdds.step([live, union], () => bdds.or(union, ring));
    return (this.spans[from / this.ringsInASpan] ??= bdds.keep(
      this.rings.slice(from, from + this.ringsInASpan).reduce(unite, ZERO),
    ));
  }

  private conjunction(allowed: Bdd, states: Bdd, live: Bdd): Bdd {
    const { bdds } = this.machine;
    const known = this.parts.get(allowed) ?? new Map<Bdd, Bdd>();
    this.parts.set(allowed, known);
    let part = known.get(states);
    if (part === undefined) {
      part = bdds.keep(bdds.step([live], () => bdds.and(allowed, states)));
      known.set(states, part);
    }
    return part;
  }
}
