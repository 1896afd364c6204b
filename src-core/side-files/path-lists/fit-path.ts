/**
 * Matches a written path to the netlist. A complex cell is several gates, so between two of its pins there can be
 * several routes: the written path stands for all of them that agree with the directions it gives.
 */
import { inversionOf, isParity, Kind, sourceCount, type Circuit } from '../../circuit/circuit';
import type { Path, Route } from '../../circuit/path';
import { endpointsByNet, fanoutPins, gateOfPin, membersOf } from '../../circuit/structure';
import { cellsOf } from './cells';
import { spotOf, type Spot } from './spots';
import type { WrittenPath, WrittenPoint } from './written-path';

export const MAX_ROUTES = 65_536;

export interface FittedPath {
  readonly paths: readonly Path[];
  /** The direction at the start, where the file settles it. */
  readonly rising: boolean | null;
  /** The first point whose rise or fall no route can produce. */
  readonly contradicted: WrittenPoint | null;
}

export interface Misfit {
  readonly point: WrittenPoint;
  readonly reason: string;
}

/** A route so far. */
interface Prefix extends Route {
  readonly net: number;
  /** Whether the route inverts from its start to `net`; null after an XOR, whose side inputs decide. */
  readonly inverts: boolean | null;
  readonly risingAtStart: boolean | null;
  readonly risingHere: boolean | null;
}

/** `byNets`: the points are nets, so a direct pin is meant where there is one, and a last net means all its endpoints. */
export function fitPath(circuit: Circuit, { points }: WrittenPath, byNets: boolean): FittedPath | Misfit {
  let prefixes: Prefix[] = [];
  let before: Spot | null = null;
  let contradicted: WrittenPoint | null = null;
  let endpoint = -1;
  for (const [index, point] of points.entries()) {
    const spot = spotOf(circuit, point.name, index === 0);
    if (typeof spot === 'string') return { point, reason: spot };
    if (before === null) {
      prefixes = startAt(circuit, spot);
      if (prefixes.length === 0) return { point, reason: 'a path starts at an input or a flip-flop' };
    }
    const previous = before;
    const walk = (from: readonly Prefix[], to: Spot): Prefix[] =>
      advance(circuit, from, previous, to, byNets);
    let reached: Prefix[];
    if (index > 0 && index === points.length - 1)
      [reached, endpoint] = finish(circuit, prefixes, spot, walk, byNets);
    else reached = walk(prefixes, spot);
    if (reached.length === 0)
      return { point, reason: `${points[Math.max(index - 1, 0)].name} does not lead to it` };
    if (reached.length > MAX_ROUTES) {
      return {
        point,
        reason: `up to here the path stands for more than ${MAX_ROUTES} routes through its cells`,
      };
    }
    const isClock = index === 0 && spot.flipFlop >= 0 && spot.role === 'input';
    prefixes = spot.role === 'cell' || isClock ? reached : withDirection(reached, point.rising);
    if (prefixes.length === 0) {
      contradicted ??= point;
      prefixes = reached.map((prefix) => ({ ...prefix, risingHere: null }));
    }
    before = spot;
  }
  const paths = prefixes.flatMap(({ start, pins, net }) => {
    const ends = endpoint >= 0 ? [endpoint] : [...membersOf(endpointsByNet(circuit), net)];
    return ends.map((end) => ({ start, pins, endpoint: end }));
  });
  if (paths.length === 0) {
    return {
      point: points[points.length - 1],
      reason: 'a path ends at an output or at the D pin of a flip-flop',
    };
  }
  const [{ risingAtStart }] = prefixes;
  const isSettled =
    contradicted === null && prefixes.every((prefix) => prefix.risingAtStart === risingAtStart);
  return { paths, rising: isSettled ? risingAtStart : null, contradicted };
}

/** The source behind a first point, which may lie past a flip-flop's inverted output. */
function startAt(circuit: Circuit, { flipFlop, nets }: Spot): Prefix[] {
  const { fanins, faninStart, kinds, instanceOf, inputCount } = circuit;
  let net = flipFlop >= 0 ? inputCount + flipFlop : nets[0];
  while (kinds[net] === Kind.Buf || kinds[net] === Kind.Not) {
    const fanin = fanins[faninStart[net]];
    if (instanceOf[net] < 0 || instanceOf[net] !== instanceOf[fanin]) break;
    net = fanin;
  }
  if (net >= sourceCount(circuit)) return [];
  return [{ start: net, pins: [], net, inverts: false, risingAtStart: null, risingHere: null }];
}

