import { mapTask, type AnalysisContext } from '../../../runtime/context';
import type { Task } from '../../../runtime/task';
import { MIN_RAISE } from '../tuning';

export interface Attempt<Item> {
  readonly item: Item;
  /** The BDD steps that it may take. */
  readonly steps: number;
}

export interface Attempted {
  readonly isComplete: boolean;
}

export interface StepSchedule {
  /** What every item gets at first. */
  readonly firstSteps: number;
  /** What the items that are still open share in each later round. */
  readonly roundSteps: number;
  /** What one item gets at most. */
  readonly maxSteps: number;
}

/**
 * Tries every item with a small budget, then divides a fixed number of steps among the unfinished ones, for as long as
 * that raises their budget. Gives each item's last result, and whether a time or memory limit cut a round short.
 */
export async function attemptInRounds<Shared, Item, Result extends Attempted>(
  context: AnalysisContext,
  task: Task<Shared, Attempt<Item>, Result>,
  work: {
    readonly shared: Shared;
    readonly items: readonly Item[];
    readonly stage: string;
    readonly schedule: StepSchedule;
  },
): Promise<{ results: (Result | undefined)[]; wasStopped: boolean }> {
  const { shared, items, schedule } = work;
  const results = new Array<Result | undefined>(items.length).fill(undefined);
  let open = [...items.keys()];
  for (
    let steps = schedule.firstSteps, stage = work.stage;
    open.length > 0;
    stage = `${work.stage}, the hard ones`
  ) {
    const attempts = open.map((index) => ({ item: items[index], steps }));
    const round = await mapTask(context, task, { shared, items: attempts, stage });
    open.forEach((index, place) => (results[index] = round[place] ?? results[index]));
    if (round.includes(undefined)) return { results, wasStopped: true };
    open = open.filter((index) => !results[index]?.isComplete);
    const raised = Math.min(schedule.roundSteps / open.length, schedule.maxSteps);
    if (raised < MIN_RAISE * steps) break;
    steps = raised;
  }
  return { results, wasStopped: false };
}
