/** A proposal, or an option of the plan, in the same words for the report, the window and the presentation. */
import type { PlanOption, PlanResult } from '../analysis/plan/result';
import type { CuredFault, LaunchSource, PricedProposal } from '../analysis/proposal/result';
import { joined } from '../circuit/errors';
import { rulesOf } from '../scan/launches';
import { isEmptyProposal, proposedSettings, type Proposal } from '../scan/proposal';
import type { Settings } from '../scan/settings';
import { testKind } from './fault-words';
import { bounded, counted, formatCount, formatShare } from './figures';
import type { FlipFlopNames } from './flip-flop-words';
import { areaText, formatIncrease, formatWire, LEVER_NAMES } from './plan-words';
import { conditionsOf, costSentence, LAUNCH_NAMES } from './report/findings';
import type { ReportedCircuit } from './report/model';

type Chains = PlanOption['chains'];

/** What is put to the design team: the user's proposal, or while there is none, the plan's recommendation. */
export interface Ask extends PricedProposal {
  readonly source: 'proposal' | 'plan';
}

export interface OptionRow extends PricedProposal {
  readonly title: string;
  readonly isRecommended: boolean;
  readonly isProposed: boolean;
}

/** Not counting the user's proposal. */
const MAX_OPTIONS = 6;

/** "Use launch-on-capture and enhance 2 flip-flops". */
export function proposalTitle({ launch, chains, enhance }: Proposal): string {
  const steps = [
    ...(launch === null ? [] : [`use ${LAUNCH_NAMES[launch]}`]),
    ...(chains === null ? [] : [`reorder the ${chains.length > 1 ? 'chains' : 'chain'}`]),
    ...(enhance.length === 0 ? [] : [`enhance ${counted(enhance.length, 'flip-flop')}`]),
  ];
  return (steps.length > 0 ? joined(steps) : 'change nothing').replace(/^./, (first) => first.toUpperCase());
}

/** Heads a STIL or Verilog file, both of which take this kind of comment. */
export function withProposalNote(text: string, proposal: Proposal): string {
  if (isEmptyProposal(proposal)) return text;
  return `// For the proposal, not the chip as built: ${proposalTitle(proposal).toLowerCase()}.\n${text}`;
}

function priced({ options, faults, partial }: PlanResult, index: number): PricedProposal {
  const [given, option] = [options[0], options[index]];
  const changes = {
    launch: option.launch === given.launch ? null : option.launch,
    chains: option.demands.includes('restitching') ? option.chains.map((chain) => [...chain]) : null,
    enhance: [...option.selected],
  };
  return { ...option, changes, faults, testableBefore: given.testable, partial };
}

/** Null where a limit ended the plan before it found anything: that is no advice to change nothing. */
export function recommendationOf(plan: PlanResult | null): Ask | null {
  if (!plan || (plan.partial && plan.recommended === 0)) return null;
  return { ...priced(plan, plan.recommended), source: 'plan' };
}

export function askOf(plan: PlanResult | null, proposal: PricedProposal | null): Ask | null {
  const isMade = proposal !== null && !isEmptyProposal(proposal.changes);
  return isMade ? { ...proposal, source: 'proposal' } : recommendationOf(plan);
}

export function isSameChange(one: Proposal, other: Proposal): boolean {
  const keyOf = ({ launch, chains, enhance }: Proposal): string =>
    JSON.stringify([launch, chains, [...enhance].sort()]);
  return keyOf(one) === keyOf(other);
}

function isAsGood(one: PlanOption, other: PlanOption): boolean {
  return (
    BigInt(one.testable) >= BigInt(other.testable) &&
    one.demands.every((lever) => other.demands.includes(lever)) &&
    one.selected.length <= other.selected.length &&
    (!one.demands.includes('restitching') || (one.wire ?? 0) <= (other.wire ?? 0))
  );
}

