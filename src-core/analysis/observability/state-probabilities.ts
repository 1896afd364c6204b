/** How often each flip-flop holds a 1 when the circuit runs from reset on random inputs, black boxes' included. */
import { untilLimit } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { Simulator } from '../../engines/simulation/simulator';
import type { AnalysisContext } from '../../runtime/context';
import { nextStateOf } from '../../scan/next-state';
import { PairLogic, sourceOfTag } from '../../scan/pair-logic';
import { withoutUnknowns } from '../../scan/setup';
import { STATE_CYCLES, STATE_WORDS } from './tuning';

/** A random stream that the estimates, which count up from 0, do not use. */
const STREAM = -1;

/** By source. Probabilities that the user gave stay. A limit leaves fewer cycles, but at least one. */
export function simulateStateProbabilities(context: AnalysisContext): {
  probabilities: Float64Array;
  partial: boolean;
} {
  const { circuit, setup, seed, host } = context;
  const { flipFlops, inputCount } = circuit;
  const logic = new PairLogic(circuit, withoutUnknowns(setup));
  const next = nextStateOf(logic);
  const simulator = new Simulator(logic.aig, next, STATE_WORDS);
  const sources = simulator.tags.map(sourceOfTag);
  const random = new Random(seed, STREAM);
  const state = Int32Array.from(
    { length: STATE_WORDS * flipFlops.length },
    (_, at) => -setup.reset[Math.floor(at / STATE_WORDS)],
  );
  const ones = new Float64Array(flipFlops.length);
  const poll = context.limits.poll;
  let cycles = 0;
  untilLimit(() => {
    while (cycles < STATE_CYCLES) {
      sources.forEach((source, place) => {
        if (source < inputCount) simulator.draw(place, random, setup.probabilities[source]);
        else {
          for (let word = 0; word < STATE_WORDS; word++)
            simulator.set(place, word, state[(source - inputCount) * STATE_WORDS + word]);
        }
      });
      simulator.run();
      next.forEach((literal, flipFlop) => {
        ones[flipFlop] += simulator.count(literal);
        for (let word = 0; word < STATE_WORDS; word++)
          state[flipFlop * STATE_WORDS + word] = simulator.get(literal, word);
      });
      host.progress({ stage: 'Simulating from reset', done: ++cycles, total: STATE_CYCLES });
      poll();
    }
  });
  const probabilities = setup.probabilities.map((given, source) =>
    source < inputCount || setup.isProbabilityGiven[source]
      ? given
      : ones[source - inputCount] / (32 * STATE_WORDS * cycles),
  );
  return { probabilities, partial: cycles < STATE_CYCLES };
}
