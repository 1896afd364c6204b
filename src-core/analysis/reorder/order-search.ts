/** Annealing over chain orders, to spoil as few cubes as it can. */
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import { bitOf } from '../../faults/state-cube';
import type { ScanSetup } from '../../scan/setup';
import type { WeightedCube } from './cubes';

export interface OrderModel {
  /** By cube: the weight of the faults that have it. */
  readonly weights: Int32Array;
  /** By bit: the cubes that have it, ascending. */
  readonly cubesOfBit: readonly Int32Array[];
  /** The order that moves are measured from. */
  readonly original: ScanSetup['chains'];
  readonly maxMove: number;
}

const NONE: readonly number[] = [];
const NO_FLIP_FLOP = -1;
/** A new link costs wire, so it has to win something: this is under half of the least cube. */
const COST_OF_NEW_LINK = 0.3;
const LAST_TEMPERATURE = 0.05;
const WORK_PER_MOVE = 40;
const MOVES_PER_PAIR = 60;
const MAX_REMEMBERED_LINKS = 1_000_000;

export function buildOrderModel(
  cubes: readonly WeightedCube[],
  flipFlops: number,
): Pick<OrderModel, 'weights' | 'cubesOfBit'> {
  const numbers = new Map<string, number>();
  const weights: number[] = [];
  const cubesOfBit = Array.from({ length: 4 * flipFlops }, (): number[] => []);
  for (const { cube, weight } of cubes) {
    const known = numbers.get(cube.join());
    if (known !== undefined) {
      weights[known] += weight;
      continue;
    }
    numbers.set(cube.join(), weights.length);
    for (const bit of cube) cubesOfBit[bit].push(weights.length);
    weights.push(weight);
  }
  return { weights: Int32Array.from(weights), cubesOfBit: cubesOfBit.map((list) => Int32Array.from(list)) };
}

class OrderSearch {
  readonly chains: number[][];
  cost = 0;
  work = 0;
  /** By cube: the links that spoil it. */
  private readonly spoilers: Int32Array;
  private readonly spoiledByLink = new Map<number, readonly number[]>();
  private readonly originalPlace: Int32Array;

  constructor(
    private readonly model: OrderModel,
    private readonly setup: ScanSetup,
  ) {
    this.chains = setup.chains.map((chain) => [...chain]);
    this.spoilers = new Int32Array(model.weights.length);
    this.originalPlace = new Int32Array(setup.enhanced.length);
    for (const chain of model.original)
      chain.forEach((flipFlop, place) => (this.originalPlace[flipFlop] = place));
    for (const chain of this.chains)
      chain.forEach((flipFlop, place) => this.link(this.at(chain, place - 1), flipFlop, 1));
  }

  /** Exchanges the neighbouring stretches from `a` to `b` and from `b` to `c`, if that costs at most `allowance`. */
  tryExchange(chain: number[], a: number, b: number, c: number, allowance: number): void {
    this.work += WORK_PER_MOVE;
    const isRotation = this.setup.head === 'ring' && a === 0 && c === chain.length;
    if (isRotation || !this.staysNear(chain, a, b, c - b) || !this.staysNear(chain, b, c, a - b)) return;
    const before = this.cost;
    const [ahead, behind] = [this.at(chain, a - 1), this.at(chain, c)];
    const relink = (step: number): void => {
      this.link(ahead, chain[a], -step);
      this.link(chain[b - 1], chain[b], -step);
      this.link(chain[c - 1], behind, -step);
      this.link(ahead, chain[b], step);
      this.link(chain[c - 1], chain[a], step);
      this.link(chain[b - 1], behind, step);
    };
    relink(1);
    if (this.cost > before + allowance) {
      relink(-1);
      return;
    }
    const first = chain.slice(a, b);
    chain.copyWithin(a, b, c);
    first.forEach((flipFlop, offset) => (chain[a + c - b + offset] = flipFlop));
    this.work += c - a;
  }

  private at(chain: readonly number[], place: number): number {
    if (place >= 0 && place < chain.length) return chain[place];
    return this.setup.head === 'ring' ? chain[(place + chain.length) % chain.length] : NO_FLIP_FLOP;
  }

  private staysNear(chain: readonly number[], from: number, to: number, shift: number): boolean {
    const { maxMove } = this.model;
    for (let place = from; place < to && maxMove < chain.length; place++) {
      if (Math.abs(place + shift - this.originalPlace[chain[place]]) > maxMove) return false;
    }
    return true;
  }

  /** Makes a link (`step` 1) or cuts it (−1). */
  private link(from: number, to: number, step: number): void {
    if (from === NO_FLIP_FLOP || to === NO_FLIP_FLOP) return;
    if (this.originalPlace[to] !== this.originalPlace[from] + 1) this.cost += step * COST_OF_NEW_LINK;
    const { spoilers } = this;
    const { weights } = this.model;
    const cubes = this.spoiledBy(from, to);
    const turningPoint = step > 0 ? 1 : 0;
    let change = 0;
    for (const cube of cubes) if ((spoilers[cube] += step) === turningPoint) change += weights[cube];
    this.cost += step * change;
    this.work += cubes.length;
  }

  private spoiledBy(from: number, to: number): readonly number[] {
    if (this.setup.enhanced[to] === 1) return NONE;
    const key = from * this.originalPlace.length + to;
    const known = this.spoiledByLink.get(key);
    if (known) return known;
    const both: number[] = [];
    for (const value of [0, 1]) {
      const firsts = this.model.cubesOfBit[bitOf(from, false, value)];
      const seconds = this.model.cubesOfBit[bitOf(to, true, value ^ 1)];
      for (let a = 0, b = 0; a < firsts.length && b < seconds.length;) {
        if (firsts[a] === seconds[b]) both.push(firsts[a]);
        if (firsts[a] < seconds[b]) a++;
        else b++;
      }
      this.work += firsts.length + seconds.length;
    }
    if (this.spoiledByLink.size === MAX_REMEMBERED_LINKS) this.spoiledByLink.clear();
    this.spoiledByLink.set(key, both.length > 0 ? both : NONE);
    return both;
  }
}

/** Starts from the set-up's order. At a limit it gives the order that it has got to. */
export function searchOrder(
  model: OrderModel,
  setup: ScanSetup,
  work: number,
  random: Random,
  poll: Poll,
): number[][] {
  const search = new OrderSearch(model, setup);
  const chainOfPick = search.chains.flatMap((chain) => (chain.length > 1 ? chain.map(() => chain) : []));
  const firstTemperature = Math.max(search.cost / chainOfPick.length / 2, 1);
  const maxMoves = MOVES_PER_PAIR * chainOfPick.length ** 2;
  untilLimit(() => {
    for (let moves = 0; search.work < work && moves < maxMoves; moves++) {
      if (moves % 256 === 0) poll();
      const chain = chainOfPick[random.below(chainOfPick.length)];
      const b = 1 + random.below(chain.length - 1);
      // Lengths are spread evenly over their logarithm, so short stretches are tried most.
      const stretch = (room: number): number =>
        Math.floor((Math.min(room, 2 * model.maxMove) + 1) ** random.fraction());
      const temperature =
        firstTemperature *
        (LAST_TEMPERATURE / firstTemperature) ** Math.max(search.work / work, moves / maxMoves);
      search.tryExchange(
        chain,
        b - stretch(b),
        b,
        b + stretch(chain.length - b),
        -temperature * Math.log(random.fraction()),
      );
    }
  });
  return search.chains;
}
