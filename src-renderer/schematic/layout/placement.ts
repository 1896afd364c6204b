/** From a sheet to ELK's graph, and from ELK's answer to positions and wires. */
import type { ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from 'elkjs/lib/elk-api.js';
import type { Sheet, Terminal } from '../../../src-core/analysis/schematic/sheet';
import { footprintOf, type Footprint, type Room } from './footprint';
import { boundsOf, centreOf, moved, type Box, type Point, type Size } from './geometry';
import { joinRoutes, type Branch } from './wire-tree';

export interface PlacedPart {
  readonly origin: Point;
  readonly footprint: Footprint;
  /** In the sheet's coordinates. */
  readonly body: Box;
}

export interface Placement {
  readonly sheet: Sheet;
  readonly parts: readonly PlacedPart[];
  /** By wire. Routes end under the parts' bodies, so they meet any outline. */
  readonly wires: readonly Branch[];
  readonly bounds: Box;
}

export interface LayoutRequest {
  readonly sheet: Sheet;
  readonly room: Room;
  /** What a long path or chain is wrapped to fit: the window, at a zoom that can still be read. */
  readonly window: Size;
  /** The wires to keep straightest. */
  readonly straight: readonly number[];
}

const MAX_SIMPLEX_WIRES = 280;
const WRAP_TRIES = 3;
/** A sheet that fits this well is not tried again. */
const ROOMY_FIT = 1.2;

const OPTIONS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': '10',
  'elk.spacing.edgeEdge': '8',
  'elk.spacing.edgeNode': '8',
  'elk.spacing.componentComponent': '24',
  'elk.layered.spacing.nodeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeNodeBetweenLayers': '8',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
};

const outputId = ({ part, pin }: Terminal): string => `o${part}.${pin}`;
const inputId = ({ part, pin }: Terminal): string => `i${part}.${pin}`;

