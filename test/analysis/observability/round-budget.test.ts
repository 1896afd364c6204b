import { expect, test } from 'vitest';
import {
  attemptsThatCount,
  recordAttempt,
  createRoundBudget,
} from '../../../src-core/analysis/observability/exact/round-budget';

test('a round ends only at the end of a wave, and only once every earlier attempt is in', () => {
  const budget = createRoundBudget({ pool: Infinity, waste: 100 }, 20);
  for (const attempt of [1, 2, 3, 4, 5, 6]) recordAttempt(budget, attempt, 60, true);
  expect(attemptsThatCount(budget)).toBe(20);
  recordAttempt(budget, 0, 10, false);
  expect(attemptsThatCount(budget)).toBe(6);
});

test('success offsets waste, but still draws on the pool', () => {
  const budget = createRoundBudget({ pool: 1000, waste: 100 }, 20);
  for (let attempt = 0; attempt < 20; attempt++) recordAttempt(budget, attempt, 100, attempt % 2 === 0);
  expect(attemptsThatCount(budget)).toBe(14);
});
