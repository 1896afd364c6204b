/** The four ways to decide open transitions. Each takes turns of counted work, in items for all threads. */
import { chunks, range } from '../../../engines/arrays';
import { Random } from '../../../engines/random';
import { LANES } from '../../../engines/simulation/lanes';
import { KnownStates, wayTo, type KnownState } from '../../../reachability/known-states';
import { strongestOf, type Lemma } from '../../../reachability/lemmas';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import {
  CYCLES_AFTER_A_KNOWN_STATE,
  FIRST_CONFLICTS,
  LEMMA_RAISING_FACTOR,
  MAX_GOALS_IN_A_TURN,
  MIN_GOALS_IN_AN_ITEM,
  PROOF_ITEMS,
  SEARCH_ITEMS,
} from '../tuning';
import { checkBounded, type BoundedQuestion } from './bounded';
import { transitionOf, type Goal, type Goals } from './goals';
import { proveUnreachable, raiseAllLemmas } from './proofs';
import { simulateRuns, type Leg } from './simulation';

/** Gives the work that the turn took, or null where there is nothing for it to do. */
export type Turn = (context: AnalysisContext, work: number) => Promise<number | null>;

const totalOf = (results: readonly ({ readonly spent: number } | undefined)[]): number =>
  results.reduce((total, result) => total + 1 + (result?.spent ?? 0), 0);

/** One look at each of some goals, over as many turns as it takes. */
class Pass {
  private waiting: Goal[] = [];

  constructor(private readonly items: number) {}

  /** `isWanted` leaves out those that were settled meanwhile. */
  isOver(isWanted: (goal: Goal) => boolean): boolean {
    this.waiting = this.waiting.filter(isWanted);
    return this.waiting.length === 0;
  }

  begin(goals: Goal[]): void {
    this.waiting = goals;
  }

  take(): Goal[][] {
    const goals = this.waiting.splice(0, MAX_GOALS_IN_A_TURN);
    return chunks(goals, Math.max(Math.ceil(goals.length / this.items), MIN_GOALS_IN_AN_ITEM));
  }

  /** Requeues the unfinished goals. One that used up a whole item's work on its own is dropped from this pass. */
  putBack(groups: readonly Goal[][], done: (item: number) => number | undefined): void {
    this.waiting = [
      ...groups.flatMap((group, item) => group.slice(Math.max(done(item) ?? 0, 1))),
      ...this.waiting,
    ];
  }
}

/** Bounded model checking from reset, a cycle further in each pass. What it finds is shortest. */
export function deepening(goals: Goals, reset: string): Turn {
  const pass = new Pass(SEARCH_ITEMS);
  let [cycle, maxConflicts] = [-1, FIRST_CONFLICTS];
  return async (context, work) => {
    if (pass.isOver((goal) => goal.earliest === cycle && cycle < goals.deadlineOf(goal))) {
      const open = goals.improvable();
      if (open.length === 0) return null;
      const nextAfter = (last: number): number =>
        open.reduce((least, { earliest }) => (earliest > last ? Math.min(least, earliest) : least), Infinity);
      if (nextAfter(cycle) === Infinity) [cycle, maxConflicts] = [-1, 4 * maxConflicts];
      cycle = nextAfter(cycle);
      pass.begin(open.filter(({ earliest }) => earliest === cycle));
    }
    const groups = pass.take();
    let from = 0;
    const items = groups.map((group): BoundedQuestion => {
      const wanted = Int32Array.from(group, () => from++);
      return { state: reset, cycle, wanted, maxConflicts, work: (work * maxConflicts) / FIRST_CONFLICTS };
    });
    const shared = groups.flat().map(transitionOf);
    const results = await mapTask(context, checkBounded, { shared, items, stage: null });
    results.forEach((result, item) =>
      result?.answers.forEach((answer, at) => {
        if (answer === false) groups[item][at].earliest = cycle + 1;
        else if (answer) goals.offer(groups[item][at], answer);
      }),
    );
    pass.putBack(groups, (item) => results[item]?.answers.length);
    return totalOf(results);
  };
}

