import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
import { formatCount, formatShare } from '../../../src-core/exports/figures';
import type { FaultCounts } from '../../../src-core/faults/fault-counts';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { formatTable } from '../terminal';

type Axis = 'start' | 'endpoint' | 'length';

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

function breakdown({ byStart, byEndpoint, byLength }: CoverageResult, axis: Axis): string {
  const groups: readonly (FaultCounts & { name: string })[] = {
    start: byStart,
    endpoint: byEndpoint,
    length: byLength.map((group) => ({ ...group, name: String(group.gates) })),
  }[axis];
  return formatTable(
    [
      { start: 'Start', endpoint: 'Endpoint', length: 'Gates' }[axis],
      'Faults',
      'Testable',
      'Share',
      'Undecided',
    ],
    groups
      .filter(({ faults }) => faults !== '0')
      .map(({ name, faults, testable, undecided }) => [
        name,
        formatCount(faults),
        formatCount(testable),
        formatShare(testable, faults),
        formatCount(undecided),
      ]),
  );
}

export const command: CommandDefinition<{ by?: Axis }> = {
  name: 'coverage',
  order: 30,
  summary: 'count the path-delay faults that the launch can test',
  addOptions: (command) =>
    command.addOption(choice('--by <axis>', 'break the table down', ['start', 'endpoint', 'length'])),
  async run(session, { by }) {
    const result = await session.run('coverage', {});
    const { launch, criterion } = session.settings;
    const text = (): string =>
      [`Launch ${launch}, ${criterion} tests`, summary(result), ...(by ? [breakdown(result, by)] : [])].join(
        '\n\n',
      );
    return { json: result, text, partial: result.partial };
  },
};
