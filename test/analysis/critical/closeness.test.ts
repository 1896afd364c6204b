import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrivalsAlong } from '../../../src-core/timing/static-timing';
import { arbitraryCase, bench, contextOf, runInline } from '../../support/circuits';
import { testedRuns } from '../../support/critical-oracle';
import { allPairs, applicablePairs, testableFaults } from '../../support/oracle';
import { randomTiming } from '../../support/timing';
import { listFates, measureCloseness } from '../../../src-core/analysis/critical/closeness';
import { directed } from '../../../src-core/analysis/paths/directed-fault';
import { explainFault } from '../../../src-core/analysis/paths/explain';
import { parseRoute, routeNames } from '../../../src-core/circuit/path';
import { renderHtml } from '../../../src-core/exports/report/html';
import { fullyEnhanced } from '../../../src-core/scan/setup';
import { unitTiming } from '../../../src-core/timing/build-graph';

const CASES = arbitraryCase({ inputs: 2, flipFlops: 3, gates: 14, launches: ['los', 'loc'] });
const forAll = (numRuns, check) =>
  fc.assert(fc.asyncProperty(CASES, fc.noBias(fc.nat(999)), check), { numRuns, seed: 7 });
const latest = (runs) => (runs.length === 0 ? null : Math.max(...runs.map(({ delay }) => delay)));

test('among bare gates the list holds path faults, each once, with the verdict of the path model', () =>
  forAll(40, async ({ text, settings }) => {
    const circuit = bench(text);
    const { setup } = contextOf(circuit, settings);
    const { endpoints } = (await runInline('critical', circuit, { ...settings, perEndpoint: 4 })).result;
    const named = (under, endpoint) =>
      testableFaults(circuit, under)
        .filter((fault) => fault.endpoint === endpoint)
        .map((fault) => ({
          delay: fault.pins.length,
          name: `${routeNames(circuit, fault)} ${fault.rising ? 'rise' : 'fall'}`,
        }));
    endpoints.forEach(({ faults }, endpoint) => {
      const [all, tested] = [named(fullyEnhanced(setup), endpoint), named(setup, endpoint)];
      const names = faults.map(({ path, start }) => `${path} ${start}`);
      expect(faults.map(({ delay }) => delay)).toEqual(
        all
          .map(({ delay }) => delay)
          .sort((a, b) => b - a)
          .slice(0, 4),
      );
      expect(new Set(names).size).toBe(names.length);
      expect(all.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
      expect(faults.map(({ verdict }) => verdict)).toEqual(
        names.map((one) => (tested.some(({ name }) => name === one) ? 'testable' : 'launch')),
      );
    });
  }));

test("an endpoint's fate and each launch's slowest path are those of brute force, whatever the list cut off", () =>
  forAll(30, async ({ text, settings }, seed) => {
    const circuit = bench(text);
    const timing = seed % 2 ? unitTiming(circuit) : randomTiming(circuit, seed);
    const contextWith = (changes) =>
      contextOf(
        circuit,
        { ...settings, model: 'critical', perEndpoint: 1, ...changes },
        { timing: () => timing },
      );
    const [context, selected] = [
      contextWith({}),
      contextWith({ enhance: ['q0', ...settings.enhance] }).setup,
    ];
    const runsUnder = (setup) => [
      ...testedRuns(circuit, setup, timing, applicablePairs(circuit, setup)).values(),
    ];
    const [before, after, all] = [context.setup, selected, fullyEnhanced(selected)].map(runsUnder);
    const { endpoints, launches, selection } = await measureCloseness(context, selected);
    expect(endpoints).toHaveLength(new Set(all.map(({ endpoint }) => endpoint)).size);
    for (const { endpoint, delay, fate } of endpoints) {
      const at = (runs) => latest(runs.filter((run) => run.endpoint === endpoint));
      expect([delay, fate]).toEqual([
        at(all),
        at(before) === delay ? 'tested' : at(after) === delay ? 'cured' : 'lost',
      ]);
    }
    expect(selection).toMatchObject({ slowestOfAll: latest(after), proved: true });
    for (const { launch, slowestOfAll } of launches)
      expect(slowestOfAll).toBe(latest(runsUnder({ ...context.setup, launch })));
  }));

test("a listed path's explanation has its directions, its delay and its verdict", () =>
  forAll(25, async ({ text, settings }, seed) => {
    const circuit = bench(text);
    const timing = randomTiming(circuit, seed);
    const context = contextOf(circuit, { ...settings, model: 'critical' }, { timing: () => timing });
    const tested = testedRuns(circuit, context.setup, timing, [...allPairs(circuit, context.setup)]);
    const { paths } = await listFates(context, fullyEnhanced(context.setup), [0, circuit.outputs.length]);
    for (const { path, endpointIndex, rising, events, delay, fate } of paths) {
      const fault = directed(
        circuit,
        { ...parseRoute(circuit, path), endpoint: endpointIndex, rising },
        events,
      );
      const { verdict, cells, cure } = explainFault(context, fault);
      const isTested = tested.has(events.join());
      expect([fate, verdict, cure.length > 0]).toEqual(
        isTested ? ['tested', 'testable', false] : ['cured', 'launch', true],
      );
      const arrivals = arrivalsAlong(timing, events);
      expect([cells.rows.at(-1).arrival, delay]).toEqual(arrivals.slice(-2));
    }
  }));

test('the report says where plain scan tests an equally slow path', async () => {
  // The shift moves a into b, so a cannot rise while b ends at 1. It can fall.
  const circuit = bench('INPUT(x); OUTPUT(y); a = DFF(x); b = DFF(x); late = BUF(a); y = AND(late, b)');
  const page = renderHtml((await runInline('report', circuit, { model: 'critical' })).result).replace(
    /\s+/g,
    ' ',
  );
  expect(page).toContain(
    'At 1 endpoint the launch loses a slowest listed path, but plain scan already tests an equally slow one',
  );
  expect(page).toContain('proved the slowest testable ones at all 3 endpoints');
});
