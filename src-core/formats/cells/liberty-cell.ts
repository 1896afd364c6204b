/** What a Liberty cell does: its pins' functions, and its `ff`, `latch`, bank and `test_cell` groups. */
import { InputError } from '../../design/errors';
import { canonical } from '../logic/decompose';
import { FALSE, multiplexer, not, substitute, TRUE, variablesOf, type Formula } from '../../design/formula';
import { locate, type SourceText } from '../text';
import type { Cell, CellOutput, CellPin, CellStore } from '../../design/cell';
import { parseFunction } from './function-text';
import { groupsOf, type Attribute, type Group } from './liberty-groups';
import { readPins, type LibertyPin, type LibertyPins } from './liberty-pins';

const STORE_GROUPS = ['ff', 'ff_bank', 'latch', 'latch_bank'];
/** How far one pin's function may lead through those of others. */
const MAX_INDIRECTIONS = 4;
const MAX_BANK_BITS = 256;

interface StoredBit {
  readonly group: Group;
  readonly bit: number;
}

function keyword({ attributes }: LibertyPin, name: string): string {
  return attributes.get(name)?.value.toLowerCase() ?? '';
}

/** The type of a well says nothing sure: SkyWater's library has `nwell` and `pwell` the wrong way round. */
function supplyPin(pin: LibertyPin): CellPin {
  const rail = /_(power|ground)$/.exec(keyword(pin, 'pg_type'))?.[1];
  return { name: pin.name, direction: 'supply', ...(rail && { level: rail === 'power' ? 1 : 0 }) };
}

class CellReader {
  private readonly found: LibertyPins;
  private readonly pins: readonly LibertyPin[];
  private readonly pinIndex: Map<string, number>;
  private readonly testPins: Map<string, LibertyPin>;
  private readonly bits: StoredBit[];
  /** Only the `test_cell` has an `ff` group, so the next state leaves the scan multiplexer out. */
  private readonly isFromTestCell: boolean;

  constructor(
    private readonly source: SourceText,
    private readonly group: Group,
    types: readonly Group[],
  ) {
    this.found = readPins(source, group, types);
    this.pins = this.found.pins;
    this.pinIndex = new Map(this.pins.map(({ name }, index) => [name, index]));
    const testCell = groupsOf(group, 'test_cell').at(0);
    const testPins = testCell ? readPins(source, testCell, [...groupsOf(group, 'type'), ...types]).pins : [];
    this.testPins = new Map(testPins.map((pin) => [pin.name, pin]));
    const own = groupsOf(group, ...STORE_GROUPS);
    const stores = own.length === 0 && testCell ? groupsOf(testCell, ...STORE_GROUPS) : own;
    this.isFromTestCell = own.length === 0 && stores.length > 0;
    this.bits = stores.flatMap((store) => {
      const length = Number(store.names.at(2) ?? 1);
      if (!Number.isInteger(length) || length < 1 || length > MAX_BANK_BITS) {
        throw new InputError(`a bank must have 1 to ${MAX_BANK_BITS} bits`, locate(source, store.offset));
      }
      return Array.from({ length }, (_, bit) => ({ group: store, bit }));
    });
  }

  read(): Cell {
    const shell = this.shell();
    const outputPins = [...shell.pins.keys()].filter((pin) => shell.pins[pin].direction === 'output');
    const isMarked = (name: string): number => this.pins.findIndex((pin) => keyword(pin, name) === 'true');
    const [clock, gated] = [isMarked('clock_gate_clock_pin'), isMarked('clock_gate_out_pin')];
    if (clock >= 0 && gated >= 0)
      return { ...shell, role: 'clock-gate', outputs: [{ pin: gated, formula: clock }] };
    if (this.bits.length === 0 && groupsOf(this.group, 'statetable').length > 0) {
      return { ...shell, refusal: 'is described only by a state table, which is not read' };
    }
    if (this.bits.some(({ group }) => group.attributes.has('enable_also') || !this.dataOf(group))) {
      return { ...shell, refusal: 'is a set-reset or two-phase latch, which cannot be analysed' };
    }
    const outputs = outputPins.flatMap((pin) => this.output(pin) ?? []);
    if (outputs.length < outputPins.length) return { ...shell, role: 'black-box' };
    return { ...shell, outputs, stores: this.bits.map((bit, index) => this.store(bit, index, outputs)) };
  }

  private shell(): Cell {
    const pins = this.pins.map((pin): CellPin => {
      if (pin.isSupply) return supplyPin(pin);
      const direction = keyword(pin, 'direction');
      const drives = direction === 'output' || (direction !== 'internal' && pin.attributes.has('function'));
      return { name: pin.name, direction: drives ? 'output' : 'input' };
    });
    const ports = new Map<string, number[]>();
    for (const port of this.found.ports) {
      const members = (this.found.vectors.get(port) ?? [port]).flatMap(
        (name) => this.pinIndex.get(name) ?? [],
      );
      if (members.every((pin) => keyword(this.pins[pin], 'direction') !== 'internal'))
        ports.set(port, members);
    }
    return { name: this.group.names[0], pins, ports, outputs: [], stores: [], role: 'logic' };
  }

