/** The state that a run begins in, and which of its bits are only assumed. */
import { sourceCount, type Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import { roleOfPort } from '../circuit/port-roles';
import { settledValues, X } from '../circuit/settled-values';
import { netsByName } from '../circuit/structure';
import type { PortValue } from '../circuit/test-mode';
import type { Settings } from './settings';

type ResetSettings = Pick<Settings, 'reset' | 'resetPorts'>;

export interface ResetState {
  /** By flip-flop. */
  readonly bits: Uint8Array;
  /** The flip-flops that nothing gives a value. They are taken as 0. */
  readonly assumed: readonly number[];
  /** The clock edges for which the reset ports must be active; 0 without them. */
  readonly cycles: number;
}

function inputNamed(circuit: Circuit, port: string): number {
  const net = netsByName(circuit).get(port) ?? Infinity;
  if (net < circuit.inputCount) return net;
  const what = roleOfPort(circuit, port) ?? `no input of ${circuit.name}`;
  throw new InputError(`a synchronous reset is an input of the data logic, and ${port} is ${what}`);
}

/** Three-valued simulation from the all-X state, with the other inputs X. It ends because known values stay known. */
function simulateReset(circuit: Circuit, ports: readonly PortValue[]): { state: Uint8Array; cycles: number } {
  const { inputCount, flipFlops, gatedScanEnables = [] } = circuit;
  const sources = new Uint8Array(sourceCount(circuit)).fill(X);
  for (const { port, value } of ports) sources[inputNamed(circuit, port)] = value;
  const state = sources.subarray(inputCount);
  for (let cycles = 0; ; cycles++) {
    const values = settledValues(circuit, sources);
    const mayShift = gatedScanEnables.some(({ net, shiftValue }) => values[net] !== (shiftValue ^ 1));
    if (mayShift || flipFlops.every(({ data }, index) => values[data] === state[index]))
      return { state, cycles };
    flipFlops.forEach(({ data }, index) => (state[index] = values[data]));
  }
}

/** In order of precedence: the given bits, what the reset ports force, then initial values and asynchronous resets. */
export function resetStateOf(circuit: Circuit, { reset, resetPorts }: ResetSettings): ResetState {
  const { flipFlops, uninitialised = [] } = circuit;
  if (reset !== null) {
    if (reset.length !== flipFlops.length)
      throw new InputError(`the reset state has ${reset.length} bits for ${flipFlops.length} flip-flops`);
    return { bits: Uint8Array.from(reset, Number), assumed: [], cycles: 0 };
  }
  const own = Uint8Array.from(flipFlops, ({ initial }) => initial);
  if (resetPorts.length === 0) return { bits: own, assumed: uninitialised, cycles: 0 };
  const { state, cycles } = simulateReset(circuit, resetPorts);
  return {
    bits: own.map((initial, index) => (state[index] === X ? initial : state[index])),
    assumed: uninitialised.filter((index) => state[index] === X),
    cycles,
  };
}

const ASSUMED_RESET = 'No reset and no initial value';

/** Warnings for the analyses that start from reset. The front ends append how to resolve them. */
export function resetWarnings(circuit: Circuit, settings: ResetSettings): string[] {
  const { assumed, cycles } = resetStateOf(circuit, settings);
  const ports = settings.reset === null ? settings.resetPorts : [];
  const held = listNames(ports.map(({ port, value }) => `${port} at ${value}`));
  const names = listNames(assumed.map((index) => circuit.flipFlops[index].name));
  return [
    ports.length > 0 &&
      cycles === 0 &&
      `Holding ${held} gives no flip-flop a known value. Is that the active level?`,
    assumed.length > 0 &&
      `${ASSUMED_RESET} for ${assumed.length} of ${circuit.flipFlops.length} flip-flops: ${names}. ` +
        'They are taken to start at 0, which a chip need not do.',
  ].filter((warning) => typeof warning === 'string');
}

export function isAssumedResetWarning(text: string): boolean {
  return text.startsWith(ASSUMED_RESET);
}
