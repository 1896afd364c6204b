import { InvalidArgumentError, type Command } from 'commander';
import { OBSERVABILITY_METHODS } from '../../src-core/analysis/observability/result';
import {
  DEFAULT_BUDGET,
  PERCENT_BUDGET,
  selectionOptionsSchema,
  STRATEGIES,
  type SelectionOptions,
} from '../../src-core/analysis/selection/options';
import { nameLists, numberBetween } from './arguments';
import { choice } from './common-options';
import { overridden, type OpenedInput } from './open-input';

export type SelectionFlags = Partial<SelectionOptions>;

function budgetArgument(text: string): number | string {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  if (PERCENT_BUDGET.test(text)) return text;
  throw new InvalidArgumentError('Expected a number of flip-flops, or a share such as 20%.');
}

function thresholdArgument(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text)) && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('Expected a number of at least 0.');
}

export function percentArgument(text: string): number {
  return numberBetween(0, 100)(text.replace(/%$/, ''));
}

export function addBudgetOption(command: Command): void {
  command.option(
    '--budget <k>',
    `how many flip-flops, or a share of them; ${DEFAULT_BUDGET} by default`,
    budgetArgument,
  );
}

export function addKeepOptions(command: Command): void {
  command
    .option('--keep <list>', 'flip-flops that must be selected', nameLists)
    .option('--avoid <list>', 'flip-flops that must not be selected', nameLists);
}

export function addSelectionOptions(command: Command): void {
  command.addOption(choice('--strategy <name>', 'how to choose; coverage by default', STRATEGIES));
  addBudgetOption(command);
  command
    .option(
      '--target <percent>',
      'the smallest set that reaches this share of full enhanced scan',
      percentArgument,
    )
    .option('--threshold <t>', 'with --strategy observability: all at or below this', thresholdArgument)
    .addOption(choice('--method <name>', 'which observability; exact by default', OBSERVABILITY_METHODS));
  addKeepOptions(command);
}

/** The project's choices, overridden by the flags. A budget, threshold or target flag replaces all three. */
export function selectionOptionsOf({ selection }: OpenedInput, flags: SelectionFlags): SelectionOptions {
  const { strategy, budget, threshold, target, method, keep, avoid } = flags;
  const stored = selectionOptionsSchema.parse(selection);
  const hasGoal = (budget ?? threshold ?? target) !== undefined;
  const changesStrategy = strategy !== undefined && strategy !== stored.strategy;
  const base = {
    ...stored,
    ...(hasGoal && { budget: null }),
    ...((hasGoal || changesStrategy) && { threshold: null, target: null }),
  };
  return overridden<SelectionOptions>(base, { strategy, budget, threshold, target, method, keep, avoid });
}
