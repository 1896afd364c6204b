import { scaleLinear } from 'd3-scale';
import type { PlanResult } from '../../analysis/plan/result';
import type { WirePoint } from '../../analysis/reorder/result';
import { percentOf } from '../figures';
import { formatWire } from '../plan-words';
import { launchTitle } from '../report/findings';
import { frame, wholeTicks } from './axes';
import { halo, Ink, label, rounded, shape, type Drawing, type Size } from './drawing';

export interface WireChartData extends Pick<PlanResult, 'faults' | 'testableCeiling' | 'wireCurves'> {
  /** Such as the design as built and the proposal. */
  readonly marks: readonly (WirePoint & { readonly title: string })[];
}

const INKS = [Ink.main, Ink.third];

/** Coverage against the chain's wire. The line is in steps, since no order between two points is known. */
export function wireChart(
  { faults, testableCeiling, wireCurves, marks }: WireChartData,
  size: Size,
): Drawing {
  const { fontSize } = size;
  const points = [...wireCurves.flatMap(({ curve }) => curve), ...marks];
  const low = Math.min(...points.map(({ testable }) => percentOf(testable, faults)));
  const high = percentOf(testableCeiling, faults);
  const room = Math.max(0.12 * (high - low), 0.05);
  const area = frame(size, {
    xTitle: 'Wire, µm',
    yTitle: 'Coverage',
    yMin: Math.max(low - room, 0),
    yMax: Math.min(high + room, 100),
    formatY: (percent) => `${percent} %`,
  });
  const wires = points.map(({ wire }) => wire);
  const [least, most] = [Math.min(...wires), Math.max(...wires)];
  const side = 0.05 * (most - least) || 1;
  const x = scaleLinear([Math.max(least - side, 0), most + side], [area.left, area.right]);
  const y = (testable: string): number => rounded(area.y(percentOf(testable, faults)));
  const ceiling = y(testableCeiling);
  const lines = wireCurves.flatMap(({ curve }, index) => {
    const colour = INKS[index % INKS.length];
    const steps = curve.map(
      ({ wire, testable }, at) =>
        `${at === 0 ? 'M' : 'H'}${rounded(x(wire))}${at === 0 ? ',' : 'V'}${y(testable)}`,
    );
    return [
      shape('path', { d: steps.join(''), fill: 'none', stroke: colour, 'stroke-width': fontSize / 6 }),
      ...curve.map(({ wire, testable }) =>
        shape('circle', { cx: x(wire), cy: y(testable), r: fontSize / 4, fill: colour }),
      ),
    ];
  });
  const pins = marks.flatMap(({ title, wire, testable }, index) => {
    const [cx, cy] = [x(wire), y(testable)];
    // Two marks may nearly meet, so the first is named beneath and any other above, where there is room.
    const isAbove = index > 0 && cy - ceiling > 2 * fontSize;
    const isLeft = cx < (area.left + area.right) / 2;
    return [
      shape('circle', {
        cx,
        cy,
        r: fontSize / 2.2,
        fill: 'none',
        stroke: Ink.text,
        'stroke-width': fontSize / 6,
      }),
      label(title, cx + (isLeft ? 0.7 : -0.7) * fontSize, cy + (isAbove ? -0.9 : 0.9) * fontSize, {
        'text-anchor': isLeft ? 'start' : 'end',
        'font-weight': 700,
        fill: Ink.text,
        ...halo(fontSize),
      }),
    ];
  });
  return {
    ...size,
    description: `Coverage against wire, from ${formatWire(least)} to ${formatWire(most)}`,
    shapes: [
      ...area.shapes,
      ...wholeTicks(area, x, fontSize),
      shape('line', { x1: area.left, x2: area.right, y1: ceiling, y2: ceiling, stroke: Ink.muted }),
      label('Ceiling', area.left + 0.4 * fontSize, ceiling - 0.8 * fontSize, halo(fontSize)),
      ...lines,
      ...pins,
    ],
    legend: wireCurves.map(({ launch }, index) => ({
      label: launchTitle(launch),
      colour: INKS[index % INKS.length],
      dash: 'none',
    })),
  };
}
