import { endpointCount, endpointName, sourceCount, sourceName } from '../../circuit/circuit';
import { pathCount } from '../../circuit/path-counts';
import { range } from '../../engines/arrays';
import { withSoFar, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { testableSoFar } from '../../runtime/so-far';
import { observedEndpoints } from '../../scan/setup';
import { faultCounts, type FaultCounts } from '../fault-counts';
import type { Verdicts } from '../model';
import { boundsOf, isIncomplete, stateSpaceOf, type StateRestriction } from '../state-space';
import type { PathBreakdown } from './result';
import { addTally, emptyTally, tallyOf, tallyOfAll, totalOf, type Counts, type Tally } from './tally';
import { defineWalk, walkFaults } from './walk-faults';

const countTestable = defineWalk('count-testable', () => {
  const axes = [0, 1, 2].map(() => new Map<number, number>());
  const count = (axis: number, key: number): void => void axes[axis].set(key, (axes[axis].get(key) ?? 0) + 1);
  return {
    onTestable({ start, pins }, endpoint): void {
      count(0, start);
      count(1, endpoint);
      count(2, pins.length);
    },
    finish(): Tally {
      const [byStart, byEndpoint, byLength] = axes.map(
        (axis): Counts => new Map([...axis].map(([key, amount]) => [key, BigInt(amount)])),
      );
      return { byStart, byEndpoint, byLength };
    },
  };
});

interface Tallies {
  readonly testable: Tally;
  readonly undecided: Tally;
}

/** Without a time limit, a walk over `StateBounds.further` ends this many items after its first round. */
const MAX_LATER_ITEMS = 64;

async function decideAmong(
  context: AnalysisContext,
  states: StateRestriction,
  stage: string,
  maxLaterItems = Infinity,
): Promise<Tallies> {
  const { circuit, setup } = context;
  const testable = emptyTally();
  const onFindings = (findings: Tally): void => addTally(testable, findings);
  const isEnough = (laterItems: number): boolean => laterItems > maxLaterItems;
  // A test from an over-approximation of the reachable states proves nothing, so progress does not count it.
  const isBound = states !== null && 'excluded' in states;
  const counting = isBound ? context : withSoFar(context, () => testableSoFar(totalOf(testable)));
  const rest = await walkFaults(counting, countTestable, { stage, states, onFindings, isEnough });
  return { testable, undecided: tallyOf(circuit, rest, observedEndpoints(circuit, setup)) };
}

async function decide(context: AnalysisContext, stage: string): Promise<Tallies> {
  const states = stateSpaceOf(context);
  if (!isIncomplete(states)) return decideAmong(context, states, stage);
  // A test from a known reachable state proves a fault testable. Untestability is proved on an over-approximation of
  // the reachable states.
  const { further, possible } = boundsOf(context, states);
  const open = await decideAmong(withTimeShare(context, 0.5), possible, stage);
  addTally(open.undecided, open.testable);
  let { testable } = await decideAmong(withTimeShare(context, further.length > 0 ? 0.5 : 1), states, stage);
  const maxLaterItems = context.limits.deadline === Infinity ? MAX_LATER_ITEMS : Infinity;
  for (const near of further) {
    if (totalOf(testable) === totalOf(open.undecided)) break;
    const found = await decideAmong(context, near, stage, maxLaterItems);
    if (totalOf(found.testable) > totalOf(testable)) ({ testable } = found);
    if (totalOf(found.undecided) > 0n) break;
  }
  addTally(open.undecided, testable, -1n);
  return { testable, undecided: open.undecided };
}

export function pathFaultCount({ circuit, scope }: AnalysisContext): bigint {
  return 2n * (scope === null ? pathCount(circuit) : BigInt(scope.length));
}

function breakdownOf({ circuit, scope }: AnalysisContext, { testable, undecided }: Tallies): PathBreakdown {
  const all = tallyOfAll(circuit, scope);
  const countsAt = (axis: keyof Tally, key: number): FaultCounts =>
    faultCounts(all[axis].get(key), testable[axis].get(key), undecided[axis].get(key));
  const lengths = [...all.byLength].filter(([, count]) => count > 0n).map(([gates]) => gates);
  return {
    model: 'path',
    byStart: range(sourceCount(circuit)).map((source) => ({
      name: sourceName(circuit, source),
      kind: source < circuit.inputCount ? 'input' : 'flip-flop',
      ...countsAt('byStart', source),
    })),
    byEndpoint: range(endpointCount(circuit)).map((endpoint) => ({
      name: endpointName(circuit, endpoint),
      kind: endpoint < circuit.outputs.length ? 'output' : 'flip-flop',
      ...countsAt('byEndpoint', endpoint),
    })),
    byLength: lengths.sort((a, b) => a - b).map((gates) => ({ gates, ...countsAt('byLength', gates) })),
  };
}

export async function decidePathFaults(
  context: AnalysisContext,
  stage: string,
): Promise<Verdicts<PathBreakdown>> {
  const tallies = await decide(context, stage);
  return {
    testable: totalOf(tallies.testable),
    undecided: totalOf(tallies.undecided),
    breakdown: () => breakdownOf(context, tallies),
  };
}
