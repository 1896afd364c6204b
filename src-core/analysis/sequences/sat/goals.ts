/** The transitions that the cheap arguments leave open, and what the searches have learnt of each. */
import type { Circuit } from '../../../circuit/circuit';
import type { Path } from '../../../circuit/path';
import { compareRoutes } from '../../../faults/path/route-order';
import { pathKey } from '../../paths/decide-faults';
import { ENDS, flipBit, type Findings, type Outcome, type Transition } from '../findings';
import type { ScanFreeTest } from '../result';
import { MAX_ANSWER_BITS, MAX_DOUBTS } from '../tuning';
import { dependsOnUnknowns, withoutShifts } from '../unknowns';
import { edgeOf, SELF_LOOP } from './neighbour-logic';

export interface Goal extends Transition {
  /** No test applies v1 before this cycle; Infinity where there is no test at all. */
  earliest: number;
  test: Pick<ScanFreeTest, 'inputs' | 'launch' | 'observed'> | null;
  /** The number of tests that were rejected because they rely on the value of a clock. */
  doubts: number;
}

/** The outcome for a path whose state change (see `edgeOf`) no reachable first vector can make. */
export function refutedOutcome(circuit: Circuit, path: Path): Outcome {
  return edgeOf(circuit, path) === SELF_LOOP ? 'no-self-loop' : 'no-single-change';
}

export class Goals {
  /** Two for each path, in depth-first order, so that neighbours share most of their conditions. */
  readonly all: readonly Goal[];
  private cycles = 0;
  private readonly byPath = new Map<string, readonly Goal[]>();

  constructor(
    private readonly circuit: Circuit,
    private readonly reset: string,
    readonly maxLength: number,
    paths: readonly Path[],
    known: Pick<Findings, 'tests' | 'tooLong'>,
  ) {
    const sorted = [...paths].sort((a, b) => compareRoutes(a, b) || a.endpoint - b.endpoint);
    this.all = sorted.flatMap((path) => {
      const both = ENDS.map((end): Goal => ({ path, end, earliest: 0, test: null, doubts: 0 }));
      this.byPath.set(pathKey(path), both);
      return both;
    });
    const settle = ({ path, end }: Transition, test: NonNullable<Goal['test']>): void => {
      const goal = this.of(path)?.[ENDS.indexOf(end)];
      if (goal) Object.assign(goal, { earliest: test.launch - 1, test });
    };
    for (const test of known.tests) settle(test, test);
    for (const transition of known.tooLong)
      settle(transition, { inputs: [], launch: maxLength + 1, observed: 'undecided' });
  }

  get isFull(): boolean {
    const { inputCount, flipFlops, outputs } = this.circuit;
    return this.cycles * (2 * inputCount + flipFlops.length + outputs.length) > MAX_ANSWER_BITS;
  }

  of(path: Path): readonly Goal[] | undefined {
    return this.byPath.get(pathKey(path));
  }

  /** A test improves on the known one if it applies v1 before this cycle. */
  deadlineOf({ test }: Goal): number {
    return Math.min(this.maxLength, test ? test.launch - 1 : Infinity);
  }

  /** The goals that may still get a test, or a shorter one, within the longest allowed length. */
  improvable(): Goal[] {
    return this.all.filter((goal) => goal.earliest < this.deadlineOf(goal) && goal.doubts < MAX_DOUBTS);
  }

  /** The goals that have neither a test nor a proof that there is none. */
  unproved(): Goal[] {
    return this.all.filter(
      ({ earliest, test, doubts }) => !test && earliest < Infinity && doubts < MAX_DOUBTS,
    );
  }

  /** `leading` runs from reset up to v1. */
  offer(goal: Goal, leading: readonly string[]): void {
    const { circuit, reset } = this;
    const { path, test } = goal;
    if (test ? test.launch <= leading.length : this.isFull) return;
    const inputs = withoutShifts(circuit, reset, [
      ...leading,
      flipBit(leading[leading.length - 1], path.start),
    ]);
    if (dependsOnUnknowns(circuit, reset, path, inputs)) {
      goal.doubts++;
      return;
    }
    this.cycles += inputs.length - (test?.inputs.length ?? 0);
    const observed = path.endpoint < circuit.outputs.length ? 'yes' : 'undecided';
    goal.test = { inputs, launch: inputs.length - 1, observed };
  }

  /** Extends the goal's test with inputs that propagate the faulty value to an output. */
  extend(goal: Goal, inputs: readonly string[]): void {
    if (!goal.test) return;
    this.cycles += inputs.length - goal.test.inputs.length;
    goal.test = { inputs, launch: goal.test.launch, observed: 'yes' };
  }

  outcomeOf({ path, earliest, test }: Goal): Outcome {
    if (!test) return earliest === Infinity ? refutedOutcome(this.circuit, path) : 'undecided';
    if (test.launch <= this.maxLength) return 'delivered';
    return earliest >= this.maxLength ? 'too-long' : 'undecided';
  }
}

/** What a task needs of a goal. */
export function transitionOf({ path, end }: Transition): Transition {
  return { path, end };
}
