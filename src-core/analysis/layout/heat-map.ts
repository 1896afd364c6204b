/** A map of the faults that full enhanced scan can test but the launch cannot. */
import { NO_CELL, type Circuit } from '../../circuit/circuit';
import { siteOwnersOf } from '../../circuit/site-owners';
import { sitesOf } from '../../circuit/sites';
import { classify, Status } from '../../faults/transition/classify';
import { collapsedFaultsOf } from '../../faults/transition/fault-list';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { fullyEnhanced } from '../../scan/setup';
import { measureCoverage } from '../coverage/coverage';
import type { Floorplan, HeatMap } from './result';

type Point = readonly [x: number, y: number];

/** The inputs of a survey. Each survey returns whether a limit left faults undecided. */
interface Survey {
  readonly context: AnalysisContext;
  readonly ceiling: AnalysisContext;
  readonly floorplan: Floorplan;
  /** Faults without a location count only in the total. */
  readonly add: (at: Point | null, faults: number) => void;
}

const [MIN_SQUARES, MAX_SQUARES] = [8, 40];
const NONE = -1;

/** For each net, the flip-flop whose output it is, else the nearest one that it feeds, else one that feeds it. */
function nearestFlipFlops({ kinds, fanins, faninStart, flipFlops }: Circuit): Int32Array {
  const nearest = new Int32Array(kinds.length).fill(NONE);
  const queue: number[] = [];
  const reach = (net: number, flipFlop: number): void => {
    if (nearest[net] !== NONE) return;
    nearest[net] = flipFlop;
    queue.push(net);
  };
  flipFlops.forEach(({ net }, flipFlop) => reach(net, flipFlop));
  flipFlops.forEach(({ data }, flipFlop) => reach(data, flipFlop));
  for (const net of queue)
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) reach(fanins[pin], nearest[net]);
  for (let net = 0; net < kinds.length; net++)
    for (let pin = faninStart[net]; pin < faninStart[net + 1] && nearest[net] === NONE; pin++)
      nearest[net] = nearest[fanins[pin]];
  return nearest;
}

/** A pin's faults are located at its cell or, if that is unplaced, at the nearest flip-flop. */
async function surveyPins({ context, ceiling, floorplan: { x, y }, add }: Survey): Promise<boolean> {
  const { circuit } = context;
  const own = await classify(withTimeShare(context, 0.5), 'Deciding faults');
  const best = await classify(ceiling, 'Finding the ceiling');
  const { nets } = sitesOf(circuit);
  const { cells } = siteOwnersOf(circuit);
  const placed = circuit.placement?.cells;
  const nearest = nearestFlipFlops(circuit);
  collapsedFaultsOf(circuit).ofSite.forEach((fault, at) => {
    if (own[fault] !== Status.Untestable || best[fault] !== Status.Testable) return;
    const [cell, flipFlop] = [cells[at >> 1], nearest[nets[at >> 1]]];
    if (placed && cell !== NO_CELL && !Number.isNaN(placed.x[cell])) add([placed.x[cell], placed.y[cell]], 1);
    else add(flipFlop === NONE ? null : [x[flipFlop], y[flipFlop]], 1);
  });
  return [own, best].some((statuses) => statuses.includes(Status.Undecided));
}

/** A path's faults lie at the flip-flop that starts it. */
async function surveyPaths({ context, ceiling, floorplan: { x, y }, add }: Survey): Promise<boolean> {
  const own = await measureCoverage(withTimeShare(context, 0.5));
  const best = await measureCoverage(ceiling);
  if (!('byStart' in own && 'byStart' in best)) return true;
  own.byStart.forEach(({ testable, undecided }, source) => {
    const lost = Number(best.byStart[source].testable) - Number(testable) - Number(undecided);
    const flipFlop = source - context.circuit.inputCount;
    add(flipFlop < 0 ? null : [x[flipFlop], y[flipFlop]], Math.max(lost, 0));
  });
  return own.partial || best.partial;
}

export async function heatMapOf(context: AnalysisContext, floorplan: Floorplan): Promise<HeatMap> {
  const { used: die, isPlaced, names } = floorplan;
  const [wide, high] = [die.right - die.left || 1, die.top - die.bottom || 1];
  const squares = Math.min(Math.max(Math.round(1.3 * Math.sqrt(names.length)), MIN_SQUARES), MAX_SQUARES);
  const side = isPlaced ? Math.max(wide, high) / squares : 1;
  const [columns, rows] = [wide, high].map((length) => Math.max(Math.round(length / side), 1));
  const step = (share: number, steps: number): number => Math.min(Math.floor(share * steps), steps - 1);
  const counts = new Array<number>(columns * rows).fill(0);
  let total = 0;
  const ceiling = withSetup(
    context,
    fullyEnhanced({ ...context.setup, launch: rulesOf(context.setup).fromAnyState }),
  );
  const survey = context.setup.model === 'transition' ? surveyPins : surveyPaths;
  const add: Survey['add'] = (at, faults) => {
    total += faults;
    if (!at) return;
    const [across, up] = [(at[0] - die.left) / wide, (at[1] - die.bottom) / high];
    if ([across, up].every((share) => share >= 0 && share <= 1))
      counts[step(up, rows) * columns + step(across, columns)] += faults;
  };
  const partial = await survey({ context, ceiling, floorplan, add });
  return { columns, rows, counts, total, partial };
}
