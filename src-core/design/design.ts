/**
 * What the user's netlist says, before anything is decided about clocks, scan or constants. All that drives a net is
 * a port or an instance of a cell: a gate, a cover and an operator too. Nets, instances and pins are dense integers.
 * The hierarchy is unfolded: each instance knows its parent, and a net keeps one number across a module's ports.
 */
import type { Cell, CellPin } from './cell';
import type { CellTiming, TimingUnits } from './cell-timing';
import type { SourceLocation } from './errors';

/** In place of a pin's net: nothing is connected. */
export const OPEN = -1;
/** In place of a supply pin's net, by value: a constant is connected. */
export const TIED = [-2, -3] as const;
/** In place of a parent: the top module. */
export const TOP = -1;

export type DesignFormat = 'verilog' | 'blif' | 'bench' | 'aiger' | 'kiss2';

/** One bit of a port of the top module. */
export interface Port {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly net: number;
  /** A bus's bits follow each other as its range is written, from left to right. */
  readonly bus?: { readonly name: string; readonly index: number };
  readonly at: SourceLocation;
  /** Its place among the instances, which sets the order of inputs and black-box outputs. */
  readonly instancesBefore: number;
}

export interface Nets {
  /** By net. A name inside a module starts with the instance's path. */
  readonly names: readonly string[];
  /** True for a plain name of the top module, which no other such net has. Any other name may occur twice. */
  ownsName(net: number): boolean;
  /** Some net owns this name. */
  isOwned(name: string): boolean;
  /** Distinguishes bit 0 of the bus `a` from the escaped name `a[0]`. */
  isBusBit(net: number): boolean;
}

/** In the order of the source. The pins of all instances are numbered in one run. */
export interface Instances {
  readonly length: number;
  readonly pinCount: number;
  /** With its path. A generic cell that has no name is called after the net that it drives. */
  nameOf(instance: number): string;
  /** The prefix for the names of the instance's internal nets: nearly always its own name. */
  stemOf(instance: number): string;
  cellOf(instance: number): Cell;
  /** The module or model that holds it, or `TOP`. */
  parentOf(instance: number): number;
  locationOf(instance: number): SourceLocation;
  /** Its cell's pins, and then any supply pins that the netlist connects and the cell does not declare. */
  pinsOf(instance: number): readonly CellPin[];
  firstPinOf(instance: number): number;
  /** A net, `OPEN` or one of `TIED`. */
  netAt(pin: number): number;
}

export interface Design {
  readonly name: string;
  readonly format: DesignFormat;
  readonly at: SourceLocation;
  /** In the order of their declarations. */
  readonly ports: readonly Port[];
  /** The top module's list of ports, where the format has one apart from the declarations. */
  readonly header: readonly string[];
  readonly nets: Nets;
  readonly instances: Instances;
  /** Where one net is on two pins of a model, each input pin gets its own internal net. Maps that net to the pin. */
  readonly pinsByInnerNet: ReadonlyMap<number, number>;
  /** By net. */
  readonly initialValues: ReadonlyMap<number, 0 | 1>;
  /** For each net, what it reads while nothing drives it, from `tri0`, `tri1`, `pulldown` and `pullup`. */
  readonly pulls: ReadonlyMap<number, 0 | 1>;
  /** The cells of the library files, used or not. */
  readonly library: Library;
  /** About the files and how they were read. */
  readonly warnings: readonly string[];
}

export interface Library {
  cellNames(): string[];
  find(name: string): Cell | undefined;
  /** Not cached: each call reads the cell's tables. Undefined for a cell that no Liberty file defines. */
  timingOf(name: string): CellTiming | undefined;
  /** Those of the first Liberty file, which are also those of constraints. */
  units(): TimingUnits | undefined;
}