/** The design as built, the options that no cheaper one matches, and the proposal. */
export function optionRows(plan: PlanResult, proposal: PricedProposal | null): OptionRow[] {
  const { options, recommended, best } = plan;
  const all = options.map((_, index) => priced(plan, index));
  const own = proposal && !isEmptyProposal(proposal.changes) ? proposal : null;
  const adopted = own ? all.findIndex(({ changes }) => isSameChange(changes, own.changes)) : -1;
  const worthy = [...options.keys()].filter(
    (index) => !options.slice(0, index).some((cheaper) => isAsGood(cheaper, options[index])),
  );
  const shown = [...new Set([0, recommended, best, ...(adopted < 0 ? [] : [adopted]), ...worthy])]
    .slice(0, MAX_OPTIONS)
    .sort((a, b) => a - b);
  const rows = shown.map((index) => ({
    ...all[index],
    title: index === 0 ? 'As built' : proposalTitle(all[index].changes),
    isRecommended: index === recommended && recommendationOf(plan) !== null,
    isProposed: index === adopted,
  }));
  if (own && adopted < 0)
    rows.push({ ...own, title: proposalTitle(own.changes), isRecommended: false, isProposed: true });
  return rows;
}

export function askHeadline(ask: PricedProposal, settings: Settings): string {
  const { changes, faults, testable, testableBefore, partial } = ask;
  const [before, after] = [testableBefore, testable].map((count) => formatShare(count, faults));
  const [title, coverage] = [proposalTitle(changes), `${testKind(settings)} coverage`];
  const gain = BigInt(testable) - BigInt(testableBefore);
  // The limit may have cut the critical list itself short, and a share of that is no bound.
  if (partial && settings.model === 'critical') return `${title}: a limit left the ${coverage} open`;
  if (partial) return `${title}: ${coverage} is ${bounded(after, true)}`;
  if (gain === 0n) return `${title}: ${coverage} stays at ${before}`;
  if (gain < 0n) return `${title}, and ${coverage} falls from ${before} to ${after}`;
  return before === after
    ? `${title} to test ${counted(gain, 'more fault')}`
    : `${title} to raise ${coverage} from ${before} to ${after}`;
}

/** What it gains, and how it stands to the plan. */
export function askReason(ask: Ask, plan: PlanResult | null): string {
  const gain = BigInt(ask.testable) - BigInt(ask.testableBefore);
  const gained = ask.partial
    ? 'A limit cut the analysis short, so the counts are lower bounds. '
    : gain > 0n
      ? `${counted(gain, 'more fault')} can be tested${ask.selected.length === 0 ? ', with no flip-flop enhanced' : ''}. `
      : '';
  const advice = recommendationOf(plan);
  if (!plan || !advice) return `${gained}This is the proposal, against the design as built.`;
  const cheapest = `the cheapest option found that reaches ${plan.target} % of the best one's count`;
  if (isSameChange(advice.changes, ask.changes)) return `${gained}It is ${cheapest}.`;
  const share = bounded(formatShare(advice.testable, advice.faults), advice.partial);
  return `${gained}This is the proposal. The plan recommends another option, at ${share}: ${proposalTitle(advice.changes).toLowerCase()}.`;
}

function orderCost({ chains, wire, wireShare }: PlanOption, built: Chains): string {
  const ahead = new Map(
    built.flatMap((chain) => chain.map((name, place) => [name, chain[place - 1]] as const)),
  );
  const links = chains.flatMap((chain) =>
    chain.filter((name, place) => ahead.get(name) !== chain[place - 1]),
  );
  const restitched = `A new chain order: ${formatCount(links.length)} of ${counted(ahead.size, 'scan input')} are rewired.`;
  if (wire === null) return `${restitched} Its wire is not known without a placement.`;
  return `${restitched} The chain's wire becomes ${formatWire(wire)} (${formatIncrease(wireShare ?? 0)}).`;
}

