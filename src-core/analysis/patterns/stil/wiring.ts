/** Maps a STIL file's signals and chains to a circuit's ports and flip-flops. */
import type { Circuit } from '../../../circuit/circuit';
import { InputError, listNames } from '../../../circuit/errors';
import { range } from '../../../engines/arrays';
import { finderOf } from '../../../side-files/names';
import { readScanStructures, type StilChain } from '../../../side-files/stil/scan-structures';
import { Signals } from '../../../side-files/stil/signals';
import type { StilFile } from '../../../side-files/stil/syntax';

/** What a file calls the circuit's inputs, outputs and flip-flops. */
export type FileNames = Record<'inputs' | 'outputs' | 'flipFlops', readonly string[]>;

export interface StilWiring {
  readonly circuit: Circuit;
  readonly signals: Signals;
  readonly chains: readonly StilChain[];
  /** The signal of each input, output and chain's scan-in, or −1. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly scanIns: readonly number[];
  /** The outputs that have a signal, and are no black box's pins. */
  readonly portOutputs: readonly number[];
  /** The signals that carry no data. */
  readonly controls: readonly number[];
  /** By the circuit's name for a port. */
  readonly signalOf: (port: string) => number;
}

export function wiringOf(file: StilFile, circuit: Circuit, written: FileNames | null): StilWiring {
  const signals = new Signals(file);
  const find = finderOf(signals.names.map((name, signal) => [name, signal]));
  const signalOf = (port: string): number => find(port) ?? -1;
  const inputs = (written?.inputs ?? circuit.names.slice(0, circuit.inputCount)).map(signalOf);
  const outputs = (written?.outputs ?? circuit.outputs.map(({ name }) => name)).map(signalOf);
  const boxed = new Set(circuit.blackBoxes?.inputs);
  const missing = range(inputs.length).filter((input) => inputs[input] < 0 && !boxed.has(input));
  if (missing.length > 0) {
    const names = listNames(missing.map((input) => circuit.names[input]));
    const reason = `these patterns were not made for ${circuit.name}: they have no signal for its input ${names}`;
    throw new InputError(reason, { file: file.name });
  }
  const chains = readScanStructures(file, circuit, written?.flipFlops);
  const scanIns = chains.map(({ scanIn }) => signals.find(scanIn) ?? -1);
  const data = new Set([...inputs, ...outputs, ...scanIns]);
  const controls = range(signals.names.length).filter((signal) => !data.has(signal));
  const boxPins = new Set(circuit.blackBoxes?.outputs);
  const portOutputs = range(outputs.length).filter((output) => outputs[output] >= 0 && !boxPins.has(output));
  return { circuit, signals, chains, inputs, outputs, scanIns, portOutputs, controls, signalOf };
}
