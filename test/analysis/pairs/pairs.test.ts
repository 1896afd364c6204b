import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findPairs } from '../../../src-core/analysis/pairs/pairs';
import { arbitraryBench, bench, contextOf, runInline } from '../../support/circuits';
import { collectAtEveryStep, workedExample } from '../../support/machines';
import { allPaths, allVectors, simulate, simulatePair, testsPath } from '../../support/oracle';
import { isNeighbouringPair, isSensitised } from '../../support/sequence-oracle';

const pairsOf = async (circuit, path, maxCubes) =>
  (await runInline('pairs', circuit, {}, { path: path.split(','), maxCubes })).result;

it("gives the worked example's functions", async () => {
  expect(await pairsOf(workedExample(), 'x,x_n,U4,y')).toMatchObject({ neighbours: [{ z2: 1 }], count: '2' });
  const { difference, neighbours, count } = await pairsOf(workedExample(), 'z1,z1_n,U3,U8,z1_next');
  expect([difference, neighbours, count]).toEqual([[{ x: 1, z2: 1 }], [{ x: 1, z2: 1 }], '1']);
});

it('agrees with truth tables', () => {
  collectAtEveryStep();
  fc.assert(
    fc.property(arbitraryBench({ inputs: 3, flipFlops: 3, gates: 10 }), fc.nat(), (text, choice) => {
      const circuit = bench(text);
      const paths = allPaths(circuit);
      const path = paths[choice % paths.length];
      const { difference, neighbours, count, picture, test, partial } = findPairs(
        contextOf(circuit),
        path,
        1000,
      );
      const vectors = [...allVectors(circuit.inputCount + circuit.flipFlops.length)];
      const pairs = vectors.filter((vector) => isNeighbouringPair(circuit, path, vector));
      const valueOf = (vector, net) => vector[circuit.names.indexOf(net)];
      const covered = (cubes) =>
        vectors.filter((vector) =>
          cubes.some((cube) => Object.entries(cube).every(([net, bit]) => valueOf(vector, net) === bit)),
        );
      const follow = (vector, edge) => {
        const node = picture.nodes[edge - 2];
        return node
          ? follow(vector, valueOf(vector, picture.levels[node.level]) ? node.high : node.low)
          : edge;
      };
      expect(covered(difference)).toEqual(
        vectors.filter((vector) => isSensitised(circuit, path, simulate(circuit, vector))),
      );
      expect(covered(neighbours)).toEqual(pairs);
      expect(vectors.filter((vector) => follow(vector, picture.root))).toEqual(pairs);
      expect([count, partial, test === null]).toEqual([String(pairs.length / 2), false, pairs.length === 0]);

      const applied = (v1) => simulatePair(circuit, v1, v1.with(path.start, 1 - v1[path.start]));
      const hasHazardFree = pairs.some((v1) => testsPath(circuit, path, applied(v1), 'hazard-free'));
      const three = test?.vectors.map(({ inputs, state }) => Array.from(inputs + state, Number));
      test?.transitions.forEach(({ end, criteria }, index) => {
        const pair = applied(three[index]);
        expect(pairs).toContainEqual(pair.v1);
        expect(pair.v2).toEqual(three[index + 1]);
        expect(end).toBe(pair.second[path.nets.at(-1)] ? 'rise' : 'fall');
        expect(criteria).toEqual(
          ['hazard-free', 'robust', 'non-robust'].filter((name) => testsPath(circuit, path, pair, name)),
        );
        expect(criteria.includes('hazard-free')).toBe(hasHazardFree);
      });
    }),
    { numRuns: 300, seed: 8 },
  );
});

it('counts exactly past 2^53, and says when it lists only some cubes', async () => {
  const sides = Array.from({ length: 70 }, (_, index) => `s${index}`);
  const circuit = bench(
    `INPUT(a); ${sides.map((net) => `INPUT(${net})`).join(';')}; OUTPUT(y); p = XOR(${sides}); y = AND(a, p)`,
  );
  const result = await pairsOf(circuit, 'a,y', 5);
  expect(result).toMatchObject({ count: String(2n ** 69n), allCubes: false, partial: true, picture: null });
  expect(result.neighbours.map((cube) => Object.values(cube).filter(Boolean).length % 2)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

it('keeps a net called __proto__ in its cubes', async () => {
  const { neighbours } = await pairsOf(
    bench('INPUT(a); INPUT(__proto__); OUTPUT(y); y = AND(a, __proto__)'),
    'a,y',
  );
  expect(JSON.stringify(neighbours)).toBe('[{"__proto__":1}]');
});

it('refuses a path that stops short of an endpoint', async () => {
  await expect(pairsOf(workedExample(), 'x,x_n,U4')).rejects.toThrow('U4 is on neither');
});

it('is undecided when no time is left', () => {
  const circuit = workedExample();
  expect(findPairs(contextOf(circuit, {}, { deadline: 0 }), allPaths(circuit)[0], 10)).toMatchObject({
    count: null,
    partial: true,
  });
});
