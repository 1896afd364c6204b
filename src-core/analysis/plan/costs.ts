/** What a change to the design costs, and which of two is the cheaper. */
import type { Circuit } from '../../circuit/circuit';
import { wireOf } from '../../circuit/placement';
import { rulesOf } from '../../scan/launches';
import { flipFlopNames, withLaunch, type ScanSetup } from '../../scan/setup';
import { addedArea, designArea } from './area';
import { LEVERS, type Lever } from './options';
import type { PlanOption } from './result';

export interface Change extends Pick<ScanSetup, 'launch' | 'chains'> {
  /** The flip-flops to enhance besides those that are enhanced already. */
  readonly selected: readonly number[];
}

export type Costs = Pick<
  PlanOption,
  'area' | 'areaShare' | 'wire' | 'wireShare' | 'demands' | 'usesLaunchControl'
>;

export function costsOf(circuit: Circuit, given: ScanSetup, { launch, chains, selected }: Change): Costs {
  const rules = rulesOf({ launch });
  const { placement } = circuit;
  const needs: Record<Lever, boolean> = {
    'at-speed-scan-enable': rules.launchesByShift,
    restitching: JSON.stringify(chains) !== JSON.stringify(given.chains),
    enhancing: selected.length > 0,
  };
  const lacksControl =
    !rulesOf(given).usesLaunchControl &&
    withLaunch(circuit, given, launch).enhanced.some(
      (bit, flipFlop) => bit === 1 && circuit.flipFlops[flipFlop].extraStage !== 'any',
    );
  const [area, whole] = [addedArea(circuit, selected), designArea(circuit)];
  const [wire, wireBefore] = [chains, given.chains].map((order) =>
    placement ? wireOf(placement, order) : null,
  );
  return {
    area,
    areaShare: area === null || whole === null ? null : area / whole,
    wire,
    wireShare: wire === null || wireBefore === null ? null : wireBefore > 0 ? wire / wireBefore - 1 : 0,
    demands: LEVERS.filter((lever) => needs[lever]),
    usesLaunchControl: rules.usesLaunchControl && (needs.enhancing || lacksControl),
  };
}

export function optionOf(
  circuit: Circuit,
  given: ScanSetup,
  change: Change & { readonly testable: number },
  ruledOut: readonly Lever[],
): PlanOption {
  const costs = costsOf(circuit, given, change);
  return {
    launch: change.launch,
    chains: change.chains.map((chain) => flipFlopNames(circuit, chain)),
    selected: flipFlopNames(circuit, change.selected),
    testable: String(change.testable),
    ...costs,
    isRuledOut: costs.demands.some((lever) => ruledOut.includes(lever)),
  };
}

/**
 * Cheapest first: changing the launch costs less than restitching, which costs less than adding area. Among launches,
 * the current one is cheapest, and then the simplest.
 */
export function byCost({ launch: present }: ScanSetup): (a: PlanOption, b: PlanOption) => number {
  const keyOf = ({ launch, selected, area, wire, demands }: PlanOption): number[] => [
    selected.length > 0 ? (area ?? Number.MAX_VALUE) : 0,
    selected.length,
    Number(demands.includes('restitching')),
    wire ?? 0,
    Number(launch !== present),
    Number(rulesOf({ launch }).launchesByShift),
    Number(rulesOf({ launch }).usesLaunchControl),
  ];
  return (a, b) => {
    const other = keyOf(b);
    return (
      keyOf(a)
        .map((own, at) => own - other[at])
        .find((difference) => difference !== 0) ?? 0
    );
  };
}

/**
 * `options` must be sorted by cost. Drops an option if a cheaper one of the same kind tests as many faults. Options
 * that change only the launch are always kept.
 */
export function withoutDominated(options: readonly PlanOption[]): PlanOption[] {
  const kindOf = ({ demands }: PlanOption): string =>
    demands.filter((lever) => lever !== 'at-speed-scan-enable').join();
  return options.filter(
    (option, at) =>
      kindOf(option) === '' ||
      !options
        .slice(0, at)
        .some((one) => kindOf(one) === kindOf(option) && Number(one.testable) >= Number(option.testable)),
  );
}
