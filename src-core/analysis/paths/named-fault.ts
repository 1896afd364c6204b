/** The fault that a user names: by every net on its route, or by the pins or nets between its cells. */
import { hasCells } from '../../circuit/cell-paths';
import type { Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { parseRoute, type Fault, type Path } from '../../circuit/path';
import { endpointsByNet, membersOf } from '../../circuit/structure';
import { lastNetOf } from '../../faults/path/walk';
import { stateSpaceOf } from '../../faults/state-space';
import type { AnalysisContext } from '../../runtime/context';
import { fitPath } from '../../side-files/path-lists/fit-path';
import { bestOf, decidePaths } from './decide-faults';
import { endpointsNamed } from './list-paths';

export interface NamedFault {
  readonly path: readonly string[];
  readonly endpoint: string | number | null;
  readonly rising: boolean;
}

function endsWanted(circuit: Circuit, { endpoint }: NamedFault): (end: number) => boolean {
  const wanted = typeof endpoint === 'string' ? endpointsNamed(circuit, endpoint) : [endpoint];
  return (end) => endpoint === null || wanted.includes(end);
}

function byGates(circuit: Circuit, named: NamedFault): Fault {
  const route = { ...parseRoute(circuit, named.path), rising: named.rising };
  const net = lastNetOf(circuit, route);
  const found = membersOf(endpointsByNet(circuit), net).find(endsWanted(circuit, named));
  if (found !== undefined) return { ...route, endpoint: found };
  const missing =
    named.endpoint === null
      ? "neither an output nor a flip-flop's D pin"
      : `not the endpoint ${named.endpoint}`;
  throw new InputError(`the path ends at ${circuit.names[net]}, which is ${missing}`);
}

/** All the matching routes to one endpoint. A misfit throws at a pin name, and gives no routes at a net name. */
function byCells(circuit: Circuit, named: NamedFault): Path[] {
  const { path, endpoint } = named;
  const fit = (names: readonly string[]): ReturnType<typeof fitPath> =>
    fitPath(
      circuit,
      { name: null, line: 1, points: names.map((name) => ({ name, line: 1, rising: null })) },
      false,
    );
  // A flip-flop with an enable has gates between its pin and the endpoint.
  const fits = [fit(path), ...(typeof endpoint === 'string' ? [fit([...path, endpoint])] : [])];
  const isWanted = endsWanted(circuit, named);
  const routes = fits
    .map((each) => ('paths' in each ? each.paths.filter((route) => isWanted(route.endpoint)) : []))
    .find(({ length }) => length > 0);
  const [first] = fits;
  if (!routes && 'reason' in first && first.point.name.includes('/'))
    throw new InputError(`the path fails at ${first.point.name}: ${first.reason}`);
  return routes?.filter((route) => route.endpoint === routes[0].endpoint) ?? [];
}

/** Of several routes through the same pins, the one with the best verdict. */
export async function resolveFault(context: AnalysisContext, named: NamedFault): Promise<Fault> {
  const { circuit } = context;
  try {
    return byGates(circuit, named);
  } catch (error) {
    const routes =
      error instanceof InputError && named.path.length > 0 && hasCells(circuit)
        ? byCells(circuit, named)
        : [];
    if (routes.length === 0) throw error;
    const verdictOf = await decidePaths(context, routes, stateSpaceOf(context));
    return { ...(bestOf(routes, named.rising, verdictOf)?.path ?? routes[0]), rising: named.rising };
  }
}
