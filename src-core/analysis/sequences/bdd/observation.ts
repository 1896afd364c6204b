/** Propagates captured faulty values from their flip-flops to a primary output, in as few cycles as possible. */
import type { Machine } from '../../../reachability/machine';
import type { Stages } from '../../../reachability/stages';
import type { AnalysisContext } from '../../../runtime/context';
import { cyclesToOutput } from '../cycles-to-output';
import { EXACT_HORIZONS, QUICK_TRIES, RANDOM_HORIZONS } from '../tuning';
import type { Capture, Delivery } from './delivery';
import { ExactObserver } from './exact-observer';
import { RandomObserver } from './random-observer';

/** Decides what it can within its limits, and leaves the other captures undecided. */
export function observe(
  context: AnalysisContext,
  machine: Machine,
  delivery: Delivery,
  stages: Stages,
  captures: readonly Capture[],
): void {
  const least = cyclesToOutput(context.circuit);
  for (const capture of captures) if (least[capture.flipFlop] === Infinity) capture.observed = 'never';
  const stage = (
    name: string,
    share: number,
    work: number,
    attempts: readonly ((capture: Capture) => void)[],
  ): void => {
    stages.run({ name, share, work }, () => {
      for (const attempt of attempts) {
        const open = captures.filter(({ observed }) => observed === 'undecided');
        open.forEach((capture, index) => {
          stages.advance(index, open.length);
          attempt(capture);
        });
      }
    });
  };
  const random = new RandomObserver(context, machine, delivery);
  // The structural distance is a lower bound, so a random sequence of that length is already the shortest.
  stage('Trying the shortest ways to an output', 0.2, 3000, [
    (capture) => random.attempt(capture, least[capture.flipFlop], QUICK_TRIES),
  ]);
  let exact: ExactObserver | undefined;
  const searches = EXACT_HORIZONS.map((cycles) => (capture: Capture) => {
    exact ??= new ExactObserver(machine, delivery, stages.newManager(), least);
    exact.search(capture, cycles);
  });
  stage('Following late values to the outputs', 0.4, 6000, searches);
  // Where the exact search gave up, accept a propagation sequence of any length.
  const tries = RANDOM_HORIZONS.map((cycles) => (capture: Capture) => random.attempt(capture, cycles, 1));
  stage('Trying longer ways to an output', 0.5, 3000, tries);
}
