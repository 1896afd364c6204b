import { sourceCount, type Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import { flipFlopsByName, netsByName } from '../circuit/structure';
import { range } from '../engines/arrays';
import type { Settings } from './settings';

/** `Settings`, resolved against a circuit. Flip-flops are indices into `circuit.flipFlops`. */
export interface ScanSetup extends Pick<
  Settings,
  'model' | 'launch' | 'criterion' | 'head' | 'inputs' | 'outputs'
> {
  /** Each from scan-in to scan-out. */
  readonly chains: readonly (readonly number[])[];
  /** 1 for an enhanced flip-flop. */
  readonly enhanced: Uint8Array;
  /** By source: the probability of a 1. */
  readonly probabilities: Float64Array;
  /** By source: 1 where the user gave that probability. */
  readonly isProbabilityGiven: Uint8Array;
  readonly reset: Uint8Array;
}

export const ASSUMED_ORDER_WARNING =
  'No scan chain is given or stitched, so one chain in declaration order is assumed. ' +
  'Launch-on-shift results depend heavily on the order.';

export function isOrderAssumed(circuit: Circuit, settings: Settings): boolean {
  return settings.chains === null && circuit.stitchedChains.length === 0 && circuit.flipFlops.length > 1;
}

export function resolveSetup(circuit: Circuit, settings: Settings): ScanSetup {
  const { model, launch, criterion, head, inputs, outputs } = settings;
  return {
    model,
    launch,
    criterion,
    head,
    inputs,
    outputs,
    chains: resolveChains(circuit, settings.chains),
    enhanced: flipFlopMask(circuit, resolveFlipFlops(circuit, settings.enhance, 'enhance')),
    ...resolveProbabilities(circuit, settings.probabilities),
    reset: resolveReset(circuit, settings.reset),
  };
}

/** The set-up with every flip-flop enhanced. Under `functional` that changes nothing. */
export function fullyEnhanced(setup: ScanSetup): ScanSetup {
  return { ...setup, enhanced: new Uint8Array(setup.enhanced.length).fill(1) };
}

/** The set-up that can apply any two vectors. */
export function withAnyPair(setup: ScanSetup): ScanSetup {
  return { ...setup, launch: 'enhanced', inputs: 'free' };
}

/** The endpoints before this one are masked outputs. */
export function firstObservedEndpoint(circuit: Circuit, { outputs }: ScanSetup): number {
  return outputs === 'mask' ? circuit.outputs.length : 0;
}

/** `purpose` completes "cannot … NAME" in the error. A flip-flop's output net names it too. */
export function resolveFlipFlops(circuit: Circuit, names: readonly string[], purpose: string): number[] {
  return names.map((name) => {
    const index =
      flipFlopsByName(circuit).get(name) ?? (netsByName(circuit).get(name) ?? -1) - circuit.inputCount;
    if (index >= 0 && index < circuit.flipFlops.length) return index;
    throw new InputError(`cannot ${purpose} ${name}: ${circuit.name} has no flip-flop of that name`);
  });
}

export function flipFlopMask(circuit: Circuit, members: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(circuit.flipFlops.length);
  for (const member of members) mask[member] = 1;
  return mask;
}

export function flipFlopNames(circuit: Circuit, indices: readonly number[]): string[] {
  return indices.map((index) => circuit.flipFlops[index].name);
}

/** What each flip-flop takes in a shift. */
export interface ShiftLinks {
  /** The flip-flop ahead, or −1 for scan-in. */
  readonly predecessor: Int32Array;
  /** 1 where the link inverts. Only a link of the netlist's own stitching can. */
  readonly inverted: Uint8Array;
}

export function shiftLinks(
  circuit: Circuit,
  { chains, head }: Pick<ScanSetup, 'chains' | 'head'>,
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
  return { predecessor, inverted };
}

function resolveChains(circuit: Circuit, named: Settings['chains']): ScanSetup['chains'] {
  const all = range(circuit.flipFlops.length);
  if (named === null) {
    if (circuit.stitchedChains.length > 0) return circuit.stitchedChains;
    return all.length > 0 ? [all] : [];
  }
  const chains = named.map((names) => resolveFlipFlops(circuit, names, 'chain'));
  const placed = new Set<number>();
  for (const flipFlop of chains.flat()) {
    if (placed.has(flipFlop))
      throw new InputError(`the chains name ${circuit.flipFlops[flipFlop].name} twice`);
    placed.add(flipFlop);
  }
  const missing = all.filter((flipFlop) => !placed.has(flipFlop));
  if (missing.length > 0) {
    const names = listNames(flipFlopNames(circuit, missing));
    throw new InputError(`the chains must name every flip-flop, and leave out ${names}`);
  }
  return chains.filter((chain) => chain.length > 0);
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
      throw new InputError(`a probability is given for ${name}, which is neither an input nor a flip-flop`);
    }
    probabilities[net] = probability;
    isProbabilityGiven[net] = 1;
  }
  return { probabilities, isProbabilityGiven };
}

function resolveReset({ flipFlops }: Circuit, bits: string | null): Uint8Array {
  if (bits === null) return Uint8Array.from(flipFlops, ({ initial }) => initial);
  if (bits.length !== flipFlops.length) {
    throw new InputError(`the reset state has ${bits.length} bits for ${flipFlops.length} flip-flops`);
  }
  return Uint8Array.from(bits, Number);
}

/** Equal for set-ups that allow the same pairs and ask the same of them. */
export function keyOfSetup({
  model,
  launch,
  criterion,
  head,
  inputs,
  outputs,
  chains,
  enhanced,
  reset,
}: ScanSetup): string {
  return JSON.stringify([
    model,
    launch,
    criterion,
    head,
    inputs,
    outputs,
    chains,
    enhanced.join(''),
    reset.join(''),
  ]);
}
