/** Critical-path faults by brute force: every path of gates under every pair, gathered by cell pins and directions. */
import { pointsOfPath } from '../../src-core/timing/arcs';
import { isExcluded } from '../../src-core/timing/exceptions';
import { arrivalsAlong } from '../../src-core/timing/static-timing';
import { allPaths, isObserved, testsPath } from './oracle';

/** By their events, joined: `{events, endpoint, delay, routes}` of the faults that some of these simulated pairs test. */
export function testedRuns(circuit, setup, timing, pairs) {
  const runs = new Map();
  for (const path of allPaths(circuit).filter(({ endpoint }) => isObserved(circuit, setup, endpoint))) {
    const points = pointsOfPath(circuit, path);
    for (const pair of pairs.filter((one) => testsPath(circuit, path, one, setup.criterion))) {
      const events = points.map(({ point, step }) => 2 * point + pair.second[path.nets[step]]);
      if (isExcluded(timing, events)) continue;
      // Without delays, bare gates have one fault for each path and direction at its start.
      const key = timing.unit === 'ns' ? events.join() : [path.endpoint, events[0], ...path.pins].join();
      if (!runs.has(key))
        runs.set(key, {
          events,
          endpoint: path.endpoint,
          delay: arrivalsAlong(timing, events).at(-1),
          routes: new Set(),
        });
      runs.get(key).routes.add(path.pins.join());
    }
  }
  return runs;
}
