/** Scan in random mapped netlists: it reads back as what was asked for, and works in Icarus. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runInline } from '../support/circuits';
import { chainNames } from '../support/designs';
import { compiled } from '../support/icarus';
import { arbitraryMappedNetlist, openNetlist, SCAN_LIBRARIES, SCAN_MODELS } from '../support/scan-library';

const arbitraryWish = fc.noBias(
  fc.record({
    launch: fc.constantFrom('los', 'los', 'loc', 'loc', 'both', 'enhanced'),
    ranks: fc.array(fc.nat(99), { minLength: 10, maxLength: 10 }),
    cut: fc.nat(12),
    enhanced: fc.array(fc.nat(99), { maxLength: 2 }),
    leavesOneOut: fc.constantFrom(false, false, false, true),
  }),
);

function settingsFor({ flipFlops }, { launch, ranks, cut, enhanced, leavesOneOut }) {
  const order = flipFlops
    .map(({ name }, index) => ({ name, rank: ranks[index] }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ name }) => name)
    .slice(leavesOneOut && flipFlops.length > 1 ? 1 : 0);
  const chains = [order.slice(0, cut), order.slice(cut)].filter((chain) => chain.length > 0);
  // An extra stage cannot be taken back, so its flip-flop stays enhanced.
  const staged = flipFlops.filter(({ name, extraStage }) => extraStage && order.includes(name));
  const enhance = [...staged.map(({ name }) => name), ...enhanced.map((pick) => order[pick % order.length])];
  return { launch, chains, enhance, unknowns: 'x' };
}

async function countsOf({ run }, settings) {
  const counts = [];
  for (const model of ['path', 'transition']) {
    const { faults, testable } = await run('coverage', { ...settings, model });
    counts.push({ faults, testable });
  }
  return counts;
}

/** Gives the written netlist, opened. */
async function expectToBeBuilt(given, library, settings) {
  const { verilog, swap } = await given.run('insertScan', settings);
  const written = await openNetlist(verilog, library);
  const asBuilt = { launch: settings.launch, unknowns: 'x' };
  expect(chainNames(written.circuit).sort()).toEqual(settings.chains.map((chain) => chain.join(' ')).sort());
  expect(swap).toEqual(expect.arrayContaining(settings.enhance));
  expect(await countsOf(written, asBuilt)).toEqual(await countsOf(given, settings));
  const again = await written.run('insertScan', asBuilt);
  expect([again.isChanged, again.verilog, [...again.swap].sort()]).toEqual([
    false,
    verilog,
    [...swap].sort(),
  ]);

  const tested = { ...settings, model: 'transition' };
  const { patterns } = await given.run('patterns', tested, { target: 'design' });
  const options = { pairs: patterns, format: 'testbench', target: 'design', period: 10 };
  const { text } = await given.run('exportPatterns', tested, options);
  for (const flags of [[], ['-DFLOPWISE_PARALLEL']])
    expect(compiled(flags, text, verilog, SCAN_MODELS)().stdout).toMatch(/^PASS/);
  const stil = await given.run('exportPatterns', tested, { ...options, format: 'stil' });
  for (const [{ circuit }, own] of [
    [given, settings],
    [written, asBuilt],
  ]) {
    const read = await runInline('readPatterns', circuit, own, { file: 'stil' }, undefined, {
      stil: stil.text,
    });
    expect(read.result).toMatchObject({ rejected: [], expected: { unknown: 0, wrong: 0 } });
    expect(read.result.pairs).toHaveLength(patterns.length);
  }
  return written;
}

test.each(['full', 'multiplexers', 'gates', 'inverting'])(
  'the %s library: scan is inserted, and then restitched',
  async (name) => {
    const library = SCAN_LIBRARIES[name];
    await fc.assert(
      fc.asyncProperty(
        arbitraryMappedNetlist,
        arbitraryWish,
        arbitraryWish,
        async (verilog, first, second) => {
          const given = await openNetlist(verilog, library);
          const written = await expectToBeBuilt(given, library, settingsFor(given.circuit, first));
          await expectToBeBuilt(written, library, settingsFor(written.circuit, second));
        },
      ),
      { numRuns: 5, seed: 15, endOnFailure: true },
    );
  },
);
