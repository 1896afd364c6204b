/**
 * How far a path's end has come through the false and multicycle paths, read from the endpoint backwards. Ends with
 * one state have the same excluded beginnings, so a search that keeps states apart never meets an excluded path.
 */
import { holdsEvent } from '../../timing/exceptions';
import type { PathException, TimingGraph } from '../../timing/graph';

/** Pairs of an exception's number and how many of its stages are still to pass, by rising number. */
type Begun = readonly (readonly [exception: number, stagesLeft: number])[];

export const NOTHING_BEGUN = 0;

export class ExceptionStates {
  private readonly exceptions: readonly PathException[];
  /** The first exception that gives its paths one cycle again. */
  private readonly firstRestoring: number;
  /** By event: the exceptions whose last stage holds it. */
  private readonly endingAt = new Map<number, number[]>();
  private readonly states: Begun[] = [[]];
  private readonly numbers = new Map([['', NOTHING_BEGUN]]);

  constructor({ exceptions }: Pick<TimingGraph, 'exceptions'>) {
    this.exceptions = exceptions;
    const restoring = exceptions.findIndex(({ excludes }) => !excludes);
    this.firstRestoring = restoring < 0 ? Infinity : restoring;
    exceptions.forEach(({ stages }, exception) => {
      for (const event of stages.at(-1) ?? []) {
        const ending = this.endingAt.get(event);
        if (ending) ending.push(exception);
        else this.endingAt.set(event, [exception]);
      }
    });
  }

  /** The state of a path's end before it has any event. An exception without stages fits every path. */
  initial(): number {
    const always = this.exceptions.findIndex(({ stages }) => stages.length === 0);
    return always < 0 ? NOTHING_BEGUN : this.numberOf([[always, 0]]);
  }

  /** The state once this event is put in front. */
  after(state: number, event: number): number {
    const { exceptions } = this;
    const begun = this.states[state];
    const passes = ([exception, left]: Begun[number]): boolean =>
      left > 0 && holdsEvent(exceptions[exception].stages[left - 1], event);
    const fresh = this.endingAt.get(event);
    if (!fresh && !begun.some(passes)) return state;
    const next = new Map(fresh?.map((exception) => [exception, exceptions[exception].stages.length - 1]));
    for (const entry of begun) next.set(entry[0], entry[1] - Number(passes(entry)));
    const ordered = [...next].sort(([a], [b]) => a - b);
    // The first exception that fits decides, so those after a finished one no longer matter.
    const finished = ordered.findIndex(([, left]) => left === 0);
    return this.numberOf(finished < 0 ? ordered : ordered.slice(0, finished + 1));
  }

  /** For the state of a whole path. */
  isExcluded(state: number): boolean {
    const last = this.states[state].at(-1);
    return last !== undefined && last[1] === 0 && this.exceptions[last[0]].excludes;
  }

  /** Holds for every path with this end, whatever its beginning. */
  isAlwaysExcluded(state: number): boolean {
    return this.isExcluded(state) && (this.states[state].at(-1)?.[0] ?? 0) < this.firstRestoring;
  }

  private numberOf(begun: Begun): number {
    const key = begun.join(' ');
    const number = this.numbers.get(key) ?? this.states.push(begun) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
