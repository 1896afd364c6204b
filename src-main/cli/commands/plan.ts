import { DEFAULT_PLAN_TARGET, type Lever } from '../../../src-core/analysis/plan/options';
import type { PlanOption, PlanResult } from '../../../src-core/analysis/plan/result';
import { faultNoun } from '../../../src-core/exports/fault-words';
import { bounded, counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import { areaText, demandsText, wireText } from '../../../src-core/exports/plan-words';
import type { Settings } from '../../../src-core/scan/settings';
import type { CommandDefinition } from '../command';
import { namesOf, registerTables } from '../flip-flop-tables';
import { addOrderOptions, type OrderFlags } from '../order-flags';
import { addRuleOutOption, planOptionsOf } from '../plan-choices';
import { addBudgetOption, addKeepOptions, percentArgument, type SelectionFlags } from '../selection-flags';
import { formatTable } from '../terminal';

type PlanFlags = OrderFlags & SelectionFlags & { readonly ruleOut?: Lever[]; readonly flags?: boolean };

/** Longer lists of names would push the table off the screen. */
const MAX_FLAG_CHARACTERS = 600;

function advice({ launch, selected, demands }: PlanOption, given: PlanOption): string {
  const steps = [
    selected.length > 0 ? `Enhance ${counted(selected.length, 'flip-flop')}` : 'Enhance nothing',
    ...(demands.includes('restitching') ? ['restitch the chains'] : []),
    `${launch === given.launch ? 'keep' : 'use'} the launch ${launch}`,
  ];
  return `${steps.join('; ')}.`;
}

/** `--enhance` replaces a project's list, so it must name the flip-flops that are enhanced already too. */
function asFlags({ launch, demands, chains, selected }: PlanOption, { enhance }: Settings): string {
  return [
    `--launch ${launch}`,
    ...(demands.includes('restitching') ? chains.map((chain) => `--chain ${chain.join(',')}`) : []),
    ...(selected.length > 0 ? [`--enhance ${[...enhance, ...selected].join(',')}`] : []),
  ].join('\n');
}

function describe(result: PlanResult, settings: Settings, names: FlipFlopNames): string {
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
  const flags = asFlags(chosen, settings);
  const isAdvice = !partial || BigInt(chosen.testable) > BigInt(options[0].testable);
  if (!isAdvice) return 'No advice: a limit was reached before any option was shown to test more.';
  return [
    `${advice(chosen, options[0])}\nThat tests ${shares(chosen.testable)[0]} of ${counted(faults, faultNoun(settings))}. ` +
      `It is the cheapest option found${partial ? ' before a limit' : ''} that reaches ${target} % of the best one, or ${formatCount(goal)}.`,
    formatTable(['  Launch', 'Testable', 'Share', 'Added area', 'Wire', 'Demands'], rows),
    `With every flip-flop enhanced: ${shares(testableCeiling).join(', or ')}.`,
    ...registerTables(names, chosen.selected),
    flags.length > MAX_FLAG_CHARACTERS ? '--flags prints that option as flags, with every name.' : flags,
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
    command.option('--flags', 'print only the recommended option, as flags for the other commands');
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
      text: () =>
        flags.flags
          ? asFlags(result.options[result.recommended], session.settings)
          : describe(result, session.settings, names),
      partial: result.partial,
    };
  },
};
