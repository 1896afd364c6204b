/** The counts of the paper's table 4, and those that it leaves out. */
import type { Circuit } from '../../circuit/circuit';
import type { Path } from '../../circuit/path';
import type { Outcome } from './findings';
import { UNDELIVERED_REASONS, type ScanFreeTest, type SequenceCounts } from './result';

type TestCounts = Pick<
  SequenceCounts,
  'N' | 'xr' | 'xf' | 'zr' | 'zf' | 'xob' | 'zob' | 'share' | 'observedPaths' | 'observedTests'
>;

/** The two tests of a path hold the same `Path` object. */
export function countTests(
  { inputCount }: Circuit,
  tests: readonly (Pick<ScanFreeTest, 'end' | 'observed'> & { readonly path: Path })[],
  N: number,
): TestCounts {
  const counts = { xr: 0, xf: 0, zr: 0, zf: 0, xob: 0, zob: 0 };
  const observedTests = { yes: 0, never: 0, undecided: 0 };
  let observedPaths = 0;
  const otherDirection = new Map<Path, ScanFreeTest['observed']>();
  for (const { path, end, observed } of tests) {
    const from = path.start < inputCount ? 'x' : 'z';
    counts[`${from}${end === 'rise' ? 'r' : 'f'}`]++;
    observedTests[observed]++;
    if (otherDirection.has(path)) counts[`${from}ob`]++;
    if (observed === 'yes' && otherDirection.get(path) === 'yes') observedPaths++;
    otherDirection.set(path, observed);
  }
  return { N, ...counts, share: N === 0 ? 0 : (counts.xob + counts.zob) / N, observedPaths, observedTests };
}

export function reasonCounts(
  counts: ReadonlyMap<Outcome, bigint>,
  undecided: bigint,
): SequenceCounts['reasons'] {
  const entries = UNDELIVERED_REASONS.map((reason) => [
    reason,
    String(reason === 'undecided' ? undecided : (counts.get(reason) ?? 0n)),
  ]);
  return Object.fromEntries(entries) as SequenceCounts['reasons'];
}
