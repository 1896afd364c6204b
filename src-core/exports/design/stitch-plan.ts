/** The edits that give a netlist the set-up's chains and enhanced flip-flops. Flip-flops and nets are the survey's. */
import { scanDesignOf } from '../../analysis/patterns/scan-design';
import type { Circuit, Output } from '../../circuit/circuit';
import { launchControlsOf, withExtraStages } from '../../circuit/elaboration/built-enhancement';
import { scanOutsOf } from '../../circuit/elaboration/chain-ends';
import { isInverted, signalOf } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { rulesOf } from '../../scan/launches';
import { sharedScanInOf, shiftLinks, type ScanSetup } from '../../scan/setup';

export interface PlannedChain {
  readonly flipFlops: readonly number[];
  /** Null: it needs a new port. */
  readonly scanIn: number | null;
  /** The port that its tail already drives, or else the scan-out of the chain that it replaces. */
  readonly scanOut: Output | null;
  readonly showsTail: boolean;
}

export interface StitchPlan {
  readonly chains: readonly PlannedChain[];
  /** 1 for each flip-flop that stores the complement of what is ahead of it. */
  readonly inverted: Uint8Array;
  /** Those that need another link, or a scan input at all. */
  readonly relinked: ReadonlySet<number>;
  /** Those that need an extra stage. */
  readonly enhanced: ReadonlySet<number>;
  /** Those that must move to a launch control. */
  readonly controlled: ReadonlySet<number>;
  /** The scan-enable ports that are launch controls, or will be. */
  readonly launchPorts: ReadonlySet<number>;
  /** Scan cells that the netlist stitches, and the chains leave out. */
  readonly dropped: readonly number[];
}

export function isAsBuilt({ chains, relinked, enhanced, controlled, dropped }: StitchPlan): boolean {
  const count = relinked.size + enhanced.size + controlled.size + dropped.length;
  return count === 0 && chains.every(({ showsTail }) => showsTail);
}

/** For each chain, the stitched chain whose ports it inherits, if any. Pairs that share most flip-flops match first. */
function forebears(survey: Survey, chains: ScanSetup['chains']): (number | undefined)[] {
  const homes = new Map(survey.stitching.chains.flatMap((chain, home) => chain.map((one) => [one, home])));
  const claims = chains.flatMap((chain, index) => {
    const counts = new Map<number, number>();
    for (const home of chain.flatMap((one) => homes.get(one) ?? []))
      counts.set(home, (counts.get(home) ?? 0) + 1);
    return [...counts].map(([home, count]) => ({ index, home, count }));
  });
  const found: (number | undefined)[] = chains.map(() => undefined);
  for (const { index, home } of claims.sort((a, b) => b.count - a.count))
    if (found[index] === undefined && !found.includes(home)) found[index] = home;
  return found;
}

/** Picks each chain's scan-in. A port that is also a data input may feed only the head that the analyses assumed. */
function scanInsOf(
  survey: Survey,
  circuit: Circuit,
  { chains }: ScanSetup,
  homes: readonly (number | undefined)[],
): (number | null)[] {
  const { stitching, ports, isLive, clocks } = survey;
  const nets = new Map([...ports].map(([net, name]) => [name, net]));
  const found = chains.map((chain) => {
    const shared = sharedScanInOf(circuit, chain);
    return shared ? (nets.get(circuit.names[shared.input]) ?? null) : null;
  });
  const isDataInput = new Set(circuit.names.slice(0, circuit.inputCount));
  const offer = (homeOf: (index: number) => number | undefined): void =>
    chains.forEach((_, index) => {
      const port = stitching.scanIns[homeOf(index) ?? -1] ?? null;
      const name = port === null ? undefined : ports.get(port);
      if (port === null || name === undefined || clocks.has(port) || found.includes(port)) return;
      if (!(isLive[port] && isDataInput.has(name))) found[index] ??= port;
    });
  offer((index) => stitching.chains.findIndex(([head]) => head === chains[index][0]));
  offer((index) => homes[index]);
  return found;
}

function plannedChains(survey: Survey, circuit: Circuit, setup: ScanSetup): PlannedChain[] {
  const homes = forebears(survey, setup.chains);
  const scanIns = scanInsOf(survey, circuit, setup, homes);
  const shown = scanOutsOf(survey);
  const oldTails = survey.stitching.chains.map((chain) => chain[chain.length - 1]);
  const tails = setup.chains.map((chain) => chain[chain.length - 1]);
  return setup.chains.map((flipFlops, index) => {
    const [tail, oldTail] = [tails[index], oldTails[homes[index] ?? -1] as number | undefined];
    const kept = oldTails.includes(tail) ? shown.get(tail) : undefined;
    const inherited = oldTail === undefined || tails.includes(oldTail) ? undefined : shown.get(oldTail);
    return {
      flipFlops,
      scanIn: scanIns[index],
      scanOut: kept ?? inherited ?? null,
      showsTail: kept !== undefined,
    };
  });
}

/** The circuit is that of the survey's design and test mode, so it has the same flip-flops. */
export function planStitching(survey: Survey, circuit: Circuit, setup: ScanSetup): StitchPlan {
  const { stitching, enables } = survey;
  const chains = plannedChains(survey, circuit, setup);
  const scanned = setup.chains.flat();
  const staged = withExtraStages(survey);
  const wanted = scanDesignOf(circuit, setup).enhanced;
  const { usesLaunchControl, canEnhance, takes } = rulesOf(setup);
  const free = scanned.filter((one) => wanted[one] === 1 && (canEnhance || takes === 'any'));
  const enhanced = new Set(free.filter((one) => !staged.has(one)));
  const { inverted } = shiftLinks(circuit, setup);
  const stitched = new Set(stitching.chains.flat());
  const relinked = new Set<number>();
  for (const { flipFlops, scanIn } of chains) {
    flipFlops.forEach((flipFlop, place) => {
      const stored = stitched.has(flipFlop) ? stitching.signals[stitching.storedNets[flipFlop]] : 0;
      const source = place === 0 ? scanIn : survey.circuit.inputCount + flipFlops[place - 1];
      const isWired = source !== null && stored >> 1 === signalOf(source) >> 1;
      if (place === 0 && isWired) inverted[flipFlop] = Number(isInverted(stored));
      // A plain flip-flop of a shift register has no pin that an extra stage could feed.
      const lacksPin = enhanced.has(flipFlop) && !enables.shifting.has(flipFlop);
      if (!isWired || lacksPin || Number(isInverted(stored)) !== inverted[flipFlop]) relinked.add(flipFlop);
    });
  }
  const controls = launchControlsOf(
    survey,
    scanned.filter((one) => enables.shifting.has(one)),
    new Set([...staged, ...enhanced]),
  );
  const isScanned = new Set(scanned);
  return {
    ...{ chains, inverted, relinked, enhanced },
    controlled: new Set(usesLaunchControl ? free.filter((one) => !controls.flipFlops.has(one)) : []),
    launchPorts: controls.ports,
    dropped: [...stitched].filter((one) => !isScanned.has(one) && enables.shifting.has(one)),
  };
}
