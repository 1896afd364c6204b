/**
 * A short path through points, by Manhattan distance: 2-opt and Or-opt moves among near neighbours, with local
 * kicks (Johnson and McGeoch, "The traveling salesman problem: a case study in local optimization", 1997).
 * One more point, at no distance from any, closes the path into a tour.
 */
import { range } from './arrays';
import { Random } from './random';

const NEIGHBOURS = 8;
const MAX_MOVED_POINTS = 3;
const MAX_KICKED_POINTS = 40;
const KICKS_PER_POINT = 15;
const MAX_KICKS = 15_000;
const EPSILON = 1e-9;

/** For each point, the nearest others, nearest first. */
export function nearestPoints(x: ArrayLike<number>, y: ArrayLike<number>, count: number): number[][] {
  const byX = range(x.length).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const nearest = new Array<number[]>(x.length);
  byX.forEach((point, place) => {
    const found: number[] = [];
    const lengths: number[] = [];
    const offer = (other: number | undefined): boolean => {
      const bound = found.length < count ? Infinity : lengths[count - 1];
      if (other === undefined || Math.abs(x[other] - x[point]) >= bound) return false;
      const length = Math.abs(x[other] - x[point]) + Math.abs(y[other] - y[point]);
      if (length >= bound) return true;
      let at = Math.min(found.length, count - 1);
      for (; at > 0 && lengths[at - 1] > length; at--)
        [found[at], lengths[at]] = [found[at - 1], lengths[at - 1]];
      [found[at], lengths[at]] = [other, length];
      return true;
    };
    for (let step = 1, left = true, right = true; left || right; step++) {
      left &&= step <= place && offer(byX[place - step]);
      right &&= offer(byX.at(place + step));
    }
    nearest[point] = found;
  });
  return nearest;
}

class Tour {
  private readonly size: number;
  private readonly closer: number;
  private readonly order: Int32Array;
  private readonly places: Int32Array;
  private readonly near: number[][];
  /** The start and length of each stretch that was reversed since the last kick. */
  private readonly journal: number[] = [];
  private readonly pending: number[] = [];
  private gained = 0;

  constructor(
    private readonly x: ArrayLike<number>,
    private readonly y: ArrayLike<number>,
  ) {
    this.closer = x.length;
    this.size = x.length + 1;
    const nearest = nearestPoints(x, y, NEIGHBOURS);
    this.near = [...nearest.map((others) => [this.closer, ...others]), []];
    this.order = Int32Array.from([...this.greedyOrder(nearest), this.closer]);
    this.places = new Int32Array(this.size);
    this.order.forEach((point, place) => {
      this.places[point] = place;
      this.pending.push(point);
    });
    this.improve();
  }

  path(): number[] {
    return range(this.closer).map((step) => this.order[(this.places[this.closer] + 1 + step) % this.size]);
  }

  /** A perturbation: swaps two adjacent segments, re-optimises, and undoes it all unless the tour is shorter. */
  kick(random: Random): void {
    const { order, size, journal } = this;
    const room = Math.min(MAX_KICKED_POINTS, (size - 2) >> 1);
    const [start, first, second] = [random.below(size), 1 + random.below(room), 1 + random.below(room)];
    const [a, b, c, d, e, f] = [0, 1, first, first + 1, first + second, first + second + 1].map(
      (offset) => order[(start + offset) % size],
    );
    journal.length = 0;
    this.gained = this.length(a, b) + this.length(c, d) + this.length(e, f);
    this.gained -= this.length(a, d) + this.length(e, b) + this.length(c, f);
    this.flip(a, b, e, f);
    this.flip(a, e, d, c);
    this.flip(e, c, b, f);
    this.improve();
    if (this.gained > -EPSILON) return;
    for (let at = journal.length - 2; at >= 0; at -= 2) this.reverse(journal[at], journal[at + 1]);
  }

