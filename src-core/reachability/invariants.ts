import { untilLimit } from '../engines/interrupt';
import { Random } from '../engines/random';
import type { AnalysisContext } from '../runtime/context';
import { correspondence } from './correspondence';
import { Effort } from './effort';
import type { StateSet } from './state-solver';
import { StepLogic } from './step-logic';
import { CORRESPONDENCE_WORK } from './tuning';

/** Sets of unreachable states, from register correspondence. Empty if a limit is reached. */
export function neverReached({ circuit, setup, seed, limits, host }: AnalysisContext): StateSet[] {
  let excluded: StateSet[] = [];
  untilLimit(() => {
    host.progress({ stage: 'Finding constant and equal flip-flops', done: 0, total: 0 });
    const effort = new Effort(limits.poll, CORRESPONDENCE_WORK);
    excluded = correspondence(new StepLogic(circuit), setup.reset.join(''), new Random(seed), effort);
  });
  return excluded;
}
