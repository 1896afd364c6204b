/**
 * Collects drivers in any order, then checks and numbers them. It knows a net by a handle, which is neither the
 * design's number for it nor the circuit's: the nets inside cells get handles too.
 */
import type { Design } from '../../design/design';
import { MAX_NETS, MAX_PINS, tooManyNets } from '../../design/limits';
import { NameTable } from '../../design/name-table';
import { IntList } from '../../design/packed-lists';
import { grown } from '../../engines/arrays';
import { Kind, NO_CELL, type Circuit } from '../circuit';
import { InputError, listNames, type SourceLocation } from '../errors';

const UNDRIVEN = -1;

export class LoopError extends InputError {
  /** `nets` are the builder's handles. */
  constructor(
    readonly nets: readonly number[],
    names: readonly string[],
    at: SourceLocation | undefined,
  ) {
    super(`combinational loop through ${listNames(names)}`, at);
  }
}

export class TwoDriversError extends InputError {}

/** Where a gate comes from. */
export interface Source {
  /** For messages: an instance of the design, or the bitwise complement of a port's index. */
  readonly statement: number;
  /** The instance that the user sees as its cell, or `NO_CELL`. */
  readonly cell: number;
}

export type Gates = Pick<
  Circuit,
  'names' | 'kinds' | 'faninStart' | 'fanins' | 'inputCount' | 'cellOf' | 'cellPinOf'
>;

export class GateBuilder {
  /** By handle. */
  readonly names: string[] = [];
  /** After `build`: by handle, the net's number in the circuit. */
  numbers = new Int32Array(0);
  /** Indexed by net of the design, for the first `adopted` of them. */
  private readonly handles: Int32Array;
  private adopted = 0;
  /** The generated nets, whose names may clash with others. */
  private readonly freshNets = new IntList();
  /** The nets in the order in which they got their drivers. */
  private readonly driven: number[] = [];
  private kinds: Int8Array;
  private statements: Int32Array;
  private cells: Int32Array;
  private pinStart: Int32Array;
  private pinEnd: Int32Array;
  private pins: Int32Array;
  private cellPins: Int32Array;
  private pinCount = 0;
  /** Pairs of a net and a cell pin that wait for their gate. It is a stack, since formulas nest. */
  private readonly operands: number[] = [];
  private operandEnd = 0;
  private readonly inputs: number[] = [];
  private readonly flipFlops: number[] = [];

  constructor(private readonly design: Design) {
    const capacity = design.nets.names.length + 1;
    this.handles = new Int32Array(capacity);
    this.kinds = new Int8Array(capacity);
    this.statements = new Int32Array(capacity);
    this.cells = new Int32Array(capacity);
    this.pinStart = new Int32Array(capacity);
    this.pinEnd = new Int32Array(capacity);
    this.pins = new Int32Array(design.instances.pinCount + 1);
    this.cellPins = new Int32Array(this.pins.length);
  }

  /** Handles follow the order of first mention, which sets the order of names in warnings, and their suffixes. */
  handleOf(net: number): number {
    while (this.adopted <= net) this.adopt(this.adopted++);
    return this.handles[net];
  }

  /** A net that the design does not have. If its name turns out to be taken, it gets a suffix. */
  freshNet(name: string): number {
    this.freshNets.push(this.names.length);
    return this.newNet(name);
  }

  isDriven(net: number): boolean {
    return this.kinds[net] !== UNDRIVEN;
  }

  /** Call after all drivers are added. Returns the nets that it tied. */
  tieUndriven(valueOf: (net: number) => number): number[] {
    this.handleOf(this.design.nets.names.length - 1);
    const undriven: number[] = [];
    for (let net = 0; this.driven.length < this.names.length; net++) {
      if (this.isDriven(net)) continue;
      this.drive(net, Kind.Const0 + valueOf(net), { statement: 0, cell: NO_CELL });
      undriven.push(net);
    }
    return undriven;
  }

  addInput(net: number, statement: number): void {
    this.drive(net, Kind.Input, { statement, cell: NO_CELL });
    this.inputs.push(net);
  }

  addFlipFlop(net: number, source: Source): void {
    this.drive(net, Kind.FlipFlop, source);
    this.flipFlops.push(net);
  }

  pushOperand(net: number, cellPin: number): void {
    this.operands[this.operandEnd++] = net;
    this.operands[this.operandEnd++] = cellPin;
  }

  /** Its inputs are the last `count` operands that were pushed. */
  addGate(net: number, kind: Kind, count: number, source: Source): void {
    const start = this.reservePins(net, kind, count, source);
    const { operands, pins, cellPins, pinCount } = this;
    for (let pin = start, at = (this.operandEnd -= 2 * count); pin < pinCount; pin++) {
      pins[pin] = operands[at++];
      cellPins[pin] = operands[at++];
    }
  }

  /** Fast path for an instance that is a single gate, as nearly all are in benchmark circuits. Fills `pinNets`. */
  addPlainGate(kind: Kind, count: number, source: Source, pinNets: Int32Array): void {
    const { instances } = this.design;
    const first = instances.firstPinOf(source.cell);
    for (let pin = first; pin <= first + count; pin++) {
      const net = instances.netAt(pin);
      pinNets[pin] = net < this.adopted ? this.handles[net] : this.handleOf(net);
    }
    const start = this.reservePins(pinNets[first], kind, count, source);
    for (let input = 0; input < count; input++) {
      this.pins[start + input] = pinNets[first + 1 + input];
      this.cellPins[start + input] = first + 1 + input;
    }
  }

