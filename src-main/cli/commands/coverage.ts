import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
import { UsageError } from '../../../src-core/circuit/errors';
import { countsPaths, MODULES_INFERRED, testKind } from '../../../src-core/exports/fault-words';
import { formatCount, formatShare } from '../../../src-core/exports/figures';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import type { FaultCounts } from '../../../src-core/faults/fault-counts';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { namesOf } from '../flip-flop-tables';
import { formatTable } from '../terminal';

const AXIS_TITLES = { start: 'Start', endpoint: 'Endpoint', length: 'Gates', module: 'Module' };
type Axis = keyof typeof AXIS_TITLES;
type Group = FaultCounts & { readonly name: string };

function summary(result: CoverageResult): string {
  const row = (label: string, count: string): string[] => [
    label,
    formatCount(count),
    formatShare(count, result.faults),
  ];
  return formatTable(
    [],
    [
      ['Faults', formatCount(result.faults), ''],
      row('Testable', result.testable),
      row('Untestable', result.untestable),
      row('Undecided', result.undecided),
    ],
  );
}

function groupsOf(result: CoverageResult, axis: Axis): readonly Group[] {
  if (result.model === 'transition') return result.byModule;
  if (axis === 'length') return result.byLength.map((group) => ({ ...group, name: String(group.gates) }));
  return axis === 'start' ? result.byStart : result.byEndpoint;
}

function breakdown(result: CoverageResult, axis: Axis, names: FlipFlopNames): string {
  const table = formatTable(
    [AXIS_TITLES[axis], 'Faults', 'Testable', 'Share', 'Undecided'],
    groupsOf(result, axis)
      .filter(({ faults }) => faults !== '0')
      .map(({ name, faults, testable, undecided }) => [
        names.labelled(name),
        formatCount(faults),
        formatCount(testable),
        formatShare(testable, faults),
        formatCount(undecided),
      ]),
  );
  return result.model === 'transition' && result.modulesInferred ? `${table}\n\n${MODULES_INFERRED}` : table;
}

export const command: CommandDefinition<{ by?: Axis }> = {
  name: 'coverage',
  order: 30,
  summary: 'count the faults that the launch can test',
  addOptions: (command) =>
    command.addOption(
      choice(
        '--by <axis>',
        'break the table down; by module for transition faults',
        Object.keys(AXIS_TITLES),
      ),
    ),
  async run(session, { by }) {
    const { settings } = session;
    if (by && (by === 'module') === countsPaths(settings)) {
      throw new UsageError(
        by === 'module'
          ? 'a path crosses modules, so --by module needs --model transition'
          : `--by ${by} is for path-delay faults; transition faults break down --by module`,
      );
    }
    const result = await session.run('coverage', {});
    const breakdowns = by ? [breakdown(result, by, await namesOf(session))] : [];
    const text = (): string =>
      [`Launch ${settings.launch}, ${testKind(settings)} tests`, summary(result), ...breakdowns].join('\n\n');
    return { json: result, text, partial: result.partial };
  },
};
