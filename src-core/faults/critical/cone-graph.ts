/**
 * The timing graph as the path search sees it, built on demand for each endpoint. A node is an event in one state of
 * the timing exceptions. A step leads to an earlier node, back over one arc and the wires that drive it.
 */
import type { Circuit } from '../../circuit/circuit';
import type { Poll } from '../../engines/interrupt';
import {
  delayIndex,
  eventOf,
  FALL,
  NEVER,
  pointOfEndpoint,
  RISE,
  type TimingGraph,
} from '../../timing/graph';
import { netOfPoint } from './conditions';
import type { ExceptionStates } from './exception-states';
import { NODES_PER_POLL } from './tuning';

/** Times are whole ticks, so that a sum does not depend on its order and equal delays are equal. */
export const TICKS_PER_UNIT = 2 ** 30;
/** The event of a root, which stands for both directions at an endpoint. */
export const NO_EVENT = -1;

export interface Step {
  readonly to: Node;
  /** The event at the other end of the step's first arc. */
  readonly via: number;
  readonly delay: number;
}

export interface Node {
  readonly number: number;
  readonly event: number;
  /** Empty at a source. */
  readonly steps: Step[];
  /**
   * An upper bound on the arrival of testable paths. It starts as the static arrival, and falls as the search learns.
   */
  bound: number;
}

interface Unfinished {
  readonly node: Node;
  readonly state: number;
  isOpened: boolean;
}

function ticksOf(time: number): number {
  return Math.round(time * TICKS_PER_UNIT);
}

export class ConeGraph {
  private readonly nodes = new Map<number, Node>();
  private readonly opened = new Set<Node>();
  private count = 0;

  /** `canChange` says for each source whether it can launch a transition. */
  constructor(
    private readonly circuit: Circuit,
    private readonly timing: TimingGraph,
    private readonly states: ExceptionStates,
    private readonly canChange: readonly boolean[],
    private readonly poll: Poll,
  ) {}

  rootOf(endpoint: number): Node {
    const root: Node = { number: this.count++, event: NO_EVENT, steps: [], bound: NEVER };
    const stack: Unfinished[] = [{ node: root, state: this.states.initial(), isOpened: true }];
    for (const direction of [RISE, FALL])
      this.addStep(stack[0], eventOf(pointOfEndpoint(this.timing, endpoint), direction), 0, stack);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top.isOpened) this.finish(top);
      if (top.isOpened || this.opened.has(top.node)) stack.pop();
      else this.open(top, stack);
    }
    return root;
  }

  isSource({ event }: Node): boolean {
    return event !== NO_EVENT && event >> 1 < this.timing.sourceCount;
  }

  /** The events along `steps`, which lead from a root back to a source. The result runs from source to endpoint. */
  eventsOf(steps: readonly Step[]): number[] {
    const { arcFrom, arcStart } = this.timing;
    const events: number[] = [];
    for (const { via, to } of steps) {
      let event = via;
      for (; event !== to.event; event = eventOf(arcFrom[arcStart[event >> 1]], event & 1))
        events.push(event);
      events.push(event);
    }
    return events.reverse();
  }

  private open(entry: Unfinished, stack: Unfinished[]): void {
    const { arcStart, arcFrom, delays } = this.timing;
    const { event } = entry.node;
    entry.isOpened = true;
    if (this.opened.add(entry.node).size % NODES_PER_POLL === 0) this.poll();
    for (let arc = arcStart[event >> 1]; arc < arcStart[(event >> 1) + 1]; arc++) {
      for (let from = FALL; from <= RISE; from++) {
        const delay = delays[delayIndex(arc, from, event & 1)];
        if (delay !== NEVER) this.addStep(entry, eventOf(arcFrom[arc], from), ticksOf(delay), stack);
      }
    }
  }

  private addStep(owner: Unfinished, via: number, firstDelay: number, stack: Unfinished[]): void {
    const { arcStart, arcFrom, delays, pointCount } = this.timing;
    let [event, delay, state] = [via, firstDelay, this.states.after(owner.state, via)];
    while (this.isEndOfWire(event >> 1)) {
      const arc = arcStart[event >> 1];
      delay += ticksOf(delays[delayIndex(arc, event & 1, event & 1)]);
      event = eventOf(arcFrom[arc], event & 1);
      state = this.states.after(state, event);
    }
    if (this.states.isAlwaysExcluded(state)) return;
    const key = 2 * pointCount * state + event;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { number: this.count++, event, steps: [], bound: NEVER }));
    if (!this.opened.has(node)) stack.push({ node, state, isOpened: false });
    owner.node.steps.push({ to: node, via, delay });
  }

  private isEndOfWire(point: number): boolean {
    const { arcStart, arcFrom } = this.timing;
    return (
      arcStart[point + 1] - arcStart[point] === 1 &&
      netOfPoint(this.circuit, point) === netOfPoint(this.circuit, arcFrom[arcStart[point]])
    );
  }

  private finish({ node, state }: Unfinished): void {
    for (const { to, delay } of node.steps) node.bound = Math.max(node.bound, to.bound + delay);
    if (this.isSource(node) && this.canChange[node.event >> 1] && !this.states.isExcluded(state))
      node.bound = ticksOf(this.timing.launch[node.event]);
  }
}
