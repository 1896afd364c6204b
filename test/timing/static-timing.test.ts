import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inversionOf, isParity } from '../../src-core/circuit/circuit';
import { netsOf } from '../../src-core/circuit/path';
import { pointsOfPath } from '../../src-core/timing/arcs';
import { unitTiming } from '../../src-core/timing/build-graph';
import { eventOf, NEVER } from '../../src-core/timing/graph';
import { arrivalsAlong, endpointTimings } from '../../src-core/timing/static-timing';
import { arbitraryBench, bench } from '../support/circuits';
import { allPaths } from '../support/oracle';
import { randomTiming } from '../support/timing';

/** The path's events for each choice of directions that its gates allow. */
function runsOf(circuit, path) {
  let runs = [[0], [1]];
  for (const gate of netsOf(circuit, path).slice(1)) {
    const kind = circuit.kinds[gate];
    runs = runs.flatMap((run) =>
      (isParity(kind) ? [0, 1] : [run.at(-1) ^ inversionOf(kind)]).map((next) => [...run, next]),
    );
  }
  const points = pointsOfPath(circuit, path);
  return runs.map((run) => points.map(({ point, step }) => eventOf(point, run[step])));
}

test('an arrival is that of the slowest path', () => {
  const check = (text, seed) => {
    const circuit = bench(text);
    const graph = randomTiming(circuit, seed, { period: 5 });
    const latest = endpointTimings(graph).map(() => NEVER);
    for (const path of allPaths(circuit))
      for (const events of runsOf(circuit, path))
        latest[path.endpoint] = Math.max(latest[path.endpoint], arrivalsAlong(graph, events).at(-1));
    expect(endpointTimings(graph)).toEqual(latest.map((arrival) => ({ arrival, slack: 5 - arrival })));
  };
  fc.assert(fc.property(arbitraryBench(), fc.nat(), check), { seed: 1, numRuns: 100 });
});

test('unit delays count cells, and the period is that of the longest path', () => {
  const graph = unitTiming(bench('INPUT(a);OUTPUT(y);q = DFF(x);x = NOT(q);y = AND(a, x)'));
  expect(graph).toMatchObject({ unit: 'cells', period: 2, isPeriodAssumed: true });
  expect(endpointTimings(graph)).toEqual([
    { arrival: 2, slack: 0 },
    { arrival: 1, slack: 1 },
  ]);
});
