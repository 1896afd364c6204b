import { scaleLinear } from 'd3-scale';
import type { RankedFlipFlop } from '../../analysis/observability/result';
import { frame, wholeTicks } from './axes';
import {
  nameEnding,
  Ink,
  label,
  rounded,
  shape,
  textWidth,
  type Drawing,
  type LegendEntry,
  type Size,
} from './drawing';

export interface RankingBar extends RankedFlipFlop {
  readonly selected: boolean;
}

const MAX_NAMED = 40;
const LONGEST_NAME = 16;

/** A bar for each flip-flop, lowest first. A mark under the axis shows a selected one even where it has no height. */
export function rankingChart(ranking: readonly RankingBar[], size: Size): Drawing {
  const { fontSize } = size;
  const names = ranking.length <= MAX_NAMED ? ranking.map(({ name }) => nameEnding(name, LONGEST_NAME)) : [];
  const area = frame(size, {
    xTitle: names.length > 0 ? 'Flip-flops, lowest observability first' : 'Rank, lowest observability first',
    yTitle: 'Observability',
    yMax: ranking.reduce((most, bar) => Math.max(most, bar.interval?.[1] ?? bar.observability), 0),
    formatY: (value) => String(Number(value.toPrecision(6))),
    xLabelHeight: Math.max(fontSize, ...names.map((name) => textWidth(name, fontSize) * 0.9)),
  });
  const x = scaleLinear([0.5, ranking.length + 0.5], [area.left, area.right]);
  const step = x(1) - x(0);
  const width = step > 4 ? Math.min(0.72 * step, 4 * fontSize) : step;
  const box = (index: number, top: number, bottom: number): string =>
    `M${rounded(x(index + 1) - width / 2)},${rounded(bottom)}V${rounded(top)}h${rounded(width)}V${rounded(bottom)}z`;
  const outline = (draw: (bar: RankingBar, index: number) => string | false | undefined): string =>
    ranking.map((bar, index) => draw(bar, index) || '').join('');
  const bars = (selected: boolean): string =>
    outline((bar, index) => bar.selected === selected && box(index, area.y(bar.observability), area.bottom));
  const marks = outline((bar, index) => bar.selected && box(index, area.bottom + 2, area.bottom + 5));
  const whiskers = outline(
    ({ interval }, index) =>
      interval &&
      `M${rounded(x(index + 1))},${rounded(area.y(interval[0]) + 0.5)}V${rounded(area.y(interval[1]) - 0.5)}`,
  );
  const legend: LegendEntry[] = [
    { label: 'Selected', colour: Ink.main },
    { label: 'Not selected', colour: Ink.neutral },
  ];
  if (whiskers)
    legend.push({ label: 'Interval of a figure that is not exact', colour: Ink.second, dash: 'none' });
  return {
    ...size,
    description: 'The observability of each flip-flop, lowest first, with the selected ones marked',
    shapes: [
      ...area.shapes,
      shape('path', { d: bars(false), fill: Ink.neutral }),
      shape('path', { d: bars(true) + marks, fill: Ink.main }),
      shape('path', { d: whiskers, stroke: Ink.second, 'stroke-width': Math.min(2, width) }),
      ...(names.length > 0 ? [] : wholeTicks(area, x, fontSize)),
      ...names.map((name, index) =>
        label(name, 0, 0, {
          transform: `translate(${rounded(x(index + 1))},${rounded(area.bottom + 9)}) rotate(-90)`,
          'text-anchor': 'end',
          'font-size': 0.9 * fontSize,
          fill: ranking[index].selected ? Ink.text : Ink.muted,
        }),
      ),
    ],
    legend,
  };
}
