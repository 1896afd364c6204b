import { endpointCount, sourceCount, type Circuit, type SharedScanIn } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import type { OrderLimits } from '../circuit/placement';
import { roleOfPort } from '../circuit/port-roles';
import { flipFlopNamed, flipFlopsByName, netsByName } from '../circuit/structure';
import type { Polarity } from '../design/polarity';
import { range } from '../engines/arrays';
import { rulesOf } from './launches';
import { resetStateOf, resetWarnings } from './reset-state';
import { unknownsOf, type Settings } from './settings';
import { assumedOrder } from './short-order';

export interface StatedLink {
  readonly from: number;
  readonly to: number;
  readonly inverted: Polarity;
}

/** `Settings`, resolved against a circuit. Flip-flops are indices into `circuit.flipFlops`. */
export interface ScanSetup extends Pick<
  Settings,
  'model' | 'launch' | 'criterion' | 'head' | 'inputs' | 'outputs' | 'unknowns' | 'perEndpoint'
> {
  /** Each from scan-in to scan-out. They hold every flip-flop that is not unknown. */
  readonly chains: readonly (readonly number[])[];
  /** Link polarities that override the netlist's, wherever the chains have that link. */
  readonly links: readonly StatedLink[];
  readonly orderLimits: OrderLimits<number>;
  /** 1 for each source that is X under both vectors. Such a flip-flop is never enhanced, and is not observed. */
  readonly unknown: Uint8Array;
  /** See `withAnyPair`. */
  readonly anyLaunch: boolean;
  /** The mixed launch that this set-up is a part of. See `partsOf`. */
  readonly partOf?: Settings['launch'];
  /**
   * The critical list holds what a launch by capture can test, which differs only behind a scan-enable from logic. It
   * stays when a job tries other launches, so that all are judged on one list.
   */
  readonly listsByCapture: boolean;
  /** See `withOpenLinks`. */
  readonly openLinks: boolean;
  /** Endpoints that are not compared, since the chip may not have the simulated value there. */
  readonly masked: readonly number[];
  /** For simulating given pairs: any bit that the tester sets may be X. */
  readonly openBits: boolean;
  /** 1 for an enhanced flip-flop. */
  readonly enhanced: Uint8Array;
  /** For each source, the probability of a 1. */
  readonly probabilities: Float64Array;
  /** For each source, 1 where the user gave that probability. */
  readonly isProbabilityGiven: Uint8Array;
  readonly reset: Uint8Array;
  /** What an analysis that begins at reset must say of that state. */
  readonly resetWarnings: readonly string[];
}

export function isOrderAssumed(circuit: Circuit, settings: Settings): boolean {
  return settings.chains === null && circuit.stitchedChains.length === 0 && circuit.flipFlops.length > 1;
}

/** The flip-flops whose extra stage the netlist has, with all that the launch needs. */
export function enhancedAsBuilt({ flipFlops }: Circuit, settings: Pick<Settings, 'launch'>): number[] {
  const { usesLaunchControl } = rulesOf(settings);
  return range(flipFlops.length).filter((index) => {
    const { extraStage } = flipFlops[index];
    return extraStage === 'any' || (extraStage === 'shift' && !usesLaunchControl);
  });
}

/** The set-up under another launch, which may not be able to use the same extra stages of the netlist. */
export function withLaunch(circuit: Circuit, setup: ScanSetup, launch: Settings['launch']): ScanSetup {
  const before = flipFlopMask(circuit, enhancedAsBuilt(circuit, setup));
  const after = flipFlopMask(circuit, enhancedAsBuilt(circuit, { launch }));
  const isNonScan = nonScanMask(setup);
  const enhanced = setup.enhanced.map((bit, one) =>
    before[one] === after[one] || isNonScan[one] === 1 ? bit : after[one],
  );
  return { ...setup, launch, enhanced };
}

export function resolveSetup(circuit: Circuit, settings: Settings): ScanSetup {
  const { model, launch, criterion, head, inputs, outputs } = settings;
  const unknowns = unknownsOf(settings);
  const { chains, outside } = resolveChains(circuit, settings);
  const isGated = (circuit.gatedScanEnables ?? []).length > 0;
  const unknown = new Uint8Array(sourceCount(circuit));
  if (unknowns === 'x') {
    for (const input of circuit.blackBoxes?.inputs ?? []) unknown[input] = 1;
    for (const flipFlop of outside) unknown[circuit.inputCount + flipFlop] = 1;
  }
  return {
    model,
    launch,
    criterion,
    head,
    inputs,
    outputs,
    unknowns,
    perEndpoint: settings.perEndpoint,
    chains: unknowns === 'free' && outside.length > 0 ? [...chains, outside] : chains,
    links: resolveLinks(circuit, settings),
    orderLimits: resolveOrderLimits(circuit, settings),
    unknown,
    anyLaunch: false,
    listsByCapture: model === 'critical' && isGated && !rulesOf(settings).launchesByShift,
    openLinks: false,
    openBits: false,
    masked: [],
    enhanced: flipFlopMask(circuit, [
      ...enhancedAsBuilt(circuit, settings).filter(
        (flipFlop) => unknown[circuit.inputCount + flipFlop] === 0,
      ),
      ...resolveScanned(circuit, { unknown }, settings.enhance, 'enhance'),
    ]),
    ...resolveProbabilities(circuit, settings.probabilities),
    reset: resetStateOf(circuit, settings).bits,
    resetWarnings: resetWarnings(circuit, settings),
  };
}

