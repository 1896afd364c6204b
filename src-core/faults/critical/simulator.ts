/** Bit-parallel simulation of listed faults: a pair detects one when it makes all its literals true. */
import { endpointName } from '../../circuit/circuit';
import { routeNames } from '../../circuit/path';
import type { Literal } from '../../engines/aig';
import { untilLimit, type Poll } from '../../engines/interrupt';
import { OPEN } from '../../engines/sat/truth';
import type { AnalysisContext } from '../../runtime/context';
import { PairLogic } from '../../scan/pair-logic';
import type { DetectionCounts, Detections, FaultSimulation } from '../model';
import { pairsIn, WORD_BITS } from '../pair-masks';
import { PairSimulator, wordsFor } from '../pair-simulator';
import type { TestPair } from '../test-pair';
import { ArcConditions } from './conditions';
import { directsEveryPin } from './directions';
import { criticalListOf, type CriticalFault } from './list';
import type { CriticalDetection } from './result';

export interface Detectors {
  /** For each fault, the pairs that detect it, in ascending order. */
  readonly pairs: readonly (readonly number[])[];
  /** For each fault, the route that its first pair tests, if routes were asked for. */
  readonly routes: readonly (readonly number[] | undefined)[];
  readonly partial: boolean;
}

export function detectorsOf(
  context: AnalysisContext,
  faults: readonly CriticalFault[],
  pairs: readonly TestPair[],
  {
    poll,
    skipped = [],
    withRoutes = false,
  }: { poll: Poll; skipped?: readonly number[]; withRoutes?: boolean },
): Detectors {
  const conditions = new ArcConditions(
    new PairLogic(context.circuit, context.setup),
    directsEveryPin(context),
  );
  const literals = faults.map(({ events }) => conditions.ofFault(events));
  const simulator = new PairSimulator(conditions.logic, [...new Set(literals.flat()), ...conditions.ways()]);
  const counting = new Int32Array(wordsFor(pairs)).fill(-1);
  for (const pair of skipped) counting[Math.floor(pair / WORD_BITS)] &= ~(1 << pair);
  const detectors = faults.map((): number[] => []);
  const routes = faults.map((): number[] | undefined => undefined);
  const limit = untilLimit(() => {
    counting.forEach((counted, word) => {
      poll();
      const present = simulator.load(pairs, word) & counted;
      literals.forEach((all, fault) => {
        let lanes = present;
        for (let at = 0; at < all.length && lanes !== 0; at++) lanes &= simulator.wordOf(all[at]);
        if (lanes === 0) return;
        detectors[fault].push(...pairsIn([word, lanes]));
        const first = lanes & -lanes;
        const holds = (way: Literal): boolean => (simulator.wordOf(way) & first) !== 0;
        if (withRoutes) routes[fault] ??= conditions.routeOf(faults[fault].events, () => OPEN, holds);
      });
    });
  });
  return { pairs: detectors, routes, partial: limit !== null };
}

export function simulateCritical(
  context: AnalysisContext,
  pairs: readonly TestPair[],
  skipped: readonly number[],
): FaultSimulation<CriticalDetection> {
  const { circuit, limits } = context;
  return {
    async count(poll): Promise<DetectionCounts> {
      const list = await criticalListOf(context);
      const detectors = detectorsOf(context, list.faults, pairs, { poll, skipped });
      const detected = detectors.pairs.filter(({ length }) => length > 0);
      const [detects, firstDetects] = [pairs.map(() => 0), pairs.map(() => 0)];
      for (const some of detected) {
        for (const pair of some) detects[pair]++;
        firstDetects[some[0]]++;
      }
      return {
        detected: BigInt(detected.length),
        detects: detects.map(BigInt),
        firstDetects: firstDetects.map(BigInt),
        partial: list.partial || detectors.partial,
      };
    },
    async list(limit): Promise<Detections<CriticalDetection>> {
      const { faults } = await criticalListOf(context);
      const detectors = detectorsOf(context, faults, pairs, {
        poll: limits.pollCancellation,
        skipped,
        withRoutes: true,
      });
      const detections = faults.flatMap(({ start, rising, endpoint, delay }, fault): CriticalDetection[] => {
        const pins = detectors.routes[fault];
        if (!pins) return [];
        return [
          {
            path: routeNames(circuit, { start, pins }),
            endpoint: endpointName(circuit, endpoint),
            endpointIndex: endpoint,
            start: rising ? 'rise' : 'fall',
            delay,
            pattern: detectors.pairs[fault][0] + 1,
            times: detectors.pairs[fault].length,
          },
        ];
      });
      detections.sort((a, b) => a.pattern - b.pattern || b.delay - a.delay);
      return { detections: detections.slice(0, limit), more: detections.length > limit };
    },
  };
}
