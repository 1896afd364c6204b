/**
 * Which paths have a neighbouring pair, by SAT. As with BDDs, the walk goes forward from each start, and a prefix
 * without a pair rules out every path that extends it.
 */
import { sourceCount } from '../../../circuit/circuit';
import type { Path, Route } from '../../../circuit/path';
import { pathCount, tailCounts } from '../../../circuit/path-counts';
import { endpointsByNet, fanoutPins, gateOfPin, membersOf } from '../../../circuit/structure';
import { chunks, range } from '../../../engines/arrays';
import { untilLimit } from '../../../engines/interrupt';
import { ScreenedSolver } from '../../../engines/sat/screened-solver';
import { compareRoutes } from '../../../faults/path/route-order';
import { Effort } from '../../../reachability/effort';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask, type TaskEnvironment } from '../../../runtime/task';
import {
  MAX_OPEN_PATHS,
  MAX_WORK_FOR_A_WALK_ITEM,
  NETS_FOR_A_POLL,
  PATHS_IN_AN_ITEM,
  PIECES_OF_AN_UNFINISHED_ITEM,
  SAT_WALK_WORK,
  STARTS_IN_AN_ITEM,
  STEPS_FOR_A_PIN,
  WALK_ITEMS_IN_A_ROUND,
  WORK_FOR_A_PATH,
  WORK_FOR_A_WALK_TURN,
} from '../tuning';
import { edgeOf, NeighbourLogic } from './neighbour-logic';

/** Keeps the solver's goals equal to one route. */
class PairCursor {
  readonly effort: Effort;
  private readonly logic: NeighbourLogic;
  private readonly sat: ScreenedSolver;
  private start = -1;
  private readonly pins: number[] = [];
  private readonly heights = [0];
  private cubeWork = 0;

  constructor({ circuit, poll }: TaskEnvironment, work: number) {
    this.effort = new Effort(poll, work + circuit.kinds.length / NETS_FOR_A_POLL);
    this.logic = new NeighbourLogic(circuit, this.effort);
    this.sat = new ScreenedSolver({ aig: this.logic.aig, implied: new Int32Array(0) }, this.effort.poll);
  }

  /** Call after a limit has interrupted the solver. */
  restart(): void {
    this.sat.reset();
    this.start = -1;
    this.cubeWork = 0;
  }

  hasPair({ start, pins }: Route): boolean {
    const { logic, sat, heights } = this;
    if (start !== this.start) {
      logic.turnTo((this.start = start));
      sat.turnToNewCones();
      this.pins.length = 0;
    }
    let depth = 0;
    while (depth < this.pins.length && this.pins[depth] === pins[depth]) depth++;
    sat.retractTo(heights[(this.pins.length = depth)]);
    this.effort.spend(STEPS_FOR_A_PIN * (1 + pins.length - depth) + (sat.work - this.cubeWork) / 2);
    this.cubeWork = sat.work;
    for (; depth < pins.length; depth++) {
      sat.assume(logic.sideCondition(pins[depth]));
      heights[this.pins.push(pins[depth])] = sat.height;
    }
    return sat.solve();
  }
}

type Verdict = boolean | undefined;

const checkPaths = defineTask(
  'check-neighbours',
  (environment, work: number) =>
    (paths: readonly Route[]): Verdict[] => {
      const answers: Verdict[] = paths.map(() => undefined);
      untilLimit(() => {
        const cursor = new PairCursor(environment, work);
        // Once one path of a start proves hard, its other paths are skipped, since they are likely to be hard too.
        let hardStart = -1;
        paths.forEach((path, at) => {
          if (path.start === hardStart) return;
          cursor.effort.renew();
          environment.poll();
          if (untilLimit(() => (answers[at] = cursor.hasPair(path)), ['work']) === null) return;
          hardStart = path.start;
          cursor.restart();
        });
      });
      return answers;
    },
);

/** For each path, whether it has a pair; undefined where a limit came first. */
export async function havePairs(context: AnalysisContext, paths: readonly Path[]): Promise<Verdict[]> {
  const order = range(paths.length).sort((a, b) => compareRoutes(paths[a], paths[b]));
  const verdicts: Verdict[] = paths.map(() => undefined);
  const stage = 'Finding the pairs of each path';
  for (const shared of WORK_FOR_A_PATH) {
    const open = order.filter((index) => verdicts[index] === undefined);
    const groups = chunks(open, PATHS_IN_AN_ITEM);
    const items = groups.map((group) => group.map((index) => paths[index]));
    const answers = await mapTask(context, checkPaths, { shared, items, stage });
    answers.forEach((some, item) => some?.forEach((answer, at) => (verdicts[groups[item][at]] = answer)));
  }
  return verdicts;
}

