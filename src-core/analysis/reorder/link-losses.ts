/** An estimate of the faults that an order's links make untestable, updated incrementally as links are made and cut. */
import type { Circuit } from '../../circuit/circuit';
import { bitOf, slotOfSource, type StateCube } from '../../faults/state-cube';
import { sharedScanInOf, shiftLinks, type ScanSetup } from '../../scan/setup';
import { MAX_REMEMBERED_LINKS } from './tuning';

/** In place of a link's first flip-flop: the chain's scan-in. */
export const SCAN_IN = -1;
/** In place of its second: the chain ends. */
export const SCAN_OUT = -1;

/** A group of faults that is lost if a link conflicts with the cube, or if all the links of one core are present. */
export interface Loss {
  readonly weight: number;
  readonly cube: StateCube;
  /** Links by `linkKey`. */
  readonly cores?: readonly (readonly number[])[];
  /** The cube is only one of many possible tests, so it counts only against links that have not been tried. */
  readonly isRisk?: boolean;
  /** The faults are lost by any untried link from another flip-flop into this one. */
  readonly into?: number;
}

export interface LossModel {
  /** By loss, as is `isRisk`. */
  readonly weights: Float64Array;
  readonly isRisk: Uint8Array;
  /** For each bit, the losses whose cubes have it, ascending. */
  readonly lossesOfBit: readonly Int32Array[];
  /** Indexed by core, as is `lossOfCore`. */
  readonly coreSizes: Int32Array;
  readonly lossOfCore: Int32Array;
  readonly coresOfLink: ReadonlyMap<number, readonly number[]>;
  readonly tried: ReadonlySet<number>;
  /** For each flip-flop, the loss that is `into` it. */
  readonly lossInto: ReadonlyMap<number, number>;
  /**
   * For each flip-flop, if first in its chain: 2 × the slot of the data input feeding it, plus 1 if inverted; or −1.
   */
  readonly headFeeds: Int32Array;
  /** The links that are known to invert. */
  readonly inverting: ReadonlySet<number>;
}

interface Effect {
  readonly losses: readonly number[];
  readonly cores: readonly number[];
  /** The most fault weight that cutting the link can recover. */
  readonly stake: number;
}

const NO_EFFECT: Effect = { losses: [], cores: [], stake: 0 };

export function linkKey(flipFlops: number, from: number, to: number): number {
  return (from + 1) * flipFlops + to;
}

/** `setup` has the order as it was given. */
export function buildLossModel(
  circuit: Circuit,
  setup: ScanSetup,
  losses: Iterable<Loss>,
  tried: ReadonlySet<number> = new Set(),
): LossModel {
  const count = circuit.flipFlops.length;
  const numbers = new Map<string, number>();
  const [weights, isRisk, coreSizes, lossOfCore]: number[][] = [[], [], [], []];
  const lossesOfBit = Array.from({ length: 4 * (count + circuit.inputCount) }, (): number[] => []);
  const coresOfLink = new Map<number, number[]>();
  const lossInto = new Map<number, number>();
  for (const { cube, weight, cores = [], isRisk: isOnlyRisk = false, into = -1 } of losses) {
    const key = `${cube.join()} ${cores.join(' ')}${isOnlyRisk ? '?' : ''} ${into}`;
    const known = numbers.get(key);
    if (known !== undefined) {
      weights[known] += weight;
      continue;
    }
    numbers.set(key, weights.length);
    if (into >= 0) lossInto.set(into, weights.length);
    for (const bit of cube) lossesOfBit[bit].push(weights.length);
    for (const core of cores) {
      for (const link of core)
        (coresOfLink.get(link) ?? coresOfLink.set(link, []).get(link))?.push(coreSizes.length);
      coreSizes.push(core.length);
      lossOfCore.push(weights.length);
    }
    weights.push(weight);
    isRisk.push(Number(isOnlyRisk));
  }
  const headFeeds = new Int32Array(count).fill(-1);
  for (const chain of setup.chains) {
    const ofChain = sharedScanInOf(circuit, chain);
    for (const flipFlop of ofChain ? chain : []) {
      const port = circuit.flipFlops[flipFlop].scanIn ?? { input: ofChain?.input ?? 0, inverted: false };
      headFeeds[flipFlop] = 2 * slotOfSource(circuit, port.input) + Number(port.inverted);
    }
  }
  const { predecessor, inverted } = shiftLinks(circuit, setup);
  return {
    weights: Float64Array.from(weights),
    isRisk: Uint8Array.from(isRisk),
    lossesOfBit: lossesOfBit.map((list) => Int32Array.from(list)),
    coreSizes: Int32Array.from(coreSizes),
    lossOfCore: Int32Array.from(lossOfCore),
    coresOfLink,
    tried,
    lossInto,
    headFeeds,
    inverting: new Set(
      [...predecessor].flatMap((from, to) => (inverted[to] ? linkKey(count, from, to) : [])),
    ),
  };
}

