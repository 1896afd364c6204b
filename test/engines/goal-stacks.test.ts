import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Aig, not } from '../../src-core/engines/aig';
import { neverStop } from '../../src-core/engines/interrupt';
import { Random } from '../../src-core/engines/random';
import { ScreenedSolver } from '../../src-core/engines/sat/screened-solver';
import { TiedSolver } from '../../src-core/engines/sat/tied-solver';
import { tabledGraph } from '../support/truth-tables';

const theoryOf = (aig) => ({ aig, implied: new Int32Array(0) });

/** The stack that the solver should hold. The solver skips a literal that it has, so heights are kept. */
function mirrorOf(solver) {
  const entries = [];
  return {
    entries,
    push(entry, how = 'assume') {
      entries.push({ ...entry, height: solver.height });
      solver[how](entry.literal);
    },
    cutTo(length) {
      solver.retractTo(entries[length].height);
      entries.length = length;
    },
  };
}

function cubeOf(solver, { variables, negated, meet }) {
  const valued = variables.filter(({ literal }) => solver.cubeValueOf(literal) !== 0);
  return meet(valued.map((one) => (solver.cubeValueOf(one.literal) > 0 ? one : negated(one))));
}

test('the screened solver agrees with truth tables, and its cube meets the goals', () => {
  const answers = { true: 0, false: 0 };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const graph = tabledGraph(random);
      const { pick, meet } = graph;
      for (let node = 0; node < 30; node++) graph.combine(pick(), pick());
      const solver = new ScreenedSolver(theoryOf(graph.aig), neverStop);
      const stack = mirrorOf(solver);
      for (let step = 0; step < 200; step++) {
        const next = pick();
        const follows = (meet(stack.entries) & ~next.table) === 0n;
        stack.push(next, follows ? 'conclude' : 'assume');
        const isSatisfiable = meet(stack.entries) !== 0n;
        if (random.below(3) === 0) continue;
        expect(solver.solve()).toBe(isSatisfiable);
        answers[isSatisfiable]++;
        if (isSatisfiable) expect(cubeOf(solver, graph) & ~meet(stack.entries)).toBe(0n);
        if (!isSatisfiable || random.below(4) === 0) stack.cutTo(random.below(stack.entries.length));
        if (random.below(40) > 0) continue;
        solver.turnToNewCones();
        stack.entries.length = 0;
      }
    }),
    { seed: 5, numRuns: 150 },
  );
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(2000);
});

test('the tied solver gives a true core, or none exactly when the other ties can be kept', () => {
  let cores = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const graph = tabledGraph(random);
      const { all, variables, pick, meet } = graph;
      const free = variables.slice(3);
      // As under a shift, no two ties lead to one variable.
      const ties = variables.slice(0, 3).map((variable, number) => {
        const equals = random.below(2) ? pick([free[number]]) : graph.combine(pick(free), pick(free));
        return {
          variable: variable.literal,
          equals: equals.literal,
          table: all ^ variable.table ^ equals.table,
        };
      });
      for (let node = 0; node < 30; node++) graph.combine(pick(), pick());
      const solver = new TiedSolver(theoryOf(graph.aig), ties, neverStop);
      const stack = mirrorOf(solver);
      for (let step = 0; step < 200; step++) {
        const next = pick();
        if ((meet(stack.entries) & next.table) === 0n) {
          if (stack.entries.length > 0) stack.cutTo(random.below(stack.entries.length));
          continue;
        }
        stack.push(next);
        const allows = (numbers) => meet([...stack.entries, ...numbers.map((number) => ties[number])]) !== 0n;
        for (const number of solver.contradictedTies()) expect(allows([number])).toBe(false);
        const released = [0, 1, 2].filter(() => random.below(4) === 0);
        const kept = [0, 1, 2].filter((number) => !released.includes(number));
        const core = solver.coreWithout(released);
        expect(core === null).toBe(allows(kept));
        if (core === null) continue;
        cores++;
        expect(kept).toEqual(expect.arrayContaining(core));
        expect(allows(core)).toBe(false);
      }
    }),
    { seed: 6, numRuns: 100 },
  );
  expect(cores).toBeGreaterThan(1000);
});

test('a graph too deep for the cube is still decided', () => {
  const aig = new Aig();
  const bottom = aig.variable(0);
  let top = bottom;
  for (let depth = 1; depth < 50_000; depth++) top = aig.and(top, aig.variable(depth));
  const solver = new ScreenedSolver(theoryOf(aig), neverStop);
  solver.assume(top);
  expect([solver.solve(), solver.isJustified]).toEqual([true, false]);
  solver.assume(not(bottom));
  expect(solver.solve()).toBe(false);
});
