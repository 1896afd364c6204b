/**
 * The flattened Verilog model of a cell as one cell, decomposed as a Liberty cell is. Only what its outputs depend
 * on is read, which leaves out notifiers and the conditions of timing checks.
 */
import {
  SUPPLY_NAME,
  supplyLevel,
  type Cell,
  type CellOutput,
  type CellPin,
  type CellStore,
} from '../../design/cell';
import { OPEN, type Design } from '../../design/design';
import { InputError } from '../../design/errors';
import {
  and,
  constantOf,
  FALSE,
  literalOf,
  not,
  or,
  substitute,
  TRUE,
  variablesOf,
  type Formula,
} from '../../design/formula';
import { joinLatchPairs } from '../cells/master-slave';
import { canonical, isSameFunction } from '../logic/decompose';
import { MAX_TABLE_VARIABLES } from '../logic/truth-table';
import { withoutTwins, withTruePolarity } from './model-state';

/** Up to this size a model is a cell. It also bounds the depth of the recursion here. */
const MAX_MODEL_INSTANCES = 1000;
const MAX_STORED_BITS = 32;
const MAX_FORMULA_GATES = 10_000;

interface Driver {
  readonly instance: number;
  /** None for a cell that is refused or a black box. */
  readonly output?: CellOutput;
}

function gateCount(formula: Formula): number {
  return typeof formula === 'number'
    ? 0
    : formula.operands.reduce<number>((sum, each) => sum + gateCount(each), 1);
}

/** A model may gate `QN` with its set and reset. Those are inactive in a test, and no data pins. */
function withoutForcing(formula: Formula, stores: readonly CellStore[]): Formula {
  const inactive = new Map<number, Formula>();
  for (const { when } of stores.flatMap(({ asynchronous }) => asynchronous)) {
    const literal = literalOf(when);
    if (literal) inactive.set(literal.variable, literal.isInverted ? TRUE : FALSE);
  }
  return canonical(substitute(formula, (variable) => inactive.get(variable) ?? variable));
}

/** Verilog models have no clock-gate label, so this looks for the structure: a latched enable that gates the clock. */
function withClockGateRole(cell: Cell): Cell {
  if (cell.stores.length !== 1 || cell.outputs.length !== 1) return cell;
  const [[{ isLatch, clock: open }], [{ pin, formula }]] = [cell.stores, cell.outputs];
  const clock = isLatch && open !== null ? literalOf(open) : null;
  if (!clock) return cell;
  const join = clock.isInverted ? and : or;
  const bit = cell.pins.length;
  if (![bit, not(bit)].some((held) => isSameFunction(formula, join([clock.variable, held])))) return cell;
  return { ...cell, role: 'clock-gate', outputs: [{ pin, formula: clock.variable }], stores: [] };
}

class Collapser {
  private readonly pins: CellPin[];
  private readonly drivers = new Map<number, Driver[]>();
  /** By net; null while it is being worked out. */
  private readonly formulas = new Map<number, Formula | null>();
  /** The stored bits that were met, each as its instance and its place among that cell's. */
  private readonly bits: (readonly [instance: number, index: number])[] = [];

  constructor(private readonly design: Design) {
    const { instances, ports } = design;
    if (instances.length > MAX_MODEL_INSTANCES) throw this.failure('it is too large for a cell');
    for (let instance = 0; instance < instances.length; instance++) {
      const { role, pins, outputs } = instances.cellOf(instance);
      if (role === 'module' || role === 'model') continue;
      pins.forEach(({ direction }, pin) => {
        if (direction !== 'output') return;
        const net = this.netOn(instance, pin);
        const driver = { instance, output: outputs.find((output) => output.pin === pin) };
        this.drivers.set(net, [...(this.drivers.get(net) ?? []), driver]);
      });
    }
    this.pins = ports.map(({ name, direction, net }): CellPin => {
      if (direction !== 'output' && SUPPLY_NAME.test(name)) return { name, direction: 'supply' };
      const drives = direction === 'output' || (direction === 'inout' && this.drivers.has(net));
      return { name, direction: drives ? 'output' : 'input' };
    });
    ports.forEach(({ net, direction }, pin) => {
      const level = supplyLevel(this.pins[pin]);
      // A bidirectional pin is read as itself, not as the cell's own driver, since another driver may set it.
      if (direction !== 'output') this.formulas.set(net, level === null ? pin : level ? TRUE : FALSE);
    });
  }

