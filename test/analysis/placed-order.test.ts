import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src-core/engines/arrays';
import { shortestPath } from '../../src-core/engines/shortest-path';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { LIBRARY } from '../support/cell-library';
import { arbitraryChip, bench, chipOf, contextOf, runInline } from '../support/circuits';
import { fileOf, read } from '../support/designs';
import { testableFaults } from '../support/oracle';
import { permutations, placed, randomOrigins, wireBy } from '../support/placement';
import { cellsOfBench, testableTransitions } from '../support/transition-oracle';

const run = async (...args) => (await runInline(...args)).result;

test('the assumed chain is the shortest, by brute force', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 7 }), fc.nat(), async (count, seed) => {
      const circuit = bench(
        ['INPUT(d)', ...range(count).map((at) => `q${at}=DFF(d)`), 'OUTPUT(q0)'].join(';'),
      );
      const origins = randomOrigins(circuit, seed);
      const { chains, wire } = await run('placement', placed(circuit, origins));
      const least = Math.min(...permutations(Object.keys(origins)).map((order) => wireBy(origins, [order])));
      expect([chains.flat().sort(), wire, wireBy(origins, chains)]).toEqual([
        Object.keys(origins),
        least,
        least,
      ]);
    }),
    { numRuns: 40, seed: 16 },
  ));

test('a path through a shuffled grid is within 2 % of the shortest, and points may coincide', () => {
  const points = range(400).map((at) => (at * 173) % 400);
  const [x, y] = [points.map((at) => at % 20), points.map((at) => Math.floor(at / 20))];
  const path = shortestPath(x, y);
  expect(new Set(path).size).toBe(400);
  expect(
    wireBy(
      x.map((_, at) => [x[at], y[at]]),
      [path],
    ),
  ).toBeLessThan(1.02 * 399);
  expect(shortestPath(new Array(30).fill(1), new Array(30).fill(1)).sort((a, b) => a - b)).toEqual(range(30));
});

test.each(['path', 'transition'])(
  '%s faults: the order is the best within its wire, and all counts are true',
  (model) =>
    fc.assert(
      fc.asyncProperty(
        arbitraryChip({
          launches: ['los', 'los', 'both'],
          inputs: 1,
          minFlipFlops: 4,
          flipFlops: 4,
          gates: 9,
        }),
        fc.nat(),
        fc.constantFrom(0, 20, 60, null),
        async (example, seed, maxWire) => {
          const settings = { ...example.settings, model };
          const origins = randomOrigins(chipOf(example), seed);
          const circuit = placed(chipOf(example), origins);
          const countOf = (chains) => {
            const { setup } = contextOf(circuit, { ...settings, chains });
            return model === 'path'
              ? testableFaults(circuit, setup).length
              : testableTransitions(cellsOfBench(circuit), circuit, setup).size;
          };
          const wireBefore = wireBy(origins, settings.chains);
          const allowed = settings.chains
            .reduce(
              (orders, chain) => orders.flatMap((some) => permutations(chain).map((one) => [...some, one])),
              [[]],
            )
            .map((chains) => ({ chains, wire: wireBy(origins, chains) }))
            .filter(({ wire }) => maxWire === null || wire <= wireBefore * (1 + maxWire / 100))
            .map(({ chains, wire }) => ({ chains, wire, testable: String(countOf(chains)) }));
          const result = await run('reorder', circuit, settings, { maxWire });
          const { chains, wire, testable, curve } = result;
          expect(allowed).toContainEqual({ chains, wire, testable });
          expect(result).toMatchObject({
            wireBefore,
            testableBefore: String(countOf(settings.chains)),
            partial: false,
          });
          expect(Number(testable)).toBe(Math.max(...allowed.map((one) => Number(one.testable))));
          for (const point of curve) expect(allowed).toContainEqual(expect.objectContaining(point));
          expect(curve.at(-1)).toEqual({ wire, testable });
        },
      ),
      { numRuns: 20, seed: 16 },
    ),
);

const NAMES = range(10).map((at) => `r${at}`);

