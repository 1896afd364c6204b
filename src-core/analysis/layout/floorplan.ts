import type { AnalysisContext } from '../../runtime/context';
import { flipFlopNames, nonScanMask } from '../../scan/setup';
import type { Floorplan } from './result';

/** Of rows of flip-flops, so that they fill a slide. */
const WIDTH_OVER_HEIGHT = 2.2;

type Places = Pick<Floorplan, 'isPlaced' | 'die' | 'x' | 'y'>;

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
  return { isPlaced: false, die, x, y: depth.map((down) => rows - down) };
}

export function floorplanOf(context: AnalysisContext): Floorplan {
  const { circuit, setup } = context;
  const { placement } = circuit;
  return {
    ...(placement
      ? { isPlaced: true, die: placement.die, x: [...placement.x], y: [...placement.y] }
      : inShiftOrder(context)),
    names: circuit.flipFlops.map(({ name }) => name),
    chains: setup.chains.map((chain) => flipFlopNames(circuit, chain)),
  };
}