/** 1 for each flip-flop that is outside the chains, and X. */
export function nonScanMask({ unknown, enhanced }: ScanSetup): Uint8Array {
  return unknown.subarray(unknown.length - enhanced.length);
}

/** The set-up with every scanned flip-flop enhanced. Under `functional` that changes nothing. */
export function fullyEnhanced(setup: ScanSetup): ScanSetup {
  return { ...setup, enhanced: nonScanMask(setup).map((bit) => bit ^ 1) };
}

/** The set-up that can apply any two vectors, with no constraint on scan-enables under v1. X sources stay X. */
export function withAnyPair(setup: ScanSetup): ScanSetup {
  return { ...setup, launch: 'enhanced', inputs: 'free', anyLaunch: true };
}

/** The chip in operation, not on a tester: black-box outputs act as inputs, and non-scan flip-flops are not X. */
export function withoutUnknowns(setup: ScanSetup): ScanSetup {
  return { ...setup, unknowns: 'free', unknown: new Uint8Array(setup.unknown.length) };
}

/** For each endpoint, 1 where the tester sees it. */
export function observedEndpoints(circuit: Circuit, setup: ScanSetup): Uint8Array {
  const observed = new Uint8Array(endpointCount(circuit)).fill(1);
  for (const endpoint of setup.masked) observed[endpoint] = 0;
  if (setup.outputs === 'mask') observed.fill(0, 0, circuit.outputs.length);
  if (setup.unknowns === 'free') return observed;
  for (const output of circuit.blackBoxes?.outputs ?? []) observed[output] = 0;
  nonScanMask(setup).forEach((bit, flipFlop) => (observed[circuit.outputs.length + flipFlop] &= bit ^ 1));
  return observed;
}

/** As `resolveFlipFlops`, but rejects non-scan flip-flops. */
export function resolveScanned(
  circuit: Circuit,
  { unknown }: Pick<ScanSetup, 'unknown'>,
  names: readonly string[],
  purpose: string,
): number[] {
  const flipFlops = resolveFlipFlops(circuit, names, purpose);
  const outside = flipFlops.findIndex((flipFlop) => unknown[circuit.inputCount + flipFlop] === 1);
  if (outside >= 0) throw new InputError(`cannot ${purpose} ${names[outside]}: it is in no scan chain`);
  return flipFlops;
}

export function resolveFlipFlops(circuit: Circuit, names: readonly string[], purpose: string): number[] {
  return names.map((name) => flipFlopNamed(circuit, name, purpose));
}

export function flipFlopMask(circuit: Circuit, members: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(circuit.flipFlops.length);
  for (const member of members) mask[member] = 1;
  return mask;
}

export function flipFlopNames(circuit: Circuit, indices: readonly number[]): string[] {
  return indices.map((index) => circuit.flipFlops[index].name);
}

export function enhancedNames({ flipFlops }: Circuit, { enhanced }: ScanSetup): string[] {
  return flipFlops.filter((_, index) => enhanced[index] === 1).map(({ name }) => name);
}

/** What each flip-flop takes in a shift. */
export interface ShiftLinks {
  /** The previous flip-flop in the chain, or −1 for scan-in. */
  readonly predecessor: Int32Array;
  /** 1 where the link inverts, according to the netlist or the stated links. */
  readonly inverted: Uint8Array;
}

export function shiftLinks(
  circuit: Circuit,
  { chains, head, links }: Pick<ScanSetup, 'chains' | 'head' | 'links'>,
): ShiftLinks {
  const predecessor = new Int32Array(circuit.flipFlops.length).fill(-1);
  for (const chain of chains) {
    chain.forEach((flipFlop, place) => {
      if (place > 0 || head === 'ring') predecessor[flipFlop] = chain[(place || chain.length) - 1];
    });
  }
  const inverted = new Uint8Array(predecessor.length);
  for (const chain of circuit.stitchedChains) {
    chain.forEach((flipFlop, place) => {
      const isStitchedLink = place > 0 && predecessor[flipFlop] === chain[place - 1];
      if (isStitchedLink && circuit.flipFlops[flipFlop].shiftInverted) inverted[flipFlop] = 1;
    });
  }
  for (const [first] of circuit.stitchedChains) {
    const source = circuit.flipFlops[first].shiftSources?.find(
      ({ flipFlop }) => flipFlop === predecessor[first],
    );
    if (source?.inverted) inverted[first] = 1;
  }
  for (const link of links) if (predecessor[link.to] === link.from) inverted[link.to] = link.inverted ? 1 : 0;
  return { predecessor, inverted };
}

