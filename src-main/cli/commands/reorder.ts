import type { ReorderResult } from '../../../src-core/analysis/reorder/result';
import { faultNoun } from '../../../src-core/exports/fault-words';
import { counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import { wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { formatTable } from '../terminal';

function describe(result: ReorderResult, noun: string): string {
  const { faults, chains, largestMove, partial } = result;
  const row = (label: string, count: string): string[] => [
    label,
    (partial ? '≥ ' : '') + formatCount(count),
    formatShare(count, faults),
  ];
  return [
    formatTable(
      [`Of ${counted(faults, noun)}`, 'Testable', 'Share'],
      [
        row('Present order', result.testableBefore),
        row('Suggested order', result.testable),
        row('With all enhanced', result.testableCeiling),
      ],
    ),
    largestMove === 0
      ? partial
        ? 'A limit was reached before a better order was found.'
        : 'No better order was found.'
      : `No flip-flop moves more than ${counted(largestMove, 'place')}.`,
    ...chains.map((chain) => `--chain ${chain.join(',')}`),
  ].join('\n\n');
}

export const command: CommandDefinition<{ maxMove?: number }> = {
  name: 'reorder',
  order: 45,
  summary: 'search for a chain order under which launch-on-shift tests more',
  addOptions: (command) =>
    command.option('--max-move <d>', 'how many places a flip-flop may move', wholeNumber(0)),
  async run(session, { maxMove }) {
    const result = await session.run('reorder', { maxMove });
    return {
      json: result,
      text: () => describe(result, faultNoun(session.settings)),
      partial: result.partial,
    };
  },
};
