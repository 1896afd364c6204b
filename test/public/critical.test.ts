import { expect, test } from 'vitest';
import { contextOf } from '../support/circuits';
import { expectedRows, sharedCircuit } from '../support/shared';
import { randomTiming } from '../support/timing';
import { listCritical } from '../../src-core/analysis/critical/list-critical';
import { netsOf } from '../../src-core/circuit/path';
import { criticalListOf } from '../../src-core/faults/critical/list';
import { faultAt } from '../../src-core/faults/path/packed-faults';
import { listTestableFaults } from '../../src-core/faults/path/testable-faults';
import { inversionOf } from '../../src-core/circuit/circuit';
import { pointsOfPath } from '../../src-core/timing/arcs';
import { arrivalsAlong } from '../../src-core/timing/static-timing';

/** The benchmark has the others. */
const SHORT = /s27|s298|s344|s713|s1196|s1423|s5378|c880|c2670|b04/;

test.each(expectedRows('critical').filter(({ circuit }) => SHORT.test(circuit)))(
  'the longest $criterion paths of $circuit',
  async ({ circuit, criterion, endpoints, gates }) => {
    const settings = { model: 'critical', launch: 'enhanced', criterion, perEndpoint: 1 };
    const result = await listCritical(contextOf(sharedCircuit(circuit), settings));
    const longest = result.endpoints.flatMap(({ faults }) => faults.map(({ delay }) => delay));
    expect(result.critical.proved).toBe(result.endpoints.length);
    expect([longest.length, longest.reduce((a, b) => a + b, 0)]).toEqual([Number(endpoints), Number(gates)]);
  },
);

// Random circuits are too small for a learnt bound to be used often. These have no XOR, so a route settles its directions.
test.each([
  ['iscas89/s713', 'non-robust'],
  ['iscas89/s1423', 'robust'],
  ['iscas89/s1238', 'hazard-free'],
  ['itc99/b11', 'robust'],
  ['itc99/b07', 'non-robust'],
])('with random delays, the list of %s holds the slowest of all its %s faults', async (name, criterion) => {
  const circuit = sharedCircuit(name);
  const timing = randomTiming(circuit, 3);
  const context = contextOf(circuit, { launch: 'enhanced', criterion }, { timing: () => timing });
  const { endpoints } = await criticalListOf(context);
  const { faults } = await listTestableFaults(context);
  const delays = endpoints.map(() => []);
  for (let index = 0; index < faults.size; index++) {
    const fault = faultAt(circuit, faults, index);
    let value = Number(fault.rising);
    const values = netsOf(circuit, fault).map((net) => (value ^= inversionOf(circuit.kinds[net])));
    const events = pointsOfPath(circuit, fault).map(({ point, step }) => 2 * point + values[step]);
    delays[fault.endpoint].push(arrivalsAlong(timing, events).at(-1));
  }
  expect(endpoints.map((found) => found.faults.map(({ delay }) => delay))).toEqual(
    delays.map((all) => all.sort((a, b) => b - a).slice(0, 10)),
  );
});
