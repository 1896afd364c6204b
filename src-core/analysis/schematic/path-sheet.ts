import { hasCells } from '../../circuit/cell-paths';
import { endpointName, Kind, sourceName, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { netsOf, parseRoute } from '../../circuit/path';
import { endpointsByNet, membersOf } from '../../circuit/structure';
import { cellRouteOf } from '../../timing/pin-rows';
import { assemble } from './assemble';
import { faninsOf } from './cells';
import type { Cut, PathCut } from './cut';
import { Piece } from './piece';
import { netAt } from './places';
import type { Drawing } from './sheet';
import { plural } from './wording';

/** A path is drawn with all the logic that feeds it where that comes to no more parts than this. */
const WHOLE_CONE_PARTS = 18;
/** Otherwise this many parts go to the logic behind what blocks it. */
const EVIDENCE_PARTS = 12;
/** The most gates drawn between a flip-flop and the side input that it blocks; more would bury the path. */
const LONGEST_WAY = 2;
/** A longer path is drawn from its start as far as this, to keep the window responsive. */
export const MAX_PATH_GATES = 300;

export function findEndpoint(
  circuit: Circuit,
  net: number,
  { endpoint, endpointIndex }: PathCut,
): number | undefined {
  const candidates = membersOf(endpointsByNet(circuit), net);
  if (endpoint === undefined && endpointIndex === undefined) return candidates.at(0);
  const found = candidates.find((candidate) =>
    endpointIndex === undefined ? endpointName(circuit, candidate) === endpoint : candidate === endpointIndex,
  );
  if (found !== undefined) return found;
  throw new InputError(`${circuit.names[net]} does not feed the endpoint ${endpoint ?? endpointIndex ?? ''}`);
}

/** For each net in the targets' fan-in, the next net on a shortest route to one of them. */
function waysTo(circuit: Circuit, targets: readonly number[]): Map<number, number> {
  const next = new Map(targets.map((net) => [net, -1]));
  for (const net of next.keys()) {
    for (const fanin of faninsOf(circuit, net)) if (!next.has(fanin)) next.set(fanin, net);
  }
  return next;
}

/** Draws each named flip-flop, with its route to a blocking side input if that is short. */
export function addEvidence(piece: Piece, cut: Pick<PathCut, 'blocking' | 'flipFlops'>): void {
  const { circuit } = piece;
  const blocking = cut.blocking.flatMap((name) => netAt(circuit, { kind: 'net', name }) ?? []);
  const flipFlops = cut.flipFlops.flatMap((name) => netAt(circuit, { kind: 'flip-flop', name }) ?? []);
  const limit = piece.size + EVIDENCE_PARTS;
  const next = waysTo(circuit, blocking);
  for (const flipFlop of flipFlops.slice(0, EVIDENCE_PARTS)) {
    const way: number[] = [];
    for (let net = next.get(flipFlop) ?? -1; net >= 0; net = next.get(net) ?? -1) {
      if (!piece.nets.has(net)) way.push(net);
    }
    if (way.length <= LONGEST_WAY && piece.size + way.length <= limit)
      for (const net of way) piece.addNet(net);
    if (circuit.kinds[flipFlop] === Kind.FlipFlop) piece.addNet(flipFlop);
  }
  // Without a launch to blame, the contradiction lies in the logic that the side inputs share.
  if (flipFlops.length === 0) piece.growBefore(blocking, EVIDENCE_PARTS);
}

export function drawPath(circuit: Circuit, cut: PathCut, { opened, boxCells }: Cut): Drawing {
  const route = parseRoute(circuit, cut.nets);
  const nets = netsOf(circuit, route);
  const last = nets[nets.length - 1];
  const endpoint = findEndpoint(circuit, last, cut);
  const piece = new Piece(circuit, boxCells);
  const drawn = nets.slice(0, MAX_PATH_GATES + 1);
  for (const net of drawn) piece.addNet(net);
  if (endpoint !== undefined && drawn.length === nets.length) piece.addEndpoint(endpoint);
  if (new Piece(circuit, boxCells).growBefore([last], WHOLE_CONE_PARTS))
    piece.growBefore([last], WHOLE_CONE_PARTS);
  addEvidence(piece, cut);
  for (const opening of opened) piece.open(opening);
  const { parts, wires, partOfNet } = assemble(piece, false);
  const isBlocked = (gate: number): boolean =>
    faninsOf(circuit, gate).some((net) => cut.blocking.includes(circuit.names[net]));
  const end = endpoint === undefined ? circuit.names[last] : endpointName(circuit, endpoint);
  const isByCell = boxCells && hasCells(circuit) && endpoint !== undefined && drawn.length === nets.length;
  const length = isByCell
    ? plural(cellRouteOf(circuit, { ...route, endpoint }).pins.length, 'cell')
    : (drawn.length < nets.length ? `the first ${MAX_PATH_GATES} of ` : '') + plural(nets.length - 1, 'gate');
  return {
    parts,
    wires,
    focus: partOfNet(drawn.find(isBlocked) ?? nets[0]),
    caption: `Path from ${sourceName(circuit, nets[0])} to ${end}: ${length}`,
  };
}
