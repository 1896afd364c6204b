/** What a Liberty cell does. Its stored bits come from its own groups, else its `statetable`, else its `test_cell`. */
import type { Cell, CellOutput, CellPin } from '../../design/cell';
import { InputError, listNames } from '../../design/errors';
import { not, variablesOf, type Formula } from '../../design/formula';
import { range } from '../../engines/arrays';
import { canonical } from '../logic/decompose';
import { formulasOf, outputFormulas, variablesIn, type CellLogic } from './cell-logic';
import { functionOf } from './liberty-functions';
import { faultAt, groupsOf, missingFilesOf, type Group } from './liberty-groups';
import { keyword, readPins, type LibertyPin, type LibertyPins } from './liberty-pins';
import { readScan, type ScanLabels } from './liberty-scan';
import { groupStorage, isLatchBit, isSetResetOrTwoPhase, storedBitsOf } from './liberty-stores';
import type { Storage, StoredBit } from './liberty-stores';
import { joinLatchPairs } from './master-slave';
import { inNormalMode } from './retention';
import { TableStorage } from './statetable-stores';

/** A well's `pg_type` is not trusted: SkyWater's library has `nwell` and `pwell` the wrong way round. */
function supplyPin(pin: LibertyPin): CellPin {
  const rail = /_(power|ground)$/.exec(keyword(pin, 'pg_type'))?.[1];
  return { name: pin.name, direction: 'supply', ...(rail && { level: rail === 'power' ? 1 : 0 }) };
}

function shellOf(name: string, { pins: found, ports: portNames, vectors }: LibertyPins): Cell {
  const pins = found.map((pin): CellPin => {
    if (pin.isSupply) return supplyPin(pin);
    const direction = keyword(pin, 'direction');
    const drives = direction === 'output' || (direction !== 'internal' && pin.attributes.has('function'));
    return { name: pin.name, direction: drives ? 'output' : 'input' };
  });
  const pinIndex = new Map(pins.map((pin, index) => [pin.name, index]));
  const ports = new Map<string, number[]>();
  for (const port of portNames) {
    const members = (vectors.get(port) ?? [port]).flatMap((member) => pinIndex.get(member) ?? []);
    if (members.every((pin) => keyword(found[pin], 'direction') !== 'internal')) ports.set(port, members);
  }
  return { name, pins, ports, outputs: [], stores: [], role: 'logic' };
}

function pinsUsedBy(logic: CellLogic): number[] {
  const variables = variablesIn([...outputFormulas(logic), ...logic.stores.flatMap(formulasOf)]);
  return [...variables].filter((variable) => variable < logic.pinCount);
}

class CellReader {
  private readonly found: LibertyPins;
  private readonly shell: Cell;
  private readonly outputPins: number[];
  private readonly testCell: Group | undefined;
  /** By pin of the cell. */
  private readonly testPins: (LibertyPin | undefined)[];
  private readonly labels: ScanLabels;

  constructor(
    private readonly group: Group,
    types: readonly Group[],
  ) {
    const { pins } = (this.found = readPins(group, types));
    this.shell = shellOf(group.names[0], this.found);
    this.outputPins = range(pins.length).filter((pin) => this.shell.pins[pin].direction === 'output');
    this.testCell = groupsOf(group, 'test_cell').at(0);
    const testPins = this.testCell && readPins(this.testCell, [...groupsOf(group, 'type'), ...types]).pins;
    const byName = new Map(testPins?.map((pin) => [pin.name, pin]));
    this.testPins = pins.map(({ name }) => byName.get(name));
    this.labels = pins.map(
      (pin, index) => keyword(this.testPins[index] ?? pin, 'signal_type') || keyword(pin, 'nextstate_type'),
    );
  }

  read(): Cell {
    const { shell, found } = this;
    const marked = (name: string): number => found.pins.findIndex((pin) => keyword(pin, name) === 'true');
    const [clock, gated] = [marked('clock_gate_clock_pin'), marked('clock_gate_out_pin')];
    if (clock >= 0 && gated >= 0)
      return { ...shell, role: 'clock-gate', outputs: [{ pin: gated, formula: clock }] };
    const ownBits = storedBitsOf(this.group);
    const testBits = ownBits.length === 0 && this.testCell ? storedBitsOf(this.testCell) : [];
    const table = ownBits.length === 0 ? groupsOf(this.group, 'statetable').at(0) : undefined;
    if (table) {
      const cell = this.fromTable(table);
      const flipFlops = cell.stores.filter(({ isLatch }) => !isLatch).length;
      const agrees = !cell.refusal && flipFlops === testBits.filter((bit) => !isLatchBit(bit)).length;
      if (agrees || testBits.length === 0) return cell;
    }
    return testBits.length > 0
      ? this.fromGroups(testBits, this.testPins)
      : this.fromGroups(ownBits, found.pins);
  }

