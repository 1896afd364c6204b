/** The set-up that a STIL file was made for, where it is not the present one. */
import type { AnalysisContext } from '../../../runtime/context';
import { isMixed, rulesOf } from '../../../scan/launches';
import type { Launch, Settings } from '../../../scan/settings';
import { flipFlopNames, type ScanSetup } from '../../../scan/setup';
import { chainFileOf } from '../../../side-files/chain-file';
import type { StilPatterns } from './read-stil';

export const IMPLIABLE = ['launch', 'enhance', 'chains', 'unknowns', 'outputs'] as const;
export type Impliable = (typeof IMPLIABLE)[number];

/** For each aspect that differs, the settings that would match the file. */
export type Implied = Partial<Record<Impliable, Partial<Settings>>>;

export function allowsLaunch(setup: Pick<ScanSetup, 'launch'>, launchesByShift: boolean | null): boolean {
  const rules = rulesOf(setup);
  return (
    launchesByShift === null ||
    rules.takes === 'any' ||
    isMixed(setup) ||
    rules.launchesByShift === launchesByShift
  );
}

function launchOf(setup: ScanSetup, { patterns }: StilPatterns): Launch {
  const candidates: Launch[] = [setup.launch, 'los', 'loc', 'both'];
  const fits = (launch: Launch): boolean =>
    patterns.every(({ launchesByShift }) => allowsLaunch({ launch }, launchesByShift));
  return candidates.find(fits) ?? setup.launch;
}

export function impliedBy({ circuit, setup }: AnalysisContext, stil: StilPatterns): Implied {
  const implied: Implied = {};
  const { chains, inputs } = stil.wiring;
  const launch = launchOf(setup, stil);
  if (launch !== setup.launch) implied.launch = { launch };
  const stages = chains.flatMap((chain) => chain.stages);
  const enhanced = stages.filter(({ isExtra }) => isExtra).map(({ flipFlop }) => flipFlop);
  if (rulesOf({ launch }).canEnhance && enhanced.some((flipFlop) => setup.enhanced[flipFlop] === 0))
    implied.enhance = { enhance: flipFlopNames(circuit, enhanced) };
  const { chains: order, unchained = [], links = [] } = chainFileOf(chains, circuit);
  const keyOf = (lists: readonly (readonly string[])[]): string => JSON.stringify([...lists].sort());
  const isOtherOrder = keyOf(order) !== keyOf(setup.chains.map((chain) => flipFlopNames(circuit, chain)));
  if (isOtherOrder && (rulesOf({ launch }).dependsOnOrder || unchained.length > 0))
    implied.chains = { chains: order, unchained, links };
  if (setup.unknowns === 'free' && (unchained.length > 0 || inputs.includes(-1)))
    implied.unknowns = { unknowns: 'x' };
  if (setup.outputs === 'observe' && strobesNoOutput(stil)) implied.outputs = { outputs: 'mask' };
  return implied;
}

function strobesNoOutput({ patterns }: StilPatterns): boolean {
  const replays = patterns.flatMap(({ refusal, replay }) => (refusal === null && replay ? replay : []));
  return (
    replays.some(({ maskedOutputs }) => maskedOutputs > 0) && replays.every(({ strobes }) => strobes === 0)
  );
}
