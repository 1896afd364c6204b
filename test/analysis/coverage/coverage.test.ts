import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureCoverage } from '../../../src-core/analysis/coverage/coverage';
import { longestPaths } from '../../../src-core/circuit/longest-paths';
import { Interrupted } from '../../../src-core/engines/interrupt';
import { faultAt } from '../../../src-core/faults/path/packed-faults';
import { listTestableFaults } from '../../../src-core/faults/path/testable-faults';
import { InlineHost } from '../../../src-core/runtime/host';
import { LAUNCHES } from '../../../src-core/scan/settings';
import { arbitraryCase, bench, contextOf } from '../../support/circuits';
import { allPaths, applicablePairs, testableFaults } from '../../support/oracle';

const keyOf = ({ start, pins, endpoint, rising }) => `${start}/${pins}/${endpoint}/${rising}`;

test('coverage, its breakdowns and the list of faults equal brute force under every option', async () => {
  await fc.assert(
    fc.asyncProperty(
      arbitraryCase({ launches: [...LAUNCHES] }),
      fc.nat(24),
      async ({ text, settings }, longest) => {
        const circuit = bench(text);
        const scope = longest > 0 && longest < 8 ? longestPaths(circuit, longest) : null;
        const context = contextOf(circuit, settings, { scope });
        const paths = scope ?? allPaths(circuit);
        const expected = testableFaults(
          circuit,
          context.setup,
          paths,
          applicablePairs(circuit, context.setup),
        );
        const countsWhere = (belongs) => {
          const [faults, testable] = [2 * paths.filter(belongs).length, expected.filter(belongs).length];
          return {
            faults: `${faults}`,
            testable: `${testable}`,
            untestable: `${faults - testable}`,
            undecided: '0',
          };
        };
        const lengths = [...new Set(paths.map(({ pins }) => pins.length))].sort((a, b) => a - b);
        const result = await measureCoverage(context);
        expect(result).toMatchObject({
          ...countsWhere(() => true),
          partial: false,
          byStart: result.byStart.map((_, index) => countsWhere(({ start }) => start === index)),
          byEndpoint: result.byEndpoint.map((_, index) => countsWhere(({ endpoint }) => endpoint === index)),
          byLength: lengths.map((gates) => ({ gates, ...countsWhere(({ pins }) => pins.length === gates) })),
        });
        const { faults } = await listTestableFaults(context);
        const listed = Array.from({ length: faults.size }, (_, index) =>
          keyOf(faultAt(circuit, faults, index)),
        );
        expect(listed.sort()).toEqual(expected.map(keyOf).sort());
      },
    ),
    { seed: 11, numRuns: 300 },
  );
});

/** Each stage forks and joins again, so there are 2^stages paths from a, all of them testable. */
function ladder(stages) {
  const lines = ['INPUT(n0)', `OUTPUT(n${stages})`];
  for (let at = 0; at < stages; at++) {
    lines.push(`INPUT(l${at})`, `INPUT(r${at})`, `x${at}=AND(n${at},l${at})`, `y${at}=AND(n${at},r${at})`);
    lines.push(`n${at + 1}=OR(x${at},y${at})`);
  }
  return bench(lines.join(';'));
}

test('a start that is split into many pieces is still counted exactly once', async () => {
  let itemsDone = 0;
  const host = new InlineHost(undefined, ({ done }) => (itemsDone = done));
  const circuit = ladder(17);
  const result = await measureCoverage(contextOf(circuit, {}, { host }));
  expect(itemsDone).toBeGreaterThan(circuit.inputCount);
  expect(result.byStart[0]).toMatchObject({ faults: String(2 ** 18), testable: String(2 ** 18) });
  expect(result.testable).toBe(result.faults);
});

test('a limit leaves faults undecided, never untestable', async () => {
  for (const polls of [0, 1, 5, 40]) {
    let left = polls;
    const host = new InlineHost(() => {
      if (left-- <= 0) throw new Interrupted('time');
    });
    const result = await measureCoverage(contextOf(ladder(70), {}, { host }));
    expect(result).toMatchObject({ partial: true, untestable: '0' });
    expect(BigInt(result.testable) + BigInt(result.undecided)).toBe(BigInt(result.faults));
    expect(result.testable !== '0').toBe(polls > 0);
    for (const group of [...result.byStart, ...result.byEndpoint, ...result.byLength])
      expect(group.untestable).toBe('0');
  }
});

test('a cancellation gives no result', async () => {
  const host = new InlineHost(() => {
    throw new Interrupted('cancelled');
  });
  await expect(measureCoverage(contextOf(ladder(70), {}, { host }))).rejects.toThrow('Cancelled');
});

test('a path of 50,000 gates does not overflow the stack', async () => {
  const gates = Array.from({ length: 50_000 }, (_, at) => `n${at + 1}=NOT(n${at})`);
  const circuit = bench(['INPUT(n0)', 'INPUT(b)', 'OUTPUT(z)', 'z=AND(b,n50000)', ...gates].join(';'));
  expect((await measureCoverage(contextOf(circuit))).testable).toBe('4');
});
