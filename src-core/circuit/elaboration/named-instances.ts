/** The named cells of a circuit with their data pins, as schematics, path lists and DEF files ask for them. */
import type { Cell } from '../../design/cell';
import { variablesOf } from '../../design/formula';
import { NO_CELL, type Circuit, type Instance } from '../circuit';
import type { Origin } from '../origin';
import type { Netlist } from './netlist';

/** For each instance of the design, the scan pins, by their index in its cell, that the design uses as logic. */
export type LogicScanPins = ReadonlyMap<number, readonly number[]>;

const dataPinsByCell = new WeakMap<Cell, readonly number[]>();

/** The pins that paths can pass: not the clock, set, reset, scan and supply pins. A model says nothing of its pins. */
export function dataPins(cell: Cell): readonly number[] {
  let pins = dataPinsByCell.get(cell);
  if (!pins) {
    const used = new Set(cell.outputs.map(({ pin }) => pin));
    for (const { formula, enable = formula } of cell.outputs) variablesOf(enable, variablesOf(formula, used));
    for (const { data } of cell.stores) variablesOf(data, used);
    pins = [...cell.pins.keys()].filter((pin) => used.has(pin) || cell.role === 'model');
    dataPinsByCell.set(cell, pins);
  }
  return pins;
}

/** Stored projects call the one flip-flop of a cell that has a latch or a shadow bit `instance/pin`. */
export function pinAliases(
  { design, registers }: Netlist,
  inputCount: number,
): NonNullable<Circuit['aliases']> {
  return registers.flatMap(({ name, instance }, flipFlop) => {
    const { stores, controlPins = [] } = design.instances.cellOf(instance);
    if (stores.length + controlPins.length < 2) return [];
    const own = stores.filter(({ isLatch }) => !isLatch);
    return own.length === 1 ? { name: `${name}/${own[0].name}`, net: inputCount + flipFlop } : [];
  });
}

/** Gives `instanceOf`, and the design's number of each instance. */
function numberInstances(cellOf: Int32Array, { design: { instances } }: Origin): [Int32Array, Int32Array] {
  const numbers = new Int32Array(instances.length).fill(-1);
  for (let net = 0; net < cellOf.length; net++) if (cellOf[net] !== NO_CELL) numbers[cellOf[net]] = 0;
  const kept = new Int32Array(instances.length);
  let count = 0;
  for (let instance = 0; instance < instances.length; instance++) {
    if (numbers[instance] < 0) continue;
    numbers[instance] = instances.cellOf(instance).isGeneric ? -1 : count;
    if (numbers[instance] >= 0) kept[count++] = instance;
  }
  return [cellOf.map((cell) => (cell === NO_CELL ? -1 : numbers[cell])), kept.slice(0, count)];
}

/** Few jobs ask for the instances, so their objects are made at first need. */
export function withInstances(
  circuit: Omit<Circuit, 'instances' | 'instanceOf'>,
  origin: Origin,
  scanPins: LogicScanPins,
): Circuit {
  const [instanceOf, kept] = numberInstances(circuit.cellOf, origin);
  const list = origin.design.instances;
  const unpack = (instance: number): Instance => {
    const cell = list.cellOf(instance);
    const first = list.firstPinOf(instance);
    const pins = [...dataPins(cell), ...(scanPins.get(instance) ?? [])]
      .filter((pin) => pin < cell.pins.length && origin.pinNets[first + pin] >= 0)
      .map((pin) => ({
        name: cell.pins[pin].name,
        net: origin.pinNets[first + pin],
        isOutput: cell.pins[pin].direction === 'output',
      }));
    return { name: list.nameOf(instance), cell: cell.name, pins };
  };
  let instances: Instance[] | undefined;
  return {
    ...circuit,
    instanceOf,
    get instances(): readonly Instance[] {
      return (instances ??= Array.from(kept, unpack));
    },
  };
}
