import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ListTable } from '../../src-core/engines/list-table';

function numberOf(table, parts) {
  for (const part of parts) table.write(part);
  return table.finish();
}

test('it numbers lists as a map of their JSON would, and a clone goes its own way', () => {
  const list = fc.array(fc.array(fc.integer({ min: -1, max: 2 }), { maxLength: 3 }), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(list, { maxLength: 600, size: 'max' }), (lists) => {
      const table = new ListTable();
      const keys = [...new Set(lists.map((parts) => JSON.stringify(parts)))];
      const expected = lists.map((parts) => keys.indexOf(JSON.stringify(parts)));
      expect(lists.map((parts) => numberOf(table, parts))).toEqual(expected);
      const clone = table.clone();
      expect([numberOf(clone, [[7]]), numberOf(table, [[8]])]).toEqual([keys.length, keys.length]);
      expect(numberOf(clone, [[8]])).toBe(keys.length + 1);
      expect(lists.map((parts) => numberOf(clone, parts))).toEqual(expected);
    }),
    { seed: 2, numRuns: 30 },
  );
});