export interface PairTally {
  withoutPairs: bigint;
  /** The paths that have a pair but whose state change is impossible: from an input, and from a flip-flop. */
  readonly stuck: [number, number];
  /** The other paths with a pair. */
  readonly open: Path[];
}

const emptyTally = (): PairTally => ({ withoutPairs: 0n, stuck: [0, 0], open: [] });

const walkPrefixes = defineTask('walk-neighbours', (environment, edges: ReadonlySet<number>) => {
  const { circuit } = environment;
  const [tails, gates, fanouts, ends] = [
    tailCounts(circuit),
    gateOfPin(circuit),
    fanoutPins(circuit),
    endpointsByNet(circuit),
  ];
  return (prefixes: readonly Route[]) => {
    const tally = emptyTally();
    const rest = [...prefixes].reverse();
    const cursor = new PairCursor(environment, MAX_WORK_FOR_A_WALK_ITEM);
    const visit = ({ start, pins: given }: Route): void => {
      const pins = [...given];
      let net = pins.length === 0 ? start : gates[pins[pins.length - 1]];
      while (fanouts.start[net + 1] === fanouts.start[net] + 1 && ends.start[net] === ends.start[net + 1]) {
        pins.push(fanouts.items[fanouts.start[net]]);
        net = gates[pins[pins.length - 1]];
      }
      if (!cursor.hasPair({ start, pins })) {
        tally.withoutPairs += tails[net];
        return;
      }
      for (const endpoint of membersOf(ends, net)) {
        if (edges.has(edgeOf(circuit, { start }))) tally.open.push({ start, pins, endpoint });
        else tally.stuck[Number(start >= circuit.inputCount)]++;
      }
      for (const pin of membersOf(fanouts, net))
        if (tails[gates[pin]] > 0n) rest.push({ start, pins: [...pins, pin] });
    };
    untilLimit(() => {
      const stopAt = cursor.effort.spent + WORK_FOR_A_WALK_TURN;
      for (let prefix = rest.pop(); prefix; prefix = cursor.effort.spent < stopAt ? rest.pop() : undefined)
        visit(prefix);
    });
    return { ...tally, rest: rest.reverse(), spent: cursor.effort.spent };
  };
});

/** Walks all paths as far as the limits allow. Starts with one of the `edges` go first, since only they have tests. */
export async function walkPairs(
  context: AnalysisContext,
  edges: ReadonlySet<number>,
  effort: number,
): Promise<PairTally> {
  const { circuit, limits } = context;
  const tails = tailCounts(circuit);
  const isOpen = (start: number): number => Number(edges.has(edgeOf(circuit, { start })));
  const starts = range(sourceCount(circuit))
    .filter((start) => tails[start] > 0n)
    .sort((a, b) => isOpen(b) - isOpen(a))
    .map((start): Route => ({ start, pins: [] }));
  const total = emptyTally();
  const waiting: Route[][] = [];
  const paths = Number(pathCount(circuit));
  let work = limits.deadline === Infinity ? Math.max(effort, 1) * SAT_WALK_WORK : Infinity;
  for (
    let items = chunks(starts, STARTS_IN_AN_ITEM);
    items.length > 0;
    items = waiting.splice(-WALK_ITEMS_IN_A_ROUND)
  ) {
    // Items split as the walk goes on, so progress is counted in paths, whose total stays fixed.
    const done = Number(total.withoutPairs) + total.stuck[0] + total.stuck[1] + total.open.length;
    context.host.progress({ stage: 'Finding the pairs of each path', done, total: paths });
    const results = await mapTask(context, walkPrefixes, { shared: edges, items, stage: null });
    for (const result of results.reverse()) {
      if (!result) continue;
      const { withoutPairs, stuck, open, rest, spent } = result;
      total.withoutPairs += withoutPairs;
      stuck.forEach((count, side) => (total.stuck[side] += count));
      for (const path of open) total.open.push(path);
      waiting.push(...chunks(rest, Math.max(Math.ceil(rest.length / PIECES_OF_AN_UNFINISHED_ITEM), 1)));
      work -= spent;
    }
    if (work < 0 || results.includes(undefined) || total.open.length >= MAX_OPEN_PATHS) break;
  }
  return total;
}
