import type { ObservabilityMethod, RankedFlipFlop } from '../../../../src-core/analysis/observability/result';
import type { Waveform } from '../../../../src-core/faults/net-values';
import type { NamedEndpoint, NamedProduct } from '../../../../src-core/analysis/observability/why/result';
import { formatProbability } from '../../../../src-core/exports/figures';

/** An estimate has ≈ ahead of it, and a figure on which the published method gave up ≥. */
export function figureText(
  method: ObservabilityMethod,
  { observability, exact }: Omit<RankedFlipFlop, 'name'>,
): string {
  const mark = method === 'exact' ? '≈ ' : '≥ ';
  return (exact ? '' : mark) + formatProbability(observability);
}

export function endpointKind({ kind }: NamedEndpoint): string {
  return kind === 'output' ? 'Output' : 'D pin';
}

/** The empty product is 1. */
export function productText(product: NamedProduct): string {
  return product.map(({ name, value }) => (value ? name : `¬${name}`)).join(' · ') || '1';
}

export function waveformText({ v1, v2, steady }: Waveform): string {
  if (v1 !== v2 || v1 === 'X') return `${v1}→${v2}`;
  return steady ? `stays ${v1}` : `${v1}, may glitch`;
}
