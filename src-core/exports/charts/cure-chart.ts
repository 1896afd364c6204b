/** One fault as a small schematic: the launch into one flip-flop, the gate that it reaches, and the endpoint. */
import type { CuredFault, LaunchSource } from '../../analysis/proposal/result';
import { counted } from '../figures';
import type { FlipFlopNames } from '../flip-flop-words';
import {
  nameEnding,
  Ink,
  label,
  rounded,
  shape,
  type Attributes,
  type Drawing,
  type Shape,
  type Size,
} from './drawing';

/** In units of the font size, as are all lengths here. */
export const CURE_ASPECT = { width: 60, height: 9.6 };

const LANE = 5;
const [SOURCE_X, FLIP_FLOP_X, GATE_X, END_X] = [6, 21, 37.5, 54];
const BOX = { width: 5.4, height: 3.6 };
const MAX_LETTERS = 22;

const ARROW_TITLES: Record<LaunchSource['kind'], string> = {
  predecessor: 'shift',
  'scan-in': 'shift',
  data: 'capture',
  'extra stage': 'launch',
};

/** Outlines 4 wide and 3.2 high, from the middle of the left edge. */
const GATE_OUTLINES = new Map(
  Object.entries({
    AND: 'v-1.6h2.4a1.6,1.6 0 0 1 0,3.2h-2.4z',
    OR: 'm-0.4,-1.6q3,0 4.4,1.6q-1.4,1.6 -4.4,1.6q1,-1.6 0,-3.2z',
    XOR: 'm0,-1.6q2.6,0 4,1.6q-1.4,1.6 -4,1.6q1,-1.6 0,-3.2zm-0.5,0q1,1.6 0,3.2q1,-1.6 0,-3.2z',
    BUF: 'v-1.4l4,1.4l-4,1.4z',
  }),
);
const INVERSES = new Map(Object.entries({ NAND: 'AND', NOR: 'OR', XNOR: 'XOR', NOT: 'BUF' }));

class Sketch {
  readonly shapes: Shape[] = [];

  constructor(
    private readonly unit: number,
    private readonly left: number,
  ) {}

  text(text: string, x: number, y: number, style: Attributes = {}): void {
    const { unit, left } = this;
    const defaults = { 'text-anchor': 'middle', 'font-size': rounded(0.92 * unit), fill: Ink.text };
    this.shapes.push(label(text, left + x * unit, y * unit, { ...defaults, ...style }));
  }

  path(d: string, style: Attributes = {}): void {
    const transform = `translate(${rounded(this.left)}) scale(${rounded(this.unit)})`;
    this.shapes.push(
      shape('path', { d, transform, fill: 'none', stroke: Ink.text, 'stroke-width': 0.12, ...style }),
    );
  }

  /** Draws the name above the box, and the net below it. */
  flipFlop(x: number, name: string, net: string | null, style: Attributes = {}): void {
    const [left, top] = [x - BOX.width / 2, LANE - BOX.height / 2];
    const wedge = `M${left},${top + BOX.height - 1.1}l0.6,0.4l-0.6,0.4`;
    this.path(`M${left},${top}h${BOX.width}v${BOX.height}h${-BOX.width}z${wedge}`, style);
    this.text(nameEnding(name, MAX_LETTERS), x, top - 0.8, { 'font-weight': 700 });
    if (net !== null) this.text(nameEnding(net, MAX_LETTERS), x, top + BOX.height + 0.9, { fill: Ink.muted });
  }

  port(x: number, name: string): void {
    this.path(`M${x - BOX.width / 2},${LANE - 1}h${BOX.width - 1}l1,1l-1,1h${1 - BOX.width}z`);
    this.text(nameEnding(name, MAX_LETTERS), x, LANE - 1.9, { 'font-weight': 700 });
  }

  gate(x: number, kind: string): void {
    const outline = GATE_OUTLINES.get(INVERSES.get(kind) ?? kind) ?? 'v-1.6h4v3.2h-4z';
    const bubble = INVERSES.has(kind) ? `M${x + 4},${LANE}a0.3,0.3 0 0 1 0.6,0a0.3,0.3 0 0 1 -0.6,0` : '';
    this.path(`M${x},${LANE}${outline}${bubble}`, { fill: Ink.paper });
  }
}

