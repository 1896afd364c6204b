/** How a group of endpoints spends its counted effort. */
import type { Poll } from '../../engines/interrupt';
import { NEVER } from '../../timing/graph';
import type { Node } from './cone-graph';
import { dive } from './dive';
import type { PathSolver } from './path-solver';
import type { Slowest } from './slowest';
import { Sweep } from './sweep';
import {
  CHEAP_SWEEP_WORK,
  CONFLICTS_FOR_ANY_PATH,
  DIVING_ROUND,
  FILLING_ROUND,
  FIRST_REACH,
  LAST_PROVING_ROUND,
  PROVING_ROUND,
  WORK_PER_CONFLICT,
  type Round,
} from './tuning';

/** One endpoint's search, which goes on where it stopped. */
export class EndpointSearch {
  private reach: number;
  private lastCost = 0;

  constructor(
    readonly root: Node,
    readonly slowest: Slowest,
  ) {
    slowest.missing = root.bound;
    this.reach = Math.max(Math.abs(root.bound) * FIRST_REACH, 1);
  }

  /**
   * Sweeps with an ever lower delay threshold until the list is proved or the work is used up. Learnt bounds make each
   * repeat cheap. The first sweep's threshold is lower by `lead`.
   */
  prove(sweep: Sweep, work: number, lead = 0): void {
    const { slowest } = this;
    const lastWork = sweep.work + work;
    for (let further = lead; !slowest.isProved; further = 0) {
      const before = sweep.work;
      const after = slowest.missing - this.reach - further;
      if (!sweep.run(this.root, slowest, after, lastWork, work / WORK_PER_CONFLICT)) return;
      const cost = sweep.work - before;
      if (cost < Math.max(CHEAP_SWEEP_WORK, 2 * this.lastCost)) this.reach *= 2;
      this.lastCost = cost;
    }
  }
}

export function searchAll(
  solver: PathSolver,
  searches: readonly EndpointSearch[],
  work: number,
  poll: Poll,
): void {
  if (!solver.hasAnyPair()) for (const { slowest } of searches) slowest.missing = NEVER;
  const sweep = new Sweep(solver, poll);
  const spend = (
    { share, parts }: Round,
    among: readonly EndpointSearch[],
    search: (endpoint: EndpointSearch, work: number) => void,
  ): void => {
    const open = among.filter(({ slowest }) => !slowest.isProved);
    const lastWork = sweep.work + share * (work - sweep.work);
    open.forEach((endpoint, place) => {
      search(endpoint, Math.max(lastWork - sweep.work, 0) * Math.min(parts / (open.length - place), 1));
    });
  };
  const short = (): EndpointSearch[] => searches.filter(({ slowest }) => slowest.threshold === NEVER);
  // Neighbours share a cone, so their paths tend to lie equally far below their static bounds.
  let lead = 0;
  spend(PROVING_ROUND, searches, (endpoint, part) => {
    const { root, slowest } = endpoint;
    endpoint.prove(sweep, part, lead);
    if (slowest.isProved && slowest.threshold !== NEVER) lead = root.bound - slowest.threshold;
  });
  spend(FILLING_ROUND, short(), ({ root, slowest }, part) => {
    sweep.run(root, slowest, NEVER, sweep.work + part, CONFLICTS_FOR_ANY_PATH);
  });
  spend(DIVING_ROUND, short(), ({ root, slowest }, part) => dive(solver, root, slowest, part));
  spend(LAST_PROVING_ROUND, searches, (endpoint, part) => endpoint.prove(sweep, part));
}
