import { grown } from '../engines/arrays';
import { Kind, type Circuit, type Instance } from './circuit';
import { InputError, listNames, type SourceLocation } from './errors';
import { ABSENT, NameTable } from './name-table';
import { IntList, LocationList } from './packed-lists';

const UNDRIVEN = -1;
const FIRST_CAPACITY = 64;

/** Every gate, flip-flop and input is a net. So many cells of Verilog just fit the heap of a thread. */
export const MAX_NETS = 3_000_000;

const MAX_PINS = 20 * MAX_NETS;

export function tooManyNets(at: SourceLocation | undefined): InputError {
  return new InputError(
    `the circuit has more than the limit of ${MAX_NETS / 1e6} million gates and nets`,
    at,
  );
}

export function undrivenWarning(names: readonly string[]): string {
  return names.length === 1
    ? `Net ${names[0]} has no driver and is tied to 0.`
    : `${names.length} nets have no driver and are tied to 0: ${listNames(names, 50)}.`;
}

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

type NetArrays = Pick<Circuit, 'names' | 'kinds' | 'faninStart' | 'fanins' | 'instanceOf'>;

interface PendingFlipFlop {
  readonly name: string;
  readonly net: number;
  readonly data: number;
  readonly initial?: 0 | 1;
  readonly shiftInverted?: boolean;
}

/**
 * Collects drivers in any order, then checks and numbers them. Every net argument is a handle from `net`,
 * which is not the net's number in the finished circuit.
 */
export class CircuitBuilder {
  /** Flip-flop indices, in the order of `addFlipFlop`. */
  stitchedChains: number[][] = [];
  /** After `build`: by handle, the net's number in the circuit. */
  numbers = new Int32Array(0);
  private readonly handles = new NameTable();
  private readonly names = this.handles.names;
  private readonly freshNets = new IntList();
  /** The nets in the order in which they got their drivers, and where each did. */
  private readonly driven = new IntList();
  private readonly locations = new LocationList();
  private kinds = new Int8Array(FIRST_CAPACITY);
  private instanceOf = new Int32Array(FIRST_CAPACITY);
  private pinStart = new Int32Array(FIRST_CAPACITY);
  private pinEnd = new Int32Array(FIRST_CAPACITY);
  private pins = new Int32Array(FIRST_CAPACITY);
  private pinCount = 0;
  private readonly inputs: number[] = [];
  private readonly outputs = new Map<string, number>();
  private readonly flipFlops: PendingFlipFlop[] = [];
  private readonly instances: Instance[] = [];
  private readonly warnings: string[] = [];
  private latest: SourceLocation | undefined;

  constructor(private readonly name: string) {}

  net(name: string): number {
    const next = this.names.length;
    const handle = this.handles.add(name);
    if (handle === next) this.makeRoom(handle);
    return handle;
  }

  /** True if `net` has made it. */
  hasNet(name: string): boolean {
    return this.handles.find(name) !== ABSENT;
  }

  /** A net apart from all others. If its name turns out to be taken, it gets a suffix. */
  freshNet(name: string): number {
    const handle = this.handles.reserve(name);
    this.makeRoom(handle);
    this.freshNets.push(handle);
    return handle;
  }

  get netCount(): number {
    return this.names.length;
  }

  /** After `build`: the net's number in the circuit. */
  numberOf(net: number): number {
    return this.numbers[net];
  }

  nameOf(net: number): string {
    return this.names[net];
  }

  isDriven(net: number): boolean {
    return this.kinds[net] !== UNDRIVEN;
  }

  warn(text: string): void {
    this.warnings.push(text);
  }

  addInput(net: number, at: SourceLocation): void {
    this.drive(net, Kind.Input, at, -1);
    this.inputs.push(net);
  }

  /** An output declared twice counts once. */
  addOutput(name: string, net: number): void {
    this.outputs.set(name, net);
  }

  addInstance(instance: Instance): number {
    return this.instances.push(instance) - 1;
  }

  addGate(net: number, kind: Kind, fanins: readonly number[], at: SourceLocation, instance = -1): void {
    this.drive(net, kind, at, instance);
    const end = this.pinCount + fanins.length;
    if (end > MAX_PINS) throw tooManyNets(at);
    if (end > this.pins.length) this.pins = grown(this.pins, end);
    this.pinStart[net] = this.pinCount;
    for (const fanin of fanins) this.pins[this.pinCount++] = fanin;
    this.pinEnd[net] = end;
  }

  addFlipFlop(flipFlop: PendingFlipFlop, at: SourceLocation, instance = -1): number {
    this.drive(flipFlop.net, Kind.FlipFlop, at, instance);
    return this.flipFlops.push(flipFlop) - 1;
  }