function drawLaunch(
  sketch: Sketch,
  cure: CuredFault,
  source: LaunchSource,
  names: FlipFlopNames,
  ink: string,
): void {
  const { kind, name, holds } = source;
  if (kind === 'predecessor') sketch.flipFlop(SOURCE_X, name, names.netOf(name));
  else if (kind === 'extra stage')
    sketch.flipFlop(SOURCE_X, 'extra stage', null, { stroke: ink, 'stroke-width': 0.2 });
  else sketch.port(SOURCE_X, name);
  if (kind === 'data') sketch.text('its own D input', SOURCE_X, LANE + 1.9, { fill: Ink.muted });
  sketch.text(`holds ${holds}`, SOURCE_X, LANE);
  const [from, to] = [SOURCE_X + BOX.width / 2, FLIP_FLOP_X - BOX.width / 2];
  sketch.path(`M${from},${LANE}H${to - 0.2}m-0.8,-0.5l0.8,0.5l-0.8,0.5`, {
    stroke: ink,
    'stroke-width': 0.22,
  });
  const title = ARROW_TITLES[kind] + (source.inverts ? ', inverted' : '');
  sketch.text(title, (from + to) / 2, LANE - 0.9, { fill: ink, 'font-weight': 700 });
  sketch.flipFlop(FLIP_FLOP_X, cure.flipFlop, names.netOf(cure.flipFlop));
  sketch.text(`${cure.first} → ${source.gives}`, FLIP_FLOP_X, LANE, { fill: ink, 'font-weight': 700 });
}

function drawWay(sketch: Sketch, cure: CuredFault, names: FlipFlopNames): void {
  const { gate, endpoint, endsAtPort } = cure;
  const [from, to] = [FLIP_FLOP_X + BOX.width / 2, END_X - BOX.width / 2];
  const run = (start: number, end: number, y: number, gates: number | null): void => {
    sketch.path(`M${start},${y}H${end}`, gates === 0 ? {} : { 'stroke-dasharray': '0.5 0.35' });
    const text = gates === null ? 'through logic' : gates > 0 ? counted(gates, 'gate') : '';
    if (text) sketch.text(text, (start + end) / 2, y + 0.9, { fill: Ink.muted });
  };
  if (gate) {
    const lane = /^(BUF|NOT)$/.test(gate.kind) ? LANE : LANE + 0.9;
    if (lane !== LANE) sketch.path(`M${from},${LANE}h1v0.9M${GATE_X - 1.5},${LANE - 0.9}h1.8`);
    run(lane === LANE ? from : from + 1, GATE_X + 0.3, lane, gate.isDirect ? 0 : null);
    if (gate.lateNet !== null) {
      sketch.path(`M${GATE_X - 3},${LANE - 2.6}v1.7h3.3`);
      sketch.text(nameEnding(gate.lateNet, MAX_LETTERS), GATE_X - 3, LANE - 3.9);
      sketch.text('the late signal', GATE_X - 3.4, LANE - 2.2, { 'text-anchor': 'end', fill: Ink.muted });
    }
    run(GATE_X + 4, to, LANE, gate.gatesAfter);
    sketch.gate(GATE_X, gate.kind);
    sketch.text(nameEnding(gate.name, MAX_LETTERS), GATE_X + 2, LANE + 2.7, { fill: Ink.muted });
    if (!(GATE_OUTLINES.has(gate.kind) || INVERSES.has(gate.kind)))
      sketch.text(nameEnding(gate.kind.replace(/^.+__(?=.)/, ''), MAX_LETTERS), GATE_X + 2, LANE + 3.9, {
        fill: Ink.muted,
      });
  } else run(from, to, LANE, 0);
  if (endsAtPort) sketch.port(END_X, endpoint);
  else sketch.flipFlop(END_X, endpoint, names.netOf(endpoint));
}

export function cureChart(
  cure: CuredFault,
  side: 'built' | 'cured',
  names: FlipFlopNames,
  size: Size,
): Drawing {
  const unit = Math.min(size.width / CURE_ASPECT.width, size.height / CURE_ASPECT.height);
  const sketch = new Sketch(unit, (size.width - unit * CURE_ASPECT.width) / 2);
  const isCured = side === 'cured';
  const ink = isCured ? Ink.main : Ink.second;
  const title = isCured ? 'With the change' : 'As built';
  const verdict = isCured
    ? `gets the ${cure.cured.gives} that the test needs`
    : `gets ${cure.built.gives}, but the test needs ${cure.cured.gives}`;
  sketch.text(title, 0, 0.7, {
    'text-anchor': 'start',
    'font-weight': 700,
    fill: ink,
    'font-size': rounded(1.1 * unit),
  });
  drawLaunch(sketch, cure, cure[side], names, ink);
  drawWay(sketch, cure, names);
  sketch.text(verdict, FLIP_FLOP_X, LANE + (names.netOf(cure.flipFlop) === null ? 2.7 : 3.9), { fill: ink });
  sketch.text(isCured ? 'seen' : 'missed', END_X, LANE, { fill: ink, 'font-weight': 700 });
  return { ...size, description: `${title}, ${cure.flipFlop} ${verdict}`, shapes: sketch.shapes, legend: [] };
}
