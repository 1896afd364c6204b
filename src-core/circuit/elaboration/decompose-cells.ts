/** Turns each instance into gates, registers and latches that remember their cell and its pins. */
import { isActiveLowName, type Cell, type CellStore } from '../../design/cell';
import { OPEN, TOP, type Design, type Instances } from '../../design/design';
import { variablesOf, type Formula } from '../../design/formula';
import { Kind, NO_CELL, NO_PIN } from '../circuit';
import { InputError, listNames } from '../errors';
import { findAddedCells, NO_ADDED_CELLS, type AddedCells } from '../scan-cells/added-cells';
import { TwoDriversError, type GateBuilder, type Source } from './gate-builder';
import { Netlist, type Register, type ScanPins } from './netlist';
import { parallelCopies, parallelWarning } from './parallel-drivers';

const openResetWarning = (names: string[]): string =>
  `An asynchronous set or reset pin is left open, and treated as inactive, on ${listNames(names)}.`;

const caveatWarning = (caveats: string[]): string => caveats.map((caveat) => `Cell ${caveat}.`).join(' ');

const NOT_MADE = -1;
const NO_FORCING: Register['asynchronous'] = [];

/** Decomposes one instance at a time. For speed, a plain gate allocates no objects. */
class Decomposer implements Source {
  statement = 0;
  cell = NO_CELL;
  private readonly builder: GateBuilder;
  private readonly instances: Instances;
  private firstPin = 0;
  private pinCount = 0;
  /** By variable of the cell's formulas: its net, and the net of its inverse, which all the formulas share. */
  private readonly nets: number[] = [];
  private readonly inverters: number[] = [];
  private innerNets = 0;
  private stem = '';
  /** The latest model that held an instance, and its input pins by their nets in the design. */
  private model = TOP;
  private readonly modelPins = new Map<number, number>();

  constructor(private readonly netlist: Netlist) {
    this.builder = netlist.builder;
    this.instances = netlist.design.instances;
  }

  add(instance: number): void {
    const cell = this.instances.cellOf(instance);
    if (cell.gate !== undefined && cell.role === 'logic' && this.instances.parentOf(instance) === TOP) {
      this.statement = this.cell = instance;
      this.builder.addPlainGate(cell.gate, cell.pins.length - 1, this, this.netlist.pinNets);
      return;
    }
    this.begin(instance, cell);
    if (cell.refusal) {
      const at = this.instances.locationOf(instance);
      throw new InputError(`instance ${this.name()}: cell ${cell.name} ${cell.refusal}`, at);
    }
    if (cell.caveats)
      for (const caveat of cell.caveats) this.netlist.notes.add(caveatWarning, `${cell.name} ${caveat}`);
    if (cell.role !== 'logic') this.noteRole(cell);
    if (cell.stores.length > 0) this.addSequential(cell);
    else this.addOutputs(cell.outputs);
  }

  private begin(instance: number, { pins, role }: Cell): void {
    const { instances, nets, inverters, builder } = this;
    const parent = instances.parentOf(instance);
    this.statement = instance;
    if (parent !== TOP && instances.cellOf(parent).role === 'model') this.enterModel((this.cell = parent));
    else this.cell = role === 'wire' || role === 'wiring' ? NO_CELL : instance;
    const first = (this.firstPin = instances.firstPinOf(instance));
    this.pinCount = pins.length;
    this.innerNets = 0;
    for (let pin = 0; pin < pins.length; pin++) {
      const net = instances.netAt(first + pin);
      nets[pin] = net < 0 || pins[pin].direction === 'supply' ? OPEN : builder.handleOf(net);
      this.netlist.pinNets[first + pin] = nets[pin];
      inverters[pin] = NOT_MADE;
    }
  }

