import type { Die, Placement } from '../../circuit/placement';
import type { AnalysisContext } from '../../runtime/context';
import { flipFlopNames, nonScanMask } from '../../scan/setup';
import type { Floorplan } from './result';

/** The aspect ratio of the rows of flip-flops in an unplaced design, chosen to fill a slide. */
const WIDTH_OVER_HEIGHT = 2.2;
/** If the cells fill less of the die's area than this, the picture frames the cells and not the die. */
const MIN_FILL = 0.6;
/** The share of cells on each side that may lie outside that frame, such as the buffers at the ports. */
const STRAY_SHARE = 0.01;
const MARGIN = 0.04;

type Places = Pick<Floorplan, 'isPlaced' | 'die' | 'used' | 'x' | 'y'>;

/** Each chain starts a row at the top left, and winds down. */
function inShiftOrder({ circuit, setup }: AnalysisContext): Places {
  const count = circuit.flipFlops.length;
  const columns = Math.max(Math.ceil(Math.sqrt(count * WIDTH_OVER_HEIGHT)), 1);
  const outside = [...nonScanMask(setup).keys()].filter((flipFlop) => nonScanMask(setup)[flipFlop] === 1);
  const [x, depth] = [new Array<number>(count).fill(0), new Array<number>(count).fill(0)];
  let rows = 0;
  for (const chain of [...setup.chains, outside]) {
    chain.forEach((flipFlop, place) => {
      const row = Math.floor(place / columns);
      x[flipFlop] = 0.5 + (row % 2 === 0 ? place % columns : columns - 1 - (place % columns));
      depth[flipFlop] = rows + row + 0.5;
    });
    rows += Math.ceil(chain.length / columns);
  }
  const die = { left: 0, bottom: 0, right: columns, top: Math.max(rows, 1) };
  return { isPlaced: false, die, used: die, x, y: depth.map((down) => rows - down) };
}

function usedBox({ die, cells, ...flipFlops }: Placement): Die {
  const [[left, right], [bottom, top]] = (['x', 'y'] as const).map((axis) => {
    const placed = (cells?.[axis] ?? flipFlops[axis]).filter((at) => !Number.isNaN(at)).sort();
    const stray = Math.floor(STRAY_SHARE * placed.length);
    const all = Float64Array.from([
      ...flipFlops[axis],
      ...placed.subarray(stray, placed.length - stray),
    ]).sort();
    const [least, most] = [all[0], all[all.length - 1]];
    return [least - MARGIN * (most - least), most + MARGIN * (most - least)];
  });
  const fill = ((right - left) * (top - bottom)) / ((die.right - die.left) * (die.top - die.bottom));
  return fill > 0 && fill < MIN_FILL ? { left, bottom, right, top } : die;
}

export function floorplanOf(context: AnalysisContext): Floorplan {
  const { circuit, setup } = context;
  const { placement } = circuit;
  return {
    ...(placement
      ? {
          isPlaced: true,
          die: placement.die,
          used: usedBox(placement),
          x: [...placement.x],
          y: [...placement.y],
        }
      : inShiftOrder(context)),
    names: circuit.flipFlops.map(({ name }) => name),
    chains: setup.chains.map((chain) => flipFlopNames(circuit, chain)),
  };
}
