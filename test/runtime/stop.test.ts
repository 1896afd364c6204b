import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neverStop } from '../../src-core/engines/interrupt';
import { InlineHost } from '../../src-core/runtime/host';
import { arbitraryCase, bench, runInline } from '../support/circuits';

/** Its wrap-up time is over after this many polls. */
function hostStoppingAfter(polls) {
  let left = polls;
  return Object.assign(new InlineHost(() => void left--), { stoppedAt: () => (left < 0 ? 0 : Infinity) });
}

test.each(['path', 'transition'])(
  'a stopped selection of %s faults is whole, or a marked lower bound',
  async (model) => {
    let partials = 0;
    const arbitraries = [arbitraryCase({ launches: ['los', 'loc'] }), fc.nat(20)];
    await fc.assert(
      fc.asyncProperty(...arbitraries, async ({ text, settings: drawn }, polls) => {
        const settings = { ...drawn, model };
        const select = async (host) =>
          (await runInline('select', bench(text), settings, { budget: 1 }, host)).result;
        const [whole, stopped] = [await select(), await select(hostStoppingAfter(polls))];
        if (!stopped.partial) return void expect(stopped.testable).toBe(whole.testable);
        partials++;
        const enhance = [...(settings.enhance ?? []), ...stopped.selected];
        const { result } = await runInline('coverage', bench(text), { ...settings, enhance });
        expect(Number(stopped.testable)).toBeLessThanOrEqual(Number(result.testable));
      }),
      { seed: 1, numRuns: 40 },
    );
    expect(partials).toBeGreaterThan(5);
  },
);

test('a running count says what it has found so far', async () => {
  const said = [];
  const host = new InlineHost(neverStop, ({ soFar }) => said.push(soFar));
  const circuit = bench('INPUT(x);OUTPUT(y);a=DFF(x);b=DFF(a);y=AND(a,b)');
  const { result } = await runInline('coverage', circuit, { model: 'transition' }, {}, host);
  expect(said.at(-1)).toBe(`${result.testable} faults testable`);
});
