/**
 * The circuit model: plain data, so that it crosses to workers as it is.
 * A net is a dense integer, and stands for its driver too. Primary inputs come first, then flip-flop outputs
 * (together the sources), then gates in topological order. A pin is an index into `fanins`.
 */
import { Kind } from '../design/gate-kinds';
import type { Finding } from './finding';
import type { Placement } from './placement';
import type { PortValue } from './test-mode';

export { controllingValue, inversionOf, isParity, Kind, KIND_NAMES } from '../design/gate-kinds';

/** In `cellOf`: a port, an undriven net, or a gate that stands for wiring, such as the OR of a tri-state bus. */
export const NO_CELL = -1;
/** In `cellPinOf` and `dataPinOf`: the value comes from inside the cell, or there is no cell. */
export const NO_PIN = -1;

export interface FlipFlop {
  readonly name: string;
  /** Its output: always `inputCount` + its index. */
  readonly net: number;
  /** The net on its D pin. */
  readonly data: number;
  readonly initial: 0 | 1;
  /** The netlist's stitching inverts between this flip-flop's predecessor and itself. */
  readonly shiftInverted: boolean;
  /** Equal for one clock port and edge; falling edges have the lower numbers. Absent where there is only one. */
  readonly clockDomain?: number;
  /** Already enhanced in the netlist: for launch-on-shift only, or for any launch if it has a launch control too. */
  readonly extraStage?: 'shift' | 'any';
  /** For the ends of a stitched chain: an inverter stands behind the scan-in port, or ahead of the scan-out port. */
  readonly isScanInInverted?: boolean;
  readonly isScanOutInverted?: boolean;
  /** For the head of a stitched chain whose scan-in port drives data logic too. */
  readonly scanIn?: SharedScanIn;
  /** For a chain head without a scan-in port: the flip-flops that reach its scan input. A chain file may link one. */
  readonly shiftSources?: readonly ShiftSource[];
}

export interface ShiftSource {
  readonly flipFlop: number;
  /** Null where the bit arrives both inverted and uninverted. */
  readonly inverted: boolean | null;
}

/** The ports at the ends of a stitched chain; null where logic or nothing is there. */
export interface ChainPorts {
  readonly scanIn: string | null;
  readonly scanOut: string | null;
}

export interface SharedScanIn {
  /** The port, as a primary input's net. */
  readonly input: number;
  readonly inverted: boolean;
}

/** A scan-enable that comes from logic. Its net and all that feeds it stay in the circuit. */
export interface GatedScanEnable {
  readonly net: number;
  /** Its value while the flip-flops shift. */
  readonly shiftValue: number;
  /**
   * Replaces `net` and `shiftValue` as the shift condition where the logic reads a scan-enable port, because the
   * circuit has that port tied inactive. Null if there is no condition to impose.
   */
  readonly inShift?: { readonly net: number; readonly value: number } | null;
}

/** Cells without a function, such as memories, which are cut out of the circuit. */
export interface BlackBoxes {
  readonly names: readonly string[];
  /** The primary inputs that stand for their output pins. */
  readonly inputs: readonly number[];
  /** The indices in `outputs` that stand for their input pins. */
  readonly outputs: readonly number[];
}

export interface Output {
  readonly name: string;
  readonly net: number;
  /** The test mode makes it constant, so it is no fault site. */
  readonly isHeld?: boolean;
}

/** A cell as the user wrote it, before it was decomposed into gates. */
export interface Instance {
  readonly name: string;
  readonly cell: string;
  readonly pins: readonly { readonly name: string; readonly net: number; readonly isOutput: boolean }[];
}

/** The ports that clock, reset and shift the flip-flops. They are inputs only where they drive data logic too. */
export interface ControlPorts {
  readonly clocks: readonly string[];
  readonly resets: readonly string[];
  readonly scanEnables: readonly string[];
  readonly scanIns: readonly string[];
}

