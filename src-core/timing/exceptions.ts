/** Matches paths against the timing exceptions, which exclude false and multicycle paths. */
import type { PathException, TimingGraph } from './graph';

export function holdsEvent(stage: Int32Array, event: number): boolean {
  let [low, high] = [0, stage.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (stage[middle] < event) low = middle + 1;
    else high = middle;
  }
  return stage[low] === event;
}

function fits({ stages }: PathException, events: readonly number[]): boolean {
  let passed = 0;
  for (const event of events) if (passed < stages.length && holdsEvent(stages[passed], event)) passed++;
  return passed === stages.length;
}

/** For a whole path, as its events from the source to the endpoint. */
export function isExcluded(
  { exceptions }: Pick<TimingGraph, 'exceptions'>,
  events: readonly number[],
): boolean {
  return exceptions.find((exception) => fits(exception, events))?.excludes ?? false;
}

/** For any part of a path: true only if every path through these events is excluded. */
export function isPartExcluded(
  { exceptions }: Pick<TimingGraph, 'exceptions'>,
  events: readonly number[],
): boolean {
  const decisive = exceptions.find((exception) => !exception.excludes || fits(exception, events));
  return decisive?.excludes ?? false;
}
