import type { Circuit } from '../../circuit/circuit';
import type { AnalysisContext } from '../../runtime/context';
import { resolveFlipFlops } from '../../scan/setup';
import { drawChains } from './chain-sheet';
import type { Cut } from './cut';
import {
  drawNeighbourhood,
  drawWholeGraph,
  lastEndpointNet,
  nearestSource,
  showcaseFlipFlop,
} from './flip-flop-graph';
import { drawCircuit, drawFanIn, drawFanOut, partCount } from './gate-sheets';
import { drawPath } from './path-sheet';
import { netAt, placeOf } from './places';
import { MAX_PARTS, type Drawing, type Sheet, type View } from './sheet';
import { drawSite } from './site-sheet';

/** A circuit of no more parts than this opens whole: it can be read without zooming. */
const SMALL_PARTS = 64;
/** A whole circuit with more pins than this is a tangle, however few its gates. */
const MAX_PINS = 640;

function fitsWhole(circuit: Circuit): boolean {
  return partCount(circuit) <= MAX_PARTS && circuit.fanins.length <= MAX_PINS;
}

/** The view that was asked for, or the nearest that this circuit has. */
function chooseView(circuit: Circuit, { view, path }: Cut): View {
  const hasFlipFlops = circuit.flipFlops.length > 0;
  const possible: Record<View, boolean> = {
    circuit: fitsWhole(circuit),
    'flip-flops': hasFlipFlops,
    chain: hasFlipFlops,
    'fan-in': circuit.kinds.length > 0,
    'fan-out': circuit.kinds.length > 0,
    path: path !== null,
  };
  if (view !== null && possible[view]) return view;
  if (possible.circuit && partCount(circuit) <= SMALL_PARTS) return 'circuit';
  return hasFlipFlops ? 'flip-flops' : 'fan-in';
}

/** Chooses what goes on the sheet. The work is bounded by a few cones, whatever the circuit's size. */
export function cutSheet({ circuit, setup }: Pick<AnalysisContext, 'circuit' | 'setup'>, cut: Cut): Sheet {
  const view = chooseView(circuit, cut);
  const asked = cut.root === null ? undefined : netAt(circuit, cut.root);
  const sheet = (drawing: Drawing, root?: number): Sheet => ({
    ...drawing,
    view,
    root: root === undefined ? null : placeOf(circuit, root),
    fitsWhole: fitsWhole(circuit),
  });
  if (view === 'path' && cut.path?.site !== undefined)
    return sheet(drawSite(circuit, cut.path.site, cut.path, cut));
  if (view === 'path' && cut.path) return sheet(drawPath(circuit, cut.path, cut));
  if (view === 'circuit') return sheet(drawCircuit(circuit, cut));
  if (view === 'chain') {
    const chains = cut.chains?.map((names) => resolveFlipFlops(circuit, names, 'chain')) ?? setup.chains;
    return sheet(drawChains(circuit, chains, (asked ?? -1) - circuit.inputCount), asked);
  }
  if (view === 'flip-flops') {
    const whole = drawWholeGraph(circuit);
    if (whole) return sheet(whole);
    const centre = (asked === undefined ? asked : nearestSource(circuit, asked)) ?? showcaseFlipFlop(circuit);
    return sheet(drawNeighbourhood(circuit, centre, cut.opened), centre);
  }
  const fallback = view === 'fan-in' ? lastEndpointNet(circuit) : 0;
  const root = asked ?? (circuit.flipFlops.length > 0 ? showcaseFlipFlop(circuit) : fallback);
  return sheet((view === 'fan-in' ? drawFanIn : drawFanOut)(circuit, root, cut), root);
}
