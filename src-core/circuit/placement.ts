/** Where the flip-flops lie on the die. All lengths are in µm. */

export interface Die {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** What a DEF's chains allow a new order to do. */
export interface OrderLimits<FlipFlop> {
  /** Each stays together, in this order. */
  readonly ordered: FlipFlop[][];
  /** The cells at which a chain starts or stops. Nothing moves past them. */
  readonly anchors: FlipFlop[];
}

/** `x` and `y` are the origins, by flip-flop. */
export interface Placement extends Points, OrderLimits<number> {
  readonly die: Die;
  /** The origins by instance of the design; NaN for one that is not placed. */
  readonly cells?: Points;
}

export function distance({ x, y }: Points, from: number, to: number): number {
  return Math.abs(x[from] - x[to]) + Math.abs(y[from] - y[to]);
}

/** The Manhattan distances between neighbours, summed. The wires to the ports are not counted. */
export function wireOf(points: Points, chains: readonly (readonly number[])[]): number {
  let wire = 0;
  for (const chain of chains)
    for (let place = 1; place < chain.length; place++)
      wire += distance(points, chain[place - 1], chain[place]);
  // A DEF has at most 20,000 units to the µm, so this drops only the error of the sum.
  return Math.round(wire * 1e6) / 1e6;
}
