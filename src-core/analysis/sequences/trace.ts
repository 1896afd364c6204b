/** One test, cycle by cycle, on the good circuit and on the one whose path is slow. */
import { netsOf, type Path } from '../../circuit/path';
import { X } from '../../circuit/settled-values';
import { shownValue } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { ThreeValuedRun } from './unknowns';

/** Strings of 0, 1 and X, as they stand at the end of the cycle. */
export interface TracedCycle {
  readonly inputs: string;
  readonly state: string;
  /** The path's nets, from the start on. */
  readonly path: string;
  readonly outputs: string;
  /** The same where the path is slow. */
  readonly slowState: string;
  readonly slowOutputs: string;
}

export interface SequenceTrace {
  readonly cycles: readonly TracedCycle[];
}

const inverted = (value: number): number => (value === X ? X : value ^ 1);
const shown = (values: ArrayLike<number>): string => Array.from(values, shownValue).join('');

export function traceSequence(
  { circuit, setup }: AnalysisContext,
  path: Path,
  inputs: readonly string[],
  launch: number,
): SequenceTrace {
  const reset = setup.reset.join('');
  const [good, slow] = [new ThreeValuedRun(circuit, reset), new ThreeValuedRun(circuit, reset)];
  const pathNets = netsOf(circuit, path);
  const flipFlop = path.endpoint - circuit.outputs.length;
  const outputsOf = (values: Uint8Array): number[] => circuit.outputs.map(({ net }) => values[net]);
  const cycles = inputs.map((bits, cycle) => {
    const [state, slowState] = [shown(good.state), shown(slow.state)];
    const values = good.cycle(bits);
    const slowOutputs = outputsOf(slow.cycle(bits));
    if (cycle === launch && flipFlop < 0) slowOutputs[path.endpoint] = inverted(slowOutputs[path.endpoint]);
    if (cycle === launch && flipFlop >= 0) slow.state[flipFlop] = inverted(slow.state[flipFlop]);
    return {
      inputs: bits,
      state,
      path: shown(pathNets.map((net) => values[net])),
      outputs: shown(outputsOf(values)),
      slowState,
      slowOutputs: shown(slowOutputs),
    };
  });
  return { cycles };
}
