/** One test, cycle by cycle, on the good circuit and on the one whose path is slow. */
import { netsOf, type Path } from '../../circuit/path';
import type { AnalysisContext } from '../../runtime/context';
import { inEveryLane, laneOf } from '../../engines/simulation/lanes';
import { ClockedSimulator } from './clocked-simulator';

/** Bit strings, as they stand at the end of the cycle. */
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

const [GOOD, SLOW] = [0, 1];

export function traceSequence(
  { circuit, setup }: AnalysisContext,
  path: Path,
  inputs: readonly string[],
  launch: number,
): SequenceTrace {
  const simulator = new ClockedSimulator(circuit, setup, netsOf(circuit, path));
  const flipFlop = path.endpoint - circuit.outputs.length;
  let state = inEveryLane(setup.reset.join(''));
  const cycles = inputs.map((bits, cycle) => {
    const { outputs, next, probes } = simulator.cycle(inEveryLane(bits), state);
    if (cycle === launch && flipFlop < 0) outputs[path.endpoint] ^= 1 << SLOW;
    if (cycle === launch && flipFlop >= 0) next[flipFlop] ^= 1 << SLOW;
    const before = state;
    state = next;
    return {
      inputs: bits,
      state: laneOf(before, GOOD),
      path: laneOf(probes, GOOD),
      outputs: laneOf(outputs, GOOD),
      slowState: laneOf(before, SLOW),
      slowOutputs: laneOf(outputs, SLOW),
    };
  });
  return { cycles };
}
