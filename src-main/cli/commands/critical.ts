import type { CriticalEndpoint, CriticalResult } from '../../../src-core/analysis/critical/result';
import { periodSentence } from '../../../src-core/exports/critical-words';
import { counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import { formatTime } from '../../../src-core/exports/timing-words';
import type { Settings } from '../../../src-core/scan/settings';
import { wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { formatTable } from '../terminal';

const DEFAULT_LIMIT = 20;

function describe(result: CriticalResult, { launch, criterion }: Settings, limit: number): string {
  const { unit, isPeriodAssumed, endpoints } = result;
  const time = (figure: number | undefined): string => formatTime(figure ?? null, unit);
  const faults = endpoints.flatMap((endpoint) => endpoint.faults);
  const testable = faults.filter(({ verdict }) => verdict === 'testable').length;
  const slackOf = (endpoint: CriticalEndpoint): number =>
    Math.min(...endpoint.faults.map(({ slack }) => slack));
  const listed = endpoints
    .filter((endpoint) => endpoint.faults.length > 0)
    .sort((a, b) => slackOf(a) - slackOf(b));
  const rows = listed.slice(0, limit).map((endpoint) => {
    const tested = endpoint.faults.filter(({ verdict }) => verdict === 'testable');
    return [
      endpoint.name,
      time(endpoint.arrival),
      time(endpoint.faults[0].delay),
      time(slackOf(endpoint)),
      time(tested.at(0)?.delay),
      `${tested.length} of ${endpoint.faults.length}`,
      endpoint.proved ? 'yes' : 'no',
    ];
  });
  return [
    `Launch ${launch}, ${criterion} tests. ${periodSentence(result)}${isPeriodAssumed ? ' --sdc gives the clock.' : ''}`,
    `The launch tests ${formatCount(testable)} of ${counted(faults.length, 'critical-path fault')} (${formatShare(testable, faults.length)}).`,
    formatTable(
      ['Endpoint', `Static, ${unit}`, 'Slowest testable', 'Slack', 'Slowest tested', 'Tested', 'Proved'],
      rows,
    ) +
      (listed.length > limit ? `\n… and ${counted(listed.length - limit, 'endpoint')} with more slack.` : ''),
  ].join('\n\n');
}

export const command: CommandDefinition<{ limit?: number }> = {
  name: 'critical',
  order: 33,
  summary: "list each endpoint's slowest testable paths, and which of them the launch loses",
  addOptions: (command) =>
    command.option(
      '--limit <n>',
      `endpoints in the table, least slack first; ${DEFAULT_LIMIT} by default`,
      wholeNumber(1, Number.MAX_SAFE_INTEGER),
    ),
  async run(session, { limit = DEFAULT_LIMIT }) {
    const result = await session.run('critical', {});
    return { json: result, text: () => describe(result, session.settings, limit), partial: result.partial };
  },
};