  private greedyOrder(nearest: readonly number[][]): number[] {
    const left = new Set(range(this.closer));
    const order: number[] = [];
    for (let point = 0; left.delete(point);) {
      order.push(point);
      const from = point;
      point = nearest[from].find((other) => left.has(other)) ?? -1;
      if (point >= 0) continue;
      for (const other of left)
        if (point < 0 || this.length(from, other) < this.length(from, point)) point = other;
    }
    return order;
  }

  private length(a: number, b: number): number {
    if (a === this.closer || b === this.closer) return 0;
    return Math.abs(this.x[a] - this.x[b]) + Math.abs(this.y[a] - this.y[b]);
  }

  private beside(point: number, step: number): number {
    const place = this.places[point] + step;
    return this.order[place < 0 ? place + this.size : place >= this.size ? place - this.size : place];
  }

  private improve(): void {
    for (let point = this.pending.pop(); point !== undefined; point = this.pending.pop()) {
      for (let step = -1; step <= 1; step += 2)
        if (this.twoOpt(point, step) || this.orOpt(point, step)) break;
    }
  }

  private twoOpt(a: number, step: number): boolean {
    const b = this.beside(a, step);
    const cut = this.length(a, b);
    for (const c of this.near[a]) {
      const saved = cut - this.length(a, c);
      if (saved <= EPSILON) break;
      const d = this.beside(c, step);
      const gain = saved + this.length(c, d) - this.length(b, d);
      if (gain <= EPSILON) continue;
      this.flip(a, b, c, d);
      this.gained += gain;
      return true;
    }
    return false;
  }

  /** Or-opt: moves a short segment that starts at `first` next to one of the nearest neighbours of `first`. */
  private orOpt(first: number, step: number): boolean {
    const ahead = this.beside(first, -step);
    for (let count = 1; count <= MAX_MOVED_POINTS && count + 3 <= this.size; count++) {
      const last = this.beside(first, step * (count - 1));
      const behind = this.beside(last, step);
      const saved = this.length(ahead, first) + this.length(last, behind) - this.length(ahead, behind);
      const middle = count > 2 ? this.beside(first, step) : first;
      for (const c of this.near[first]) {
        if (this.length(first, c) >= saved) break;
        if (c === middle || c === last) continue;
        for (let side = -1; side <= 1; side += 2) {
          const d = this.beside(c, side);
          const gain = saved + this.length(c, d) - this.length(first, c) - this.length(last, d);
          if (gain <= EPSILON || d === first || d === last) continue;
          const [u, v] = side === step ? [c, d] : [d, c];
          this.flip(ahead, first, u, v);
          this.flip(ahead, u, behind, last);
          if (u === c) this.flip(u, last, first, v);
          this.gained += gain;
          return true;
        }
      }
    }
    return false;
  }

  /** A 2-opt move: replaces the edges a–b and c–d, which must run in the same direction, with a–c and b–d. */
  private flip(a: number, b: number, c: number, d: number): void {
    const { places, size } = this;
    const isForward = this.beside(a, 1) === b;
    const from = places[isForward ? b : c];
    const count = ((places[isForward ? c : b] - from + size) % size) + 1;
    const isShorter = 2 * count <= size;
    const start = isShorter ? from : (from + count) % size;
    this.journal.push(start, isShorter ? count : size - count);
    this.reverse(start, isShorter ? count : size - count);
    this.pending.push(a, b, c, d);
  }

  private reverse(start: number, count: number): void {
    const { order, places, size } = this;
    for (let low = start, high = (start + count - 1) % size, swaps = count >> 1; swaps > 0; swaps--) {
      const point = order[low];
      places[(order[low] = order[high])] = low;
      places[(order[high] = point)] = high;
      if (++low === size) low = 0;
      if (--high < 0) high = size - 1;
    }
  }
}

/** The points' numbers, in the order of the path. The same points always give the same path. */
export function shortestPath(x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  if (x.length < 3) return range(x.length);
  const tour = new Tour(x, y);
  const random = new Random(1);
  for (let kicks = Math.min(KICKS_PER_POINT * x.length, MAX_KICKS); kicks > 0; kicks--) tour.kick(random);
  return tour.path();
}