function port(id: string, side: 'WEST' | 'EAST', x: number, y: number): ElkPort {
  return { id, x, y, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
}

function edge(id: string, source: string, target: string, isPath = false): ElkExtendedEdge {
  const layoutOptions = isPath ? { 'elk.layered.priority.straightness': '10' } : undefined;
  return { id, sources: [source], targets: [target], layoutOptions };
}

function footprintsOf({ parts, wires }: Sheet, room: Room): Footprint[] {
  const wired = new Set(wires.map(({ to }) => inputId(to)));
  const read = new Set(wires.map(({ from }) => from.part));
  return parts.map((part, index) => {
    const isWired = part.inputs.map((_, pin) => wired.has(inputId({ part: index, pin })));
    return footprintOf(part, isWired, read.has(index), room);
  });
}

/** Where a wire doubles back. Both stretches meet at its one port, so ELK gives them one track. */
function turn(id: string, side: 'WEST' | 'EAST'): ElkNode {
  const layoutOptions = { 'elk.portConstraints': 'FIXED_POS' };
  return { id: `turn-${id}`, width: 0, height: 0, ports: [port(id, side, 0, 0)], layoutOptions };
}

/** In a graph of flip-flops the boxes of a column line up on the side of their wires. */
function alignmentOf({ view, wires }: Sheet, part: number): string {
  if (view !== 'flip-flops') return 'AUTOMATIC';
  return wires.some(({ to }) => to.part === part) ? 'LEFT' : 'RIGHT';
}

export function isWrapped({ view }: Sheet): boolean {
  return view === 'path' || view === 'chain';
}

/** Network simplex packs a sheet best, but its time grows steeply with the number of wires. */
function placementStrategy(sheet: Sheet): string {
  if (sheet.view === 'flip-flops') return 'BRANDES_KOEPF';
  if (sheet.wires.length <= MAX_SIMPLEX_WIRES) return 'NETWORK_SIMPLEX';
  return isWrapped(sheet) ? 'BRANDES_KOEPF' : 'LINEAR_SEGMENTS';
}

function placementOptions(sheet: Sheet, aspectRatio: number): LayoutOptions {
  // The more parts, the fewer orderings are tried for the one with the fewest crossings.
  const tries = Math.min(Math.max(Math.round(600 / sheet.parts.length), 3), 30);
  const isGraph = sheet.view === 'flip-flops';
  return {
    'elk.aspectRatio': String(aspectRatio),
    'elk.layered.thoroughness': String(tries),
    'elk.layered.nodePlacement.strategy': placementStrategy(sheet),
    ...(isGraph && {
      'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
      'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
      'elk.layered.spacing.nodeNodeBetweenLayers': '24',
    }),
    ...(isWrapped(sheet) && {
      'elk.layered.wrapping.strategy': 'MULTI_EDGE',
      // Cutting where the fewest wires cross would leave one row far wider than the others.
      'elk.layered.wrapping.multiEdge.improveCuts': 'false',
      'elk.layered.wrapping.additionalEdgeSpacing': '4',
    }),
  };
}

/**
 * ELK would route each feedback wire back on its own. Here a net that is fed back gets one return wire,
 * between a turn after its driver and a turn ahead of its readers, and ELK sees a graph without loops.
 */
function elkGraph(
  { sheet, straight }: LayoutRequest,
  footprints: readonly Footprint[],
  aspectRatio: number,
): ElkNode {
  const children = footprints.map(({ width, height, inputs, outputs }, part): ElkNode => ({
    id: `p${part}`,
    width,
    height,
    ports: [
      ...inputs.map((y, pin) => port(inputId({ part, pin }), 'WEST', 0, y)),
      ...outputs.map((y, pin) => port(outputId({ part, pin }), 'EAST', width, y)),
    ],
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': alignmentOf(sheet, part) },
  }));
  const edges = sheet.wires.map(({ from, to, isFeedback }, wire) =>
    edge(
      `w${wire}`,
      isFeedback ? `in-${outputId(from)}` : outputId(from),
      inputId(to),
      straight.includes(wire),
    ),
  );
  for (const id of new Set(sheet.wires.filter((wire) => wire.isFeedback).map(({ from }) => outputId(from)))) {
    children.push(turn(`out-${id}`, 'WEST'), turn(`in-${id}`, 'EAST'));
    edges.push(edge(`leave-${id}`, id, `out-${id}`), edge(`return-${id}`, `in-${id}`, `out-${id}`));
  }
  return {
    id: 'sheet',
    layoutOptions: { ...OPTIONS, ...placementOptions(sheet, aspectRatio) },
    children,
    edges,
  };
}

function rounded({ x = 0, y = 0 }: Partial<Point>): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

function readPlacement(sheet: Sheet, footprints: readonly Footprint[], laidOut: ElkNode): Placement {
  const nodes = new Map(laidOut.children?.map((node) => [node.id, node]));
  const sections = new Map(laidOut.edges?.map(({ id, sections }) => [id, sections?.[0]]));
  const pointsOf = (id: string): Point[] => {
    const section = sections.get(id);
    return section ? [section.startPoint, ...(section.bendPoints ?? []), section.endPoint].map(rounded) : [];
  };
  const parts = footprints.map((footprint, part): PlacedPart => {
    const origin = rounded(nodes.get(`p${part}`) ?? {});
    return { origin, footprint, body: moved(footprint.body, origin) };
  });
  const under = ({ part, pin }: Terminal, side: 'inputs' | 'outputs'): Point => ({
    x: Math.round(centreOf(parts[part].body).x),
    y: parts[part].origin.y + parts[part].footprint[side][pin],
  });

  const nets = new Map<string, { wire: number; route: Point[] }[]>();
  sheet.wires.forEach(({ from, to, isFeedback }, wire) => {
    const id = outputId(from);
    const back = isFeedback ? [...pointsOf(`leave-${id}`), ...pointsOf(`return-${id}`).reverse()] : [];
    const route = [under(from, 'outputs'), ...back, ...pointsOf(`w${wire}`), under(to, 'inputs')];
    nets.set(id, [...(nets.get(id) ?? []), { wire, route }]);
  });
  const wires = new Array<Branch>(sheet.wires.length);
  for (const members of nets.values()) {
    joinRoutes(members.map(({ route }) => route)).forEach((branch, at) => (wires[members[at].wire] = branch));
  }
  const corners = parts.flatMap(({ origin, footprint }) => [
    origin,
    moved(origin, { x: footprint.width, y: footprint.height }),
  ]);
  return { sheet, parts, wires, bounds: boundsOf([...corners, ...wires.flatMap(({ own }) => own)]) };
}

/** The zoom at which it fits the window's width, and its height too unless that takes a zoom below 1. */
function fitOf({ bounds }: Placement, window: Size): number {
  return Math.min(window.width / bounds.width, Math.max(window.height / bounds.height, 1));
}

/** ELK only estimates the width that an aspect ratio wraps to, so a wrapped sheet gets a few tries. */
export async function placeSheet(
  request: LayoutRequest,
  layOut: (graph: ElkNode) => Promise<ElkNode>,
): Promise<Placement> {
  const { sheet, room, window } = request;
  const footprints = footprintsOf(sheet, room);
  const place = async (aspectRatio: number): Promise<Placement> =>
    readPlacement(sheet, footprints, await layOut(elkGraph(request, footprints, aspectRatio)));
  let aspectRatio = window.width / window.height;
  let best = await place(aspectRatio);
  let { bounds } = best;
  for (let tries = 1; isWrapped(sheet) && tries < WRAP_TRIES; tries++) {
    const proportionate = Math.sqrt((bounds.width * bounds.height * window.width) / window.height);
    const misfit = Math.min(proportionate, window.width) / bounds.width;
    if (fitOf(best, window) >= ROOMY_FIT || (misfit > 0.95 && misfit < 1.15)) break;
    const next = await place((aspectRatio *= misfit ** 2));
    if (fitOf(next, window) > fitOf(best, window)) best = next;
    ({ bounds } = next);
  }
  return best;
}
