/** Joins tests into one programme. */
import type { Circuit } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import { shownValue } from '../../faults/test-pair';
import type { ScanSetup } from '../../scan/setup';
import { inEveryLane, LANES, lanesOf, setLane } from '../../engines/simulation/lanes';
import { ClockedSimulator } from './clocked-simulator';
import type { Fragment, Programme, ScanFreeTest } from './result';
import { hasClockInData, ThreeValuedRun } from './unknowns';

type Run = Pick<ScanFreeTest, 'inputs' | 'launch'>;

interface OpenFragment extends Fragment {
  readonly states: string[];
  readonly outputs: string[];
  readonly tests: number[];
}

/** For how many cycles two runs apply the same inputs. */
function sharedCycles(a: Run, b: Run): number {
  let cycle = 0;
  while (cycle < a.inputs.length && a.inputs[cycle] === b.inputs[cycle]) cycle++;
  return cycle;
}

/** By launch cycle, then by descending inputs, so that a run comes after the runs of which it is a prefix. */
function compareRuns(a: Run, b: Run): number {
  if (a.launch !== b.launch) return a.launch - b.launch;
  const cycle = sharedCycles(a, b);
  if (cycle === a.inputs.length || cycle === b.inputs.length) return b.inputs.length - a.inputs.length;
  return a.inputs[cycle] > b.inputs[cycle] ? -1 : 1;
}

/** A test needs no fragment of its own if another has the same launch and begins with the same inputs. */
function merge(tests: readonly Run[]): OpenFragment[] {
  const fragments: OpenFragment[] = [];
  for (const index of range(tests.length).sort((a, b) => compareRuns(tests[a], tests[b]))) {
    const { inputs, launch } = tests[index];
    const last = fragments.at(-1);
    if (last?.launch === launch && sharedCycles(tests[index], last) === inputs.length) last.tests.push(index);
    else fragments.push({ inputs, states: [], outputs: [], launch, tests: [index] });
  }
  return fragments;
}

function fillWithUnknowns(circuit: Circuit, reset: string, fragments: readonly OpenFragment[]): void {
  for (const { inputs, states, outputs } of fragments) {
    const run = new ThreeValuedRun(circuit, reset);
    for (const bits of inputs) {
      states.push(Array.from(run.state, shownValue).join(''));
      const values = run.cycle(bits);
      outputs.push(circuit.outputs.map(({ net }) => shownValue(values[net])).join(''));
    }
  }
}

function fill(circuit: Circuit, setup: ScanSetup, fragments: readonly OpenFragment[]): void {
  const simulator = new ClockedSimulator(circuit, setup);
  const reset = setup.reset.join('');
  for (let first = 0; first < fragments.length; first += LANES) {
    const batch = fragments.slice(first, first + LANES);
    let state = inEveryLane(reset);
    for (let cycle = 0; batch.some(({ inputs }) => cycle < inputs.length); cycle++) {
      const words = new Int32Array(circuit.inputCount);
      batch.forEach(({ inputs }, lane) => setLane(words, lane, inputs.at(cycle) ?? ''));
      const { outputs, next } = simulator.cycle(words, state);
      const [states, values] = [lanesOf(state, batch.length), lanesOf(outputs, batch.length)];
      batch.forEach((fragment, lane) => {
        if (cycle >= fragment.inputs.length) return;
        fragment.states.push(states[lane]);
        fragment.outputs.push(values[lane]);
      });
      state = next;
    }
  }
}

export function joinTests(circuit: Circuit, setup: ScanSetup, tests: readonly Run[]): Programme {
  const fragments = merge(tests);
  const reset = setup.reset.join('');
  if (hasClockInData(circuit)) fillWithUnknowns(circuit, reset, fragments);
  else fill(circuit, setup, fragments);
  return { reset, fragments, cycles: fragments.reduce((cycles, { inputs }) => cycles + inputs.length, 0) };
}