  private fromGroups(bits: readonly StoredBit[], written: readonly (LibertyPin | undefined)[]): Cell {
    if (bits.some(isSetResetOrTwoPhase))
      return { ...this.shell, refusal: 'is a set-reset or two-phase latch, which cannot be analysed' };
    const storage = groupStorage(this.found, bits);
    const outputs = this.outputPins.flatMap(
      (pin) => this.output(storage, pin, this.writtenFunction(storage, pin, written[pin])) ?? [],
    );
    if (this.unexplained(outputs).some((pin) => bits.length === 0 || !this.isScanOut(pin)))
      return { ...this.shell, role: 'black-box' };
    return this.finish({ pinCount: this.found.pins.length, outputs, stores: storage.stores() });
  }

  private fromTable(table: Group): Cell {
    const { pins } = this.found;
    try {
      const storage = new TableStorage(this.found, table);
      // Stored bits are numbered in the order of their outputs, so dedicated scan-out pins go last.
      const isExtra = (pin: number): number =>
        Number(this.isScanOut(pin) && !functionOf(this.testPins[pin]?.attributes));
      const outputs = [...this.outputPins]
        .sort((a, b) => isExtra(a) - isExtra(b))
        .flatMap((pin) => {
          const formula = storage.nodeOfPin(pins[pin]) ?? this.writtenFunction(storage, pin, pins[pin]);
          return this.output(storage, pin, formula) ?? [];
        });
      const stores = storage.stores();
      const open = this.unexplained(outputs).find((pin) => stores.length === 0 || !this.isScanOut(pin));
      if (open !== undefined) throw faultAt(table, `pin ${pins[open].name} names no internal_node`);
      return this.finish({ pinCount: pins.length, outputs, stores });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...this.shell, refusal: `has a state table that cannot be analysed (${error.message})` };
    }
  }

  private writtenFunction(
    storage: Storage,
    pin: number,
    written: LibertyPin | undefined,
  ): Formula | undefined {
    const text = functionOf(written?.attributes);
    return text && storage.functions.parse(text, this.found.pins[pin].bit);
  }

  private output({ functions }: Storage, pin: number, formula: Formula | undefined): CellOutput | null {
    if (formula === undefined) return null;
    const { attributes, bit } = this.found.pins[pin];
    const disable = attributes.get('three_state');
    return disable
      ? { pin, formula, enable: canonical(not(functions.parse(disable, bit))) }
      : { pin, formula };
  }

  private unexplained(outputs: readonly CellOutput[]): number[] {
    const explained = new Set(outputs.map(({ pin }) => pin));
    return this.outputPins.filter((pin) => !explained.has(pin));
  }

  private isScanOut(pin: number): boolean {
    return this.labels[pin].startsWith('test_scan_out');
  }

  private finish(written: CellLogic): Cell {
    const { pins } = this.found;
    const logic = joinLatchPairs(inNormalMode(written, pins));
    const { stores, lastBit, caveats } = readScan(logic, pins, this.labels);
    const scanOuts = this.unexplained(logic.outputs).map((pin) => ({
      pin,
      formula: this.labels[pin] === 'test_scan_out' ? lastBit : not(lastBit),
    }));
    const outputs = [...logic.outputs, ...scanOuts].sort((a, b) => a.pin - b.pin);
    const used = new Set(pinsUsedBy(logic));
    return {
      ...this.shell,
      outputs,
      stores: stores.map((store, index) => {
        const output = outputs.find(({ formula }) => variablesOf(formula).has(pins.length + index));
        return output ? { ...store, name: pins[output.pin].name } : store;
      }),
      caveats,
      controlPins: pinsUsedBy(written).filter((pin) => !used.has(pin)),
    };
  }
}

const RESERVING_ATTRIBUTES = ['dont_use', 'pad_cell', 'is_isolation_cell', 'is_level_shifter', 'always_on'];

function costOf({ attributes }: Group): Pick<Cell, 'area' | 'isReserved'> {
  const area = Number.parseFloat(attributes.get('area')?.value ?? '');
  const isReserved = RESERVING_ATTRIBUTES.some(
    (name) => attributes.get(name)?.value.toLowerCase() === 'true',
  );
  return { ...(area >= 0 && { area }), ...(isReserved && { isReserved }) };
}

export function readLibertyCell(group: Group, types: readonly Group[]): Cell {
  const cell = { ...new CellReader(group, types).read(), ...costOf(group) };
  const missing = listNames(missingFilesOf(group));
  if (missing === '') return cell;
  return {
    ...cell,
    caveats: [
      ...(cell.caveats ?? []),
      `is read without ${missing}, which it includes and which cannot be found`,
    ],
  };
}
