/** A plan's options in words, for the terminal, the window and the report. */
import type { Lever } from '../analysis/plan/options';
import type { PlanOption } from '../analysis/plan/result';
import { counted, formatCount, formatShare } from './figures';

export const LEVER_NAMES: Record<Lever, string> = {
  'at-speed-scan-enable': 'an at-speed scan-enable',
  restitching: 'restitching',
  enhancing: 'enhanced flip-flops',
};

export function formatWire(wire: number): string {
  return `${wire < 100 ? wire.toFixed(1) : formatCount(Math.round(wire))} µm`;
}

/** A fraction, as a change in per cent. */
export function formatIncrease(share: number): string {
  return `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(1)} %`;
}

export function wireText({ wire, wireShare }: Pick<PlanOption, 'wire' | 'wireShare'>): string {
  if (wire === null) return '–';
  return wireShare ? `${formatWire(wire)} (${formatIncrease(wireShare)})` : formatWire(wire);
}

export function areaText({ area, areaShare }: Pick<PlanOption, 'area' | 'areaShare'>): string {
  if (area === null) return '–';
  const figure =
    area > 0 && area < 1000 ? String(Number(area.toPrecision(4))) : formatCount(Math.round(area));
  return areaShare ? `${figure} (${formatShare(areaShare, 1)})` : figure;
}

export function demandsText({ demands, selected, usesLaunchControl }: PlanOption): string {
  const words = demands.map((lever) =>
    lever === 'enhancing' ? counted(selected.length, 'enhanced flip-flop') : LEVER_NAMES[lever],
  );
  return [...words, ...(usesLaunchControl ? ['a launch control'] : [])].join(', ') || 'nothing';
}
