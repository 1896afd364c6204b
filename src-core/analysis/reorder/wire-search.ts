/**
 * Annealing over the orders of placed chains, within a length of wire. The cost is the wire plus a price for each
 * lost fault, and that price is steered so that the order just uses the wire that it may.
 */
import { distance, wireOf, type Points } from '../../circuit/placement';
import { untilLimit } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import { nearestPoints } from '../../engines/shortest-path';
import type { ScanSetup } from '../../scan/setup';
import { LinkLosses, SCAN_IN, type LossModel } from './link-losses';
import { runsOf, type Chains, type OrderRules } from './order-rules';
import {
  COOLING_STEPS,
  LAST_FAULT_TEMPERATURE,
  LAST_WIRE_TEMPERATURE,
  MAX_MOVES,
  MAX_REVERSED_STRETCH,
  MAX_SHORT_STRETCH,
  MOVES_PER_FAR_MOVE,
  MOVES_PER_FLIP_FLOP,
  NEAREST_NEIGHBOURS,
  PRICE_STEP,
  RESERVED_WIRE_SHARE,
} from './tuning';

export interface SearchSpace {
  readonly points: Points;
  readonly rules: OrderRules;
  /** For each flip-flop, the nearest others of its run, nearest first. */
  readonly near: readonly (readonly number[])[];
}

export interface WireRequest {
  /** In µm. From an order above it the search removes wire, but may not get below it. */
  readonly maxWire: number;
  /** Of the shortest order that is known. */
  readonly leastWire: number;
  /** From 0 to 1: how far the search may stray from the set-up's order. */
  readonly heat: number;
}

const EPSILON = 1e-7;

export function searchSpaceOf(points: Points, rules: OrderRules, chains: Chains): SearchSpace {
  const near = Array.from(rules.runOf, (): number[] => []);
  for (const run of chains.flatMap((chain) => runsOf(rules, chain))) {
    const [x, y] = [points.x, points.y].map((axis) => run.map((flipFlop) => axis[flipFlop]));
    nearestPoints(x, y, NEAREST_NEIGHBOURS).forEach(
      (others, at) => (near[run[at]] = others.map((other) => run[other])),
    );
  }
  return { points, rules, near };
}

class WireSearch {
  readonly chains: number[][];
  readonly losses: LinkLosses;
  wire: number;
  /** The price of a lost fault, in µm of wire. */
  price = 0;
  private readonly chainOf: number[][] = [];
  private readonly places: Int32Array;
  /** For each flip-flop, the most fault weight that cutting the link into it can recover. */
  private readonly stakes: Float64Array;
  /** The links that the current move cuts and makes, as (from, to) pairs. */
  private readonly cut: number[] = [];
  private readonly made: number[] = [];

  constructor(
    private readonly space: SearchSpace,
    model: LossModel,
    private readonly setup: ScanSetup,
    private readonly maxWire: number,
  ) {
    this.chains = setup.chains.map((chain) => [...chain]);
    this.losses = new LinkLosses(model, setup);
    this.wire = wireOf(space.points, this.chains);
    this.places = new Int32Array(setup.enhanced.length);
    this.stakes = new Float64Array(setup.enhanced.length);
    for (const chain of this.chains) {
      chain.forEach((flipFlop, place) => {
        this.chainOf[flipFlop] = chain;
        this.places[flipFlop] = place;
        this.losses.link(this.losses.at(chain, place - 1), flipFlop, 1);
        this.stakes[flipFlop] = this.losses.stakeOf(this.losses.at(chain, place - 1), flipFlop);
      });
    }
  }

