import type { Path } from '../../circuit/path';
import { criticalListOf, proofOf } from '../../faults/critical/list';
import type { CriticalProof } from '../../faults/critical/list-proof';
import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { pathKey } from '../paths/decide-faults';
import { CRITICAL_LIST_TIME_SHARE } from './tuning';

/** The paths of the critical list, each once, along the route through its cells that scan can test. */
export async function criticalScopeOf(
  context: AnalysisContext,
): Promise<{ scope: Path[]; critical: CriticalProof & { readonly faults: number } }> {
  const list = await criticalListOf(withTimeShare(context, CRITICAL_LIST_TIME_SHARE));
  const paths = list.faults.map(({ start, pins, endpoint }): Path => ({ start, pins, endpoint }));
  return {
    scope: [...new Map(paths.map((path) => [pathKey(path), path])).values()],
    critical: { ...proofOf(context, list), faults: list.faults.length },
  };
}
