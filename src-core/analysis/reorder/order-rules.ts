/** What a new order may change. */
import type { Circuit } from '../../circuit/circuit';
import type { ScanSetup } from '../../scan/setup';
import { blocksOf, fixedSuccessors, shortRun } from '../../scan/short-order';
import type { Placement } from '../../circuit/placement';

export type Chains = ScanSetup['chains'];

export interface MoveLimit {
  /** For each flip-flop, the place in its chain that moves are measured from. */
  readonly originalPlace: Int32Array;
  readonly maxMove: number;
}

export interface OrderRules extends MoveLimit {
  /** For each flip-flop, the run of its chain that it must stay in. A run has one clock domain, or is a lone anchor. */
  readonly runOf: Int32Array;
  /** For each flip-flop, the one that must follow it, or −1. */
  readonly next: Int32Array;
}

export function moveLimitOf({ chains, enhanced }: ScanSetup, maxMove: number | null): MoveLimit {
  const originalPlace = new Int32Array(enhanced.length);
  for (const chain of chains) chain.forEach((flipFlop, place) => (originalPlace[flipFlop] = place));
  return { originalPlace, maxMove: maxMove ?? Infinity };
}

export function largestMove({ originalPlace }: MoveLimit, chains: Chains): number {
  let largest = 0;
  for (const chain of chains)
    chain.forEach(
      (flipFlop, place) => (largest = Math.max(largest, Math.abs(place - originalPlace[flipFlop]))),
    );
  return largest;
}

export function orderRulesOf(
  circuit: Circuit,
  placement: Placement,
  setup: ScanSetup,
  maxMove: number | null,
): OrderRules {
  const { flipFlops } = circuit;
  const wanted = fixedSuccessors(circuit, [...placement.ordered, ...setup.orderLimits.ordered]);
  const anchors = new Set([...placement.anchors, ...setup.orderLimits.anchors]);
  const [runOf, next] = [0, 1].map(() => new Int32Array(flipFlops.length).fill(-1));
  let run = -1;
  for (const chain of setup.chains) {
    chain.forEach((flipFlop, place) => {
      const ahead = place > 0 ? chain[place - 1] : -1;
      const goesOn =
        ahead >= 0 &&
        flipFlops[ahead].clockDomain === flipFlops[flipFlop].clockDomain &&
        !anchors.has(ahead) &&
        !anchors.has(flipFlop);
      runOf[flipFlop] = goesOn ? run : ++run;
      if (ahead >= 0 && wanted[ahead] === flipFlop) next[ahead] = flipFlop;
    });
  }
  return { ...moveLimitOf(setup, maxMove), runOf, next };
}

/** Splits a chain into its runs. */
export function runsOf({ runOf }: OrderRules, chain: readonly number[]): number[][] {
  const runs: number[][] = [];
  chain.forEach((flipFlop, place) => {
    if (place === 0 || runOf[flipFlop] !== runOf[chain[place - 1]]) runs.push([]);
    runs[runs.length - 1].push(flipFlop);
  });
  return runs;
}

/** Reorders each run for short wire, ignoring `maxMove`. A run with a fixed link to a neighbouring run is unchanged. */
export function shortened(placement: Placement, rules: OrderRules, chains: Chains): number[][] {
  return chains.map((chain) => {
    const order: number[] = [];
    for (const run of runsOf(rules, chain)) {
      const ahead = order.at(-1);
      const isTied = rules.next[run[run.length - 1]] >= 0 || (ahead !== undefined && rules.next[ahead] >= 0);
      for (const flipFlop of isTied ? run : shortRun(placement, blocksOf(run, rules.next), ahead))
        order.push(flipFlop);
    }
    return order;
  });
}