  private enterModel(model: number): void {
    if (model === this.model) return;
    this.model = model;
    this.modelPins.clear();
    const first = this.instances.firstPinOf(model);
    this.instances.pinsOf(model).forEach(({ direction }, pin) => {
      const net = this.instances.netAt(first + pin);
      if (direction !== 'output') this.modelPins.set(net, first + pin);
    });
    // A model that reads its own output does so internally, not through a pin. An input pin on that net has its own
    // net.
    this.instances.pinsOf(model).forEach(({ direction }, pin) => {
      if (direction === 'output' && !this.instances.cellOf(model).isGeneric)
        this.modelPins.delete(this.instances.netAt(first + pin));
    });
  }

  private name(): string {
    return this.instances.nameOf(this.statement);
  }

  private noteRole({ role, pins, outputs }: Cell): void {
    const { netlist, nets, statement } = this;
    if (role === 'wire') netlist.wires.push(nets[0]);
    else if (role === 'clock-gate') {
      const clockPins = new Set(outputs.flatMap(({ formula }) => [...variablesOf(formula)]));
      const wired = [...pins.keys()].filter((pin) => nets[pin] !== OPEN && !clockPins.has(pin));
      netlist.clockGates.push({
        name: this.name(),
        outputs: wired.filter((pin) => pins[pin].direction === 'output').map((pin) => nets[pin]),
        enables: wired
          .filter((pin) => pins[pin].direction === 'input')
          .map((pin) => ({ net: nets[pin], value: isActiveLowName(pins[pin].name) ? 0 : 1 })),
      });
      netlist.controls.push(...nets.slice(0, pins.length).filter((net) => net !== OPEN));
    } else if (role === 'black-box') {
      // It is cut out: what it drives becomes an input, and what it reads an output.
      netlist.blackBoxes.push(this.name());
      pins.forEach(({ name, direction }, pin) => {
        if (nets[pin] === OPEN) return;
        if (direction === 'output') {
          this.builder.addInput(nets[pin], statement);
          netlist.boxNets.push(nets[pin]);
        } else netlist.boxPins.push({ name: `${this.name()}/${name}`, net: nets[pin], statement });
      });
    }
  }

  private isConnected(pin: number): boolean {
    return this.instances.netAt(this.firstPin + pin) !== OPEN;
  }

  private addOutputs(outputs: Cell['outputs']): void {
    for (let index = 0; index < outputs.length; index++) {
      const { pin, formula, enable } = outputs[index];
      if (!this.isConnected(pin)) continue;
      if (enable === undefined) this.drive(this.nets[pin], formula);
      else this.addTriState(this.nets[pin], [formula, enable]);
    }
  }

  private addTriState(net: number, formulas: readonly Formula[]): void {
    const operands = formulas.map((formula) => ({ net: this.netOf(formula), cellPin: this.pinOf(formula) }));
    const driver = { statement: this.statement, cell: this.cell, operands };
    const drivers = this.netlist.triStates.get(net);
    if (drivers) drivers.push(driver);
    else this.netlist.triStates.set(net, [driver]);
  }

  private addSequential(cell: Cell): void {
    const { nets, pinCount } = this;
    const outputs = cell.outputs.filter(({ pin }) => this.isConnected(pin));
    // A stored bit takes the net of its first non-inverting output, so that Q needs no buffer.
    for (let bit = pinCount; bit < pinCount + cell.stores.length; bit++) {
      const shown = outputs.findIndex(({ formula, enable }) => formula === bit && enable === undefined);
      nets[bit] = shown < 0 ? this.innerNet() : nets[outputs.splice(shown, 1)[0].pin];
      this.inverters[bit] = NOT_MADE;
    }
    this.addOutputs(outputs);
    for (const pin of cell.controlPins ?? []) if (nets[pin] !== OPEN) this.netlist.controls.push(nets[pin]);
    const flipFlopCount = cell.stores.filter(({ isLatch }) => !isLatch).length;
    cell.stores.forEach((store, index) => {
      const isAlone = (store.isLatch ? cell.stores.length : flipFlopCount) === 1;
      const name = isAlone ? this.name() : `${this.name()}/${store.name}`;
      this.addStore(store, name, nets[pinCount + index]);
    });
  }

