/** How figures are written for people, the same in the terminal, the window and the reports. */

export type Count = string | number | bigint;

/** 1234567 gives 1,234,567. */
export function formatCount(count: Count): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** One decimal, but never "0.0 %" for something or "100.0 %" for less than everything. */
export function formatShare(part: Count, whole: Count): string {
  if (Number(whole) === 0) return '–';
  const percent = (100 * Number(part)) / Number(whole);
  if (percent > 0 && percent < 0.05) return '< 0.1 %';
  if (percent >= 99.95 && percent <= 100 && String(part) !== String(whole)) return '> 99.9 %';
  return `${percent.toFixed(1)} %`;
}

/** "1 path", "2,000 paths". */
export function counted(count: Count, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${String(count) === '1' ? singular : plural}`;
}

/** For drawing and sorting; `formatShare` is for reading. */
export function percentOf(part: Count, whole: Count): number {
  return Number(whole) === 0 ? 0 : (100 * Number(part)) / Number(whole);
}

/** `count` − `base`, with its sign: "+1,200", "−3", "0". */
export function formatChange(count: Count, base: Count = 0): string {
  const change = BigInt(count) - BigInt(base);
  if (change === 0n) return '0';
  return change > 0n ? `+${formatCount(change)}` : `−${formatCount(-change)}`;
}

/** Three significant digits: 0.0312, 0.000781, 4.77e-7. */
export function formatProbability(probability: number): string {
  if (probability === 0) return '0';
  return probability < 1e-4 ? probability.toExponential(2) : probability.toPrecision(3);
}

/** With "≈" ahead of a figure that is not exact. */
export function formatObservability(figure: {
  readonly observability: number;
  readonly exact: boolean;
}): string {
  return (figure.exact ? '' : '≈ ') + formatProbability(figure.observability);
}

/** A count that a limit cut short is a lower bound. */
export function bounded(figure: string, partial: boolean): string {
  if (partial && figure.startsWith('<')) return '> 0 %';
  return partial && /^\d/.test(figure) ? `≥ ${figure}` : figure;
}

/** For prose, where no line may end between "76.2" and "%". */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=%|µm)|(?<=[≥<>]) (?=\d)/g, '\u00a0');
}
