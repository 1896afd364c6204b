/** The way back from a circuit to its design. It is kept beside the circuit, which must stay plain data. */
import type { Design } from '../design/design';
import type { Circuit } from './circuit';

export interface Origin {
  readonly design: Design;
  /** By pin of the design's instances: the circuit's net on it, or −1 if the circuit has none. */
  readonly pinNets: Int32Array;
}

/** Keyed by `cellOf`, so that a shallow copy of a circuit has the same origin. */
const origins = new WeakMap<Circuit['cellOf'], Origin>();

export function setOrigin({ cellOf }: Pick<Circuit, 'cellOf'>, origin: Origin): void {
  origins.set(cellOf, origin);
}

/** None on a pool thread. */
export function findOrigin({ cellOf }: Circuit): Origin | undefined {
  return origins.get(cellOf);
}

/** Only on the thread that made the circuit. */
export function originOf({ cellOf }: Circuit): Origin {
  const origin = origins.get(cellOf);
  if (!origin) throw new Error('The design of this circuit is on another thread');
  return origin;
}

/** True for a Verilog netlist that has flip-flops, all of them cells of a library file. */
export function isMapped(circuit: Circuit): boolean {
  const design = findOrigin(circuit)?.design;
  if (design?.format !== 'verilog' || circuit.flipFlops.length === 0) return false;
  const known = new Set(design.library.cellNames());
  return circuit.flipFlops.every(({ net }) => known.has(design.instances.cellOf(circuit.cellOf[net]).name));
}
