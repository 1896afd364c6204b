import { scaleLinear } from 'd3-scale';
import { bounded, formatShare, percentOf } from '../figures';
import { frame, wholeTicks, type Frame, type Scale } from './axes';
import { halo, Ink, label, rounded, shape, textWidth, type Drawing, type Shape, type Size } from './drawing';

export interface BudgetPoint {
  readonly budget: number;
  readonly testable: string;
}

export const CURVE_STYLES = {
  coverage: { label: 'Best set', colour: Ink.main, dash: 'none' },
  exact: { label: 'Least observable (exact)', colour: Ink.second, dash: '7 4' },
  published: { label: 'Least observable (published)', colour: Ink.third, dash: '2 4' },
} as const;

export interface Curve {
  readonly kind: keyof typeof CURVE_STYLES;
  readonly points: readonly BudgetPoint[];
  /** Said in the legend, after the curve's name. */
  readonly note?: string;
}

export interface CurveChartData {
  readonly faults: string;
  readonly ceiling: string;
  /** The ceiling and the marker are lower bounds. */
  readonly partial: boolean;
  /** The first is drawn on top. */
  readonly curves: readonly Curve[];
  /** The current selection, which need not lie on a curve. */
  readonly marker: BudgetPoint | null;
  /** The y-range in percent, so that charts side by side can share one. By default it fits the data. */
  readonly span?: readonly [low: number, high: number];
}

export interface CurveDrawing extends Drawing {
  /** The integer budget nearest to an x-coordinate. */
  readonly budgetAt: (x: number) => number;
}

/** Beyond this many, the dots would merge into the line. */
const MAX_DOTS = 41;
/** A curve that starts above this share of its ceiling would look flat on an axis from 0. */
const ZOOM_ABOVE = 0.6;

/** Coverage against the number of enhanced flip-flops. */
export function curveChart(
  { faults, ceiling, curves, marker, span, partial }: CurveChartData,
  size: Size,
): CurveDrawing {
  const { fontSize } = size;
  const counts = [
    ceiling,
    ...curves.flatMap(({ points }) => points.slice(0, 1).map(({ testable }) => testable)),
  ];
  const [low, high] = span ?? [
    Math.min(...counts.map((count) => percentOf(count, faults))),
    percentOf(ceiling, faults),
  ];
  const yMin = low > ZOOM_ABOVE * high ? low - Math.max(0.1 * (high - low), 0.5) : 0;
  const area = frame(size, {
    xTitle: 'Enhanced flip-flops',
    yTitle: 'Coverage',
    yMin: Math.max(yMin, 0),
    yMax: Math.min(100, high + 0.05 * (high - yMin)) || 100,
    formatY: (percent) => `${percent} %`,
  });
  const lastBudget = Math.max(
    1,
    marker?.budget ?? 0,
    ...curves.map(({ points }) => points.at(-1)?.budget ?? 0),
  );
  const x = scaleLinear([0, lastBudget], [area.left, area.right]).clamp(true);
  const y = (testable: string): number => area.y(percentOf(testable, faults));
  const share = (testable: string): string => bounded(formatShare(testable, faults), partial);
  const ceilingY = y(ceiling);
  return {
    ...size,
    description: `Coverage against the number of enhanced flip-flops, up to a ceiling of ${share(ceiling)}`,
    shapes: [
      ...area.shapes,
      ...wholeTicks(area, x, fontSize),
      shape('line', { x1: area.left, x2: area.right, y1: ceilingY, y2: ceilingY, stroke: Ink.muted }),
      label(`Ceiling ${share(ceiling)}`, area.right, ceilingY - 0.9 * fontSize, {
        'text-anchor': 'end',
        ...halo(fontSize),
      }),
      ...curves
        .map((curve, index) => line(curve, x, y, fontSize, index === 0))
        .reverse()
        .flat(),
      ...(marker ? pin(share(marker.testable), x(marker.budget), y(marker.testable), area, fontSize) : []),
    ],
    legend: curves.map(({ kind, note }) => {
      const style = CURVE_STYLES[kind];
      return note ? { ...style, label: `${style.label}, ${note}` } : style;
    }),
    budgetAt: (place) => Math.round(x.invert(place)),
  };
}

function line(
  { kind, points }: Curve,
  x: Scale,
  y: (testable: string) => number,
  fontSize: number,
  isFirst: boolean,
): Shape[] {
  const { colour, dash } = CURVE_STYLES[kind];
  if (points.length === 0) return [];
  const places = points.map(({ budget, testable }) => [rounded(x(budget)), rounded(y(testable))]);
  const dots = isFirst && points.length <= MAX_DOTS ? places : [];
  return [
    shape('path', {
      d: `M${places.join('L')}`,
      fill: 'none',
      stroke: colour,
      'stroke-width': fontSize / (isFirst ? 5 : 6.5),
      'stroke-dasharray': dash.replace(/\d+/g, (length) => String(rounded((Number(length) * fontSize) / 12))),
      'stroke-linejoin': 'round',
    }),
    ...dots.map(([cx, cy]) => shape('circle', { cx, cy, r: fontSize / 4.5, fill: colour })),
  ];
}

/** The label goes up and to the left, where a rising curve leaves room, unless the axis is there. */
function pin(text: string, x: number, y: number, area: Frame, fontSize: number): Shape[] {
  const fitsLeft = x - area.left > textWidth(text, fontSize) + fontSize;
  const isAtCeilingLabel = area.right - x < 9 * fontSize;
  const isBelow = !fitsLeft || isAtCeilingLabel;
  const offsetY = isBelow && area.bottom - y > 2.2 * fontSize ? 1.3 * fontSize : -fontSize;
  return [
    shape('line', { x1: x, x2: x, y1: y, y2: area.bottom, stroke: Ink.text, 'stroke-dasharray': '3 3' }),
    shape('circle', {
      cx: x,
      cy: y,
      r: fontSize / 2.2,
      fill: Ink.paper,
      stroke: Ink.text,
      'stroke-width': fontSize / 5,
    }),
    label(text, x + (fitsLeft ? -0.6 : 0.6) * fontSize, y + offsetY, {
      'text-anchor': fitsLeft ? 'end' : 'start',
      'font-weight': 700,
      fill: Ink.text,
      ...halo(fontSize),
    }),
  ];
}
