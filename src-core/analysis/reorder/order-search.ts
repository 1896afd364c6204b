/** Simulated annealing over chain orders, to minimise the test cubes that conflict with the links. */
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import type { ScanSetup } from '../../scan/setup';
import { LinkLosses, SCAN_IN, SCAN_OUT, type LossModel } from './link-losses';
import type { MoveLimit } from './order-rules';
import { COST_OF_NEW_LINK, LAST_UNPLACED_TEMPERATURE, MOVES_PER_PAIR, WORK_PER_MOVE } from './tuning';

export type OrderModel = LossModel & MoveLimit;

class OrderSearch {
  readonly chains: number[][];
  private readonly losses: LinkLosses;
  private newLinks = 0;
  private ownWork = 0;

  constructor(
    private readonly model: OrderModel,
    private readonly setup: ScanSetup,
  ) {
    this.chains = setup.chains.map((chain) => [...chain]);
    this.losses = new LinkLosses(model, setup);
    for (const chain of this.chains)
      chain.forEach((flipFlop, place) => this.link(this.losses.at(chain, place - 1), flipFlop, 1));
  }

  get cost(): number {
    return this.losses.total + COST_OF_NEW_LINK * this.newLinks;
  }

  get work(): number {
    return this.losses.work + this.ownWork;
  }

  /** Exchanges the neighbouring stretches from `a` to `b` and from `b` to `c`, if that costs at most `allowance`. */
  tryExchange(chain: number[], a: number, b: number, c: number, allowance: number): void {
    this.ownWork += WORK_PER_MOVE;
    const isRotation = this.setup.head === 'ring' && a === 0 && c === chain.length;
    if (isRotation || !this.staysNear(chain, a, b, c - b) || !this.staysNear(chain, b, c, a - b)) return;
    const before = this.cost;
    const [ahead, behind] = [this.losses.at(chain, a - 1), this.losses.at(chain, c)];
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
    this.ownWork += c - a;
  }

  private staysNear(chain: readonly number[], from: number, to: number, shift: number): boolean {
    const { maxMove } = this.model;
    for (let place = from; place < to && maxMove < chain.length; place++) {
      if (Math.abs(place + shift - this.model.originalPlace[chain[place]]) > maxMove) return false;
    }
    return true;
  }

  /** Makes a link (`step` 1) or cuts it (−1). */
  private link(from: number, to: number, step: number): void {
    const { originalPlace } = this.model;
    if (from !== SCAN_IN && to !== SCAN_OUT && originalPlace[to] !== originalPlace[from] + 1)
      this.newLinks += step;
    this.losses.link(from, to, step);
  }
}

/** Starts from the set-up's order. At a limit it returns the current order. */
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
        (LAST_UNPLACED_TEMPERATURE / firstTemperature) ** Math.max(search.work / work, moves / maxMoves);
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