  private output(pin: number): CellOutput | null {
    const { name, attributes, bit } = this.pins[pin];
    const own = this.isFromTestCell ? this.testPins.get(name)?.attributes : attributes;
    const written = own?.get('function') ?? own?.get('state_function');
    const signal = this.testRole(this.pins[pin]);
    const lastBit = this.pins.length + this.bits.length - 1;
    if (!written) {
      if (this.bits.length === 0 || !signal.startsWith('test_scan_out')) return null;
      return { pin, formula: signal === 'test_scan_out' ? lastBit : not(lastBit) };
    }
    const disable = attributes.get('three_state');
    const formula = canonical(this.parse(written, bit));
    return disable ? { pin, formula, enable: canonical(not(this.parse(disable, bit))) } : { pin, formula };
  }

  private dataOf({ attributes }: Group): Attribute | undefined {
    return attributes.get('next_state') ?? attributes.get('data_in');
  }

  private store({ group, bit }: StoredBit, index: number, outputs: readonly CellOutput[]): CellStore {
    const formulaOf = (attribute: Attribute | undefined): Formula | null =>
      attribute ? canonical(this.parse(attribute, bit)) : null;
    const [clear, preset] = ['clear', 'preset'].map((name) => formulaOf(group.attributes.get(name)));
    const output = outputs.find(({ formula }) => variablesOf(formula).has(this.pins.length + index));
    const store: CellStore = {
      name: output ? this.pins[output.pin].name : `${group.names[0]}${bit}`,
      isLatch: group.type.startsWith('latch'),
      data: formulaOf(this.dataOf(group)) ?? FALSE,
      clock: formulaOf(group.attributes.get('clocked_on') ?? group.attributes.get('enable')),
      asynchronous: [
        ...(clear === null ? [] : [{ when: clear, value: 0 as const }]),
        ...(preset === null ? [] : [{ when: preset, value: 1 as const }]),
      ],
    };
    return store.isLatch ? store : this.withScan(store, index);
  }

  /** The labels name the scan-enable pin. Its polarity and the scan input come from the next state itself. */
  private withScan(store: CellStore, index: number): CellStore {
    const labelled = (role: RegExp): number[] =>
      [...this.pins.keys()].filter((pin) => role.test(this.testRole(this.pins[pin])));
    const enablePin = labelled(/scan_enable/).at(0);
    const inputPins = labelled(/scan_in(_inverted)?$/);
    if (enablePin === undefined || inputPins.length === 0) return store;
    if (this.isFromTestCell) {
      const literal = (pin: number): Formula =>
        this.testRole(this.pins[pin]).endsWith('inverted') ? not(pin) : pin;
      // A bank with one scan input shifts from its first bit to its last.
      const input = index < inputPins.length ? literal(inputPins[index]) : this.pins.length + index - 1;
      const enable = literal(enablePin);
      return { ...store, scan: { enable, input, multiplexed: multiplexer(enable, store.data, input) } };
    }
    const [low, high] = [FALSE, TRUE].map((value) =>
      canonical(substitute(store.data, (variable) => (variable === enablePin ? value : variable))),
    );
    const isShift = (formula: Formula): boolean => {
      const variables = [...variablesOf(formula)];
      return variables.length === 1 && (inputPins.includes(variables[0]) || variables[0] >= this.pins.length);
    };
    const multiplexed = store.data;
    if (isShift(high)) return { ...store, data: low, scan: { enable: enablePin, input: high, multiplexed } };
    if (isShift(low))
      return { ...store, data: high, scan: { enable: not(enablePin), input: low, multiplexed } };
    return store;
  }

  private testRole(pin: LibertyPin): string {
    return keyword(this.testPins.get(pin.name) ?? pin, 'signal_type') || keyword(pin, 'nextstate_type');
  }

  private parse({ value, offset }: Attribute, bit: number, indirections = 0): Formula {
    if (indirections > MAX_INDIRECTIONS) {
      throw new InputError('the functions of these pins refer to each other', locate(this.source, offset));
    }
    const lookUp = (name: string): Formula | undefined => this.variable(name, bit, indirections);
    return parseFunction(value, lookUp, () => locate(this.source, offset));
  }

  private variable(name: string, bit: number, indirections: number): Formula | undefined {
    const [, stem, place] = /^(.*)\[(\d+)\]$/.exec(name) ?? ['', name, String(bit)];
    for (const side of [0, 1]) {
      const stored = this.bits.findIndex(
        (entry) =>
          entry.group.names[side] === stem && (entry.group.names.length < 3 || entry.bit === Number(place)),
      );
      if (stored >= 0) return side === 0 ? this.pins.length + stored : not(this.pins.length + stored);
    }
    const pin = this.pinIndex.get(this.found.vectors.get(name)?.at(bit) ?? name);
    const written = pin === undefined ? undefined : this.pins[pin].attributes.get('function');
    // What a pad's receiver reads is the pin, whoever drives it.
    if (pin === undefined || !written || this.pins[pin].attributes.has('three_state')) return pin;
    return canonical(this.parse(written, this.pins[pin].bit, indirections + 1));
  }
}

export function readLibertyCell(source: SourceText, cell: Group, types: readonly Group[]): Cell {
  return new CellReader(source, cell, types).read();
}