/** Property-directed reachability, one cycle deeper in each pass. The first pass only tries the given invariants. */
export function proving(goals: Goals, invariants: readonly Lemma[]): Turn {
  const pass = new Pass(PROOF_ITEMS);
  let lemmas = invariants;
  let top = -1;
  return async (context, turnWork) => {
    const work = (turnWork * SEARCH_ITEMS) / PROOF_ITEMS;
    let spent = 0;
    if (pass.isOver(({ test }) => !test)) {
      const open = goals.unproved();
      if (open.length === 0) return null;
      if (top > 0) {
        const items = [{ lemmas, top, work: LEMMA_RAISING_FACTOR * work }];
        const raised = await mapTask(context, raiseAllLemmas, { shared: null, items, stage: null });
        lemmas = strongestOf([...lemmas, ...(raised[0]?.lemmas ?? [])]);
        spent = totalOf(raised);
      }
      top++;
      pass.begin(open);
    }
    const groups = pass.take();
    const items = groups.map((group) => group.map(transitionOf));
    const results = await mapTask(context, proveUnreachable, {
      shared: { lemmas, top, work },
      items,
      stage: null,
    });
    results.forEach((result, item) =>
      result?.answers.forEach((answer, at) => {
        const goal = groups[item][at];
        if (typeof answer === 'number') goal.earliest = Math.max(goal.earliest, answer);
        else goals.offer(goal, answer);
      }),
    );
    lemmas = strongestOf([...lemmas, ...results.flatMap((result) => result?.lemmas ?? [])]);
    pass.putBack(groups, (item) => results[item]?.answers.length);
    return spent + totalOf(results);
  };
}

/** Guided simulation, and bounded model checking from the states that it finds. Neither proves a test shortest. */
export function exploring(goals: Goals, reset: string, seed: number): [simulating: Turn, probing: Turn] {
  const random = new Random(seed);
  const known = new KnownStates(reset, random);
  const launching = new KnownStates(reset, random);
  let streams = 0;
  /** Up to a turn's worth of the items, starting at a random index and wrapping around. */
  const rotated = <Item>(items: readonly Item[]): Item[] => {
    const from = random.below(items.length);
    return [...items.slice(from), ...items.slice(0, from)].slice(0, MAX_GOALS_IN_A_TURN);
  };
  const pick = (): KnownState => (random.below(2) === 0 ? known : launching).pick();

  const simulating: Turn = async (context, work) => {
    const open = rotated(goals.improvable());
    if (open.length === 0) return null;
    const wanted = open.map((goal) => ({ ...transitionOf(goal), deadline: goals.deadlineOf(goal) }));
    const origins = range(SEARCH_ITEMS).map(() => [known.reset, ...range(LANES).map(pick)]);
    const items = origins.map((some) => ({
      stream: ++streams,
      origins: some.map(({ state, depth }) => ({ state, depth })),
    }));
    const shared = { wanted, seen: known.novelty.seen, maxLength: goals.maxLength, work };
    const results = await mapTask(context, simulateRuns, { shared, items, stage: null });
    results.forEach((result, item) => {
      const originOf = ({ origin }: Leg): KnownState => origins[item][origin];
      for (const [index, leg] of result?.tests ?? [])
        goals.offer(open[index], [...wayTo(originOf(leg)), ...leg.inputs]);
      for (const found of result?.states ?? []) {
        const { state, inputs, launches } = found;
        const reached = {
          state,
          inputs,
          before: originOf(found),
          depth: originOf(found).depth + inputs.length,
        };
        if (launches) launching.keep(reached);
        else if (known.novelty.add(state)) known.keep(reached);
      }
    });
    return totalOf(results);
  };

  const probing: Turn = async (context, work) => {
    const open = rotated(goals.improvable().filter(({ test }) => !test || test.launch > goals.maxLength));
    if (open.length === 0) return null;
    const origins = range(SEARCH_ITEMS).map(pick);
    const items = origins.map(({ state, depth }): BoundedQuestion => {
      const cycle = CYCLES_AFTER_A_KNOWN_STATE[random.below(CYCLES_AFTER_A_KNOWN_STATE.length)];
      const wanted = Int32Array.from(rotated(range(open.length)));
      return {
        state,
        cycle: Math.min(cycle, goals.maxLength - 1 - depth),
        wanted,
        maxConflicts: FIRST_CONFLICTS,
        work,
      };
    });
    const results = await mapTask(context, checkBounded, {
      shared: open.map(transitionOf),
      items,
      stage: null,
    });
    results.forEach((result, item) => {
      const way = wayTo(origins[item]);
      result?.answers.forEach((answer, at) => {
        if (answer) goals.offer(open[items[item].wanted[at]], [...way, ...answer]);
      });
    });
    return totalOf(results);
  };
  return [simulating, probing];
}
