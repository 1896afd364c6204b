import fc from 'fast-check';
import Logic from 'logic-solver';
import { expect, test } from 'vitest';
import { Aig, FALSE, not } from '../../src-core/engines/aig';
import { Interrupted } from '../../src-core/engines/interrupt';
import { Random } from '../../src-core/engines/random';
import { Solver } from '../../src-core/engines/sat/solver';
import { IS_FALSE, IS_TRUE, OPEN } from '../../src-core/engines/sat/truth';
import { tabledGraph } from '../support/truth-tables';

const anyOf = (aig, literals) => literals.reduce((clause, literal) => aig.or(clause, literal), FALSE);

function pigeonholes(holes, poll) {
  const aig = new Aig();
  const solver = new Solver(aig, poll);
  const seats = Array.from({ length: holes + 1 }, () => Array.from({ length: holes }, () => aig.variable(0)));
  seats.forEach((row, pigeon) => {
    solver.assume(anyOf(aig, row));
    for (const other of seats.slice(0, pigeon)) {
      row.forEach((seat, hole) => solver.assume(not(aig.and(seat, other[hole]))));
    }
  });
  return solver;
}

test('it agrees with MiniSat on random formulas under assumptions', () => {
  const random = new Random(7);
  const answers = { true: 0, false: 0 };
  for (let round = 0; round < 12; round++) {
    const count = 30 + 8 * round;
    const aig = new Aig();
    const variables = Array.from({ length: count }, (_, tag) => aig.variable(tag));
    const pick = () => variables[random.below(count)] ^ random.below(2);
    const term = (literal) => `${literal & 1 ? '-' : ''}v${literal >> 1}`;
    const clauses = Array.from({ length: Math.round(3.9 * count) }, () => [pick(), pick(), pick()]);
    const ours = new Solver(aig);
    const theirs = new Logic.Solver();
    for (const clause of clauses) {
      ours.assume(anyOf(aig, clause));
      theirs.require(Logic.or(clause.map(term)));
    }
    for (let question = 0; question < 12; question++) {
      const assumptions = Array.from({ length: 1 + random.below(5) }, pick);
      ours.retractTo(clauses.length);
      for (const literal of assumptions) ours.assume(literal);
      const answer = ours.solve();
      answers[answer]++;
      expect(answer).toBe(theirs.solveAssuming(Logic.and(assumptions.map(term))) !== null);
      if (answer) {
        const holds = (literal) => (ours.valueOf(literal & ~1) === IS_TRUE) !== Boolean(literal & 1);
        expect([...clauses.map((clause) => clause.some(holds)), ...assumptions.map(holds)]).not.toContain(
          false,
        );
      } else {
        const core = ours.core().flatMap((place) => assumptions[place - clauses.length] ?? []);
        expect(theirs.solveAssuming(Logic.and(core.map(term)))).toBeNull();
      }
    }
  }
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(20);
});

test('it agrees with truth tables while the graph and the stack of assumptions change', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const { aig, all, variables, pick, combine, meet } = tabledGraph(random);
      const solver = new Solver(aig);
      const stack = [];
      for (let step = 0; step < 120; step++) {
        const [a, b] = [pick(), pick()];
        combine(a, b);
        if ((a.table & ~b.table) === 0n) solver.addLemma(a.literal, b.literal);
        stack.push(pick());
        solver.assume(stack.at(-1).literal);
        const isSatisfiable = meet(stack) !== 0n;
        if (random.below(2)) {
          expect(solver.isPlausible() || !isSatisfiable).toBe(true);
          continue;
        }
        if (step % 2) expect([OPEN, isSatisfiable ? IS_TRUE : IS_FALSE]).toContain(solver.solveWithin(0));
        expect(solver.solve()).toBe(isSatisfiable);
        if (isSatisfiable) {
          const cube = variables
            .filter(({ literal }) => solver.neededValueOf(literal) !== OPEN)
            .map(({ literal, table }) => ({
              table: solver.valueOf(literal) === IS_TRUE ? table : all ^ table,
            }));
          expect(meet(cube) & ~meet(stack)).toBe(0n);
          if (solver.isForced(a.literal)) expect(meet(stack) & ~a.table).toBe(0n);
        } else expect(meet(solver.core().map((place) => stack[place]))).toBe(0n);
        if (!isSatisfiable || random.below(3) === 0)
          solver.retractTo((stack.length = random.below(stack.length)));
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('it proves a formula that needs restarts and forgetting', () => {
  const solver = pigeonholes(8);
  expect(solver.solve()).toBe(false);
  expect(solver.conflicts).toBeGreaterThan(4000);
});

test('a conflict limit leaves the question open, and later calls go on to the proof', () => {
  const solver = pigeonholes(6);
  expect(solver.solveWithin(20)).toBe(OPEN);
  expect(solver.conflicts).toBeGreaterThan(20);
  expect(solver.conflicts).toBeLessThan(40);
  let answer = OPEN;
  for (let calls = 0; answer === OPEN && calls < 1000; calls++) answer = solver.solveWithin(50);
  expect(answer).toBe(IS_FALSE);
  solver.retractTo(0);
  expect(solver.solveWithin(0)).toBe(IS_TRUE);
});

test('a poll stops it inside one call', () => {
  const solver = pigeonholes(14, () => {
    throw new Interrupted('cancelled');
  });
  expect(() => solver.solve()).toThrow(Interrupted);
});