export class LinkLosses {
  /** The weight of all that is lost. */
  total = 0;
  work = 0;
  /** For each loss, the number of conflicting links and complete cores that cause it. */
  private readonly causes: Int32Array;
  /** For each core, the number of its links that are absent from the order. */
  private readonly missing: Int32Array;
  private readonly effects = new Map<number, Effect>();

  constructor(
    private readonly model: LossModel,
    private readonly setup: ScanSetup,
  ) {
    this.causes = new Int32Array(model.weights.length);
    this.missing = model.coreSizes.slice();
  }

  /** The flip-flop at this place of a chain. Past either end it is the scan port, or the other end of a ring. */
  at(chain: readonly number[], place: number): number {
    if (place >= 0 && place < chain.length) return chain[place];
    if (this.setup.head === 'ring') return chain[(place + chain.length) % chain.length];
    return place < 0 ? SCAN_IN : SCAN_OUT;
  }

  stakeOf(from: number, to: number): number {
    return this.effectOf(from, to).stake;
  }

  /** Makes a link (`step` 1) or cuts it (−1). */
  link(from: number, to: number, step: number): void {
    const { causes, missing } = this;
    const { weights, lossOfCore } = this.model;
    const { losses, cores } = this.effectOf(from, to);
    const turningPoint = step > 0 ? 1 : 0;
    let change = 0;
    for (const loss of losses) if ((causes[loss] += step) === turningPoint) change += weights[loss];
    for (const core of cores) {
      const loss = lossOfCore[core];
      if ((missing[core] -= step) === 1 - turningPoint && (causes[loss] += step) === turningPoint)
        change += weights[loss];
    }
    this.total += step * change;
    this.work += losses.length + cores.length;
  }

  private effectOf(from: number, to: number): Effect {
    const { enhanced } = this.setup;
    if (to === SCAN_OUT || enhanced[to] === 1) return NO_EFFECT;
    const key = linkKey(enhanced.length, from, to);
    const known = this.effects.get(key);
    if (known) return known;
    const { weights, lossOfCore, coresOfLink, headFeeds, inverting, tried } = this.model;
    const feed = from === SCAN_IN ? headFeeds[to] : 2 * from + Number(inverting.has(key));
    const losses = feed < 0 ? [] : this.spoiledBy(feed, to, tried.has(key));
    const suspected = from === SCAN_IN || tried.has(key) ? undefined : this.model.lossInto.get(to);
    if (suspected !== undefined) losses.push(suspected);
    const cores = coresOfLink.get(key) ?? NO_EFFECT.cores;
    let stake = 0;
    for (const loss of losses) stake += weights[loss];
    for (const core of cores) stake += weights[lossOfCore[core]];
    if (this.effects.size === MAX_REMEMBERED_LINKS) this.effects.clear();
    const effect = stake > 0 ? { losses, cores, stake } : NO_EFFECT;
    this.effects.set(key, effect);
    return effect;
  }

  private spoiledBy(feed: number, to: number, isTried: boolean): number[] {
    const { lossesOfBit, isRisk } = this.model;
    const both: number[] = [];
    for (const value of [0, 1]) {
      const firsts = lossesOfBit[bitOf(feed >> 1, false, value ^ (feed & 1))];
      const seconds = lossesOfBit[bitOf(to, true, value ^ 1)];
      for (let a = 0, b = 0; a < firsts.length && b < seconds.length;) {
        if (firsts[a] === seconds[b] && !(isTried && isRisk[firsts[a]] === 1)) both.push(firsts[a]);
        if (firsts[a] < seconds[b]) a++;
        else b++;
      }
      this.work += firsts.length + seconds.length;
    }
    return both;
  }
}
