import type { SelectionResult } from '../../../src-core/analysis/selection/result';
import { countsPaths, faultNoun } from '../../../src-core/exports/fault-words';
import { counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import { isUnanswered, NOTHING_SELECTED, testCoverage } from '../../../src-core/exports/report/findings';
import type { Settings } from '../../../src-core/scan/settings';
import type { CommandDefinition } from '../command';
import { namesOf, registerTables } from '../flip-flop-tables';
import { addSelectionOptions, selectionOptionsOf, type SelectionFlags } from '../selection-flags';
import { formatTable } from '../terminal';

function describe(result: SelectionResult, settings: Settings, names: FlipFlopNames): string {
  const { selected, faults, optimal, partial, gains, curve, ranking } = result;
  const ofPaths = countsPaths(settings);
  const whole = counted(faults, faultNoun(settings));
  const countTitles = ['Testable', ...(ofPaths ? ['Share'] : ['Fault coverage', 'Test coverage'])];
  const countCells = (count: string): string[] => [
    (partial ? '≥ ' : '') + formatCount(count),
    formatShare(count, faults),
    ...(ofPaths ? [] : [testCoverage(count, result)]),
  ];
  if (isUnanswered(result)) {
    return `${NOTHING_SELECTED}, so there is no advice.\nAt least ${formatCount(result.testableBefore)} of ${whole} are testable as it is.`;
  }
  const standing = optimal
    ? 'proved best'
    : ranking
      ? 'the least observable'
      : `the best set found${partial ? ' before a limit' : ''}, not proved best`;
  const isEstimated = ranking?.some(({ exact }) => !exact) ?? false;
  return [
    `Enhance ${counted(selected.length, 'flip-flop')} (${standing}${isEstimated ? ', partly by estimates' : ''}).`,
    formatTable(
      [`Of ${whole}`, ...countTitles],
      [
        ['Before', ...countCells(result.testableBefore)],
        ['With the selection', ...countCells(result.testable)],
        ['With all enhanced', ...countCells(result.testableCeiling)],
      ],
    ),
    ...(gains.length > 0
      ? [
          formatTable(
            ['Flip-flop', 'Own gain'],
            gains.map(({ name, gain }) => [names.labelled(name), formatCount(gain)]),
          ),
        ]
      : []),
    ...registerTables(names, selected),
    formatTable(
      ['Budget', ...countTitles],
      curve.map(({ budget, testable }) => [formatCount(budget), ...countCells(testable)]),
    ),
  ].join('\n\n');
}

export const command: CommandDefinition<SelectionFlags> = {
  name: 'select',
  order: 40,
  summary: 'choose the flip-flops to enhance, and show what they buy',
  addOptions: addSelectionOptions,
  async run(session, flags) {
    const result = await session.run('select', selectionOptionsOf(session, flags));
    const names = await namesOf(session);
    return { json: result, text: () => describe(result, session.settings, names), partial: result.partial };
  },
};
