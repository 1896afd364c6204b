import type { Step } from './cone-graph';

export interface FoundPath {
  /** From the endpoint backwards. */
  readonly steps: readonly Step[];
  readonly delay: number;
  /** A route that has a test. */
  readonly pins: readonly number[];
}

/** The slowest testable paths to one endpoint that were found so far, and what is known of the others. */
export class Slowest {
  /** Slowest first. */
  readonly paths: FoundPath[] = [];
  /** An upper bound on the delay of any testable path that is not in `paths`. */
  missing = Infinity;

  /** Only paths slower than `floor` count. */
  constructor(
    private readonly wanted: number,
    private readonly floor: number,
  ) {}

  /** The delay that a new path must exceed to enter the list. */
  get threshold(): number {
    return this.paths.length < this.wanted ? this.floor : this.paths[this.wanted - 1].delay;
  }

  get isProved(): boolean {
    return this.missing <= this.threshold;
  }

  has(steps: readonly Step[], delay: number): boolean {
    return this.paths.some(
      (path) => path.delay === delay && path.steps.every((step, at) => step === steps[at]),
    );
  }

  add(path: FoundPath): void {
    const place = this.paths.findIndex(({ delay }) => delay < path.delay);
    this.paths.splice(place < 0 ? this.paths.length : place, 0, path);
    if (this.paths.length > this.wanted) this.paths.pop();
  }
}
