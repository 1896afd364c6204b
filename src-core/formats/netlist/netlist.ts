/**
 * A flat netlist with its clocks, resets and scan pins still on it. Verilog, BLIF and the result of synthesis
 * all become one of these, and `toCircuit` then parts the data logic from the rest.
 */
import { CircuitBuilder } from '../../circuit/builder';
import { Kind } from '../../circuit/circuit';
import type { SourceLocation } from '../../circuit/errors';
import { constantOf, FormulaWriter, type Formula, type Origin } from '../logic/formula';
import { InstanceList, type Pin } from './instance-list';

/** Nets are the builder's handles, here and below. */
export interface ScanPins {
  /** 1 while shifting. */
  readonly enable: number;
  /** The value that a shift stores. */
  readonly input: number;
  /** The next state with the scan multiplexer in it, for a cell that the design uses as logic. */
  readonly multiplexed: number;
  readonly pins: readonly Pin[];
}

export interface Register {
  readonly name: string;
  readonly net: number;
  /** The next state, outside scan. */
  readonly data: number;
  /** It stores on this net's rising edge. Null: the format has one clock that it does not name. */
  readonly clock: number | null;
  /** Each forces `value` while its net is 1; null for a value that is not constant. */
  readonly asynchronous: readonly { readonly net: number; readonly value: 0 | 1 | null }[];
  readonly scan?: ScanPins;
  readonly origin: Origin;
}

export interface Port {
  readonly name: string;
  readonly net: number;
  readonly at: SourceLocation;
}

export interface TriState {
  readonly name: string;
  readonly data: number;
  readonly enable: number;
  readonly origin: Origin;
}

export class Netlist {
  readonly builder: CircuitBuilder;
  readonly outputs: Port[] = [];
  readonly inouts: Port[] = [];
  readonly registers: Register[] = [];
  readonly instances = new InstanceList();
  /** Buffers that stand for a plain connection, and leave no gate. */
  readonly wires: number[] = [];
  /** Latches are transparent: each is the gate on its output net. */
  readonly latches: Port[] = [];
  /** By the net that they drive. */
  readonly triStates = new Map<number, TriState[]>();
  readonly clockGates: string[] = [];
  readonly blackBoxes: string[] = [];
  /** The input pins of black boxes. */
  readonly boxPins: Port[] = [];
  /** Nets that work latches and clock gates. */
  readonly controls: number[] = [];
  readonly initialValues = new Map<number, 0 | 1>();
  private readonly notes = new Map<(names: string[]) => string, Set<string>>();
  private readonly constants: (number | undefined)[] = [];

  constructor(
    name: string,
    readonly at: SourceLocation,
  ) {
    this.builder = new CircuitBuilder(name);
  }

  /** Writes formulas whose variables are nets. */
  writer(origin: Origin): FormulaWriter {
    return new FormulaWriter(this.builder, origin, (net) => net);
  }

  /** As the writer's `netOf`, but all pins that are tied to one constant share a net. */
  netOf(formula: Formula, writer: FormulaWriter): number {
    const value = constantOf(formula);
    if (value === null) return writer.netOf(formula);
    let net = this.constants[value];
    if (net === undefined) {
      net = this.constants[value] = this.builder.freshNet(`1'b${value}`);
      this.builder.addGate(net, value ? Kind.Const1 : Kind.Const0, [], this.at);
    }
    return net;
  }

  connect(net: number, source: number, at: SourceLocation): void {
    this.builder.addGate(net, Kind.Buf, [source], at);
    this.wires.push(net);
  }

  addRegister({ name, net, data, clock, asynchronous, scan, origin }: Register): void {
    const { at, stem, instance } = origin;
    this.builder.addFlipFlop({ name, net, data }, at, instance);
    // A copy: if the origins of many flip-flops lived on, V8 would put every later gate's in its old generation too.
    this.registers.push({
      name,
      net,
      data,
      clock,
      asynchronous,
      scan,
      origin: { at: { ...at }, stem, instance },
    });
  }

  addTriState(net: number, driver: TriState): void {
    const drivers = this.triStates.get(net);
    if (drivers) drivers.push(driver);
    else this.triStates.set(net, [driver]);
  }

  /** It is cut out: what it drives becomes an input, and what it reads an output. */
  addBlackBox(name: string, pins: readonly Pin[], at: SourceLocation): void {
    this.blackBoxes.push(name);
    for (const pin of pins) {
      if (pin.isOutput) this.builder.addInput(pin.net, at);
      else this.boxPins.push({ name: `${name}/${pin.name}`, net: pin.net, at });
    }
  }

  /** All names that are noted under one `describe` make one warning. */
  note(describe: (names: string[]) => string, name: string): void {
    const names = this.notes.get(describe);
    if (names) names.add(name);
    else this.notes.set(describe, new Set([name]));
  }

  warnings(): string[] {
    return [...this.notes].map(([describe, names]) => describe([...names]));
  }
}
