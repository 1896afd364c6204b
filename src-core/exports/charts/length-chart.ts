import { scaleLinear } from 'd3-scale';
import type { PathBreakdown } from '../../faults/path/result';
import { formatCount } from '../figures';
import { frame, wholeTicks } from './axes';
import { Ink, shape, type Drawing, type Size } from './drawing';

const LAYERS = [
  { key: 'testable', label: 'Testable', colour: Ink.main },
  { key: 'undecided', label: 'Undecided', colour: Ink.second },
  { key: 'untestable', label: 'Untestable', colour: Ink.neutral },
] as const;

const LARGEST_IN_FULL = 1e8;

/** The faults of each path length, stacked by verdict. */
export function lengthChart(lengths: PathBreakdown['byLength'], size: Size): Drawing {
  const area = frame(size, {
    xTitle: 'Gates on the path',
    yTitle: 'Faults',
    yMax: lengths.reduce((most, { faults }) => Math.max(most, Number(faults)), 0),
    wholeY: true,
    formatY: (count) => (count < LARGEST_IN_FULL ? formatCount(count) : count.toExponential(1)),
  });
  const x = scaleLinear(
    [(lengths.at(0)?.gates ?? 0) - 0.6, (lengths.at(-1)?.gates ?? 0) + 0.6],
    [area.left, area.right],
  );
  const width = Math.min(0.8 * (x(1) - x(0)), 5 * size.fontSize);
  const layers = LAYERS.filter(({ key }) => key !== 'undecided' || lengths.some((row) => row[key] !== '0'));
  const bars = lengths.flatMap((row) => {
    let below = 0;
    return layers.map(({ key, colour }) => {
      const bottom = area.y(below);
      below += Number(row[key]);
      const y = area.y(below);
      return shape('rect', { x: x(row.gates) - width / 2, y, width, height: bottom - y, fill: colour });
    });
  });
  return {
    ...size,
    description: 'Testable and untestable faults by the number of gates on their path',
    shapes: [...area.shapes, ...bars, ...wholeTicks(area, x, size.fontSize)],
    legend: layers,
  };
}
