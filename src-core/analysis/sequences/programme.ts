/** Joins tests into one programme. */
import type { Circuit } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import type { ScanSetup } from '../../scan/setup';
import { ClockedSimulator, inEveryLane, LANES, lanesOf, setLane } from './clocked-simulator';
import type { Fragment, Programme, ScanFreeTest } from './result';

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

/** By launch, then by falling inputs, so that a run comes after those that it begins. */
function compareRuns(a: Run, b: Run): number {
  if (a.launch !== b.launch) return a.launch - b.launch;
  const cycle = sharedCycles(a, b);
  if (cycle === a.inputs.length || cycle === b.inputs.length) return b.inputs.length - a.inputs.length;
  return a.inputs[cycle] > b.inputs[cycle] ? -1 : 1;
}

/** A test rides on another with the same launch whose inputs begin with its own. */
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

export function joinTests(circuit: Circuit, setup: ScanSetup, tests: readonly Run[]): Programme {
  const fragments = merge(tests);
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
  return { reset, fragments, cycles: fragments.reduce((cycles, { inputs }) => cycles + inputs.length, 0) };
}
