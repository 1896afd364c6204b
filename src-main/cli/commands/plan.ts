import { DEFAULT_PLAN_TARGET, type Lever } from '../../../src-core/analysis/plan/options';
import type { PlanOption, PlanResult } from '../../../src-core/analysis/plan/result';
import { faultNoun } from '../../../src-core/exports/fault-words';
import { bounded, counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import { areaText, demandsText, wireText } from '../../../src-core/exports/plan-words';
import type { CommandDefinition } from '../command';
import { namesOf, registerTables } from '../flip-flop-tables';
import { addOrderOptions, type OrderFlags } from '../order-flags';
import { addRuleOutOption, planOptionsOf } from '../plan-choices';
import { addBudgetOption, addKeepOptions, percentArgument, type SelectionFlags } from '../selection-flags';
import { formatTable } from '../terminal';

type PlanFlags = OrderFlags & SelectionFlags & { readonly ruleOut?: Lever[] };

function advice({ launch, selected, demands }: PlanOption, given: PlanOption): string {
  const steps = [
    selected.length > 0 ? `Enhance ${counted(selected.length, 'flip-flop')}` : 'Enhance nothing',
    ...(demands.includes('restitching') ? ['restitch the chains'] : []),
    `${launch === given.launch ? 'keep' : 'use'} the launch ${launch}`,
  ];
  return `${steps.join('; ')}.`;
}

function describe(result: PlanResult, noun: string, names: FlipFlopNames): string {
  const { faults, options, recommended, target, goal, testableCeiling, partial } = result;
  const chosen = options[recommended];
  const shares = (count: string): string[] =>
    [formatCount(count), formatShare(count, faults)].map((figure) => bounded(figure, partial));
  const rows = options.map((option, at) => [
    `${at === recommended ? '*' : ' '} ${option.launch}${at === 0 ? `, as given${option.isRuledOut ? ' (ruled out)' : ''}` : ''}`,
    ...shares(option.testable),
    areaText(option),
    wireText(option),
    demandsText(option),
  ]);
  const flags = [
    `--launch ${chosen.launch}`,
    ...(chosen.demands.includes('restitching')
      ? chosen.chains.map((chain) => `--chain ${chain.join(',')}`)
      : []),
    ...(chosen.selected.length > 0 ? [`--enhance ${chosen.selected.join(',')}`] : []),
  ];
  return [
    `${advice(chosen, options[0])}\nThat tests ${shares(chosen.testable)[0]} of ${counted(faults, noun)}. ` +
      `It is the cheapest option found${partial ? ' before a limit' : ''} that reaches ${target} % of the best one, or ${formatCount(goal)}.`,
    formatTable(['  Launch', 'Testable', 'Share', 'Added area', 'Wire', 'Demands'], rows),
    `With every flip-flop enhanced: ${shares(testableCeiling).join(', or ')}.`,
    ...registerTables(names, chosen.selected),
    flags.join('\n'),
  ].join('\n\n');
}

export const command: CommandDefinition<PlanFlags> = {
  name: 'plan',
  order: 47,
  summary: 'weigh launch, chain order and enhanced flip-flops, and recommend the cheapest',
  addOptions(command) {
    addBudgetOption(command);
    command.option(
      '--target <percent>',
      `the share of the best option's count to reach; ${DEFAULT_PLAN_TARGET} by default`,
      percentArgument,
    );
    addRuleOutOption(command);
    addOrderOptions(command);
    addKeepOptions(command);
  },
  async run(session, flags) {
    const { maxMove, maxWire, ruleOut } = flags;
    const options = planOptionsOf(
      session,
      { ...flags, target: undefined },
      { maxMove, maxWire, ruleOut, target: flags.target ?? undefined },
    );
    const result = await session.run('plan', options);
    const names = await namesOf(session);
    return {
      json: result,
      text: () => describe(result, faultNoun(session.settings), names),
      partial: result.partial,
    };
  },
};
