import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureCoverage } from '../../../src-core/analysis/coverage/coverage';
import { collapsedFaultsOf } from '../../../src-core/faults/transition/fault-list';
import { regionNumberOf } from '../../../src-core/faults/transition/region';
import { bench, contextOf, runInline } from '../../support/circuits';
import { benchCopies } from '../../support/large-netlists';
import { randomPairs } from '../../support/pairs';

const text = readFileSync('assets/examples/datapath.bench', 'utf8');
const one = bench(text);
const SETTINGS = { model: 'transition', launch: 'loc' };

test('copies of a circuit that fill several regions count as so many times one', async () => {
  const copies = 60;
  const many = bench(benchCopies(text, copies));
  expect(regionNumberOf(collapsedFaultsOf(many).codes.length - 1)).toBeGreaterThan(0);
  const times = (count) => String(copies * Number(count));
  const [single, all] = await Promise.all(
    [one, many].map((circuit) => measureCoverage(contextOf(circuit, SETTINGS))),
  );
  expect(all).toMatchObject({
    faults: times(single.faults),
    testable: times(single.testable),
    undecided: '0',
  });

  const pairs = randomPairs(one, contextOf(one, SETTINGS).setup, 5);
  const widen = ({ inputs, state }) => ({ inputs: inputs.repeat(copies), state: state.repeat(copies) });
  const wide = pairs.map(({ v1, v2 }) => ({ v1: widen(v1), v2: widen(v2) }));
  const { detected } = (await runInline('grade', one, SETTINGS, { pairs })).result;
  expect((await runInline('grade', many, SETTINGS, { pairs: wide })).result.detected).toBe(times(detected));
});

test('a limit leaves faults undecided, and never untestable', async () => {
  const result = await measureCoverage(contextOf(bench(text), SETTINGS, { deadline: 0 }));
  expect(result).toMatchObject({ untestable: '0', undecided: result.faults, partial: true });
});

test('the functional launch is refused', async () => {
  await expect(runInline('coverage', one, { ...SETTINGS, launch: 'functional' })).rejects.toThrow(
    /scan launch/,
  );
});
