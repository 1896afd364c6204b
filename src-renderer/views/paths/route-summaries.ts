import type { ListedPath } from '../../../src-core/analysis/paths/result';
import { stepsOf } from '../../../src-core/exports/timing-words';

const MAX_NETS = 12;

/**
 * Long paths come in families that differ in a gate or two. So each route is shown from the net at which it
 * parts from the last one with the same start and endpoint.
 */
export function routeSummaries<Row extends Parameters<typeof stepsOf>[0] & Pick<ListedPath, 'endpointIndex'>>(
  paths: readonly Row[],
): Map<Row, string> {
  const lastOfFamily = new Map<string, readonly string[]>();
  return new Map(
    paths.map((listed) => {
      const { endpointIndex } = listed;
      const path = stepsOf(listed);
      const family = `${endpointIndex} ${path[0]}`;
      const earlier = lastOfFamily.get(family) ?? [];
      lastOfFamily.set(family, path);
      const parting = Math.max(
        path.findIndex((net, at) => net !== earlier[at]),
        1,
      );
      const nets = path.slice(parting, parting + MAX_NETS);
      return [
        listed,
        [parting > 1 && '…', ...nets, parting + MAX_NETS < path.length && '…'].filter(Boolean).join(' '),
      ];
    }),
  );
}
