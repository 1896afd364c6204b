/** Which gates were one thing to the user, so that a list of paths need not name the nets between them. */
import { sourceCount, type Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { endpointsByNet, fanoutPins, gateOfPin, membersOf } from '../../circuit/structure';

export interface Cells {
  /** By net. Instances keep their numbers; flattened modules and decomposed expressions come after them. */
  readonly cellOf: Int32Array;
  /** By cell. */
  readonly nets: readonly (readonly number[])[];
  /** The cells that make up a module instance, by its name in lower case. */
  readonly modules: ReadonlyMap<string, readonly number[]>;
}

/** `u1/n` lies in the module `u1`. */
const parentOf = (name: string): string | undefined => /^(.+)\/[^/]+$/.exec(name)?.[1].toLowerCase();

export const cellsOf = perCircuit((circuit): Cells => {
  const { names, instances, instanceOf, fanins, faninStart } = circuit;
  const nets: number[][] = instances.map(() => []);
  const modules = new Map<string, number[]>();
  const addToModule = (module: string | undefined, cell: number): void => {
    if (module !== undefined && modules.get(module)?.push(cell) === undefined) modules.set(module, [cell]);
  };
  instances.forEach(({ name }, instance) => addToModule(parentOf(name), instance));
  const groups = new Map<string, number>();
  const cellOf = instanceOf.map((instance, net) => {
    if (instance >= 0 || net < sourceCount(circuit)) return instance;
    // Only a module's own gates read its inner nets. The inner nets of an expression are `net~1`, `net~2`, ….
    const touched = [net, ...fanins.subarray(faninStart[net], faninStart[net + 1])];
    const module = touched.map((each) => parentOf(names[each])).find((parent) => parent !== undefined);
    const key = module === undefined ? names[net].replace(/~\d+$/, '') : `${module}/`;
    let cell = groups.get(key);
    if (cell === undefined) {
      groups.set(key, (cell = nets.push([]) - 1));
      addToModule(module, cell);
    }
    return cell;
  });
  cellOf.forEach((cell, net) => cell >= 0 && nets[cell].push(net));
  return { cellOf, nets, modules };
});

/** The nets by which a path can leave these cells. */
export function exitsOf(circuit: Circuit, cells: readonly number[]): number[] {
  const { cellOf, nets } = cellsOf(circuit);
  const inside = new Set(cells);
  const leaves = (pin: number): boolean => !inside.has(cellOf[gateOfPin(circuit)[pin]]);
  return cells
    .flatMap((cell) => nets[cell])
    .filter(
      (net) =>
        membersOf(endpointsByNet(circuit), net).length > 0 ||
        membersOf(fanoutPins(circuit), net).some(leaves),
    );
}
