import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { formatCount } from '../figures';
import { Ink, label, shape, textWidth, type Shape, type Size } from './drawing';

export type Scale = ScaleLinear<number, number>;

export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly y: Scale;
  /** The grid, the y-axis and both titles. */
  readonly shapes: readonly Shape[];
}

export interface FrameOptions {
  readonly xTitle: string;
  readonly yTitle: string;
  /** 0 by default, as bars need it. */
  readonly yMin?: number;
  readonly yMax: number;
  /** Drops the ticks between whole numbers. */
  readonly wholeY?: boolean;
  readonly formatY: (value: number) => string;
  /** The height of the x-axis labels, if they take more than a line. */
  readonly xLabelHeight?: number;
}

/** The plotting area and its y-axis. */
export function frame({ width, height, fontSize }: Size, options: FrameOptions): Frame {
  const top = 2.4 * fontSize;
  const bottom = height - 2.4 * fontSize - (options.xLabelHeight ?? fontSize);
  const tickCount = Math.max(2, Math.min(5, Math.floor((bottom - top) / (2.4 * fontSize))));
  const y = scaleLinear([options.yMin ?? 0, options.yMax || 1], [bottom, top]).nice(tickCount);
  const ticks = y.ticks(tickCount).filter((tick) => !options.wholeY || Number.isInteger(tick));
  const left = Math.max(...ticks.map((tick) => textWidth(options.formatY(tick), fontSize))) + 0.8 * fontSize;
  const right = width - 1.4 * fontSize;
  const shapes = ticks.flatMap((tick) => [
    shape('line', {
      x1: left,
      x2: right,
      y1: y(tick),
      y2: y(tick),
      stroke: tick === y.domain()[0] ? Ink.muted : Ink.grid,
    }),
    label(options.formatY(tick), left - 0.6 * fontSize, y(tick), { 'text-anchor': 'end' }),
  ]);
  shapes.push(
    label(options.yTitle, 0, 0.7 * fontSize),
    label(options.xTitle, (left + right) / 2, height - 0.8 * fontSize, { 'text-anchor': 'middle' }),
  );
  return { left, right, top, bottom, y, shapes };
}

/** Integer ticks on the x-axis, as many as fit. */
export function wholeTicks({ left, right, bottom }: Frame, x: Scale, fontSize: number): Shape[] {
  return x
    .ticks(Math.max(2, Math.min(10, Math.floor((right - left) / (5 * fontSize)))))
    .filter((tick) => Number.isInteger(tick))
    .flatMap((tick) => [
      shape('line', { x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + fontSize / 3, stroke: Ink.muted }),
      label(formatCount(tick), x(tick), bottom + 1.1 * fontSize, { 'text-anchor': 'middle' }),
    ]);
}
