import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ABSENT, NameTable } from '../../src-core/design/name-table';
import { IntList, LocationList, WordList } from '../../src-core/design/packed-lists';
import { range } from '../../src-core/engines/arrays';

function throughList(list, entries) {
  for (const entry of entries) list.push(entry);
  return entries.map((_, index) => list.get(index));
}

test('numbers and words come back as they went in, across the ends of pages', () => {
  expect(throughList(new IntList(), range(140_000)).every((value, index) => value === index)).toBe(true);
  for (const count of [255, 256, 257, 600]) {
    const words = range(count).map((index) => 'né𝄞'.repeat(index % 3) + (index % 5 || ''));
    expect(throughList(new WordList(), words)).toEqual(words);
  }
});

test('locations keep their files, and lack what they lacked', () => {
  const file = fc.constantFrom('a', 'b', '');
  const count = fc.integer({ min: 1 });
  const location = fc.oneof(
    fc.record({ file }),
    fc.record({ file, line: count }),
    fc.record({ file, line: count, column: count }),
  );
  const property = fc.property(fc.array(location, { maxLength: 40 }), (locations) => {
    expect(throughList(new LocationList(), locations)).toEqual(locations);
  });
  fc.assert(property, { seed: 1 });
});

test('the name table numbers names by their first arrival, however alike their digits', () => {
  const name = fc.string({ unit: fc.constantFrom(...'n019'), maxLength: 6 });
  const property = fc.property(fc.array(name, { minLength: 200, maxLength: 300 }), (names) => {
    const table = new NameTable();
    const distinct = [...new Set(names)];
    expect(names.map((each) => table.add(each))).toEqual(names.map((each) => distinct.indexOf(each)));
    expect(distinct.map((each) => table.find(each))).toEqual(range(distinct.length));
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test('a reserved name is found only once it is claimed, and a taken one cannot be', () => {
  const table = new NameTable();
  const numbers = range(100).map((index) => table.reserve(`n${index}`));
  expect([table.add('n5'), table.find('n99')]).toEqual([100, ABSENT]);
  expect(numbers.map((number) => table.claim(`n${number}`, number))).toEqual(
    numbers.map((number) => (number === 5 ? 100 : number)),
  );
  expect(table.find('n99')).toBe(99);
});
