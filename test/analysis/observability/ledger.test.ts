import { expect, test } from 'vitest';
import { attemptsThatCount, enter, openLedger } from '../../../src-core/analysis/observability/exact/ledger';

test('a round ends only at the end of a wave, and only once every earlier attempt is in', () => {
  const ledger = openLedger({ pool: Infinity, waste: 100 }, 20);
  for (const attempt of [1, 2, 3, 4, 5, 6]) enter(ledger, attempt, 60, true);
  expect(attemptsThatCount(ledger)).toBe(20);
  enter(ledger, 0, 10, false);
  expect(attemptsThatCount(ledger)).toBe(6);
});

test('success offsets waste, but still draws on the pool', () => {
  const ledger = openLedger({ pool: 1000, waste: 100 }, 20);
  for (let attempt = 0; attempt < 20; attempt++) enter(ledger, attempt, 100, attempt % 2 === 0);
  expect(attemptsThatCount(ledger)).toBe(14);
});