  build(): Circuit {
    this.nameFreshNets();
    this.tieUndrivenNets();
    const order = this.topologicalOrder();
    const netOf = (this.numbers = new Int32Array(order.length));
    return {
      name: this.name,
      ...this.renumbered(order),
      inputCount: this.inputs.length,
      flipFlops: this.flipFlops.map(({ name, net, data, initial = 0, shiftInverted = false }) => ({
        name,
        net: netOf[net],
        data: netOf[data],
        initial,
        shiftInverted,
      })),
      outputs: [...this.outputs].map(([name, net]) => ({ name, net: netOf[net] })),
      stitchedChains: this.stitchedChains,
      instances: this.instances.map((instance) => ({
        ...instance,
        pins: instance.pins.map((pin) => ({ ...pin, net: netOf[pin.net] })),
      })),
      warnings: this.warnings,
    };
  }

  /** Fills `numbers` on the way: in this order every fanin has its number before it is read. */
  private renumbered(order: Int32Array): NetArrays {
    const { numbers, pins, pinStart, pinEnd } = this;
    const names = new Array<string>(order.length);
    const kinds = new Uint8Array(order.length);
    const instanceOf = new Int32Array(order.length);
    const faninStart = new Int32Array(order.length + 1);
    const fanins = new Int32Array(this.pinCount);
    for (let net = 0, next = 0; net < order.length; net++) {
      const handle = order[net];
      numbers[handle] = net;
      names[net] = this.names[handle];
      kinds[net] = this.kinds[handle];
      instanceOf[net] = this.instanceOf[handle];
      for (let pin = pinStart[handle]; pin < pinEnd[handle]; pin++) fanins[next++] = numbers[pins[pin]];
      faninStart[net + 1] = next;
    }
    return { names, kinds, faninStart, fanins, instanceOf };
  }

  private makeRoom(net: number): void {
    if (net >= MAX_NETS) throw tooManyNets(this.latest);
    if (net === this.kinds.length) {
      this.kinds = grown(this.kinds, net);
      this.instanceOf = grown(this.instanceOf, net);
      this.pinStart = grown(this.pinStart, net);
      this.pinEnd = grown(this.pinEnd, net);
    }
    this.kinds[net] = UNDRIVEN;
    this.instanceOf[net] = -1;
  }

  private nameFreshNets(): void {
    for (let fresh = 0; fresh < this.freshNets.length; fresh++) {
      const net = this.freshNets.get(fresh);
      while (this.handles.claim(this.names[net], net) !== net) this.names[net] += `~${net}`;
    }
  }

  private drive(net: number, kind: Kind, at: SourceLocation, instance: number): void {
    if (this.kinds[net] !== UNDRIVEN) throw this.twoDriversError(net, at);
    this.kinds[net] = kind;
    this.instanceOf[net] = instance;
    this.driven.push(net);
    this.locations.push((this.latest = at));
  }

  private tieUndrivenNets(): void {
    const undriven: string[] = [];
    for (let net = 0; this.driven.length < this.netCount; net++) {
      if (this.isDriven(net)) continue;
      this.kinds[net] = Kind.Const0;
      this.driven.push(net);
      undriven.push(this.names[net]);
    }
    if (undriven.length > 0) this.warn(undrivenWarning(undriven));
  }

  /** Depth first with its own stack: a long chain of gates must not overflow the real one. */
  private topologicalOrder(): Int32Array {
    const [OPEN, PLACED] = [1, 2];
    const { netCount, driven, pins, pinStart, pinEnd } = this;
    const sources = [...this.inputs, ...this.flipFlops.map(({ net }) => net)];
    const order = new Int32Array(netCount);
    order.set(sources);
    const state = new Uint8Array(netCount);
    for (const source of sources) state[source] = PLACED;
    // The open gates, and the pin at which each goes on.
    const stack = new Int32Array(netCount);
    const nextPins = new Int32Array(netCount);
    for (let root = 0, placed = sources.length; root < netCount; root++) {
      let gate = driven.get(root);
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

  /** Takes time in proportion to the circuit, so it is for errors. */
  private locationOf(net: number): SourceLocation {
    let place = 0;
    while (this.driven.get(place) !== net) place++;
    return this.locations.get(place);
  }

  private twoDriversError(net: number, at: SourceLocation): InputError {
    const { file, line } = this.locationOf(net);
    const first =
      line === undefined ? '' : `; the first is on line ${line}${file === at.file ? '' : ` of ${file}`}`;
    return new InputError(`net ${this.names[net]} has two drivers${first}`, at);
  }

  private loopError(loop: number[]): InputError {
    const names = loop.map((net) => this.names[net]);
    return new LoopError(loop, names, this.locationOf(loop[0]));
  }
}
