/** The logic of the listed faults. It is built up front, so that its nodes are numbered alike on every thread. */
import type { Circuit } from '../../circuit/circuit';
import type { Literal } from '../../engines/aig';
import type { AnalysisContext } from '../../runtime/context';
import type { TaskEnvironment } from '../../runtime/task';
import { keyOfSetup } from '../../scan/setup';
import { buildWholeLogic, type WholeLogic } from '../path/whole-logic';
import type { StateCondition } from '../state-space';
import { ArcConditions, netOfPoint } from './conditions';
import { directsEveryPin } from './directions';
import type { CriticalFault } from './list';

/** The timing arcs that the listed faults pass through. */
export interface ListedArcs {
  /** Pairs of events, each pair once. */
  readonly arcs: Int32Array;
  /** The nets at which the faults' paths end. */
  readonly extent: readonly number[];
  readonly isDirected: boolean;
}

/** Each fault's events. */
export type EventBatch = readonly (readonly number[])[];

export interface ListedLogic {
  readonly whole: WholeLogic;
  readonly conditions: ArcConditions;
}

export function listedArcsOf(context: AnalysisContext, faults: readonly CriticalFault[]): ListedArcs {
  const { circuit } = context;
  const successors = new Map<number, Set<number>>();
  for (const { events } of faults) {
    for (let at = 1; at < events.length; at++) {
      const known = successors.get(events[at - 1]);
      if (known) known.add(events[at]);
      else successors.set(events[at - 1], new Set([events[at]]));
    }
  }
  const arcs = [...successors].flatMap(([from, all]) => [...all].flatMap((to) => [from, to]));
  const ends = faults.map(({ events }) => netOfPoint(circuit, events[events.length - 1] >> 1));
  return { arcs: Int32Array.from(arcs), extent: [...new Set(ends)], isDirected: directsEveryPin(context) };
}

export function buildListedLogic(
  environment: TaskEnvironment,
  { arcs, extent, isDirected }: ListedArcs,
  condition?: StateCondition,
): ListedLogic {
  const whole = buildWholeLogic({ ...environment, extent, condition });
  const conditions = new ArcConditions(whole.logic, isDirected);
  const sources = environment.circuit.inputCount + environment.circuit.flipFlops.length;
  for (let at = 0; at < arcs.length; at += 2) {
    if (arcs[at] >> 1 < sources) conditions.atStart(arcs[at]);
    conditions.of(arcs[at], arcs[at + 1]);
    conditions.consequences(arcs[at + 1]);
  }
  return { whole, conditions };
}

const lastLogic = new WeakMap<Circuit, { readonly key: string; readonly logic: ListedLogic }>();

/** Caches the last logic built, since selection returns to each thread in every round. */
export function sharedListedLogic(environment: TaskEnvironment, listed: ListedArcs): ListedLogic {
  const key = `${keyOfSetup(environment.setup)} ${listed.isDirected} ${listed.arcs.join()}`;
  const last = lastLogic.get(environment.circuit);
  if (last?.key === key) return last.logic;
  lastLogic.delete(environment.circuit);
  const logic = buildListedLogic(environment, listed);
  lastLogic.set(environment.circuit, { key, logic });
  return logic;
}

interface Goals {
  readonly height: number;
  retractTo(height: number): void;
  assume(goal: Literal): void;
  /** Tells the solver of a literal that its goals imply, if it can use that. */
  conclude?(consequence: Literal): void;
}

/** Keeps the solver's goals equal to one fault's conditions, so that faults with a common prefix share work. */
export class EventCursor {
  private events: readonly number[] = [];
  /** The solver's stack height after each prefix of the events, indexed by the prefix's length. */
  private readonly heights: number[];

  /** The solver's existing assumptions stay in place for every fault. */
  constructor(
    private readonly conditions: ArcConditions,
    private readonly goals: Goals,
  ) {
    this.heights = [goals.height];
  }

  /** Also retracts any assumptions that the caller added on top. */
  moveTo(events: readonly number[]): void {
    const { conditions, goals, heights } = this;
    let at = 0;
    while (at < events.length && events[at] === this.events[at]) at++;
    goals.retractTo(heights[at]);
    for (; at < events.length; at++) {
      const asked = at === 0 ? conditions.atStart(events[0]) : [conditions.of(events[at - 1], events[at])];
      for (const goal of asked) goals.assume(goal);
      if (goals.conclude) for (const literal of conditions.consequences(events[at])) goals.conclude(literal);
      heights[at + 1] = goals.height;
    }
    this.events = events;
  }
}

/** Depth-first order from the starts, so that neighbours share the longest prefixes. */
export function compareEvents({ events: a }: CriticalFault, { events: b }: CriticalFault): number {
  const at = a.findIndex((event, place) => event !== b[place]);
  return at < 0 ? 0 : a[at] - b[at];
}
