/** Which of the listed faults a launch can test. */
import { range } from '../../engines/arrays';
import { untilLimit } from '../../engines/interrupt';
import { ScreenedSolver } from '../../engines/sat/screened-solver';
import { mapTask, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { rulesOf } from '../../scan/launches';
import { fullyEnhanced } from '../../scan/setup';
import {
  boundsOf,
  effortAmong,
  isIncomplete,
  stateConditionOf,
  stateSpaceOf,
  type StateRestriction,
} from '../state-space';
import { canAdd } from './conditions';
import type { CriticalFault } from './list';
import {
  buildListedLogic,
  compareEvents,
  EventCursor,
  listedArcsOf,
  type EventBatch,
  type ListedArcs,
} from './listed-logic';
import type { CriticalVerdict } from './result';
import { FAULTS_PER_ITEM } from './tuning';

/** If the fault is testable, `pins` is a route that the launch can test. */
export interface DecidedFault extends CriticalFault {
  readonly verdict: CriticalVerdict;
}

/** A route with a test, null where there is none, and undefined where a limit was reached. */
type Answer = readonly number[] | null | undefined;

const decideListed = defineTask(
  'decide-critical',
  (environment, { listed, states }: { listed: ListedArcs; states: StateRestriction }) => {
    const { whole, conditions } = buildListedLogic(environment, listed, stateConditionOf(states));
    const effort = effortAmong(states, environment.poll);
    const sat = new ScreenedSolver(whole, effort.poll);
    return (batch: EventBatch): Answer[] => {
      const answers: Answer[] = [];
      let cursor: EventCursor | undefined;
      effort.renew();
      sat.reset();
      untilLimit(() => {
        batch.forEach((events, place) => {
          environment.poll();
          if (!cursor || events[0] >> 1 !== batch[place - 1][0] >> 1) {
            sat.turnToNewCones();
            sat.assume(whole.constraint);
            cursor = new EventCursor(conditions, sat);
          }
          cursor.moveTo(events);
          answers.push(
            sat.solve()
              ? conditions.routeOf(
                  events,
                  (way) => sat.cubeValueOf(way),
                  (way) => canAdd(sat, way),
                )
              : null,
          );
        });
      });
      return answers;
    };
  },
);

async function answersAmong(
  context: AnalysisContext,
  faults: readonly CriticalFault[],
  states: StateRestriction,
  stage: string,
): Promise<Answer[]> {
  const order = range(faults.length).sort((a, b) => compareEvents(faults[a], faults[b]));
  const items = range(Math.ceil(faults.length / FAULTS_PER_ITEM)).map((item) =>
    order.slice(item * FAULTS_PER_ITEM, (item + 1) * FAULTS_PER_ITEM).map((fault) => faults[fault].events),
  );
  const shared = { listed: listedArcsOf(context, faults), states };
  const outcomes = await mapTask(context, decideListed, { shared, items, stage });
  const answers = new Array<Answer>(faults.length).fill(undefined);
  outcomes.forEach((outcome, item) => {
    outcome?.forEach((answer, place) => (answers[order[item * FAULTS_PER_ITEM + place]] = answer));
  });
  return answers;
}

/**
 * Whether the set-up is as capable as the fully enhanced one used for listing, so every listed fault is testable. A
 * scan-enable driven by logic rules this out, since launches constrain it differently.
 */
function isCeiling({ circuit, setup }: AnalysisContext): boolean {
  if (circuit.gatedScanEnables?.length) return false;
  const { takes, canEnhance } = rulesOf(setup);
  const all = fullyEnhanced(setup).enhanced;
  return takes === 'any' || (canEnhance && all.every((bit, flipFlop) => bit <= setup.enhanced[flipFlop]));
}

/** Verdicts in the order of `faults`, which must come from the context's own critical list. */
export async function decideCritical(
  context: AnalysisContext,
  faults: readonly CriticalFault[],
  { stage = 'Deciding the critical paths', states = stateSpaceOf(context) } = {},
): Promise<DecidedFault[]> {
  if (isCeiling(context)) return faults.map((fault) => ({ ...fault, verdict: 'testable' }));
  // A test from a known reachable state proves a fault testable. Untestability is proved on an over-approximation of
  // the reachable states.
  const bounds = isIncomplete(states) && boundsOf(context, states);
  const answers = await answersAmong(withTimeShare(context, bounds ? 0.4 : 1), faults, states, stage);
  const fromAnyState = bounds
    ? await answersAmong(withTimeShare(context, 0.7), faults, bounds.possible, stage)
    : answers;
  for (const near of bounds ? bounds.further : []) {
    const open = range(faults.length).filter((index) => !answers[index] && fromAnyState[index] !== null);
    const found = await answersAmong(
      context,
      open.map((index) => faults[index]),
      near,
      stage,
    );
    open.forEach((index, at) => (answers[index] = found[at]));
  }
  return faults.map((fault, index) => {
    const pins = answers[index];
    if (pins) return { ...fault, pins, verdict: 'testable' };
    return { ...fault, verdict: fromAnyState[index] === null ? 'launch' : 'undecided' };
  });
}
