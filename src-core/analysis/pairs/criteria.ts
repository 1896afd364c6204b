import type { Circuit } from '../../circuit/circuit';
import type { Route } from '../../circuit/path';
import type { Literal } from '../../engines/aig';
import { Simulator } from '../../engines/simulation/simulator';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../scan/pair-logic';
import { CRITERIA, type Criterion } from '../../scan/settings';
import { withAnyPair, type ScanSetup } from '../../scan/setup';
import { sideCondition } from '../../scan/side-conditions';

/** Two vectors, with a bit for each source, and the routes whose start they change. */
export interface AppliedPair {
  readonly v1: string;
  readonly v2: string;
  readonly routes: readonly Route[];
}

const LANES = 32;

/** For each pair and each of its routes, the criteria that the pair meets. */
export function criteriaMet(
  circuit: Circuit,
  setup: ScanSetup,
  pairs: readonly AppliedPair[],
): Criterion[][][] {
  const logic = new PairLogic(circuit, withAnyPair(setup));
  const pins = new Set<number>();
  for (const { routes } of pairs) for (const route of routes) for (const pin of route.pins) pins.add(pin);
  const conditions = CRITERIA.map((criterion) => {
    const byPin = new Int32Array(circuit.fanins.length);
    for (const pin of pins) byPin[pin] = sideCondition(logic, pin, criterion);
    return byPin;
  });
  const simulator = new Simulator(
    logic.aig,
    conditions.flatMap((byPin): Literal[] => [...byPin]),
  );
  const met: Criterion[][][] = [];
  for (let first = 0; first < pairs.length; first += LANES) {
    const batch = pairs.slice(first, first + LANES);
    simulator.tags.forEach((tag, place) => {
      const [source, isSecond] = [sourceOfTag(tag), isSecondVectorTag(tag)];
      const word = batch.reduce(
        (bits, { v1, v2 }, lane) => bits | (Number((isSecond ? v2 : v1)[source]) << lane),
        0,
      );
      simulator.set(place, 0, word);
    });
    simulator.run();
    batch.forEach(({ routes }, lane) => {
      const meets = (route: Route, criterion: number): boolean =>
        route.pins.every((pin) => (simulator.get(conditions[criterion][pin], 0) >>> lane) & 1);
      met.push(routes.map((route) => CRITERIA.filter((_, criterion) => meets(route, criterion))));
    });
  }
  return met;
}