  private addStore(store: CellStore, name: string, net: number): void {
    const { netlist, statement } = this;
    if (netlist.added.extraStages.has(statement)) {
      this.addExtraStage(store, net);
      return;
    }
    const clock = store.clock === null ? null : this.netOf(store.clock);
    const asynchronous = store.asynchronous.length === 0 ? NO_FORCING : this.forcingOf(store, name);
    if (store.isLatch) {
      this.drive(net, store.data);
      netlist.latches.push({ name, net, statement, clock });
      netlist.controls.push(...asynchronous.map((pin) => pin.net), ...(clock === null ? [] : [clock]));
      return;
    }
    const added = this.addedScanOf(store);
    const next = added ? (store.scan?.multiplexed ?? store.data) : store.data;
    const data = this.netOf(next);
    const scan = added ?? this.ownScanOf(store);
    this.builder.addFlipFlop(net, this);
    if (store.initial !== undefined) netlist.initialValues.set(net, store.initial);
    netlist.registers.push({
      name: netlist.design.format === 'blif' ? this.builder.names[net] : name,
      instance: statement,
      net,
      data,
      dataPin: this.pinOf(next),
      clock,
      asynchronous,
      scan,
    });
  }

  private ownScanOf({ scan }: CellStore): ScanPins | undefined {
    if (!scan) return undefined;
    return {
      enable: this.netOf(scan.enable),
      input: this.netOf(scan.input),
      multiplexed: this.netOf(scan.multiplexed),
      condition: scan.condition === undefined ? undefined : this.netOf(scan.condition),
      pins: [...variablesOf(scan.input, variablesOf(scan.enable))],
    };
  }

  /** Folds multiplexers that Flopwise added into the cell, and rewires its pins to their functional inputs. */
  private addedScanOf(store: CellStore): ScanPins | undefined {
    const { multiplexers } = this.netlist.added;
    if (multiplexers.size === 0) return undefined;
    const next = store.scan?.multiplexed ?? store.data;
    const switched = [...variablesOf(next)].flatMap((pin) => {
      const net = pin < this.pinCount ? this.instances.netAt(this.firstPin + pin) : OPEN;
      const multiplexer = multiplexers.get(net);
      return multiplexer ? { pin, net, ...multiplexer } : [];
    });
    if (switched.length === 0) return undefined;
    const rewire = (pin: number, net: number): void => {
      this.nets[pin] = this.netlist.pinNets[this.firstPin + pin] = this.builder.handleOf(net);
      this.inverters[pin] = NOT_MADE;
    };
    for (const { pin, net } of switched) rewire(pin, net);
    const multiplexed = this.netOf(next);
    for (const { pin, low } of switched) rewire(pin, low);
    const enable = this.builder.handleOf(switched[0].select);
    return { enable, input: multiplexed, multiplexed, pins: [], hasAddedMultiplexer: true };
  }

  /** An extra stage becomes a buffer on the scan path: the flip-flop that it feeds is marked as enhanced instead. */
  private addExtraStage(store: CellStore, net: number): void {
    this.drive(net, store.scan?.input ?? store.data);
    this.netlist.controls.push(...this.nets.slice(0, this.pinCount).filter((pin) => pin !== OPEN));
  }

  private forcingOf({ asynchronous }: CellStore, name: string): Register['asynchronous'] {
    const wired = asynchronous.filter(({ when }) =>
      [...variablesOf(when)].every((pin) => this.nets[pin] !== OPEN),
    );
    if (wired.length < asynchronous.length) this.netlist.notes.add(openResetWarning, name);
    return wired.map(({ when, value }) => ({ net: this.netOf(when), value }));
  }

