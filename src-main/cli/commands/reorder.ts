import type { ReorderResult } from '../../../src-core/analysis/reorder/result';
import { faultNoun } from '../../../src-core/exports/fault-words';
import { counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import { wireText } from '../../../src-core/exports/plan-words';
import type { CommandDefinition } from '../command';
import { addOrderOptions, type OrderFlags } from '../order-flags';
import { formatTable } from '../terminal';

function describe(result: ReorderResult, noun: string): string {
  const { faults, chains, largestMove, wireBefore, curve = [], partial } = result;
  const wired = (wire: number | null): string =>
    wireText({ wire, wireShare: wire !== null && wireBefore ? wire / wireBefore - 1 : null });
  const row = (label: string, count: string, wire?: number | null): string[] => [
    label,
    (partial ? '≥ ' : '') + formatCount(count),
    formatShare(count, faults),
    ...(wire === undefined ? [] : [wired(wire)]),
  ];
  return [
    formatTable(
      [`Of ${counted(faults, noun)}`, 'Testable', 'Share', ...(wireBefore === undefined ? [] : ['Wire'])],
      [
        row('Present order', result.testableBefore, wireBefore),
        row('Suggested order', result.testable, result.wire),
        row('With all enhanced', result.testableCeiling, wireBefore === undefined ? undefined : null),
      ],
    ),
    ...(curve.length > 1
      ? [
          formatTable(
            ['Wire', 'Testable', 'Share'],
            curve.map(({ wire, testable }) => row(wired(wire), testable)),
          ),
        ]
      : []),
    largestMove === 0
      ? partial
        ? 'A limit was reached before a better order was found.'
        : 'No better order was found.'
      : `No flip-flop moves more than ${counted(largestMove, 'place')}.`,
    ...chains.map((chain) => `--chain ${chain.join(',')}`),
  ].join('\n\n');
}

export const command: CommandDefinition<OrderFlags> = {
  name: 'reorder',
  order: 45,
  summary: 'search for a chain order under which launch-on-shift tests more',
  addOptions: addOrderOptions,
  async run(session, { maxMove, maxWire }) {
    const result = await session.run('reorder', { maxMove, maxWire });
    return {
      json: result,
      text: () => describe(result, faultNoun(session.settings)),
      partial: result.partial,
    };
  },
};
