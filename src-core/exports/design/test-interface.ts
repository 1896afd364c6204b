/** A netlist as a tester meets it. It is plain data, in the netlist's own names, none of them escaped. */
import type { PortValue } from '../../circuit/test-mode';

/** One bit of a port of the top module. A bus's bits follow each other as its range is written. */
export interface TestPort {
  /** `data[3]` for a bit of a bus. */
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly bus?: { readonly name: string; readonly index: number };
  /** Its place among the inputs of the analysed circuit, or null. A scan-in or a reset may have one too. */
  readonly input: number | null;
  /** Its place among the outputs of the analysed circuit, or null. A scan-out may have one too. */
  readonly output: number | null;
}

export interface TestClock {
  readonly port: string;
  /** The off state. It is 1 only if all its scanned flip-flops are falling-edge, making that the leading edge. */
  readonly idle: 0 | 1;
  /** The edges of the port on which its scanned flip-flops capture. */
  readonly edges: 'rising' | 'falling' | 'both';
}

/** A scan-enable port. In a load and in a launch by shift it has `shiftValue`, and at the capture the other. */
export interface TestControl {
  readonly port: string;
  readonly shiftValue: 0 | 1;
  /** It controls only enhanced flip-flops, and keeps `shiftValue` during a launch-on-capture too. */
  readonly isLaunchControl: boolean;
}

/** The names of the instances from the top module down. */
export type InstancePath = readonly string[];

export interface StagePin {
  readonly instance: InstancePath;
  readonly pin: string;
  /** In a shift, the pin has the complement of the bit that the stage stores or shows. */
  readonly inverted: boolean;
}

/** A cell that a shift passes between two stages. */
export interface LinkCell {
  readonly instance: InstancePath;
  readonly input: string;
  readonly output: string;
  readonly isLatch: boolean;
}

export interface TestStage {
  /** In the analysed circuit. */
  readonly flipFlop: number;
  /** The extra stage of that flip-flop, which holds its bit of v2. The flip-flop's own stage then never inverts. */
  readonly isExtra: boolean;
  /** It stores the complement of what the stage ahead holds, or of the scan-in port. */
  readonly inverted: boolean;
  readonly instance: InstancePath;
  readonly cell: string;
  /** On the cell itself: a scan cell's scan input, else its data pin. Null for a later bit of a multi-bit cell. */
  readonly scanIn: StagePin | null;
  /** Where the chain leaves the cell. Null for a bit that shifts on inside it. */
  readonly scanOut: StagePin | null;
  /** Null where no port clocks it in a shift. */
  readonly clock: string | null;
  /** It stores as its clock returns to idle, after the others. */
  readonly isOnTrailingEdge: boolean;
  /** From the stage ahead to `scanIn`: lock-up latches, buffers, inverters and a multiplexer. */
  readonly ahead: readonly LinkCell[];
}

export interface TestChain {
  readonly scanIn: string;
  readonly scanOut: string;
  /** From scan-in to scan-out. */
  readonly stages: readonly TestStage[];
  /** The scan-out port shows the complement of the last stage. It shows that stage only while the chain shifts. */
  readonly isEndInverted: boolean;
  /** From the last stage to the scan-out port. */
  readonly behind: readonly LinkCell[];
}

export interface TestInterface {
  readonly module: string;
  /** In the order of their declarations. */
  readonly ports: readonly TestPort[];
  readonly clocks: readonly TestClock[];
  readonly controls: readonly TestControl[];
  /** The test mode's pins. */
  readonly held: readonly PortValue[];
  readonly supplies: readonly PortValue[];
  /** The ports of asynchronous sets and resets that the test mode does not hold, with their inactive values. */
  readonly resets: readonly PortValue[];
  /** In the order of the set-up's chains, and with the same flip-flops. */
  readonly chains: readonly TestChain[];
}
