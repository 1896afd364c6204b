/**
 * Tracks how far a path suffix has matched the timing exceptions (false and multicycle paths), from the endpoint
 * backwards. Suffixes in one state exclude the same prefixes, so a search that keeps states apart skips excluded paths.
 */
import { holdsEvent } from '../../timing/exceptions';
import type { PathException, TimingGraph } from '../../timing/graph';

/** The exceptions matched so far, in ascending order, each with the number of its stages still to match. */
type Begun = readonly (readonly [exception: number, stagesLeft: number])[];

export const NOTHING_BEGUN = 0;

export class ExceptionStates {
  private readonly exceptions: readonly PathException[];
  /** The first exception that restores single-cycle timing, or Infinity. */
  private readonly firstRestoring: number;
  /** For each event, the exceptions whose last stage contains it. */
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

  /** The state of the empty suffix. An exception without stages matches every path. */
  initial(): number {
    const always = this.exceptions.findIndex(({ stages }) => stages.length === 0);
    return always < 0 ? NOTHING_BEGUN : this.numberOf([[always, 0]]);
  }

  /** The state after this event is prepended to the suffix. */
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
    // The first exception that matches wins, so those after a complete match no longer matter.
    const finished = ordered.findIndex(([, left]) => left === 0);
    return this.numberOf(finished < 0 ? ordered : ordered.slice(0, finished + 1));
  }

  /** Whether a complete path in this state is excluded. */
  isExcluded(state: number): boolean {
    const last = this.states[state].at(-1);
    return last !== undefined && last[1] === 0 && this.exceptions[last[0]].excludes;
  }

  /** Whether every path with a suffix in this state is excluded, whatever its prefix. */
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
