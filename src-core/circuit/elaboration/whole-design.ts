/** The netlist as a circuit in which every port is an input, and clock trees and scan paths are gates. */
import type { Design, Instances } from '../../design/design';
import type { Circuit } from '../circuit';
import { InputError, listNames } from '../errors';
import { LoopError, type Gates } from './gate-builder';
import type { NetValues } from './mode-ports';
import type { Netlist, Register } from './netlist';

export type WholeCircuit = Omit<Circuit, 'instances' | 'instanceOf' | 'warnings'>;

export interface WholeDesign {
  readonly circuit: WholeCircuit;
  readonly instances: Instances;
  /** In the order of the circuit's flip-flops. Their nets are still handles. */
  readonly registers: readonly Register[];
  readonly numberOf: (handle: number) => number;
  /** The supplies and the held ports. */
  readonly constants: NetValues;
  /** The ports that Flopwise added to control enhanced flip-flops, each with its value while shifting. */
  readonly launchPorts: NetValues;
  /** The nets of the scan-outs that Flopwise added. */
  readonly addedScanOuts: readonly number[];
  /** Each net's signal under those constants. */
  readonly signals: Int32Array;
}

/** The other formats have no clock, reset, scan or supply pins. */
export function hasControlPins({ format }: Design): boolean {
  return format === 'verilog' || format === 'blif';
}

export function undrivenWarning(names: readonly string[]): string {
  return names.length === 1
    ? `Net ${names[0]} has no driver and is tied to 0.`
    : `${names.length} nets have no driver and are tied to 0: ${listNames(names, 50)}.`;
}

/** Renumbers in place. Unconnected pins stay unconnected. */
export function renumberPins(pinNets: Int32Array, numbers: Int32Array): Int32Array {
  for (let pin = 0; pin < pinNets.length; pin++) if (pinNets[pin] >= 0) pinNets[pin] = numbers[pinNets[pin]];
  return pinNets;
}

/** Reports a combinational loop through a latch as an unsupported latch, which is the real cause. */
function buildGates({ builder, latches, design }: Netlist): Gates {
  try {
    return builder.build();
  } catch (error) {
    const loop = new Set(error instanceof LoopError ? error.nets : []);
    const latch = latches.find(({ net }) => loop.has(net));
    if (!latch) throw error;
    throw new InputError(
      `level-sensitive latch ${latch.name} holds state in a loop; only edge-triggered flip-flops can be analysed`,
      design.instances.locationOf(latch.statement),
    );
  }
}

export function buildWhole(netlist: Netlist): WholeCircuit {
  const { design, registers, initialValues } = netlist;
  const gates = buildGates(netlist);
  const { numbers } = netlist.builder;
  // An output declared twice counts once.
  const outputs = new Map(netlist.outputs.map(({ name, net }) => [name, numbers[net]]));
  return {
    name: design.name,
    ...gates,
    flipFlops: registers.map(({ name, net, data }) => ({
      name,
      net: numbers[net],
      data: numbers[data],
      initial: initialValues.get(net) ?? 0,
      shiftInverted: false,
    })),
    uninitialised: registers.flatMap(({ net }, index) => (initialValues.has(net) ? [] : index)),
    dataPinOf: Int32Array.from(registers, ({ dataPin }) => dataPin),
    outputs: Array.from(outputs, ([name, net]) => ({ name, net })),
    stitchedChains: [],
  };
}
