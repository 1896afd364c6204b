import type { SelectionResult } from '../../../src-core/analysis/selection/result';
import { countsPaths } from '../../../src-core/exports/fault-words';
import { counted, formatCount } from '../../../src-core/exports/figures';
import { LAUNCH_NAMES } from '../../../src-core/exports/report/findings';
import { describeChoices } from '../../../src-core/exports/report/settings-list';
import type { Scenario } from '../../../src-core/project/project-file';
import { rulesOf } from '../../../src-core/scan/launches';
import { proposedSettings } from '../../../src-core/scan/proposal';
import type { Settings } from '../../../src-core/scan/settings';

export interface Difference {
  readonly name: string;
  readonly values: readonly [string, string];
}

function listChains(chains: Settings['chains']): string | undefined {
  return chains?.map((chain) => chain.join(', ')).join(' | ');
}

function choicesOf({ settings, selection, proposal }: Scenario): [string, string][] {
  const inverting = settings.links.flatMap(({ from, to, inverted }) => (inverted ? `${from} to ${to}` : []));
  return [
    ...describeChoices(settings, selection),
    ['Chains', listChains(settings.chains) ?? "the netlist's"],
    ['Inverting links', inverting.join(', ') || "the netlist's"],
    ['Proposed launch', proposal.launch ? LAUNCH_NAMES[proposal.launch] : 'none'],
    ['Proposed order', listChains(proposal.chains) ?? 'none'],
    ['Proposed flip-flops', proposal.enhance.join(', ') || 'none'],
  ];
}

export function differences(first: Scenario, second: Scenario): Difference[] {
  const others = choicesOf(second);
  return choicesOf(first)
    .map(([name, value], index): Difference => ({ name, values: [value, others[index][1]] }))
    .filter(({ values }) => values[0] !== values[1]);
}

export interface Contender {
  readonly scenario: Scenario;
  readonly result: SelectionResult;
}

/** The flip-flops that a scenario has as enhanced already cost area too. */
function enhancedIn({ scenario, result }: Contender): number {
  return new Set([...scenario.settings.enhance, ...result.selected]).size;
}

export function verdict(first: Contender, second: Contender): string {
  if (first.result.partial || second.result.partial) {
    return 'A limit cut an answer short, so neither can be said to test more.';
  }
  const [one, other] = [first, second].map(({ scenario }) =>
    proposedSettings(scenario.settings, scenario.proposal),
  );
  if (one.model !== other.model) return 'These two count different faults, so their figures do not compare.';
  if (countsPaths(one) && (one.criterion !== other.criterion || one.longest !== other.longest)) {
    return 'These two count different paths or kinds of test, so their figures do not compare.';
  }
  if (
    one.model === 'critical' &&
    (['perEndpoint', 'inputs', 'outputs'] as const).some((key) => one[key] !== other[key])
  )
    return 'These two have different critical lists, so their figures do not compare.';
  const [ahead, behind] =
    BigInt(first.result.testable) >= BigInt(second.result.testable) ? [first, second] : [second, first];
  const lead = BigInt(ahead.result.testable) - BigInt(behind.result.testable);
  const faults = lead === 0n ? 'as many faults as' : `${counted(lead, 'more fault')} than`;
  const isFull = [one, other].some((settings) => !rulesOf(settings).canEnhance);
  const extra = enhancedIn(ahead) - enhancedIn(behind);
  const area =
    extra === 0
      ? 'as many enhanced flip-flops'
      : `${formatCount(Math.abs(extra))} ${extra > 0 ? 'more' : 'fewer'} enhanced`;
  const reordered = [ahead, behind].filter(({ scenario }) => scenario.proposal.chains !== null);
  const wire = reordered.length === 1 ? ` “${reordered[0].scenario.name}” needs a new chain order.` : '';
  return `“${ahead.scenario.name}” tests ${faults} “${behind.scenario.name}”${isFull ? '' : `, with ${area}`}.${wire}`;
}
