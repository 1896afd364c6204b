import { expect, test } from 'vitest';
import { nogoodOf, Nogoods } from '../../src-core/engines/sat/nogoods';

const [a, b, c, d] = [2, 4, 6, 8];
const holding = (...literals) => new Int8Array(10).map((_, literal) => (literals.includes(literal) ? 1 : -1));

test('a nogood is completed only where all its other literals hold, in either table', () => {
  const nogoods = new Nogoods();
  const nogood = nogoodOf([a, b, c]);
  nogoods.add(nogood);
  expect(nogoods.completedBy(c, holding(a))).toBeUndefined();
  expect(nogoods.completedBy(c, holding(a), holding(d))).toBeUndefined();
  expect(nogoods.completedBy(d, holding(a, b))).toBeUndefined();
  expect(nogoods.completedBy(c, holding(a, b))).toBe(nogood);
  expect(nogoods.completedBy(c, holding(a), holding(b))).toBe(nogood);
  nogoods.clear();
  expect(nogoods.completedBy(c, holding(a, b))).toBeUndefined();
});

test('it can give every nogood that a literal completes', () => {
  const nogoods = new Nogoods();
  for (const other of [a, b, c]) nogoods.add(nogoodOf([other, d]));
  const all = [];
  nogoods.completedBy(d, holding(a), holding(c), all);
  expect(all).toEqual([nogoodOf([c, d]), nogoodOf([a, d])]);
});