/** The whole price, a sentence or two for each change. `chains` and `settings` are those as built. */
export function costLines(ask: PricedProposal, chains: Chains, settings: Settings): string[] {
  const { changes, launch, selected, area } = ask;
  const lines: string[] = [];
  if (changes.launch !== null) {
    const needsEnable = rulesOf({ launch }).launchesByShift && !rulesOf(settings).launchesByShift;
    const needsControl = ask.usesLaunchControl && selected.length === 0;
    const demand =
      [
        ...(needsEnable ? ['The scan-enable must then switch at speed.'] : []),
        ...(needsControl
          ? ['The flip-flops that are enhanced already then need a launch control signal.']
          : []),
      ].join(' ') || `That takes new patterns${selected.length === 0 ? ', and no hardware' : ''}.`;
    lines.push(`Tests use ${LAUNCH_NAMES[launch]}, not ${LAUNCH_NAMES[settings.launch]} as today. ${demand}`);
  }
  if (changes.chains !== null) lines.push(orderCost(ask, chains));
  if (selected.length > 0) {
    const stages = costSentence({ selected, partial: false }, ask.chains, { ...settings, launch });
    lines.push(area === null ? stages : `${stages} Added area, in the library's unit: ${areaText(ask)}.`);
  }
  return lines.length > 0 ? lines : ['Nothing is added.'];
}

export function faultTitle({ pin, path, endpoint, rising }: CuredFault, names: FlipFlopNames): string {
  return pin === null
    ? `the ${rising ? 'rising' : 'falling'} path from ${path[0]} to ${names.labelled(endpoint)}`
    : `${pin} slow to ${rising ? 'rise' : 'fall'}`;
}

function sourceWords({ kind, name }: LaunchSource, names: FlipFlopNames): string {
  if (kind === 'extra stage') return 'its extra stage';
  if (kind === 'data') return 'its own D input';
  return kind === 'scan-in' ? 'the scan-in port' : names.labelled(name);
}

export function blockedSentence(
  { flipFlop, built, cured, conflicts }: CuredFault,
  names: FlipFlopNames,
): string {
  const others = conflicts.length > 1 ? `one of ${formatCount(conflicts.length)} such links` : 'this link';
  return (
    `The test needs ${names.labelled(flipFlop)} at ${cured.gives} after the launch. As built, it takes ${built.gives} from ` +
    `${sourceWords(built, names)}. Every other test fails on ${others} too.`
  );
}

export function curedSentence({ flipFlop, cured }: CuredFault, names: FlipFlopNames): string {
  return `With the change, ${names.labelled(flipFlop)} takes its ${cured.gives} from ${sourceWords(cured, names)}.`;
}

/** What must be true of the chip and the tester for the figures to hold. */
export function askConditions(
  { changes }: PricedProposal,
  settings: Settings,
  { chainOrder, pathsAnalysed }: Pick<ReportedCircuit, 'chainOrder' | 'pathsAnalysed'>,
): string[] {
  const rewired = proposedSettings(settings, { ...changes, enhance: [] });
  return conditionsOf(rewired, chainOrder === 'assumed', pathsAnalysed, changes.chains !== null);
}

/** Why a column of the options is empty, and what was not weighed. */
export function optionsNote({ options, designArea, ruledOut }: PlanResult): string {
  return [
    designArea === null
      ? 'Area needs a library with cell areas.'
      : "Area is in the library's unit, and a share of the design's.",
    ...(options[0].wire === null ? ['Wire needs a placement.'] : []),
    ...(ruledOut.length > 0 ? [`Ruled out: ${joined(ruledOut.map((lever) => LEVER_NAMES[lever]))}.`] : []),
  ].join(' ');
}

/** "131.4 (6.3 %)" as its two figures, for a narrow column. */
export function splitShare(text: string): [cost: string, share: string | null] {
  const parts = text.split(/ \(|\)/);
  return [parts[0], parts.at(1) ?? null];
}
