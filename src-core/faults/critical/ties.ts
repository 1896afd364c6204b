/** A list cuts ties short, so a launch that loses an endpoint's listed faults may test another path that is as slow. */
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { directsEveryPin } from './directions';
import { groupsOf } from './groups';
import type { CriticalList } from './list';
import { searchEndpoints } from './search';

/** Of the list's own effort: a tie is a remark, and not worth as much. */
const EFFORT = 0.25;

/** Those of the endpoints at which the context's launch tests a path as slow as their slowest listed one, where the list may lack it. */
export async function endpointsWithTies(
  context: AnalysisContext,
  list: CriticalList,
  among: readonly number[],
): Promise<Set<number>> {
  const { setup } = context;
  const delays = list.endpoints.map(({ faults }) => faults.at(0)?.delay ?? Infinity);
  const cutShort = among.filter((endpoint) => list.endpoints[endpoint].faults.at(setup.perEndpoint - 1)?.delay === delays[endpoint]);
  if (cutShort.length === 0 || rulesOf(setup).needsReachableState) return new Set();
  const timing = context.timing();
  const items = groupsOf(timing, cutShort, 1, EFFORT);
  const shared = { timing, perEndpoint: 1, isDirected: directsEveryPin(context), atLeast: delays };
  const outcomes = await mapTask(context, searchEndpoints, { shared, items, stage: 'Looking for equally slow paths' });
  const found = outcomes.flatMap((outcome) => outcome?.endpoints.flatMap(({ faults }) => faults) ?? []);
  return new Set(found.map(({ endpoint }) => endpoint));
}
