import { sourceName } from '../../../circuit/circuit';
import { pathsLongestFirst } from '../../../circuit/longest-paths';
import { routeNames, type Path } from '../../../circuit/path';
import type { AnalysisContext } from '../../../runtime/context';
import { refuseUnknowns } from '../../../scan/two-valued';
import { withStateProbabilities, type ObserveOptions } from '../observe';
import { PUBLISHED_SCHEDULE } from '../published/published';
import { Ring } from '../published/ring';
import { endpointSolver } from '../published/solve-endpoint';
import { cellsOf } from '../../paths/in-cells';
import { ProductTracer } from './product-fates';
import type { ProductList } from './result';

const MAX_PATHS = 20;

/** What the published procedure keeps and drops on a flip-flop's paths to one endpoint. */
export function listProducts(
  given: AnalysisContext,
  stateProbabilities: ObserveOptions['stateProbabilities'],
  flipFlop: number,
  endpoint: number,
): ProductList {
  const { context, partial } = withStateProbabilities(given, stateProbabilities);
  const { circuit, setup, scope } = context;
  const start = circuit.flipFlops[flipFlop].net;
  refuseUnknowns(circuit, setup, 'The published method');
  const ring = new Ring(circuit, setup.chains);
  const poll = context.limits.poll;
  const routes = scope?.filter((path) => path.start === start && path.endpoint === endpoint) ?? null;

  const byPins = new Map<string, { path: Path; probability: number }>();
  const add = (pins: readonly number[], probability: number): void => {
    const earlier = byPins.get(pins.join())?.probability ?? 0;
    byPins.set(pins.join(), { path: { start, pins, endpoint }, probability: earlier + probability });
  };
  const solve = endpointSolver({ circuit, setup, poll, reportNodes: () => undefined }, ring, flipFlop, add);
  const { givenUp } = solve({ endpoint, routes }, PUBLISHED_SCHEDULE.maxSteps);
  for (const { pins } of routes ?? pathsLongestFirst(circuit, { starts: [start], endpoints: [endpoint] })) {
    if (byPins.size > MAX_PATHS) break;
    add(pins, 0);
  }

  const tracer = new ProductTracer(circuit, ring, setup.probabilities, poll);
  const nameAt = (place: number): string => sourceName(circuit, ring.sourceAt[place]);
  return {
    before: nameAt(ring.before(ring.placeOf[start])),
    after: nameAt(ring.after(ring.placeOf[start])),
    paths: [...byPins.values()]
      .sort((a, b) => b.probability - a.probability || a.path.pins.length - b.path.pins.length)
      .slice(0, MAX_PATHS)
      .map(({ path, probability }) => ({
        path: routeNames(circuit, path),
        ...cellsOf(circuit, path),
        probability,
        ...tracer.trace(path),
      })),
    more: byPins.size > MAX_PATHS,
    partial: partial || givenUp.includes(flipFlop),
  };
}
