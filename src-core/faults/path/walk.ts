/**
 * Path-delay ATPG by a depth-first walk of the paths from their starts, which assumes each gate's side conditions on
 * the way (after Fuchs, Pabst and Rössel, "RESIST", 1994). A prefix that no pair can sensitise is dropped with every
 * path that continues it, so the cost follows the testable faults and not the paths. Solving at each fan-out, and not
 * only at the endpoints, lets the branches share the prefix's justification.
 */
import { endpointCount, endpointNet, type Circuit } from '../../circuit/circuit';
import { endpointsByNet, fanoutPins, gateOfPin, type Groups } from '../../circuit/structure';
import type { Literal } from '../../engines/aig';
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { ScreenedSolver } from '../../engines/sat/screened-solver';
import type { PairLogic } from '../../scan/pair-logic';
import { observedEndpoints } from '../../scan/setup';
import { PathCursor, type Prefix } from './cursor';
import { WALK_STEPS_PER_POLL, WORK_PER_STEP, WORK_PER_WALK } from './tuning';

export const ANY_ENDPOINT = -1;

/** One fault, or with `ANY_ENDPOINT` every fault with this prefix. */
export interface Subtree extends Prefix {
  readonly endpoint: number;
}

/** Called for each testable fault, while the cursor is on its path. */
export type OnTestable = (cursor: PathCursor, endpoint: number) => void;

export function lastNetOf(circuit: Circuit, { start, pins }: Prefix): number {
  return pins.length === 0 ? start : gateOfPin(circuit)[pins[pins.length - 1]];
}

function netsThatReach(circuit: Circuit, observed: Uint8Array): Uint8Array {
  const { kinds, fanins, faninStart } = circuit;
  const reaches = new Uint8Array(kinds.length);
  for (let end = 0; end < endpointCount(circuit); end++) reaches[endpointNet(circuit, end)] |= observed[end];
  for (let gate = kinds.length - 1; gate >= 0; gate--) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) reaches[fanins[pin]] |= reaches[gate];
  }
  return reaches;
}

export class SensitisationWalk {
  private readonly fanouts: Groups;
  private readonly endpoints: Groups;
  private readonly gateOfPin: Int32Array;
  private readonly observed: Uint8Array;
  private readonly leadsSomewhere: Uint8Array;
  /** For each fork on the way to the cursor, three entries: its depth, and the range of branches still to take. */
  private readonly forks: number[] = [];
  private steps = 0;

  constructor(
    private readonly logic: PairLogic,
    private readonly sat: ScreenedSolver,
    private readonly allowedPairs: Literal,
    private readonly poll: Poll,
  ) {
    const { circuit, setup } = logic;
    this.fanouts = fanoutPins(circuit);
    this.endpoints = endpointsByNet(circuit);
    this.gateOfPin = gateOfPin(circuit);
    this.observed = observedEndpoints(circuit, setup);
    this.leadsSomewhere = netsThatReach(circuit, this.observed);
  }

  /**
   * Decides the subtrees in order. Returns those that are unfinished when its work is used up or a limit is reached.
   */
  run(subtrees: readonly Subtree[], onTestable: OnTestable): { rest: Subtree[]; hitLimit: boolean } {
    const { sat } = this;
    let cursor: PathCursor | undefined;
    let index = 0;
    let isInside = false as boolean;
    this.steps = this.forks.length = 0;
    sat.reset();
    const limit = untilLimit(() => {
      for (; index < subtrees.length; index++) {
        const subtree = subtrees[index];
        isInside = false;
        if (cursor?.start !== subtree.start) {
          sat.turnToNewCones();
          sat.assume(this.allowedPairs);
          cursor = new PathCursor(this.logic, sat, sat);
        }
        if (index > 0 && !this.mayGoOn()) break;
        if (!cursor.moveTo(subtree)) continue;
        if (subtree.endpoint !== ANY_ENDPOINT) {
          if (sat.solve()) onTestable(cursor, subtree.endpoint);
          continue;
        }
        isInside = true;
        if (!this.walkFrom(cursor, onTestable)) break;
      }
    });
    const hitLimit = limit !== null;
    if (index === subtrees.length || !isInside || !cursor) return { rest: subtrees.slice(index), hitLimit };
    return { rest: [...this.unvisited(cursor), ...subtrees.slice(index + 1)], hitLimit };
  }

  private mayGoOn(): boolean {
    if (++this.steps % WALK_STEPS_PER_POLL === 0) this.poll();
    return this.sat.work + WORK_PER_STEP * this.steps < WORK_PER_WALK;
  }

  /** Returns false if the work limit is reached. The cursor is then on a prefix that has not been visited yet. */
  private walkFrom(cursor: PathCursor, onTestable: OnTestable): boolean {
    const { forks, gateOfPin, fanouts } = this;
    const ends = this.endpoints.start;
    let net = lastNetOf(this.logic.circuit, cursor);
    for (;;) {
      const first = fanouts.start[net];
      const end = fanouts.start[net + 1];
      let branch = first;
      if (this.visit(cursor, net, onTestable) && first < end) {
        if (first + 1 < end) forks.push(cursor.pins.length, first + 1, end);
      } else {
        const top = forks.length - 3;
        if (top < 0) return true;
        cursor.leaveTo(forks[top]);
        branch = forks[top + 1]++;
        if (branch + 1 === forks[top + 2]) forks.length = top;
      }
      do {
        cursor.enter(fanouts.items[branch]);
        net = gateOfPin[fanouts.items[branch]];
        branch = fanouts.start[net];
      } while (fanouts.start[net + 1] === branch + 1 && ends[net] === ends[net + 1]);
      if (!this.mayGoOn()) return false;
    }
  }

  /** Reports the faults that end at this net, and says whether the prefix may still be sensitised. */
  private visit(cursor: PathCursor, net: number, onTestable: OnTestable): boolean {
    if (this.leadsSomewhere[net] === 0) return false;
    const { start, items } = this.endpoints;
    if (!this.sat.solve()) return false;
    for (let at = start[net]; at < start[net + 1]; at++) {
      if (this.observed[items[at]] === 1) onTestable(cursor, items[at]);
    }
    return true;
  }

  private unvisited({ start, rising, pins }: Prefix): Subtree[] {
    const prefixes = [[...pins]];
    for (let top = this.forks.length - 3; top >= 0; top -= 3) {
      for (let branch = this.forks[top + 1]; branch < this.forks[top + 2]; branch++) {
        prefixes.push([...pins.slice(0, this.forks[top]), this.fanouts.items[branch]]);
      }
    }
    return prefixes.map((prefix) => ({ start, rising, pins: prefix, endpoint: ANY_ENDPOINT }));
  }
}
