import { describe, expect, test } from 'vitest';
import { Aig } from '../../src-core/engines/aig';
import { range } from '../../src-core/engines/arrays';
import {
  AigBdds,
  BddManager,
  buildBdds,
  complement,
  countOf,
  depthFirstOrder,
  disjointCubes,
  evaluate,
  gradientOf,
  irredundantCover,
  MAX_VARIABLES,
  ONE,
  pickCube,
  primeImplicants,
  probabilityOf,
  sizeOf,
  supportOf,
  ZERO,
} from '../../src-core/engines/bdd';
import { Interrupted } from '../../src-core/engines/interrupt';
import { Random } from '../../src-core/engines/random';

const COUNT = 6;
const POINTS = range(2 ** COUNT);
const bit = (point, variable) => (point >> variable) & 1;
const tableOf = (bdds, f) => POINTS.map((point) => Number(evaluate(bdds, f, (v) => bit(point, v))));
const holds = (cube, point) => [...cube].every(([variable, value]) => bit(point, variable) === value);
const textOf = (cube) =>
  range(COUNT)
    .map((variable) => cube.get(variable) ?? '-')
    .join('');

function managerOf(count, options = {}) {
  const bdds = new BddManager(options);
  return { bdds, variables: range(count).map(() => bdds.addVariable()) };
}

/** Random functions, made by every operation in turn, each beside its truth table. */
function randomFunctions(seed, length) {
  const random = new Random(seed);
  const { bdds, variables } = managerOf(COUNT);
  const pool = variables.map((v) => ({ f: bdds.literal(v), table: POINTS.map((point) => bit(point, v)) }));
  pool.push({ f: ZERO, table: POINTS.map(() => 0) });
  const pick = () => {
    const { f, table } = pool[random.below(pool.length)];
    return random.below(2) ? { f, table } : { f: complement(f), table: table.map((value) => 1 - value) };
  };
  while (pool.length < length) {
    const [a, b, c] = [pick(), pick(), pick()];
    const some = random.shuffle([...variables]).slice(0, random.below(3));
    const mask = some.reduce((bits, v) => bits | (1 << v), 0);
    const near = (point) => POINTS.filter((other) => (other & ~mask) === (point & ~mask));
    const fixed = random.below(2 ** COUNT) & mask;
    const names = variables.map(() => variables[random.below(COUNT)]);
    const renamed = (point) => names.reduce((bits, name, v) => bits | (bit(point, name) << v), 0);
    const set = bdds.variableSet(some);
    const operations = [
      [() => bdds.and(a.f, b.f), (p) => a.table[p] & b.table[p]],
      [() => bdds.or(a.f, b.f), (p) => a.table[p] | b.table[p]],
      [() => bdds.xor(a.f, b.f), (p) => a.table[p] ^ b.table[p]],
      [() => bdds.ite(a.f, b.f, c.f), (p) => (a.table[p] ? b.table[p] : c.table[p])],
      [
        () =>
          bdds.restrict(
            a.f,
            some.map((v) => [v, bit(fixed, v)]),
          ),
        (p) => a.table[(p & ~mask) | fixed],
      ],
      [() => bdds.exists(a.f, set), (p) => near(p).some((q) => a.table[q])],
      [() => bdds.forAll(a.f, set), (p) => near(p).every((q) => a.table[q])],
      [() => bdds.andExists(a.f, b.f, set), (p) => near(p).some((q) => a.table[q] & b.table[q])],
      [() => bdds.rename(a.f, new Map(names.entries())), (p) => a.table[renamed(p)]],
      [() => bdds.compose(a.f, (v) => (v === 0 ? b.f : undefined)), (p) => a.table[(p & ~1) | b.table[p]]],
    ];
    const [operate, valueAt] = operations[random.below(random.below(2) ? 4 : operations.length)];
    pool.push({ f: bdds.keep(operate()), table: POINTS.map((point) => Number(valueAt(point))) });
    if (random.below(20) === 0) bdds.sift();
    if (random.below(20) === 0) bdds.collect();
  }
  return { bdds, pool, random };
}

/** x0·y0 + x1·y1 + …, with every x above every y: exponential in this order, linear in the best. */
function sumOfPairs(bdds, variables) {
  const half = variables.length / 2;
  return range(half).reduce((sum, at) => {
    const pair = () => bdds.and(bdds.literal(variables[at]), bdds.literal(variables[half + at]));
    return bdds.step([sum], () => bdds.or(sum, pair()));
  }, ZERO);
}

