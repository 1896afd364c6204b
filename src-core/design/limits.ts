import { InputError, type SourceLocation } from './errors';

/** Every gate, flip-flop and input is a net. A Verilog netlist of this size just fits a thread's heap. */
export const MAX_NETS = 3_000_000;

export const MAX_PINS = 20 * MAX_NETS;

export function tooManyNets(at: SourceLocation | undefined): InputError {
  return new InputError(
    `the circuit has more than the limit of ${MAX_NETS / 1e6} million gates and nets`,
    at,
  );
}