/** The routes to the last point, with the endpoint that it names, or −1 for all that are on its net. */
function finish(
  circuit: Circuit,
  prefixes: readonly Prefix[],
  spot: Spot,
  walk: (from: readonly Prefix[], to: Spot) => Prefix[],
  byNets: boolean,
): [Prefix[], number] {
  const { flipFlops, outputs, instanceOf } = circuit;
  const onNet = walk(prefixes, spot);
  if (spot.flipFlop >= 0 && spot.role !== 'output' && (spot.port < 0 || onNet.length === 0)) {
    const { data, net } = flipFlops[spot.flipFlop];
    const inside: Spot = { ...spot, nets: [data], role: 'input', cells: [instanceOf[net]] };
    return [walk(spot.role === 'input' ? onNet : prefixes, inside), outputs.length + spot.flipFlop];
  }
  const namesPort = spot.port >= 0 && !(byNets && circuit.names[spot.nets[0]] === outputs[spot.port].name);
  return [onNet, namesPort ? spot.port : -1];
}

/** Extends each prefix to the spot, through the cell that drives it and the cell that the last point entered. */
function advance(
  circuit: Circuit,
  prefixes: readonly Prefix[],
  before: Spot | null,
  to: Spot,
  byNets: boolean,
): Prefix[] {
  const { fanins, faninStart } = circuit;
  const { cellOf } = cellsOf(circuit);
  // A flip-flop's clock pin stands for the flip-flop itself.
  if (before === null && to.flipFlop >= 0 && to.role === 'input') return [...prefixes];
  const gates = gateOfPin(circuit);
  const entered = before === null || before.role === 'output' ? [] : before.cells;
  // An input pin is reached through the cell before it only where the file leaves out that cell's output.
  const mayEnterDriver = to.role !== 'input' || before?.role !== 'output';
  const cells = new Set([
    ...entered,
    ...to.cells,
    ...(mayEnterDriver ? to.nets.map((net) => cellOf[net]) : []),
  ]);
  const isPassable = (net: number): boolean => net >= sourceCount(circuit) && cells.has(cellOf[net]);
  const way = new Set(to.nets.filter(isPassable));
  for (const gate of way) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      if (isPassable(fanins[pin])) way.add(fanins[pin]);
    }
  }
  const pinsOnward = (net: number): number[] =>
    [...membersOf(fanoutPins(circuit), net)].filter((pin) => way.has(gates[pin]));
  const reached: Prefix[] = [];
  const stack = [...prefixes].reverse();
  const fresh = new Set(prefixes);
  for (let prefix = stack.pop(); prefix && reached.length <= MAX_ROUTES; prefix = stack.pop()) {
    if (to.nets.includes(prefix.net)) {
      reached.push(prefix);
      continue;
    }
    let pins = pinsOnward(prefix.net);
    const direct = byNets && fresh.has(prefix) ? pins.filter((pin) => to.nets.includes(gates[pin])) : [];
    if (direct.length > 0) pins = direct.slice((to.occurrence ?? 1) - 1).slice(0, 1);
    for (const pin of pins.reverse()) stack.push(extended(circuit, prefix, pin));
  }
  return reached;
}

function extended(circuit: Circuit, prefix: Prefix, pin: number): Prefix {
  const net = gateOfPin(circuit)[pin];
  const kind = circuit.kinds[net];
  const through = (value: boolean | null): boolean | null =>
    value === null || isParity(kind) ? null : value !== (inversionOf(kind) === 1);
  return {
    ...prefix,
    pins: [...prefix.pins, pin],
    net,
    inverts: through(prefix.inverts),
    risingHere: through(prefix.risingHere),
  };
}

function withDirection(prefixes: Prefix[], rising: boolean | null): Prefix[] {
  if (rising === null) return prefixes;
  return prefixes
    .filter(({ risingHere }) => risingHere !== !rising)
    .map((prefix) => ({
      ...prefix,
      risingHere: rising,
      risingAtStart: prefix.risingAtStart ?? (prefix.inverts === null ? null : rising !== prefix.inverts),
    }));
}
