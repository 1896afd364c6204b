/**
 * Breadth-first search of the product machine (good and faulty state), from every state that a capture's launches can
 * produce. It ends when an output distinguishes a pair of states, or with the proof that none ever does.
 */
import { complement, ZERO, type Bdd, type BddManager } from '../../../engines/bdd';
import type { Machine } from '../../../reachability/machine';
import { neighbourOf, type Capture, type Delivery } from './delivery';
import { ProductMachine, type WayOut } from './product-machine';

export class ExactObserver {
  private readonly product: ProductMachine;
  /** State pairs known to be indistinguishable: the equal ones, and all those of a search that failed. Kept. */
  private alike: Bdd;
  /** Cached results, keyed by the state pairs that a search began with. The keys are kept. */
  private readonly waysOut = new Map<Bdd, WayOut>();

  /** `least` is from `cyclesToOutput`. */
  constructor(
    private readonly machine: Machine,
    private readonly delivery: Delivery,
    private readonly bdds: BddManager,
    least: readonly number[],
  ) {
    this.product = new ProductMachine(bdds, machine, (flipFlop) => least[flipFlop] < Infinity);
    this.alike = bdds.keep(this.product.differingIn(-1));
  }

  search(capture: Capture, cycles: number): void {
    const { machine, product, bdds } = this;
    const { launches, flipFlop } = capture;
    const firsts = this.delivery.firstsOf(launches);
    const seconds = machine.bdds.keep(
      machine.bdds.step([firsts], () => machine.flip(firsts, launches.start)),
    );
    const captured = machine.relation.image(seconds);
    const states = machine.bdds.step([captured], () => product.statesInSight(captured));
    const origins = bdds.keep(
      bdds.step([], () => bdds.and(product.fromMachine(states), product.differingIn(flipFlop))),
    );
    const found = this.waysOut.get(origins) ?? this.followForward(origins, cycles);
    if (typeof found === 'string') capture.observed = found;
    else {
      this.waysOut.set(origins, found);
      const second = machine.pick(machine.leadingTo(seconds, found.state));
      const launching = this.delivery.inputsFor(neighbourOf(second, launches.start), launches);
      capture.inputs = [...launching, ...found.inputs];
      capture.observed = 'yes';
    }
    machine.bdds.release(seconds);
  }

  private followForward(origins: Bdd, cycles: number): WayOut | 'never' | 'undecided' {
    const { product, bdds } = this;
    const rings: Bdd[] = [];
    let known = bdds.keep(this.alike);
    try {
      for (let arrived = origins; ; arrived = product.relation.image(rings[rings.length - 1])) {
        const before = known;
        const [ring, all] = bdds.step([arrived], () => [
          bdds.and(arrived, complement(before)),
          bdds.or(before, arrived),
        ]);
        if (ring === ZERO) break;
        rings.push(bdds.keep(ring));
        known = bdds.keep(all);
        bdds.release(before);
        const telling = bdds.step([], () => product.toldApart(ring));
        if (telling !== ZERO) return product.traceBack(telling, rings.slice(0, -1));
        if (rings.length === cycles) return 'undecided';
      }
      [this.alike, known] = [known, this.alike];
      return 'never';
    } finally {
      for (const f of [known, ...rings]) bdds.release(f);
    }
  }
}