export interface Circuit {
  readonly name: string;
  /** Indexed by net, as are `kinds`, `faninStart`, `instanceOf` and `cellOf`. */
  readonly names: readonly string[];
  readonly kinds: Uint8Array;
  /** A gate's pins are `faninStart[gate]` up to, but without, `faninStart[gate + 1]`. */
  readonly faninStart: Int32Array;
  /** The net that each pin reads. */
  readonly fanins: Int32Array;
  readonly inputCount: number;
  readonly flipFlops: readonly FlipFlop[];
  readonly outputs: readonly Output[];
  /** The netlist's own scan chains, as flip-flop indices from scan-in to scan-out. They may leave flip-flops out. */
  readonly stitchedChains: readonly (readonly number[])[];
  /** The named cells that still have a gate or a flip-flop. Empty on pool threads. */
  readonly instances: readonly Instance[];
  /** An index into `instances`, or −1. */
  readonly instanceOf: Int32Array;
  /** The design's instance that drives the net, named or not; or `NO_CELL`. */
  readonly cellOf: Int32Array;
  /** For each gate pin, the pin of the design's instance through which its value enters the cell, or `NO_PIN`. */
  readonly cellPinOf: Int32Array;
  /** The same by flip-flop, for the value that it stores. */
  readonly dataPinOf: Int32Array;
  readonly warnings: readonly string[];
  /** Further names of nets, from plain assignments. */
  readonly aliases?: readonly { readonly name: string; readonly net: number }[];
  /** Only formats with clock pins have them. */
  readonly controlPorts?: ControlPorts;
  /** The ports that the test mode holds, and those that are supplies. */
  readonly constantPorts?: { readonly held: readonly PortValue[]; readonly supplies: readonly PortValue[] };
  /** By stitched chain. */
  readonly chainPorts?: readonly ChainPorts[];
  /** Design rule violations. Their messages are in `warnings` too, except for those marked `isQuiet`. */
  readonly findings?: readonly Finding[];
  readonly gatedScanEnables?: readonly GatedScanEnable[];
  /** Nets on pins that override scan, each with the value that lets its flip-flops shift. */
  readonly shiftConditions?: readonly { readonly net: number; readonly value: number }[];
  /** The flip-flops with no initial value and no asynchronous set or reset, whose `initial` of 0 is only assumed. */
  readonly uninitialised?: readonly number[];
  readonly blackBoxes?: BlackBoxes;
  readonly placement?: Placement;
}

/** The nets that a test must set for its launch and its capture to take place. */
export function constrainedNets({
  gatedScanEnables = [],
  shiftConditions = [],
}: Pick<Circuit, 'gatedScanEnables' | 'shiftConditions'>): number[] {
  const inShift = gatedScanEnables.flatMap((enable) => enable.inShift ?? []);
  return [...gatedScanEnables, ...inShift, ...shiftConditions].map(({ net }) => net);
}

export function sourceCount(circuit: Circuit): number {
  return circuit.inputCount + circuit.flipFlops.length;
}

export function gateCount(circuit: Circuit): number {
  return circuit.kinds.reduce((count, kind) => count + (kind >= Kind.Buf ? 1 : 0), 0);
}

/** Endpoints are numbered with the primary outputs first, then each flip-flop's D pin. */
export function endpointCount(circuit: Circuit): number {
  return circuit.outputs.length + circuit.flipFlops.length;
}

export function endpointNet({ outputs, flipFlops }: Circuit, endpoint: number): number {
  return endpoint < outputs.length ? outputs[endpoint].net : flipFlops[endpoint - outputs.length].data;
}

export function endpointName({ outputs, flipFlops }: Circuit, endpoint: number): string {
  return endpoint < outputs.length ? outputs[endpoint].name : flipFlops[endpoint - outputs.length].name;
}

/** An input's name, or a flip-flop's (which in Verilog is not its net's). */
export function sourceName({ inputCount, names, flipFlops }: Circuit, source: number): string {
  return source < inputCount ? names[source] : flipFlops[source - inputCount].name;
}
