import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryChip, chipOf, contextOf, runInline } from '../support/circuits';
import { allPaths, testableFaults } from '../support/oracle';

const forChips = (numRuns, options, check) =>
  fc.assert(
    fc.asyncProperty(arbitraryChip(options), async (example) => {
      const circuit = chipOf(example);
      const { settings } = example;
      const run = async (job, options = {}, changes = {}) =>
        (await runInline(job, circuit, { ...settings, ...changes }, options)).result;
      await check({ circuit, settings, setup: contextOf(circuit, settings).setup, run });
    }),
    { numRuns, seed: 1 },
  );

test('coverage equals three-valued brute force', () =>
  forChips(150, {}, async ({ circuit, setup, run }) => {
    expect(await run('coverage')).toMatchObject({
      faults: String(2 * allPaths(circuit).length),
      testable: String(testableFaults(circuit, setup).length),
      undecided: '0',
    });
  }));
