import type { Place } from '../../../src-core/analysis/schematic/sheet';
import { centreOf, curve, type Box, type Point } from '../layout/geometry';
import type { Placement } from '../layout/placement';
import { liesOn } from '../layout/wire-tree';
import { isAt, isOn } from '../matching';
import type { Annotations, Flight } from './annotations';
import { Layer, type Mark, type Stroke } from './marks';
import type { Palette } from './palette';
import { drawPart } from './part-marks';
import { Pen } from './pen';
import { drawPins } from './pin-marks';
import { LIT_WIDTH, WIRE_WIDTH } from './styles';
import { arrowHead } from './symbols';

/** How far a shift's arrow stands out from a flip-flop before it turns back. */
const FLIGHT_LEAD = 22;
const SITE_RADIUS = 6;
/** Outwards, clear of the pin's name in a box. */
const SITE_OFFSET = 3;

export interface Scene {
  readonly placement: Placement;
  readonly annotations: Annotations;
  readonly palette: Palette;
  readonly selection: Place | null;
}

function wireStroke({ placement, annotations, palette, selection }: Scene, wire: number): Stroke {
  const { parts, wires, view } = placement.sheet;
  const { from } = wires[wire];
  const pin = parts[from.part].outputs[from.pin];
  if (view === 'chain') return { stroke: palette.chain, strokeWidth: 1.6 };
  if (selection && isOn(pin, selection)) {
    return { stroke: palette.selection, strokeWidth: 2 };
  }
  if (annotations.values.get(pin.net)?.tone === 'high') return { stroke: palette.high, strokeWidth: 2 };
  return { stroke: annotations.lit.parts.size > 0 ? palette.faint : palette.wire, strokeWidth: WIRE_WIDTH };
}

/** A wire of the path, or of a side input that blocks it. It is painted over its net. */
interface Emphasis extends Stroke {
  readonly wire: number;
  readonly layer: number;
}

/** The path's wires come first. */
function emphasesOf({ placement, annotations, palette }: Scene): Emphasis[] {
  const lit = { layer: Layer.LitWire, stroke: palette.path, strokeWidth: LIT_WIDTH };
  const blocking = { layer: Layer.MarkedWire, stroke: palette.blocked, strokeWidth: 1.8 };
  return [
    ...[...annotations.lit.wires].map((wire) => ({ wire, ...lit })),
    ...placement.sheet.wires.flatMap(({ to }, wire) =>
      annotations.conditions[to.part][to.pin] ? { wire, ...blocking } : [],
    ),
  ];
}

function drawWire(marks: Mark[], scene: Scene, wire: number, emphases: readonly Emphasis[]): void {
  const { placement } = scene;
  const { parts, wires, view } = placement.sheet;
  const { from, to } = wires[wire];
  const { route, own, junction } = placement.wires[wire];
  const pen = new Pen(marks, `w${wire}`, { type: 'wire', place: parts[from.part].outputs[from.pin].place });
  const stroke = wireStroke(scene, wire);
  pen.draw('line', stroke.strokeWidth > WIRE_WIDTH ? Layer.MarkedWire : Layer.Wire, {
    type: 'line',
    points: own,
    ...stroke,
  });
  if (junction) {
    const top = emphases.find((emphasis) => liesOn(junction, placement.wires[emphasis.wire].route)) ?? stroke;
    pen.draw('dot', Layer.Behind, {
      type: 'circle',
      centre: junction,
      radius: 2 + top.strokeWidth / 2,
      fill: top.stroke,
    });
  }
  if (view === 'flip-flops' || view === 'chain') {
    const tip = { x: placement.parts[to.part].body.x, y: route[route.length - 1].y };
    const points = arrowHead({ x: tip.x - 1, y: tip.y }, tip);
    pen.draw('arrow', Layer.Behind, { type: 'polygon', points, fill: stroke.stroke });
  }
  const emphasis = emphases.find((other) => other.wire === wire);
  if (emphasis)
    pen.draw('emphasis', emphasis.layer, {
      type: 'line',
      points: route,
      stroke: emphasis.stroke,
      strokeWidth: emphasis.strokeWidth,
    });
}

