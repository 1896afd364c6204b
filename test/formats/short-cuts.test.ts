/** The readers' short cuts must give what their long ways give. A comment in the right place forces the long way. */
import { expect, test } from 'vitest';
import { read, refusal } from '../support/designs';
import { LARGE_LIBRARY, largeNetlist } from '../support/large-netlists';

test.each([
  ['bench', ')\n', ') #\n'],
  ['primitives', ');', '/**/);'],
  ['cells', ');', '/**/);'],
])('%s reads the same either way', async (format, plain, commented) => {
  const text = largeNetlist(format, 300);
  const options = { library: LARGE_LIBRARY };
  expect(await read(text, options)).toEqual(await read(text.replaceAll(plain, commented), options));
});

test('lines and columns are still counted after a short cut, taken or given up', async () => {
  expect(await refusal('INPUT(a)\nx = NOT(a)\n  y = OR(a, x, a)\n\ty = NOT(x)\n')).toBe(
    'in:4:2: net y has two drivers; the first is on line 3',
  );
  const gates = "and g (x,\n a,\n a); and h (y,\n a,\n 1'b1); not i (y, x);";
  expect(await refusal(`module m (input a, output y);\n${gates}\nendmodule`)).toBe(
    'in:6:9: net y has two drivers; the first is on line 4',
  );
});

test('instances, which are made at first use, cross to a worker', async () => {
  const circuit = structuredClone(await read('module m (input a, output y); not g (y, a); endmodule'));
  const pins = [
    { name: 'out', net: 1, isOutput: true },
    { name: 'in1', net: 0, isOutput: false },
  ];
  expect(circuit.instances).toEqual([{ name: 'g', cell: 'not', pins }]);
});
