import { formatCount } from '../../src-core/exports/figures';
import type { Progress } from '../../src-core/runtime/host';

const MAX_SPELT_TOTAL = 1e6;

export function progressText(progress: Progress | null): string {
  if (!progress) return 'Waiting to start';
  const { stage, done, total, bddNodes } = progress;
  const parts = [stage];
  if (total > MAX_SPELT_TOTAL) parts.push(`${Math.min(Math.floor((100 * done) / total), 99)} % done`);
  else if (total > 0) parts.push(`${formatCount(done)} of ${formatCount(total)}`);
  if (bddNodes) parts.push(`${formatCount(bddNodes)} BDD nodes`);
  return parts.join(' · ');
}

export function soFarText(progress: Progress | null): string {
  return progress?.soFar ? `So far ${progress.soFar}` : '';
}
