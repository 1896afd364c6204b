/** Paths and their explanations in the user's cells and pins, for a circuit whose gates are not the user's own. */
import { hasCells, innerNets } from '../../circuit/cell-paths';
import {
  controllingValue,
  inversionOf,
  isParity,
  Kind,
  NO_CELL,
  NO_PIN,
  sourceCount,
  sourceName,
  type Circuit,
} from '../../circuit/circuit';
import { originOf } from '../../circuit/origin';
import { netsOf, type Fault, type Path } from '../../circuit/path';
import { netsByName } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import type { AnalysisContext } from '../../runtime/context';
import { cellRouteOf, type CellRoute } from '../../timing/pin-rows';
import type { BlockingInput, BlockingPin } from './result';

const MAX_FORMULA_DEPTH = 3;

function pinsOf({ faninStart }: Circuit, gate: number): number[] {
  return range(faninStart[gate + 1] - faninStart[gate]).map((place) => faninStart[gate] + place);
}

/** The library's name for the cell pin behind a gate pin; null inside a cell, and for a gate without a name. */
function cellPinName(circuit: Circuit, gate: number, pin: number): string | null {
  const { instances } = originOf(circuit).design;
  const [cell, cellPin] = [circuit.cellOf[gate], circuit.cellPinOf[pin]];
  if (cellPin === NO_PIN || instances.cellOf(cell).isGeneric) return null;
  return instances.pinsOf(cell)[cellPin - instances.firstPinOf(cell)].name;
}

/** A net inside a cell is written as its function of the cell's pins. */
function spelled(circuit: Circuit, net: number, depth = 0): string {
  const kind = circuit.kinds[net];
  if (!innerNets(circuit)[net]) return circuit.names[net];
  if (net < sourceCount(circuit)) return sourceName(circuit, net);
  if (kind < Kind.Buf) return kind === Kind.Unknown ? 'X' : String(kind - Kind.Const0);
  if (depth > MAX_FORMULA_DEPTH) return '…';
  const operands = pinsOf(circuit, net).map(
    (pin) => cellPinName(circuit, net, pin) ?? spelled(circuit, circuit.fanins[pin], depth + 1),
  );
  const text = operands.join(isParity(kind) ? ' ^ ' : controllingValue(kind) ? ' | ' : ' & ');
  return (inversionOf(kind) ? '!' : '') + (operands.length > 1 ? `(${text})` : text);
}

/** A net's name as the user would know it. Only the names of nets inside cells change. */
export function knownName(circuit: Circuit, name: string): string {
  const net = netsByName(circuit).get(name);
  return net === undefined || circuit.names[net] !== name ? name : spelled(circuit, net);
}

/** Restates a blocking side input at its cell's pin, looking back through inverters inside the cell. */
export function blockingPin(
  circuit: Circuit,
  fault: Fault,
  { gate, net, needs }: BlockingInput,
): BlockingPin {
  const { names, kinds, fanins, faninStart } = circuit;
  const isInner = innerNets(circuit);
  const onPath = netsOf(circuit, fault);
  const step = onPath.findIndex((each) => names[each] === gate);
  let reader = onPath[step];
  let pin =
    pinsOf(circuit, reader).find((each) => each !== fault.pins[step - 1] && names[fanins[each]] === net) ??
    faninStart[reader];
  let inversion = 0;
  while (isInner[fanins[pin]] && pinsOf(circuit, fanins[pin]).length === 1) {
    reader = fanins[pin];
    inversion ^= inversionOf(kinds[reader]);
    pin = faninStart[reader];
  }
  const instance = cellNameOf(circuit, reader);
  const pinName = cellPinName(circuit, reader, pin);
  return {
    gate: names[onPath.slice(step).find((each) => !isInner[each]) ?? onPath[step]],
    net: spelled(circuit, fanins[pin]),
    needs: needs.replace(/[01]/, (value) => String(Number(value) ^ inversion)) as BlockingInput['needs'],
    at: pinName === null ? instance : `${instance}/${pinName}`,
    isInsideCell: isInner[fanins[pin]] === 1,
  };
}

/** Whether paths are shown as sequences of pins rather than of nets. */
export function showsPins({ circuit, timing }: AnalysisContext): boolean {
  return hasCells(circuit) || timing().unit === 'ns';
}

/** The instance that a gate is part of; for a gate that is the user's own, its net. */
export function cellNameOf(circuit: Circuit, gate: number): string {
  const cell = circuit.cellOf[gate];
  return cell === NO_CELL || !hasCells(circuit)
    ? circuit.names[gate]
    : originOf(circuit).design.instances.nameOf(cell);
}

/** To spread into a result that lists the path by its nets. */
export function cellsOf(circuit: Circuit, path: Path): { readonly cells?: CellRoute } {
  return hasCells(circuit) ? { cells: cellRouteOf(circuit, path) } : {};
}