/** The data input that is this chain's scan-in. The port stays with its chain when the order changes. */
export function sharedScanInOf({ flipFlops }: Circuit, chain: readonly number[]): SharedScanIn | undefined {
  const own = flipFlops[chain[0]].scanIn;
  if (own) return own;
  const inputs = chain.flatMap((flipFlop) => flipFlops[flipFlop].scanIn?.input ?? []);
  return inputs.length > 0 ? { input: inputs.reduce((a, b) => Math.min(a, b)), inverted: false } : undefined;
}

/** The given, stitched or assumed chains, and the flip-flops that they leave out. */
export function resolveChains(
  circuit: Circuit,
  settings: Settings,
): { chains: ScanSetup['chains']; outside: number[] } {
  const all = range(circuit.flipFlops.length);
  const nonScan = new Set(resolveFlipFlops(circuit, settings.nonScan, 'take out of the chain'));
  const given = settings.chains?.map((names) => resolveFlipFlops(circuit, names, 'chain'));
  const { stitchedChains } = circuit;
  const chains =
    given ??
    (stitchedChains.length > 0
      ? stitchedChains
      : [
          assumedOrder(
            circuit,
            all.filter((one) => !nonScan.has(one)),
          ),
        ]);
  const placed = new Set<number>();
  for (const flipFlop of chains.flat()) {
    const { name } = circuit.flipFlops[flipFlop];
    if (placed.has(flipFlop)) throw new InputError(`the chains name ${name} twice`);
    if (nonScan.has(flipFlop)) {
      throw new InputError(
        given
          ? `${name} is named both as non-scan and in a chain`
          : `${name} is named as non-scan, but the netlist stitches it into a chain; give the chains without it (--chain)`,
      );
    }
    placed.add(flipFlop);
  }
  const outside = all.filter((flipFlop) => !placed.has(flipFlop));
  if (given && unknownsOf(settings) === 'free') {
    const excused = new Set(resolveFlipFlops(circuit, settings.unchained, 'leave out'));
    const missing = flipFlopNames(
      circuit,
      outside.filter((flipFlop) => !excused.has(flipFlop)),
    );
    if (missing.length > 0)
      throw new InputError(`the chains must name every flip-flop, and leave out ${listNames(missing)}`);
  }
  return { chains: chains.filter((chain) => chain.length > 0), outside };
}

/** Stated links belong to the given chains, and are ignored without them. */
function resolveLinks(circuit: Circuit, { chains, links }: Settings): StatedLink[] {
  const indices = flipFlopsByName(circuit);
  return (chains ? links : []).flatMap((link) => {
    const [from, to] = [indices.get(link.from), indices.get(link.to)];
    return from === undefined || to === undefined ? [] : { from, to, inverted: link.inverted };
  });
}

/** Order limits belong to the given chains, and are ignored without them. */
function resolveOrderLimits(circuit: Circuit, { chains, ordered, anchors }: Settings): OrderLimits<number> {
  const found = (names: readonly string[]): number[] =>
    (chains ? names : []).flatMap((name) => flipFlopsByName(circuit).get(name) ?? []);
  return { ordered: ordered.map(found), anchors: found(anchors) };
}

function resolveProbabilities(
  circuit: Circuit,
  given: Settings['probabilities'],
): Pick<ScanSetup, 'probabilities' | 'isProbabilityGiven'> {
  const probabilities = new Float64Array(sourceCount(circuit)).fill(0.5);
  const isProbabilityGiven = new Uint8Array(probabilities.length);
  for (const { name, probability } of given) {
    const net = netsByName(circuit).get(name);
    if (net === undefined || net >= probabilities.length) {
      const what = roleOfPort(circuit, name) ?? 'neither an input nor a flip-flop';
      throw new InputError(`a probability is given for ${name}, which is ${what}`);
    }
    probabilities[net] = probability;
    isProbabilityGiven[net] = 1;
  }
  return { probabilities, isProbabilityGiven };
}

/** A cache key, equal for set-ups that allow the same pairs and have the same test conditions. */
export function keyOfSetup(setup: ScanSetup): string {
  const { model, launch, criterion, head, inputs, outputs, unknowns, anyLaunch, openLinks, chains } = setup;
  const masks = [setup.enhanced, setup.reset, setup.unknown].map((mask) => mask.join(''));
  return JSON.stringify([
    model,
    launch,
    criterion,
    head,
    inputs,
    outputs,
    unknowns,
    anyLaunch,
    openLinks,
    chains,
    setup.listsByCapture,
    setup.links,
    setup.masked,
    setup.perEndpoint,
    masks,
  ]);
}