  build(): Gates {
    this.nameFreshNets();
    const order = this.topologicalOrder();
    const { pins, cellPins, pinStart, pinEnd } = this;
    const numbers = (this.numbers = new Int32Array(order.length));
    const names = new Array<string>(order.length);
    const kinds = new Uint8Array(order.length);
    const cellOf = new Int32Array(order.length);
    const faninStart = new Int32Array(order.length + 1);
    const fanins = new Int32Array(this.pinCount);
    const cellPinOf = new Int32Array(this.pinCount);
    // In this order every fanin has its number before it is read.
    for (let net = 0, next = 0; net < order.length; net++) {
      const handle = order[net];
      numbers[handle] = net;
      names[net] = this.names[handle];
      kinds[net] = this.kinds[handle];
      cellOf[net] = this.cells[handle];
      for (let pin = pinStart[handle]; pin < pinEnd[handle]; pin++, next++) {
        fanins[next] = numbers[pins[pin]];
        cellPinOf[next] = cellPins[pin];
      }
      faninStart[net + 1] = next;
    }
    return { names, kinds, faninStart, fanins, inputCount: this.inputs.length, cellOf, cellPinOf };
  }

  /** Gives the gate's first pin. */
  private reservePins(net: number, kind: Kind, count: number, source: Source): number {
    this.drive(net, kind, source);
    const start = (this.pinStart[net] = this.pinCount);
    const end = (this.pinEnd[net] = this.pinCount = start + count);
    if (end > MAX_PINS) throw tooManyNets(this.locationOf(source.statement));
    if (end > this.pins.length) {
      this.pins = grown(this.pins, end);
      this.cellPins = grown(this.cellPins, end);
    }
    return start;
  }

  private adopt(net: number): void {
    const { nets, instances, pinsByInnerNet } = this.design;
    if (nets.ownsName(net)) {
      this.handles[net] = this.newNet(nets.names[net]);
      return;
    }
    const pin = pinsByInnerNet.get(net);
    this.handles[net] =
      pin === undefined ? this.freshNet(nets.names[net]) : this.handles[instances.netAt(pin)];
  }

  private newNet(name: string): number {
    const net = this.names.push(name) - 1;
    if (net >= MAX_NETS) throw tooManyNets(this.design.at);
    if (net === this.kinds.length) {
      this.kinds = grown(this.kinds, net + 1);
      this.statements = grown(this.statements, net + 1);
      this.cells = grown(this.cells, net + 1);
      this.pinStart = grown(this.pinStart, net + 1);
      this.pinEnd = grown(this.pinEnd, net + 1);
    }
    this.kinds[net] = UNDRIVEN;
    return net;
  }

  private nameFreshNets(): void {
    const { names, freshNets } = this;
    const given = new NameTable();
    for (let fresh = 0; fresh < freshNets.length; fresh++) {
      const net = freshNets.get(fresh);
      while (this.design.nets.isOwned(names[net]) || given.add(names[net]) !== fresh) names[net] += `~${net}`;
    }
  }

  private drive(net: number, kind: number, source: Source): void {
    if (this.kinds[net] !== UNDRIVEN) throw this.twoDriversError(net, this.locationOf(source.statement));
    this.kinds[net] = kind;
    this.statements[net] = source.statement;
    this.cells[net] = source.cell;
    this.driven.push(net);
  }

  /** Depth first with its own stack: a long chain of gates must not overflow the real one. */
  private topologicalOrder(): Int32Array {
    const [OPEN, PLACED] = [1, 2];
    const { driven, pins, pinStart, pinEnd } = this;
    const netCount = this.names.length;
    const sources = [...this.inputs, ...this.flipFlops];
    const order = new Int32Array(netCount);
    order.set(sources);
    const state = new Uint8Array(netCount);
    for (const source of sources) state[source] = PLACED;
    // The gates being visited, and the pin at which each resumes.
    const stack = new Int32Array(netCount);
    const nextPins = new Int32Array(netCount);
    for (let root = 0, placed = sources.length; root < netCount; root++) {
      let gate = driven[root];
      let pin = pinStart[gate];
      for (let depth = 0; state[gate] !== PLACED;) {
        state[gate] = OPEN;
        stack[depth] = gate;
        while (pin < pinEnd[gate] && state[pins[pin]] === PLACED) pin++;
        if (pin < pinEnd[gate]) {
          nextPins[depth++] = pin;
          gate = pins[pin];
          pin = pinStart[gate];
          if (state[gate] === OPEN) throw this.loopError([...stack.subarray(stack.indexOf(gate), depth)]);
          continue;
        }
        state[gate] = PLACED;
        order[placed++] = gate;
        if (depth === 0) break;
        gate = stack[--depth];
        pin = nextPins[depth];
      }
    }
    return order;
  }

  private locationOf(statement: number): SourceLocation {
    return statement < 0 ? this.design.ports[~statement].at : this.design.instances.locationOf(statement);
  }

  private twoDriversError(net: number, at: SourceLocation): InputError {
    const { file, line } = this.locationOf(this.statements[net]);
    const first =
      line === undefined ? '' : `; the first is on line ${line}${file === at.file ? '' : ` of ${file}`}`;
    return new TwoDriversError(`net ${this.names[net]} has two drivers${first}`, at);
  }

  private loopError(loop: number[]): InputError {
    const names = loop.map((net) => this.names[net]);
    return new LoopError(loop, names, this.locationOf(this.statements[loop[0]]));
  }
}
