import type { Fault, Path } from '../../circuit/path';
import { defineWalk, walkFaults } from '../../faults/path/walk-faults';
import { boundsOf, isIncomplete, type StateRestriction, type StateSpace } from '../../faults/state-space';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { observedEndpoints, withAnyPair } from '../../scan/setup';
import type { Verdict } from './result';

export function pathKey({ start, pins, endpoint }: Path): string {
  return `${start} ${endpoint} ${pins.join()}`;
}

function faultKey(fault: Fault): string {
  return (fault.rising ? '+' : '-') + pathKey(fault);
}

const nameTestable = defineWalk('name-testable', () => {
  const keys: string[] = [];
  return {
    onTestable: ({ start, pins, rising }, endpoint) =>
      void keys.push(faultKey({ start, pins, rising, endpoint })),
    finish: () => keys,
  };
});

/** Whether a fault of the scope has a test; undefined where that is undecided. */
async function testability(
  context: AnalysisContext,
  states: StateRestriction,
): Promise<(fault: Fault) => boolean | undefined> {
  const testable = new Set<string>();
  const onFindings = (keys: string[]): void => keys.forEach((key) => testable.add(key));
  const rest = await walkFaults(context, nameTestable, { stage: 'Deciding faults', states, onFindings });
  const undecided = new Set(rest.map(faultKey));
  return (fault) => (undecided.has(faultKey(fault)) ? undefined : testable.has(faultKey(fault)));
}

/** The verdict on both faults of each of these paths. */
export async function decidePaths(
  whole: AnalysisContext,
  paths: readonly Path[],
  states: StateSpace,
): Promise<(fault: Fault) => Verdict> {
  const context = { ...whole, scope: paths };
  const underLaunch = await testability(withTimeShare(context, 0.5), states);
  const bounds = isIncomplete(states) && boundsOf(context, states);
  const fromAnyState = bounds ? await testability(withTimeShare(context, 0.5), bounds.possible) : underLaunch;
  const fromReachable = [underLaunch];
  for (const near of bounds ? bounds.further : [])
    fromReachable.push(await testability(withTimeShare(context, 0.3), near));
  const underAnyPair = await testability(withSetup(context, withAnyPair(context.setup)), null);
  const observed = observedEndpoints(context.circuit, context.setup);
  return (fault) => {
    if (observed[fault.endpoint] === 0) return 'masked';
    if (fromReachable.some((isTestable) => isTestable(fault))) return 'testable';
    if (underAnyPair(fault) === false) return 'no-pair';
    const isRefuted = fromAnyState(fault) === false;
    return isRefuted && underAnyPair(fault) ? 'launch' : 'undecided';
  };
}

const BEST_FIRST: readonly Verdict[] = ['testable', 'undecided', 'launch', 'masked', 'no-pair'];

/** A path through complex cells is as testable as the best of its routes. */
export function bestOf(
  routes: readonly Path[],
  rising: boolean,
  verdictOf: (fault: Fault) => Verdict,
): { verdict: Verdict; path: Path } | undefined {
  return routes
    .map((path) => ({ path, verdict: verdictOf({ ...path, rising }) }))
    .sort((a, b) => BEST_FIRST.indexOf(a.verdict) - BEST_FIRST.indexOf(b.verdict))
    .at(0);
}