  /** Tries a move that puts a near flip-flop beside this one. */
  tryNear(flipFlop: number, random: Random, allowance: number): void {
    const { places } = this;
    const chain = this.chainOf[flipFlop];
    const choice = random.bits();
    const own = places[flipFlop];
    if (this.stakes[flipFlop] > 0 && (choice >>> 8) % MOVES_PER_FAR_MOVE === 0) {
      this.tryFar(chain, own, random, allowance);
      return;
    }
    const other = places[this.neighbourOf(flipFlop, random)];
    const side = choice & 1;
    const isReversed = (choice & 2) !== 0;
    const kind = (choice >>> 2) & 3;
    if (kind === 0) {
      const [from, to] = [Math.min(own, other) + side, Math.max(own, other) + side];
      if (to - from > 1) this.tryExchange(chain, from, to, to, true, false, allowance);
    } else if (kind === 1 && own + 1 < chain.length) {
      const third = places[this.neighbourOf(chain[own + 1], random)] + 1;
      const [a, c] = [Math.min(own + 1, other, third), Math.max(own + 1, other, third)];
      const b = own + 1 + other + third - a - c;
      if (a < b && b < c) this.tryExchange(chain, a, b, c, false, false, allowance);
    } else {
      const length = 1 + ((choice >>> 4) % MAX_SHORT_STRETCH);
      const from = (side === 1) === isReversed ? own - length + 1 : own;
      const [to, gap] = [from + length, other + side];
      if (from < 0 || to > chain.length) return;
      if (gap > to) this.tryExchange(chain, from, to, gap, isReversed, false, allowance);
      else if (gap < from) this.tryExchange(chain, gap, from, to, false, isReversed, allowance);
    }
  }

  /** For a flip-flop whose link loses faults: moves it to the chain's start (alone or with the rest), or anywhere. */
  private tryFar(chain: number[], own: number, random: Random, allowance: number): void {
    const kind = random.below(4);
    const gap = kind < 2 ? 0 : random.below(chain.length + 1);
    if (gap < own)
      this.tryExchange(chain, gap, own, kind === 0 ? chain.length : own + 1, false, false, allowance);
    else if (gap > own + 1) this.tryExchange(chain, own, own + 1, gap, false, false, allowance);
  }

  /** Picks a neighbour at random, the nearer ones more often. */
  private neighbourOf(flipFlop: number, random: Random): number {
    const near = this.space.near[flipFlop];
    const share = random.fraction();
    return near.length === 0 ? flipFlop : near[Math.floor(share * share * near.length)];
  }

  /** Puts the stretch from `b` to `c`, which may be empty, ahead of that from `a` to `b`, if that costs at most `allowance`. */
  private tryExchange(
    chain: number[],
    a: number,
    b: number,
    c: number,
    turnsFirst: boolean,
    turnsSecond: boolean,
    allowance: number,
  ): void {
    const { points, rules } = this.space;
    if (rules.runOf[chain[a]] !== rules.runOf[chain[c - 1]] || (turnsFirst && b - a > MAX_REVERSED_STRETCH))
      return;
    const firstIn = chain[turnsFirst ? b - 1 : a];
    const firstOut = chain[turnsFirst ? a : b - 1];
    const secondIn = b < c ? chain[turnsSecond ? c - 1 : b] : firstIn;
    const secondOut = b < c ? chain[turnsSecond ? b : c - 1] : firstIn;
    let added = 0;
    let stake = this.stakes[chain[a]];
    if (a > 0) added += distance(points, chain[a - 1], secondIn) - distance(points, chain[a - 1], chain[a]);
    if (b < c) {
      added += distance(points, secondOut, firstIn) - distance(points, chain[b - 1], chain[b]);
      stake += this.stakes[chain[b]];
    }
    if (c < chain.length) {
      added += distance(points, firstOut, chain[c]) - distance(points, chain[c - 1], chain[c]);
      stake += this.stakes[chain[c]];
    }
    if (turnsFirst) stake += this.stakes[chain[a + 1 < b ? a + 1 : a]];
    if (added - this.price * stake > allowance || (added > 0 && this.wire + added > this.maxWire)) return;
    const { cut, made, losses } = this;
    const isClosed = this.setup.head === 'ring' && c - a === chain.length;
    const [ahead, behind] = [losses.at(chain, a - 1), losses.at(chain, c)];
    cut.length = made.length = 0;
    cut.push(ahead, chain[a]);
    made.push(isClosed ? firstOut : ahead, secondIn);
    if (b < c) {
      cut.push(chain[b - 1], chain[b]);
      made.push(secondOut, firstIn);
    }
    if (!isClosed) {
      cut.push(chain[c - 1], behind);
      made.push(firstOut, behind);
    }
    for (let place = turnsFirst ? a + 1 : b + 1; place < (turnsFirst ? b : turnsSecond ? c : b); place++) {
      cut.push(chain[place - 1], chain[place]);
      made.push(chain[place], chain[place - 1]);
    }
    for (let at = 0; at < cut.length; at += 2)
      if (cut[at] !== SCAN_IN && cut[at + 1] >= 0 && rules.next[cut[at]] === cut[at + 1]) return;
    const before = losses.total;
    this.relink(cut, -1);
    // New links can only lose faults, so the faults won by cutting the old ones must pay for the added wire.
    if (added + this.price * (losses.total - before) <= allowance) {
      this.relink(made, 1);
      const isWorthIt = added + this.price * (losses.total - before) <= allowance;
      if (isWorthIt && this.rearrange(chain, a, b, c, turnsFirst, turnsSecond)) {
        this.wire += added;
        return;
      }
      this.relink(made, -1);
    }
    this.relink(cut, 1);
    losses.total = before;
  }

