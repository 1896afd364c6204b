import type { EntryVerdict } from '../../src-core/analysis/paths/result';
import { formatTable } from './terminal';

/** A row for each path of a `--paths` file. */
export function listedPathsTable(listed: readonly EntryVerdict[]): string {
  return formatTable(
    ['Line', 'Listed as', 'Routes', 'Rising', 'Falling', 'Path'],
    listed.map(({ line, start, routes, rise, fall, name }) => [
      String(line),
      start ?? 'either',
      String(routes),
      rise ?? 'does not fit',
      fall ?? 'does not fit',
      name,
    ]),
  );
}