  private drive(net: number, formula: Formula): void {
    const { builder } = this;
    if (typeof formula === 'number') {
      builder.pushOperand(this.netOf(formula), this.pinOf(formula));
      builder.addGate(net, Kind.Buf, 1, this);
      return;
    }
    const { kind, operands } = formula;
    for (let index = 0; index < operands.length; index++)
      builder.pushOperand(this.netOf(operands[index]), this.pinOf(operands[index]));
    builder.addGate(net, kind, operands.length, this);
  }

  /** A net with the formula's value: the variable's own, or a new one. */
  private netOf(formula: Formula): number {
    if (typeof formula === 'number')
      return this.nets[formula] === OPEN ? this.openPinNet(formula) : this.nets[formula];
    const inverted = formula.kind === Kind.Not ? formula.operands[0] : null;
    if (typeof inverted === 'number' && this.inverters[inverted] !== NOT_MADE)
      return this.inverters[inverted];
    const net = this.innerNet();
    this.drive(net, formula);
    if (typeof inverted === 'number') this.inverters[inverted] = net;
    return net;
  }

  /** The pin through which the formula's value enters the cell that the user sees. */
  private pinOf(formula: Formula): number {
    if (typeof formula !== 'number' || formula >= this.pinCount || this.cell === NO_CELL) return NO_PIN;
    if (this.cell === this.statement) return this.firstPin + formula;
    const net = this.instances.netAt(this.firstPin + formula);
    return this.netlist.design.pinsByInnerNet.get(net) ?? this.modelPins.get(net) ?? NO_PIN;
  }

  private openPinNet(pin: number): number {
    const net = this.builder.freshNet(`${this.name()}/${this.instances.pinsOf(this.statement)[pin].name}`);
    return (this.nets[pin] = this.netlist.pinNets[this.firstPin + pin] = net);
  }

  private innerNet(): number {
    if (this.innerNets === 0) this.stem = this.instances.stemOf(this.statement);
    return this.builder.freshNet(`${this.stem}~${++this.innerNets}`);
  }
}

/** The functional output bypasses any scan-out multiplexer or buffer that Flopwise added ahead of the port. */
function addOutput(netlist: Netlist, name: string, net: number, statement: number): void {
  const { builder, added } = netlist;
  const low = added.multiplexers.get(net)?.low;
  const port = { name, net: builder.handleOf(net), statement };
  if (!added.scanOuts.has(net)) netlist.outputs.push({ ...port, net: builder.handleOf(low ?? net) });
  if (low === undefined && !added.scanOuts.has(net)) return;
  netlist.scanOuts.push(port);
  netlist.controls.push(port.net);
}

function decomposeAllBut(design: Design, added: AddedCells, copies: ReadonlySet<number>): Netlist {
  const netlist = new Netlist(design, added);
  const { builder } = netlist;
  const decomposer = new Decomposer(netlist);
  let next = 0;
  const addInstancesUpTo = (end: number): void => {
    for (; next < end; next++) if (copies.size === 0 || !copies.has(next)) decomposer.add(next);
  };
  design.ports.forEach(({ name, direction, net: own, instancesBefore }, port) => {
    addInstancesUpTo(instancesBefore);
    const net = builder.handleOf(own);
    if (direction === 'input') builder.addInput(net, ~port);
    else if (direction === 'output') addOutput(netlist, name, own, ~port);
    else netlist.inouts.push({ name, net, statement: ~port });
  });
  addInstancesUpTo(design.instances.length);
  for (const [net, value] of design.initialValues) netlist.initialValues.set(builder.handleOf(net), value);
  for (const copy of copies) netlist.notes.add(parallelWarning, design.instances.nameOf(copy));
  return netlist;
}

export function decomposeCells(design: Design, hasScan = true): Netlist {
  const added = hasScan ? findAddedCells(design) : NO_ADDED_CELLS;
  try {
    return decomposeAllBut(design, added, new Set());
  } catch (error) {
    // Few designs have parallel drivers, so only those pay for the search.
    if (!(error instanceof TwoDriversError)) throw error;
    return decomposeAllBut(design, added, parallelCopies(design));
  }
}