describe('against truth tables', () => {
  test('every operation is right and canonical, across collections and sifting', () => {
    for (const seed of range(25)) {
      const { bdds, pool } = randomFunctions(seed, 150);
      expect(pool.map(({ f }) => tableOf(bdds, f).join(''))).toEqual(pool.map(({ table }) => table.join('')));
      expect(new Set(pool.map(({ f }) => f)).size).toBe(
        new Set(pool.map(({ table }) => table.join(''))).size,
      );
    }
  });

  test('counts, probabilities and supports', () => {
    const { bdds, pool, random } = randomFunctions(100, 300);
    const weights = range(COUNT).map(() => random.fraction());
    const weightOf = (point) => weights.reduce((all, w, v) => all * (bit(point, v) ? w : 1 - w), 1);
    for (const { f, table } of pool) {
      const ones = POINTS.filter((point) => table[point]);
      expect(countOf(bdds, f, COUNT + 70)).toBe(BigInt(ones.length) << 70n);
      expect(probabilityOf(bdds, f, weights)).toBeCloseTo(
        ones.reduce((sum, p) => sum + weightOf(p), 0),
        12,
      );
      gradientOf(bdds, f, weights).forEach((slope, v) => {
        const given = (value) => probabilityOf(bdds, f, weights.with(v, value));
        expect(slope).toBeCloseTo(given(1) - given(0), 12);
      });
      const used = range(COUNT).filter((v) => POINTS.some((p) => table[p] !== table[p ^ (1 << v)]));
      expect(supportOf(bdds, f)).toEqual(used);
    }
  });

  test('primes, covers and disjoint cubes', () => {
    const { bdds, pool } = randomFunctions(200, 200);
    const cubes = range(3 ** COUNT).map((code) => {
      const digits = range(COUNT).map((v) => [v, Math.floor(code / 3 ** v) % 3]);
      const cube = new Map(digits.filter(([, digit]) => digit < 2));
      return { text: textOf(cube), points: POINTS.filter((point) => holds(cube, point)) };
    });
    for (const { f, table } of pool) {
      const implicants = new Set(
        cubes.filter(({ points }) => points.every((p) => table[p])).map((c) => c.text),
      );
      const widens = (text, v) =>
        text[v] !== '-' && implicants.has(`${text.slice(0, v)}-${text.slice(v + 1)}`);
      const primes = [...implicants].filter((text) => !range(COUNT).some((v) => widens(text, v)));
      expect(primeImplicants(bdds, f).map(textOf).sort()).toEqual(primes.sort());
      const timesCovered = (list) => POINTS.map((point) => list.filter((cube) => holds(cube, point)).length);
      expect(timesCovered([...disjointCubes(bdds, f)])).toEqual(table);
      const cover = irredundantCover(bdds, f);
      const times = timesCovered(cover);
      expect(times.map(Math.sign)).toEqual(table);
      expect(cover.every((cube) => primes.includes(textOf(cube)))).toBe(true);
      expect(cover.every((cube) => POINTS.some((p) => holds(cube, p) && times[p] === 1))).toBe(true);
      const picked = pickCube(bdds, f);
      expect(picked === null ? f === ZERO : implicants.has(textOf(picked))).toBe(true);
    }
  });

  test('both bridges give the functions of a graph, and hold nothing more than they say', () => {
    const random = new Random(5);
    const aig = new Aig();
    const pool = range(COUNT).map((v) => ({ literal: aig.variable(v), table: POINTS.map((p) => bit(p, v)) }));
    while (pool.length < 200) {
      const [a, b] = [pool[random.below(pool.length)], pool[random.below(pool.length)]];
      const isXor = random.below(2);
      pool.push({
        literal: isXor ? aig.xor(a.literal, b.literal) : aig.or(a.literal, b.literal ^ 1),
        table: POINTS.map((p) => (isXor ? a.table[p] ^ b.table[p] : a.table[p] | (1 - b.table[p]))),
      });
    }
    const roots = pool.slice(150).map(({ literal }) => literal);
    expect(depthFirstOrder(aig, roots).sort()).toEqual(range(COUNT));
    const { bdds, variables } = managerOf(COUNT);
    const bddOfTag = (tag) => bdds.literal(variables[tag]);
    const built = buildBdds(bdds, aig, roots, bddOfTag);
    expect(built.map((f) => tableOf(bdds, f))).toEqual(pool.slice(150).map(({ table }) => table));
    for (const f of built) bdds.release(f);
    bdds.collect();
    expect(bdds.nodeCount).toBe(COUNT);
    const lazy = new AigBdds(bdds, aig, bddOfTag);
    expect(roots.map((root) => tableOf(bdds, lazy.of(root)))).toEqual(
      pool.slice(150).map(({ table }) => table),
    );
  });
});

