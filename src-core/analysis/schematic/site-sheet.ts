import type { Circuit } from '../../circuit/circuit';
import { describeSite, siteNamed } from '../../circuit/site-names';
import { sitesOf } from '../../circuit/sites';
import { gateOfPin } from '../../circuit/structure';
import { assemble } from './assemble';
import type { Cut, PathCut } from './cut';
import { addEvidence, findEndpoint, MAX_PATH_GATES } from './path-sheet';
import { Piece } from './piece';
import { netAt } from './places';
import type { Drawing } from './sheet';

/** How many parts are drawn before the pin, and after it if no propagation path is given. */
const NEARBY_PARTS = 4;

/** A fault site among the user's cells: its driver, its propagation path, and the flip-flops that block it. */
export function drawSite(circuit: Circuit, name: string, cut: PathCut, { boxCells, opened }: Cut): Drawing {
  const site = siteNamed(circuit, name);
  const { nets, ofPin, ofEndpoint } = sitesOf(circuit);
  const { kind, pin: pinName, cell } = describeSite(circuit, site);
  const net = nets[site];
  const isInput = kind === 'cell-input' || kind === 'output';
  const readingPin = isInput ? ofPin.indexOf(site) : -1;
  const reader = readingPin < 0 ? -1 : gateOfPin(circuit)[readingPin];
  const ownEndpoint = isInput && reader < 0 ? ofEndpoint.indexOf(site) : -1;

  const piece = new Piece(circuit, boxCells);
  const way = cut.nets.flatMap((step) => netAt(circuit, { kind: 'net', name: step }) ?? []);
  const drawn = [net, ...(reader < 0 ? [] : [reader]), ...way.slice(0, MAX_PATH_GATES)];
  for (const member of drawn) piece.addNet(member);
  if (ownEndpoint >= 0) piece.addEndpoint(ownEndpoint);
  else if (cut.endpoint === undefined) piece.growAfter(reader < 0 ? net : reader, NEARBY_PARTS);
  else if (way.length <= MAX_PATH_GATES) {
    const endpoint = findEndpoint(circuit, way.at(-1) ?? net, cut);
    if (endpoint !== undefined) piece.addEndpoint(endpoint);
  }
  piece.growBefore([net], NEARBY_PARTS);
  if (cut.flipFlops.length > 0)
    addEvidence(piece, { ...cut, blocking: drawn.map((member) => circuit.names[member]) });
  for (const opening of opened) piece.open(opening);

  const { parts, wires, partOfNet, partOfEndpoint } = assemble(piece, false);
  const part = ownEndpoint >= 0 ? partOfEndpoint(ownEndpoint) : partOfNet(reader < 0 ? net : reader);
  const side = isInput ? 'inputs' : 'outputs';
  const pins = parts[part][side];
  const isOnNet = pins.map((other) => other.net === circuit.names[net]);
  const named = pins.findIndex((other, at) => isOnNet[at] && other.name === pinName);
  const pin = named < 0 ? isOnNet.indexOf(true) : named;
  const title = cell === null ? `Port ${name}` : `Pin ${name} (${cell})`;
  return {
    parts,
    wires,
    focus: part,
    ...(pin >= 0 && { site: { part, side, pin } }),
    caption:
      cut.endpoint === undefined || ownEndpoint >= 0 ? title : `${title}, and its way to ${cut.endpoint}`,
  };
}
