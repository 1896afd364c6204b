/** Paths as runs of cell pins. Routes of gates that differ only inside cells are one such path. */
import { NO_CELL, NO_PIN, sourceCount, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { pathsLongestFirst, type PathFilter } from './longest-paths';
import type { Path } from './path';
import { NO_SITE, sitesOf } from './sites';
import { gateOfPin } from './structure';

/** Marks each net that only gates of its own cell read, so that no pin carries it. */
export const innerNets = perCircuit((circuit): Uint8Array => {
  const { kinds, fanins, faninStart, cellOf, cellPinOf, dataPinOf } = circuit;
  const isInner = new Uint8Array(kinds.length);
  for (let gate = 0; gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      if (cellOf[gate] !== NO_CELL && cellPinOf[pin] === NO_PIN) isInner[fanins[pin]] = 1;
  }
  circuit.flipFlops.forEach(({ net, data }, index) => {
    if (dataPinOf[index] === NO_PIN && cellOf[data] === cellOf[net]) isInner[data] = 1;
  });
  for (const net of sitesOf(circuit).nets) isInner[net] = 0;
  return isInner;
});

/** False where the user's gates are the circuit's, as in a `.bench` file. */
export const hasCells = perCircuit(
  (circuit): boolean =>
    circuit.instanceOf.some((instance) => instance >= 0) || innerNets(circuit).includes(1),
);

/** The way through one cell: from the net on one of its pins to the net of one output. */
export interface Crossing {
  readonly from: number;
  /** The input pin's fault site; `NO_SITE` where `from` is the cell's own stored bit. */
  readonly site: number;
  readonly to: number;
}

export function crossingsOf(circuit: Circuit, { pins }: Path): Crossing[] {
  const { ofPin } = sitesOf(circuit);
  const gates = gateOfPin(circuit);
  const crossings: Crossing[] = [];
  for (const pin of pins) {
    const entry = ofPin[pin] === NO_SITE ? crossings.pop() : undefined;
    crossings.push({ ...(entry ?? { from: circuit.fanins[pin], site: ofPin[pin] }), to: gates[pin] });
  }
  return crossings;
}

export function cellPathKey(circuit: Circuit, path: Path): string {
  const crossings = crossingsOf(circuit, path).map(({ site, to }) => `${site}>${to}`);
  return `${path.start} ${path.endpoint} ${crossings.join()}`;
}

/** The value on this gate pin comes from a gate of the same cell. */
function isInnerPin(circuit: Circuit, pin: number): boolean {
  return sitesOf(circuit).ofPin[pin] === NO_SITE && circuit.fanins[pin] >= sourceCount(circuit);
}

/** The gate pins inside a cell that lead to `net`. Each maps to the next pin on a route there, or to −1 at the end. */
function pinsBehind(circuit: Circuit, net: number): Map<number, number> {
  const { fanins, faninStart } = circuit;
  const onward = new Map<number, number>();
  const gates = new Map([[net, -1]]);
  for (const [gate, next] of gates) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      onward.set(pin, next);
      if (isInnerPin(circuit, pin) && !gates.has(fanins[pin])) gates.set(fanins[pin], pin);
    }
  }
  return onward;
}

/** The gate pins on all the routes of a crossing, in topological order. */
export function pinsOfCrossing(circuit: Circuit, { from, site, to }: Crossing): number[] {
  const { ofPin } = sitesOf(circuit);
  const reached = new Set<number>();
  return [...pinsBehind(circuit, to).keys()]
    .sort((a, b) => a - b)
    .filter((pin) => {
      const net = circuit.fanins[pin];
      const isOnRoute = isInnerPin(circuit, pin) ? reached.has(net) : net === from && ofPin[pin] === site;
      if (isOnRoute) reached.add(gateOfPin(circuit)[pin]);
      return isOnRoute;
    });
}

/** The circuit with each cell's output as one gate, and for each of its pins one route through the real gates. */
const collapsed = perCircuit((circuit): { outline: Circuit; routes: number[][] } => {
  const { ofPin } = sitesOf(circuit);
  const faninStart = new Int32Array(circuit.faninStart.length);
  const routes: number[][] = [];
  for (let net = 0; net < circuit.kinds.length; faninStart[++net] = routes.length) {
    const onward = pinsBehind(circuit, net);
    const entries = new Set<string>();
    for (const first of onward.keys()) {
      const entry = `${ofPin[first]} ${circuit.fanins[first]}`;
      if (isInnerPin(circuit, first) || entries.has(entry)) continue;
      entries.add(entry);
      const route: number[] = [];
      for (let pin = first; pin >= 0; pin = onward.get(pin) ?? -1) route.push(pin);
      routes.push(route);
    }
  }
  const fanins = Int32Array.from(routes, ([pin]) => circuit.fanins[pin]);
  return { outline: { ...circuit, faninStart, fanins }, routes };
});

/** One route for each path of cell pins, by falling count of cells. `through` must not be inside a cell. */
export function* cellPathsLongestFirst(circuit: Circuit, filter: PathFilter): Generator<Path, void> {
  const { outline, routes } = collapsed(circuit);
  for (const path of pathsLongestFirst(outline, filter))
    yield { ...path, pins: path.pins.flatMap((pin) => routes[pin]) };
}
