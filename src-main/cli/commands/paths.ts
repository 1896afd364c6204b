import { MAX_LISTED_PATHS, VERDICTS } from '../../../src-core/analysis/paths/list-paths';
import type { ListedPath } from '../../../src-core/analysis/paths/result';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import { formatTime, stepsOf } from '../../../src-core/exports/timing-words';
import type { JobOptions } from '../../../src-core/jobs/table';
import { wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { namesOf } from '../flip-flop-tables';
import { listedPathsTable } from '../listed-paths';
import { formatTable } from '../terminal';

const DEFAULT_LIMIT = 20;

function pathsTable(paths: readonly ListedPath[], names: FlipFlopNames): string {
  const first = paths.at(0)?.cells;
  const isTimed = first?.unit === 'ns';
  return formatTable(
    [first ? 'Cells' : 'Gates', ...(isTimed ? ['Delay, ns'] : []), 'Rising', 'Falling', 'Endpoint', 'Path'],
    paths.map(({ gates, rise, fall, endpoint, path, cells }) => [
      String(cells?.pins.length ?? gates),
      ...(isTimed ? [formatTime(cells?.delay ?? null, 'ns')] : []),
      rise,
      fall,
      names.labelled(endpoint),
      stepsOf({ path, cells }).join(','),
    ]),
  );
}

export const command: CommandDefinition<JobOptions<'listPaths'> & { readonly json?: boolean }> = {
  name: 'paths',
  order: 32,
  summary: 'list paths, longest first, with a verdict for each direction',
  addOptions: (command) =>
    command
      .option(
        '--limit <n>',
        `how many; ${DEFAULT_LIMIT} by default, or all that --longest or --paths gives`,
        wholeNumber(1, MAX_LISTED_PATHS),
      )
      .option('--from <name>', 'only from this input or flip-flop')
      .option('--to <name>', 'only to this output or flip-flop')
      .option('--through <net>', 'only through this net')
      .addOption(choice('--verdict <name>', 'only with this verdict in some direction', VERDICTS)),
  async run(session, { limit, from, to, through, verdict, json }) {
    const isScoped = session.settings.longest !== null || session.design.pathsFile !== null;
    limit ??= isScoped ? MAX_LISTED_PATHS : DEFAULT_LIMIT;
    const list = await session.run('listPaths', { limit, from, to, through, verdict, byCell: !json });
    const names = await namesOf(session);
    const text = (): string =>
      pathsTable(list.paths, names) + (list.more ? '\n… and there may be more.' : '');
    if (session.design.pathsFile === null) return { json: list, text, partial: list.partial };
    const { listed, partial } = await session.run('listedPaths', {});
    return {
      json: { ...list, listed },
      text: () => `${listedPathsTable(listed)}\n\n${text()}`,
      partial: list.partial || partial,
    };
  },
};
