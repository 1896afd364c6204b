/**
 * A clock in data logic is X, and logic may drive a scan-enable. The searches treat such a clock as an input and a
 * shift as an idle cycle, so each sequence that they find is checked here in three-valued logic.
 */
import { Kind, type Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { netsOf, type Path } from '../../circuit/path';
import { settledValues, X } from '../../circuit/settled-values';

export const hasClockInData = perCircuit(({ kinds }) => kinds.includes(Kind.Unknown));

/** No X can arise, so two-valued simulation is enough. */
export function isPlain(circuit: Circuit): boolean {
  return !hasClockInData(circuit) && (circuit.gatedScanEnables ?? []).length === 0;
}

/** A run from reset, one cycle at a time. */
export class ThreeValuedRun {
  /** By flip-flop. */
  state: Uint8Array;

  constructor(
    private readonly circuit: Circuit,
    reset: string,
  ) {
    this.state = Uint8Array.from(reset, Number);
  }

  /** Returns every net's value, then applies the clock edge. If that edge may be a shift, the state becomes all X. */
  cycle(inputs: string): Uint8Array {
    const { flipFlops, gatedScanEnables = [] } = this.circuit;
    const values = settledValues(
      this.circuit,
      Uint8Array.from([...Array.from(inputs, Number), ...this.state]),
    );
    const operates = gatedScanEnables.every(({ net, shiftValue }) => values[net] === (shiftValue ^ 1));
    this.state = Uint8Array.from(flipFlops, ({ data }) => (operates ? values[data] : X));
    return values;
  }
}

export function withoutShifts(circuit: Circuit, reset: string, inputs: readonly string[]): readonly string[] {
  const { gatedScanEnables = [] } = circuit;
  if (gatedScanEnables.length === 0) return inputs;
  const run = new ThreeValuedRun(circuit, reset);
  return inputs.filter((bits, cycle) => {
    const { state } = run;
    const values = run.cycle(bits);
    const shifts =
      cycle < inputs.length - 2 && gatedScanEnables.some(({ net, shiftValue }) => values[net] === shiftValue);
    if (shifts) run.state = state;
    return !shifts;
  });
}

/** Whether the pair, which is the last two inputs, relies on an X in the state, a scan-enable or the path's gates. */
export function dependsOnUnknowns(
  circuit: Circuit,
  reset: string,
  path: Path,
  inputs: readonly string[],
): boolean {
  if (isPlain(circuit)) return false;
  const { fanins, faninStart, flipFlops, gatedScanEnables = [] } = circuit;
  const needed = [
    ...[...flipFlops, ...gatedScanEnables].map(({ net }) => net),
    ...netsOf(circuit, path).flatMap((net) => [...fanins.subarray(faninStart[net], faninStart[net + 1])]),
  ];
  const run = new ThreeValuedRun(circuit, reset);
  return inputs.some((bits, cycle) => {
    const values = run.cycle(bits);
    return cycle >= inputs.length - 2 && needed.some((net) => values[net] === X);
  });
}

/** Whether a faulty value in this flip-flop makes an output differ, without X, first in the last cycle. */
export function isSurelySeen(
  circuit: Circuit,
  reset: string,
  flipFlop: number,
  { inputs, launch }: { readonly inputs: readonly string[]; readonly launch: number },
): boolean {
  if (isPlain(circuit)) return true;
  const [good, late] = [new ThreeValuedRun(circuit, reset), new ThreeValuedRun(circuit, reset)];
  const seenAt = inputs.findIndex((bits, cycle) => {
    const [a, b] = [good.cycle(bits), late.cycle(bits)];
    if (cycle === launch && late.state[flipFlop] !== X) late.state[flipFlop] ^= 1;
    return circuit.outputs.some(({ net }) => (a[net] ^ b[net]) === 1);
  });
  return seenAt === inputs.length - 1;
}