  private relink(links: readonly number[], step: number): void {
    for (let at = 0; at < links.length; at += 2) this.losses.link(links[at], links[at + 1], step);
  }

  /** False, with nothing changed, where a flip-flop would move too far. */
  private rearrange(
    chain: number[],
    a: number,
    b: number,
    c: number,
    turnsFirst: boolean,
    turnsSecond: boolean,
  ): boolean {
    const { originalPlace, maxMove } = this.space.rules;
    const [first, second] = [chain.slice(a, b), chain.slice(b, c)];
    const moved = (turnsSecond ? second.reverse() : second).concat(turnsFirst ? first.reverse() : first);
    if (
      maxMove < chain.length &&
      moved.some((one, offset) => Math.abs(a + offset - originalPlace[one]) > maxMove)
    )
      return false;
    for (let offset = 0; offset < moved.length; offset++)
      this.places[(chain[a + offset] = moved[offset])] = a + offset;
    const { made } = this;
    for (let at = 0; at < made.length; at += 2)
      if (made[at + 1] >= 0) this.stakes[made[at + 1]] = this.losses.stakeOf(made[at], made[at + 1]);
    return true;
  }
}

/**
 * Starts from the set-up's order, and returns the order with the least loss that it found. `onStep` may throw a limit.
 */
export function searchWithinWire(
  space: SearchSpace,
  model: LossModel,
  setup: ScanSetup,
  { maxWire, leastWire, heat }: WireRequest,
  random: Random,
  onStep: (done: number, total: number) => void,
): Chains {
  const search = new WireSearch(space, model, setup, maxWire);
  const movable = setup.chains.flat().filter((flipFlop) => space.near[flipFlop].length > 0);
  const link = Math.max(leastWire / movable.length, EPSILON);
  const spare = Math.min(maxWire - leastWire, leastWire);
  const firstTemperature = Math.max((heat * 3 * spare) / movable.length, 2 * LAST_WIRE_TEMPERATURE * link);
  const firstFaultTemperature = heat * Math.max(search.losses.total / movable.length / 2, 1);
  const moves = (Math.min(MOVES_PER_FLIP_FLOP * movable.length, MAX_MOVES) * Math.sqrt(heat)) / COOLING_STEPS;
  let best = { chains: setup.chains, loss: search.losses.total, wire: search.wire };
  search.price = Infinity;
  untilLimit(() => {
    for (let step = 0; step < COOLING_STEPS; step++) {
      onStep(step, COOLING_STEPS);
      const cooled = (first: number, last: number): number =>
        first * (last / first) ** (step / COOLING_STEPS);
      const temperature = cooled(firstTemperature, LAST_WIRE_TEMPERATURE * link);
      const highest = temperature / cooled(firstFaultTemperature, LAST_FAULT_TEMPERATURE);
      const hasRoom = search.wire < maxWire - RESERVED_WIRE_SHARE * spare * (1 - step / COOLING_STEPS) ** 2;
      search.price = Math.min(hasRoom ? search.price * PRICE_STEP : search.price / PRICE_STEP, highest);
      for (let move = 0; move < moves; move++)
        search.tryNear(
          movable[random.below(movable.length)],
          random,
          -temperature * Math.log(random.fraction()),
        );
      const isTooLong = Math.max(best.wire, search.wire) > maxWire + EPSILON;
      const gain = isTooLong ? 0 : best.loss - search.losses.total;
      if (gain > EPSILON || (gain > -EPSILON && search.wire < best.wire - EPSILON))
        best = {
          chains: search.chains.map((chain) => [...chain]),
          loss: search.losses.total,
          wire: search.wire,
        };
    }
  });
  return best.chains;
}
