import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findExactly } from '../../../src-core/analysis/observability/exact/exact';
import { estimateMean } from '../../../src-core/analysis/observability/exact/interval';
import { ROUNDS } from '../../../src-core/analysis/observability/exact/schedule';
import { observe } from '../../../src-core/analysis/observability/observe';
import { simulateStateProbabilities } from '../../../src-core/analysis/observability/state-probabilities';
import { range } from '../../../src-core/engines/arrays';
import { Interrupted } from '../../../src-core/engines/interrupt';
import { Random } from '../../../src-core/engines/random';
import { InlineHost } from '../../../src-core/runtime/host';
import { bench, contextOf, runInline } from '../../support/circuits';
import { arbitraryObservation, exactShares, total } from './oracles';

const EXACT = { method: 'exact', stateProbabilities: 'uniform' };
const SMALL = bench('INPUT(x);OUTPUT(z);a=DFF(z);b=DFF(a);c=DFF(n);z=AND(a,c,x);n=XOR(b,c)');

describe('the exact method', () => {
  test('equals brute force, under every launch, chain, probability and scope', async () => {
    const launches = ['los', 'los', 'loc', 'functional', 'enhanced'];
    const property = fc.asyncProperty(
      arbitraryObservation({ launches }),
      async ({ text, settings, scope }) => {
        const context = contextOf(bench(text), settings, { scope });
        const shares = exactShares(context);
        const { flipFlops, partial } = await observe(context, EXACT);
        expect([flipFlops.length, partial]).toEqual([shares.length, false]);
        for (const { name, observability, exact } of flipFlops) {
          const own = shares[Number(name.slice(1))];
          expect(exact).toBe(true);
          expect(observability).toBeCloseTo(total(own) / own.length, 12);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each(ROUNDS)('"$stage" alone equals brute force too', async (round) => {
    for (const { text, settings, scope } of fc.sample(arbitraryObservation({ gates: 14 }), {
      seed: 5,
      numRuns: 30,
    })) {
      const context = contextOf(bench(text), settings, { scope });
      const { totals } = await findExactly(context, -1, [round]);
      expect(totals).toEqual(
        exactShares(context).map((own) => ({ value: expect.closeTo(total(own), 12), interval: null })),
      );
    }
  });

  test('arranging solves a steered comparator that depth first cannot, and agrees with sampling', async () => {
    const bits = range(24);
    const registers = ['a', 'b'].flatMap((name) => bits.map((at) => `${name}${at}=DFF(x)`));
    const slices = bits.map((at) => `s${at}=AND(a${at},pick);d${at}=XOR(s${at},b${at})`);
    const scattered = bits.map((at) => `d${(7 * at) % 24}`);
    const context = contextOf(
      bench(`INPUT(x);OUTPUT(z);${[...registers, ...slices].join(';')};pick=DFF(x);z=XOR(${scattered})`),
      {
        probabilities: ['a', 'b'].flatMap((name) =>
          bits.map((at) => ({ name: `${name}${at}`, probability: 0.02 })),
        ),
      },
    );
    const [sampled, solved] = await Promise.all(
      ['depth-first', 'arranged'].map((order) =>
        findExactly(context, -1, [{ ...ROUNDS[0], order, coneSteps: 400_000 }]),
      ),
    );
    expect([sampled.inexactEndpoints, solved.inexactEndpoints]).toEqual([1, 0]);
    sampled.totals.forEach(({ value, interval }, at) => {
      expect(Math.abs(value - solved.totals[at].value)).toBeLessThan(interval[1] - interval[0]);
    });
  });

  test('cones of one shape with other probabilities are not taken for equal', async () => {
    const circuit = bench('INPUT(x);INPUT(w);a=DFF(p);b=DFF(q);p=AND(a,x);q=AND(b,w)');
    const probabilities = [
      { name: 'x', probability: 0.25 },
      { name: 'w', probability: 0.25 + 2 ** -40 },
    ];
    const { flipFlops } = await observe(contextOf(circuit, { probabilities }), EXACT);
    expect(flipFlops.map(({ observability }) => observability * 4)).toEqual([0.25, 0.25 + 2 ** -40]);
  });

  test('ranks the lowest first, and ties in chain order', async () => {
    const circuit = bench('INPUT(x);OUTPUT(b);a=DFF(x);b=DFF(x);c=DFF(x);d=DFF(x)');
    const { flipFlops } = await observe(
      contextOf(circuit, {
        chains: [
          ['b', 'd'],
          ['a', 'c'],
        ],
      }),
      EXACT,
    );
    expect(flipFlops.map(({ name, observability }) => [name, observability])).toEqual([
      ['d', 0],
      ['a', 0],
      ['c', 0],
      ['b', 0.1],
    ]);
  });

  test('says how it treats the functional launch', async () => {
    const { warnings } = await runInline('observe', SMALL, { launch: 'functional' });
    expect(warnings).toEqual([expect.stringContaining('need not be reachable')]);
  });

  test('takes a circuit with no flip-flop, and one 20,000 gates deep', async () => {
    expect((await observe(contextOf(bench('INPUT(x);OUTPUT(x)')), EXACT)).flipFlops).toEqual([]);
    const gates = range(20_000).map((at) => `n${at + 1}=NAND(n${at},x)`);
    const deep = bench(`INPUT(x);n0=DFF(n20000);${gates.join(';')}`);
    expect((await observe(contextOf(deep), EXACT)).flipFlops).toEqual([
      { name: 'n0', observability: 0.25, exact: true },
    ]);
  });
});

describe('estimates', () => {
  test('a time limit leaves marked estimates, whose intervals hold the true figures', async () => {
    const held = [];
    for (const { text, settings, scope } of fc.sample(arbitraryObservation(), { seed: 2, numRuns: 150 })) {
      const context = contextOf(bench(text), settings, { scope, deadline: 0 });
      const shares = exactShares(context);
      const { totals, partial, inexactEndpoints } = await findExactly(context, -1);
      expect(partial).toBe(inexactEndpoints > 0);
      totals.forEach(({ value, interval }, flipFlop) => {
        const truth = total(shares[flipFlop]);
        if (!interval) return expect([value, truth]).toEqual([0, 0]);
        expect(Math.abs(value - truth)).toBeLessThanOrEqual(interval[1] - interval[0]);
        if (truth > 0) held.push(interval[0] <= truth && truth <= interval[1]);
      });
    }
    expect(held.length).toBeGreaterThan(100);
    expect(total(held) / held.length).toBeGreaterThan(0.93);
  });

  test('a cone past its budget is sampled from the seed, and the answer is not partial', async () => {
    const pairs = range(14).map((at) => `a${at}=DFF(x);b${at}=DFF(x);p${at}=AND(a${at},b${at})`);
    const circuit = bench(
      `INPUT(x);OUTPUT(z);OUTPUT(c);c=DFF(x);${pairs.join(';')};z=XOR(${range(14).map((at) => `p${at}`)})`,
    );
    const chains = [['c', ...range(14).map((at) => `a${at}`), ...range(14).map((at) => `b${(5 * at) % 14}`)]];
    const rounds = [{ ...ROUNDS[0], coneSteps: 1 }];
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => findExactly(contextOf(circuit, { chains, seed }), -1, rounds)),
    );
    expect(first).toMatchObject({ partial: false, inexactEndpoints: 1 });
    expect(first.totals.map(({ interval }) => interval === null)).toEqual([
      true,
      ...range(28).map(() => false),
    ]);
    expect(again).toEqual(first);
    expect(other.totals).not.toEqual(first.totals);
  });

  test.each([0.5, 0.01, 0.001, 0.0002])(
    'the interval holds a mean of bursts, at %d, 95 times in 100',
    (chance) => {
      const random = new Random(3);
      const held = range(400).filter(() => {
        const counts = range(2000).map(() => (random.fraction() < chance ? (random.below(4) ? 1 : 9) : 0));
        const { interval } = estimateMean(
          total(counts),
          total(counts.map((count) => count * count)),
          9,
          2000,
        );
        return interval[0] <= 3 * chance && 3 * chance <= interval[1];
      });
      expect(held.length).toBeGreaterThanOrEqual(380);
    },
  );

  test('a memory limit leaves estimates too, and a cancellation nothing', async () => {
    const stopped = (reason) => {
      const host = new InlineHost(() => {
        throw new Interrupted(reason);
      });
      return observe(contextOf(SMALL, {}, { host }), EXACT);
    };
    const { flipFlops, partial } = await stopped('memory');
    expect([partial, ...flipFlops.map(({ exact }) => exact)]).toEqual([true, false, false, false]);
    await expect(stopped('cancelled')).rejects.toThrow('Cancelled');
  });
});

describe('state probabilities', () => {
  const circuit = bench(
    'INPUT(x);INPUT(w);OUTPUT(z);both=DFF(n);n=AND(x,w);stuck=DFF(stuck);own=DFF(n);z=AND(both,stuck)',
  );
  const probabilities = [
    { name: 'x', probability: 0.2 },
    { name: 'own', probability: 0.5 },
  ];

  test('follow the inputs from reset, and leave a given one alone', () => {
    const found = simulateStateProbabilities(contextOf(circuit, { probabilities, reset: '010' }));
    expect([...found.probabilities]).toEqual([0.2, 0.5, expect.closeTo(0.1, 2), 1, 0.5]);
  });

  test('leave out the cycles in which logic switches scan on', () => {
    const plain = bench('INPUT(x); INPUT(y); OUTPUT(q); q = DFF(x); on = AND(x, y)');
    const gated = { ...plain, gatedScanEnables: [{ net: plain.names.indexOf('on'), shiftValue: 1 }] };
    // Of the three input vectors that do not shift, one stores a 1.
    expect(simulateStateProbabilities(contextOf(gated)).probabilities[2]).toBeCloseTo(1 / 3, 2);
  });

  test('are what the job then uses', async () => {
    const settings = { probabilities, reset: '010', stateProbabilities: 'simulated' };
    const { result } = await runInline('observe', circuit, settings);
    // It changes with 2 × 0.1 × 0.9, and `stuck` stays 1 only when it takes a 1 from `both`: 0.1 × 0.9.
    expect(result.flipFlops.find(({ name }) => name === 'both').observability * 4).toBeCloseTo(0.09, 2);
  });
});
