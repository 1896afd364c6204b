import { expect, test } from 'vitest';
import { Random } from '../../src-core/engines/random';
import { runInline } from '../support/circuits';
import { sharedCircuit } from '../support/shared';

test.each([
  ['s298', 50],
  ['s382', 50],
  ['s526', 50],
  ['s1423', 10],
  ['s5378', 10],
])('%s beats the best of %i random orders', async (name, attempts) => {
  const circuit = sharedCircuit(`iscas89/${name}`);
  const countUnder = async (chains) =>
    Number((await runInline('coverage', circuit, { chains })).result.testable);
  const { result } = await runInline('reorder', circuit);
  expect(await countUnder(result.chains)).toBe(Number(result.testable));
  const random = new Random(5);
  for (let attempt = 0; attempt < attempts; attempt++) {
    expect(await countUnder([random.shuffle([...result.chains[0]])])).toBeLessThan(Number(result.testable));
  }
});
