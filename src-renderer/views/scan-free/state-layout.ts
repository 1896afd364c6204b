/** Places the states of a diagram. It takes no time, however many transitions there are. */
import type { StateDiagram } from '../../../src-core/reachability/diagram-result';

export interface Place {
  readonly x: number;
  readonly y: number;
}

const MAX_ON_A_RING = 14;
const ROW = 64;
const WIDTH_TO_HEIGHT = 1.7;

/** Depth first through the shortest ways from reset, so that a state comes soon after the one that leads to it. */
function treeOrder({ states, transitions }: StateDiagram): number[] {
  const further = states.map((): number[] => []);
  for (const { from, to } of transitions)
    if (states[to].distance > states[from].distance) further[from].unshift(to);
  const order = new Set<number>();
  const stack = [0];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (order.has(state)) continue;
    order.add(state);
    for (const next of further[state]) stack.push(next);
  }
  return [...order];
}

function onRing(order: readonly number[], column: number): Place[] {
  const radius = Math.max(order.length * 17, 80);
  const places: Place[] = [];
  order.forEach((state, place) => {
    const angle = (2 * Math.PI * place) / order.length;
    const x = -Math.cos(angle) * Math.max(radius * WIDTH_TO_HEIGHT, (order.length * column) / 5);
    places[state] = { x, y: -Math.sin(angle) * radius };
  });
  return places;
}

/**
 * A few states go on a ring. More get a column for each distance from reset, `column` apart, and a deep machine
 * winds to and fro in bands so that it fills the picture.
 */
export function placeStates(diagram: StateDiagram, column: number): Place[] {
  const { states } = diagram;
  const order = treeOrder(diagram);
  if (states.length <= MAX_ON_A_RING) return onRing(order, column);
  const columns = Array.from({ length: states[states.length - 1].distance + 1 }, (): number[] => []);
  for (const state of order) columns[states[state].distance].push(state);
  const band = ROW * (columns.reduce((tallest, { length }) => Math.max(tallest, length), 0) + 0.5);
  const perBand = Math.ceil(Math.sqrt((WIDTH_TO_HEIGHT * columns.length * band) / column));
  const spacing = Math.max(column, (WIDTH_TO_HEIGHT * band) / columns.length);
  const places: Place[] = [];
  columns.forEach((members, distance) => {
    const [row, along] = [Math.floor(distance / perBand), distance % perBand];
    members.forEach((state, place) => {
      places[state] = {
        x: spacing * (row % 2 === 0 ? along : perBand - 1 - along),
        y: row * band + ROW * (place - (members.length - 1) / 2),
      };
    });
  });
  return places;
}