/** One stitched chain in which each flip-flop meets the next in a gate, so that every present link loses a fault. */
function meeting(clockOf, isStitched = true) {
  const cells = NAMES.flatMap((name, at) => [
    isStitched
      ? `SDFF ${name} (.CK(${clockOf(at)}), .SE(se), .SI(${at ? `q[${at - 1}]` : 'si'}), .D(d), .Q(q[${at}]));`
      : `DFF ${name} (.CK(${clockOf(at)}), .D(d), .Q(q[${at}]));`,
    `AND2 g${at} (.A(q[${at}]), .B(q[${(at + 1) % 10}]), .Y(z[${at}]));`,
  ]);
  const ports = 'input c1, c2, se, si, d, output [9:0] z, output so';
  return read(`module top (${ports}); wire [9:0] q; assign so = q[9]; ${cells.join('\n')} endmodule`, {
    library: LIBRARY,
  });
}

const SCAN_CHAINS = `SCANCHAINS 1 ;
  - one + START r0 Q + FLOATING r1 r2 r3 r7 r8 + ORDERED r4 r5 r6 + STOP r9 SI ;
END SCANCHAINS\n`;

test('ORDERED lists and the ends of a DEF chain stay, from the placement or from the file of the chains', async () => {
  const circuit = await meeting(() => 'c1');
  const origins = randomOrigins(circuit, 3);
  const { warnings, ...fromFile } = readChainFile(fileOf('scan.def', SCAN_CHAINS), circuit);
  expect(warnings).toEqual([]);
  const free = await run('reorder', placed(circuit, origins));
  expect(free.testable).toBe(free.testableCeiling);
  for (const result of [
    await run('reorder', placed(circuit, origins, SCAN_CHAINS)),
    await run('reorder', placed(circuit, origins), fromFile),
  ]) {
    expect(result.chains[0].join(' ')).toMatch(/^r0 .*r4 r5 r6 .*r9$/);
    expect(Number(result.testable)).toBeGreaterThan(Number(result.testableBefore));
  }
  const unstitched = placed(await meeting(() => 'c1', false), origins, SCAN_CHAINS);
  expect((await run('info', unstitched)).chains[0].join(' ')).toContain('r4 r5 r6');
});

test('each flip-flop stays in its stretch of one clock domain, and within --max-move', async () => {
  const clockOf = (at) => (at >= 4 && at < 8 ? 'c2' : 'c1');
  const stitched = await meeting(clockOf);
  const origins = randomOrigins(stitched, 5);
  const { chains, testable, testableBefore } = await run('reorder', placed(stitched, origins));
  const stretches = (chain) =>
    [chain.slice(0, 4), chain.slice(4, 8), chain.slice(8)].map((run) => run.toSorted());
  expect(stretches(chains[0])).toEqual(stretches(NAMES));
  expect(Number(testable)).toBeGreaterThan(Number(testableBefore));
  const near = await run('reorder', placed(stitched, origins), {}, { maxMove: 1 });
  expect(near.largestMove).toBe(1);
  const [assumed] = (await run('info', placed(await meeting(clockOf, false), origins))).chains;
  expect(assumed.map((name) => clockOf(NAMES.indexOf(name))).join('')).toMatch(/^((c1)+(c2)+|(c2)+(c1)+)$/);
});

test.each(['path', 'transition'])(
  '%s faults: without a placement too, the search sees the link from a scan-in that is a data input',
  async (model) => {
    const plain = bench('INPUT(a);INPUT(d);OUTPUT(z);p=DFF(d);q=DFF(d);z=AND(p,a)');
    const flipFlops = plain.flipFlops.map((one, at) =>
      at === 0 ? { ...one, scanIn: { input: 0, inverted: false } } : one,
    );
    const circuit = { ...plain, flipFlops, stitchedChains: [[0, 1]] };
    const result = await run('reorder', circuit, { model, inputs: 'hold' });
    expect(result).toMatchObject({ chains: [['q', 'p']], testable: result.testableCeiling });
  },
);
