import { formatCount } from '../../src-core/exports/figures';
import type { Progress } from '../../src-core/runtime/host';

export function progressText(progress: Progress | null): string {
  if (!progress) return 'Waiting to start';
  const { stage, done, total, bddNodes } = progress;
  const parts = [stage];
  if (total > 0) parts.push(`${formatCount(done)} of ${formatCount(total)}`);
  if (bddNodes) parts.push(`${formatCount(bddNodes)} BDD nodes`);
  return parts.join(' · ');
}
