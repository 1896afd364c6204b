import { InvalidArgumentError, type Command } from 'commander';
import {
  LEVERS,
  planQuestion,
  type Lever,
  type PlanChoices,
  type PlanOptions,
} from '../../src-core/analysis/plan/options';
import { joined } from '../../src-core/circuit/errors';
import { overridden, type OpenedInput } from './open-input';
import { selectionOptionsOf, type SelectionFlags } from './selection-flags';

function leverArgument(text: string, earlier: Lever[] = []): Lever[] {
  const named = text.split(',').map((name) => {
    const lever = LEVERS.find((known) => known === name.trim());
    if (!lever) throw new InvalidArgumentError(`Expected ${joined([...LEVERS], 'or')}.`);
    return lever;
  });
  return [...new Set([...earlier, ...named])];
}

export function addRuleOutOption(command: Command): void {
  command.option('--rule-out <list>', `what may not be asked for: ${LEVERS.join(', ')}`, leverArgument);
}

/** The project's choices, overridden by the flags. Its wire limit is ignored without a placement. */
export function planOptionsOf(
  input: OpenedInput,
  selection: SelectionFlags,
  choices: Partial<PlanChoices>,
): PlanOptions {
  const stored = input.design.placementFile === null ? { ...input.plan, maxWire: null } : input.plan;
  return planQuestion(overridden(stored, choices), selectionOptionsOf(input, selection));
}