  cell(): Cell {
    const { pins, design } = this;
    const ports = new Map(design.header.map((name): [string, number[]] => [name, []]));
    design.ports.forEach(({ name, bus }, pin) => ports.get(bus?.name ?? name)?.unshift(pin));
    const shell = { name: design.name, pins, ports, outputs: [], stores: [] };
    const driven = [...pins.keys()].filter((pin) => pins[pin].direction === 'output');
    if (driven.length === 0) return { ...shell, role: 'physical' };
    if (this.drivers.size === 0 && design.pulls.size === 0) return { ...shell, role: 'black-box' };
    const all = driven.map((pin) => this.output(pin));
    // A bus holder's model never drives its pin.
    const isOff = ({ enable }: CellOutput): boolean => enable !== undefined && constantOf(enable) === 0;
    const outputs = all.filter((output) => !isOff(output));
    for (const { pin } of all.filter(isOff)) pins[pin] = { name: pins[pin].name, direction: 'input' };
    const stores: CellStore[] = [];
    // `bits` grows during the loop, since one bit's next state may read another.
    for (const [instance, index] of this.bits) {
      const shown = outputs.find(({ formula }) => variablesOf(formula).has(pins.length + stores.length));
      stores.push(this.store(instance, index, shown ? pins[shown.pin].name : `state${stores.length}`));
    }
    const joined = withoutTwins(joinLatchPairs({ pinCount: pins.length, outputs, stores }));
    const settled = joined.outputs.map((output) => ({
      ...output,
      formula: withoutForcing(output.formula, joined.stores),
    }));
    const logic = withTruePolarity({ ...joined, outputs: settled }, pins);
    return { ...shell, role: 'logic', outputs: logic.outputs, stores: logic.stores };
  }

  private output(pin: number): CellOutput {
    const { net } = this.design.ports[pin];
    const drivers = this.drivers.get(net) ?? [];
    const enable = drivers.at(0)?.output?.enable;
    if (enable === undefined || drivers.length > 1 || this.design.pulls.has(net))
      return { pin, formula: this.drivenValue(net) };
    const [driver] = drivers;
    return { pin, formula: this.valueOf(driver), enable: this.through(driver.instance, enable) };
  }

  private store(instance: number, index: number, name: string): CellStore {
    const { stores } = this.design.instances.cellOf(instance);
    const { isLatch, data, clock, asynchronous, initial } = stores[index];
    const forcing = asynchronous.map(({ when, value }) => ({ when: this.through(instance, when), value }));
    return {
      name,
      isLatch,
      data: this.through(instance, data),
      clock: clock === null ? null : this.through(instance, clock),
      // One primitive serves many cells, which tie off the pins that they lack.
      asynchronous: forcing.filter(({ when }) => constantOf(when) !== 0),
      initial: initial ?? this.design.initialValues.get(this.netOn(instance, 0)),
    };
  }

  /** A formula of an inner cell, in the variables of the whole. */
  private through(instance: number, formula: Formula): Formula {
    const { pins } = this.design.instances.cellOf(instance);
    const whole = substitute(formula, (variable) =>
      variable < pins.length
        ? this.netValue(this.netOn(instance, variable))
        : this.storedBit(instance, variable - pins.length),
    );
    if (variablesOf(whole).size > MAX_TABLE_VARIABLES && gateCount(whole) > MAX_FORMULA_GATES)
      throw this.failure('it is too large for a cell');
    return canonical(whole);
  }

  private storedBit(instance: number, index: number): number {
    const known = this.bits.findIndex((bit) => bit[0] === instance && bit[1] === index);
    if (known < 0 && this.bits.length === MAX_STORED_BITS) throw this.failure('it is too large for a cell');
    return this.pins.length + (known < 0 ? this.bits.push([instance, index]) - 1 : known);
  }

  private netValue(net: number): Formula {
    if (net === OPEN) throw this.failure('an input of one of its parts is left open');
    let formula = this.formulas.get(net);
    if (formula === null) throw this.failure(`its gates form a loop through ${this.design.nets.names[net]}`);
    if (formula === undefined) {
      this.formulas.set(net, null);
      this.formulas.set(net, (formula = this.drivenValue(net)));
    }
    return formula;
  }

  private drivenValue(net: number): Formula {
    const { pulls, initialValues, nets } = this.design;
    const drivers = this.drivers.get(net) ?? [];
    const values = drivers.map((driver) => this.valueOf(driver));
    const enables = drivers.flatMap(({ instance, output }) =>
      output?.enable === undefined ? [] : [this.through(instance, output.enable)],
    );
    const idle = pulls.get(net) ?? initialValues.get(net);
    if (drivers.length === 0 && idle === undefined) throw this.failure(`nothing drives ${nets.names[net]}`);
    if (enables.length === drivers.length) {
      const opposing = values.map((value, place) => and([idle ? not(value) : value, enables[place]]));
      return canonical(idle ? not(or(opposing)) : or(opposing));
    }
    if (enables.length > 0 || new Set(values.map((value) => JSON.stringify(value))).size > 1)
      throw this.failure(`${nets.names[net]} has two drivers`);
    return values[0];
  }

  private valueOf({ instance, output }: Driver): Formula {
    const { name, refusal } = this.design.instances.cellOf(instance);
    if (!output || refusal) throw this.failure(`${name} ${refusal ?? 'has no function'}`);
    return this.through(instance, output.formula);
  }

  private netOn(instance: number, pin: number): number {
    const { instances, pinsByInnerNet } = this.design;
    const net = instances.netAt(instances.firstPinOf(instance) + pin);
    const outerPin = pinsByInnerNet.get(net);
    return outerPin === undefined ? net : instances.netAt(outerPin);
  }

  private failure(reason: string): InputError {
    return new InputError(`the model of ${this.design.name} cannot be read: ${reason}`, this.design.at);
  }
}

export function collapseModel(model: Design): Cell {
  return withClockGateRole(new Collapser(model).cell());
}
