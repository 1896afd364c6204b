import { expect, it } from 'vitest';
import { paperShareOf, testedShareOf, verdictOf } from '../../src-core/exports/scan-free-words';

const counts = (changes) => ({
  ...{ paths: '25', N: 20, xob: 4, zob: 1, reasons: { undecided: '0' } },
  observedTests: { yes: 7, never: 3, undecided: 0 },
  ...changes,
});
const sharesOf = (some) => [testedShareOf(some), paperShareOf(some)];

it('counts path faults, and keeps delivered apart from seen at a pin', () => {
  expect(verdictOf(counts({}))).toBe(
    '7 of 50 path faults (14.0 %) can be tested from reset and seen at a pin. 3 more can be delivered, but are never seen.',
  );
  expect(verdictOf(counts({ observedTests: { yes: 0, never: 0, undecided: 0 } }))).toMatch(
    /^None of 50 path faults can be tested/,
  );
  expect(sharesOf(counts({}))).toEqual(['14.0 %', '25.0 %']);
});

it("states the undecided share, and gives a lower bound and not the paper's share", () => {
  const open = counts({ reasons: { undecided: '6' } });
  expect(verdictOf(open)).toMatch(/^At least 7 of 50 .* 6 \(12.0 %\) are undecided\.$/);
  expect(sharesOf(open)).toEqual(['≥ 14.0 %', '–']);
});

it('marks only the share seen at a pin while an observation is undecided', () => {
  const open = counts({ observedTests: { yes: 7, never: 0, undecided: 3 } });
  expect(sharesOf(open)).toEqual(['≥ 14.0 %', '25.0 %']);
});