describe('memory and budgets', () => {
  test('sifting finds the linear order', () => {
    const { bdds, variables } = managerOf(20, { siftAt: Infinity });
    const f = sumOfPairs(bdds, variables);
    expect(sizeOf(bdds, f)).toBe(2 ** 11 - 2);
    bdds.sift([f]);
    expect(sizeOf(bdds, f)).toBe(20);
  });

  test('steps sift by themselves, within a budget that the first order would break', () => {
    const { bdds, variables } = managerOf(80, { maxNodes: 50_000 });
    expect(countOf(bdds, sumOfPairs(bdds, variables), 80)).toBe(4n ** 40n - 3n ** 40n);
  });

  test.each([
    [{ maxNodes: 5000 }, new Interrupted('nodes')],
    [{ maxSteps: 20_000 }, new Interrupted('work')],
  ])('%o stops the work and spares what is kept', (options, error) => {
    const { bdds, variables } = managerOf(60, { ...options, siftAt: Infinity });
    const kept = bdds.keep(bdds.xor(bdds.literal(variables[0]), bdds.literal(variables[1])));
    expect(() => sumOfPairs(bdds, variables)).toThrow(error);
    bdds.collect();
    expect(bdds.xor(kept, bdds.literal(variables[0]))).toBe(bdds.literal(variables[1]));
  });

  test('a poll stops one long operation, and a sifting, and the functions stay right', () => {
    let isCancelled = false;
    const poll = () => {
      if (isCancelled) throw new Interrupted('cancelled');
    };
    const { bdds, variables } = managerOf(30, { siftAt: Infinity, poll });
    const f = bdds.keep(sumOfPairs(bdds, variables));
    isCancelled = true;
    expect(() => bdds.xor(f, bdds.literal(variables[29]))).toThrow('Cancelled');
    expect(() => bdds.sift()).toThrow('Cancelled');
    isCancelled = false;
    expect(sumOfPairs(bdds, variables)).toBe(f);
  });

  test('a freed function is refused, also when its slot is in use again', () => {
    const { bdds, variables } = managerOf(2);
    const [x, y] = variables.map((variable) => bdds.literal(variable));
    const lost = bdds.and(x, y);
    bdds.collect();
    bdds.xor(x, y);
    expect(() => bdds.or(lost, x)).toThrow('after it was freed');
    expect(() => bdds.release(bdds.xor(x, y))).toThrow('more often');
  });

  test('a cube may repeat a literal, and is 0 where it holds both signs', () => {
    const { bdds, variables } = managerOf(2);
    const [x, y] = variables;
    expect(
      bdds.cube([
        [y, 0],
        [x, 1],
        [y, 0],
      ]),
    ).toBe(bdds.and(bdds.literal(x), bdds.literal(y, 0)));
    expect(
      bdds.cube([
        [y, 0],
        [x, 1],
        [y, 1],
      ]),
    ).toBe(ZERO);
  });

  test('too many cubes exceed the budget', () => {
    const { bdds, variables } = managerOf(12);
    const parity = variables.reduce((f, variable) => bdds.xor(f, bdds.literal(variable)), ZERO);
    expect(() => primeImplicants(bdds, parity, 1000)).toThrow(new Interrupted('cubes'));
    expect(() => irredundantCover(bdds, parity, 1000)).toThrow(new Interrupted('cubes'));
  });

  test('the most variables fit on the stack, and a tiny probability is not rounded away', () => {
    const { bdds, variables } = managerOf(MAX_VARIABLES);
    expect(() => bdds.addVariable()).toThrow(new Interrupted('variables'));
    const [even, odd] = [0, 1].map((rest) => bdds.variableSet(variables.filter((v) => v % 2 === rest)));
    const all = bdds.and(even, odd);
    expect(countOf(bdds, bdds.ite(even, odd, complement(odd)), MAX_VARIABLES) > 0n).toBe(true);
    expect(bdds.andExists(even, odd, all)).toBe(ONE);
    expect(bdds.rename(all, new Map())).toBe(all);
    const none = bdds.cube(variables.slice(0, 200).map((variable) => [variable, 0]));
    expect(
      probabilityOf(
        bdds,
        none,
        variables.map(() => 0.5),
      ),
    ).toBe(2 ** -200);
  });
});

test('sifting moves a group of variables as one', () => {
  const bdds = new BddManager();
  const groups = range(12).map(() => bdds.addGroup(2));
  const pairs = range(6).map((index) =>
    bdds.and(bdds.literal(groups[index][0]), bdds.literal(groups[index + 6][1])),
  );
  const f = bdds.keep(pairs.reduce((sum, pair) => bdds.or(sum, pair)));
  const points = countOf(bdds, f, 24);
  bdds.sift();
  expect([sizeOf(bdds, f), countOf(bdds, f, 24)]).toEqual([12, points]);
  for (const [upper, lower] of groups) expect(bdds.levelOf(lower)).toBe(bdds.levelOf(upper) + 1);
});
