import type { Part, Sheet } from '../../../src-core/analysis/schematic/sheet';
import type { PathOverlay } from '../overlay';

export interface LitPath {
  readonly parts: ReadonlySet<number>;
  readonly wires: ReadonlySet<number>;
  readonly nets: ReadonlySet<string>;
}

function isEnd(part: Part, { endpoint, endpointIndex }: PathOverlay): boolean {
  if (part.endpoint === undefined) return false;
  if (endpointIndex !== undefined) return part.endpoint === endpointIndex;
  return endpoint === undefined || part.label === endpoint;
}

/** The parts and wires of the sheet that the path runs through, pin by pin. */
export function litPath({ parts, wires, view }: Sheet, overlay: PathOverlay | undefined): LitPath {
  const lit = { parts: new Set<number>(), wires: new Set<number>(), nets: new Set<string>() };
  if (!overlay || view === 'flip-flops' || view === 'chain') return lit;
  const drivers = new Map(
    parts.flatMap(({ outputs }, part) => outputs.map(({ net }) => [net, part] as const)),
  );
  const inside = new Set(parts.flatMap((part) => part.inside ?? []));
  const wiresFrom = (net: string | undefined, leadsTo: (part: number) => boolean): number[] =>
    wires.flatMap(({ to }, wire) =>
      parts[to.part].inputs[to.pin].net === net && leadsTo(to.part) ? wire : [],
    );
  let previous: string | undefined;
  for (const step of overlay.path) {
    const marked = drivers.has(step) || inside.has(step) ? null : /^(.+)@(\d+)$/.exec(step);
    const net = marked ? marked[1] : step;
    const driver = drivers.get(net);
    // The net lies inside a cell that is drawn as a box.
    if (driver === undefined && (overlay.site || inside.has(net))) continue;
    if (driver !== undefined) lit.parts.add(driver);
    const isSecondPin = marked && driver !== undefined && parts[driver].symbol !== 'cell';
    const wire = wiresFrom(previous, (part) => part === driver).at(isSecondPin ? Number(marked[2]) - 1 : 0);
    if (wire !== undefined) lit.wires.add(wire);
    lit.nets.add((previous = net));
  }
  if (overlay.site && overlay.endpoint === undefined) return lit;
  const last = wiresFrom(previous, (part) => isEnd(parts[part], overlay)).at(0);
  if (last !== undefined) {
    lit.wires.add(last);
    lit.parts.add(wires[last].to.part);
  }
  return lit;
}