/** A shift leaves by the Q side and enters by the D side, wherever the two flip-flops lie. */
export function flightPath(from: Box, to: Box): Point[] {
  const start = { x: from.x + from.width, y: centreOf(from).y + 4 };
  const end = { x: to.x, y: centreOf(to).y + 4 };
  const isBackward = end.x < start.x + FLIGHT_LEAD;
  if (!isBackward) {
    const bow = Math.min(70, 24 + Math.hypot(end.x - start.x, end.y - start.y) / 6);
    return curve(start, { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 + bow }, end, 20);
  }
  // It turns back between the two if there is room, and else below both.
  const [upper, lower] = from.y < to.y ? [from, to] : [to, from];
  const gap = lower.y - upper.y - upper.height;
  const y = gap > FLIGHT_LEAD ? lower.y - gap / 2 : lower.y + lower.height + FLIGHT_LEAD;
  const turn = (at: Point, lead: number): Point[] =>
    curve(at, { x: at.x + lead, y: at.y }, { x: at.x + lead, y: (at.y + y) / 2 }, 6).concat(
      curve({ x: at.x + lead, y: (at.y + y) / 2 }, { x: at.x + lead, y }, { x: at.x, y }, 6).slice(1),
    );
  return [...turn(start, FLIGHT_LEAD), ...turn(end, -FLIGHT_LEAD).reverse()];
}

function drawFlight(marks: Mark[], { placement, palette }: Scene, { from, to, isConflict }: Flight): void {
  const pen = new Pen(marks, `${isConflict ? 'conflict' : 'shift'}${from}-${to}`);
  const points = flightPath(placement.parts[from].body, placement.parts[to].body);
  const stroke = isConflict ? palette.blocked : palette.chain;
  pen.draw('line', Layer.Flight, { type: 'line', points, stroke, strokeWidth: 1.8, isDashed: true });
  const head = arrowHead(points[points.length - 2], points[points.length - 1], 9);
  pen.draw('arrow', Layer.Flight, { type: 'polygon', points: head, fill: stroke });
}

function drawSite(marks: Mark[], { placement, palette }: Scene): void {
  const { site } = placement.sheet;
  if (!site) return;
  const { origin, body, footprint } = placement.parts[site.part];
  const x = body.x + (site.side === 'outputs' ? body.width + SITE_OFFSET : -SITE_OFFSET);
  new Pen(marks, 'site').draw('dot', Layer.Flight, {
    type: 'circle',
    centre: { x, y: origin.y + footprint[site.side][site.pin] },
    radius: SITE_RADIUS,
    fill: palette.blocked,
    stroke: palette.paper,
    strokeWidth: 1.5,
  });
}

export function drawScene(scene: Scene): Mark[] {
  const { placement, annotations, palette, selection } = scene;
  const { parts, wires } = placement.sheet;
  const marks: Mark[] = [];
  const wired = new Set(wires.map(({ to }) => `${to.part}.${to.pin}`));
  const read = new Set(wires.map(({ from }) => `${from.part}.${from.pin}`));
  parts.forEach((part, index) => {
    const placed = placement.parts[index];
    const view = {
      pen: new Pen(marks, `p${index}`, { type: 'part', part: index }),
      index,
      part,
      placed,
      body: placed.body,
      annotations,
      palette,
      isSelected: selection !== null && isAt(part, selection),
      isNetSelected: (pin: number) => selection !== null && isOn(part.inputs[pin], selection),
      isWired: (pin: number) => wired.has(`${index}.${pin}`),
      isRead: (pin: number) => read.has(`${index}.${pin}`),
    };
    drawPart(view);
    drawPins(view);
  });
  const emphases = emphasesOf(scene);
  wires.forEach((_, wire) => drawWire(marks, scene, wire, emphases));
  for (const flight of annotations.flights) drawFlight(marks, scene, flight);
  drawSite(marks, scene);
  return marks.sort((a, b) => a.layer - b.layer);
}
