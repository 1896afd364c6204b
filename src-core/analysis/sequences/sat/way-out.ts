/** Propagates captured faulty values to a primary output: by random inputs, then by bounded model checking. */
import type { Circuit } from '../../../circuit/circuit';
import { Aig, FALSE, not, TRUE, type Literal } from '../../../engines/aig';
import { chunks } from '../../../engines/arrays';
import { untilLimit } from '../../../engines/interrupt';
import { Random } from '../../../engines/random';
import { IS_TRUE, OPEN } from '../../../engines/sat/truth';
import { inEveryLane, laneOf } from '../../../engines/simulation/lanes';
import { Effort } from '../../../reachability/effort';
import { StateSolver, type StateSet } from '../../../reachability/state-solver';
import { sourceOfLiteral, StepLogic } from '../../../reachability/step-logic';
import { ANDS_IN_A_STEP } from '../../../reachability/tuning';
import { Unrolling } from '../../../reachability/unrolling';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask } from '../../../runtime/task';
import { cyclesToOutput } from '../cycles-to-output';
import { flipBit, type Transition } from '../findings';
import { RandomContinuation } from '../random-continuation';
import {
  FREE_CYCLES_BEFORE_LAUNCH,
  MAX_CONFLICTS_FOR_OBSERVING,
  OBSERVATION_ATTEMPTS,
  OBSERVATION_ITEMS_IN_A_ROUND,
  TESTS_IN_AN_ITEM,
  type ObservationAttempt,
} from '../tuning';
import { isSurelySeen } from '../unknowns';
import { transitionOf, type Goals } from './goals';
import { NeighbourLogic } from './neighbour-logic';

/** A transition with its inputs from reset, of which the last is v2. */
type Launched = Transition & { readonly inputs: readonly string[] };

/** `state` is the state `lead` cycles before v1. Returns the inputs from there on. */
function solveWayOut(
  logic: NeighbourLogic,
  transition: Transition,
  { state, lead, from, to }: { state: string; lead: number; from: number; to: number },
  effort: Effort,
): string[] | null {
  const { flipFlops, outputs } = logic.circuit;
  const solver = new StateSolver(logic, state, effort);
  const { aig, sat } = solver;
  solver.follow(logic.deliveryOf(transition), lead);
  const captured = (flipFlop: number): Literal =>
    solver.cycles.at(lead, logic.second(flipFlops[flipFlop].data));
  const slow = transition.path.endpoint - outputs.length;
  const good = new Unrolling(logic, aig, captured);
  const late = new Unrolling(logic, aig, (flipFlop) => captured(flipFlop) ^ Number(flipFlop === slow), good);
  for (let cycle = 0; cycle < to; cycle++) {
    const { size } = aig;
    const tells = ({ net }: { net: number }): Literal =>
      aig.xor(good.at(cycle, logic.first(net)), late.at(cycle, logic.first(net)));
    const differs =
      cycle + 1 < from ? FALSE : outputs.reduce((any, output) => aig.or(any, tells(output)), FALSE);
    effort.spend(5 * (aig.size - size));
    const { height } = sat;
    sat.assume(differs);
    const truth = solver.solve(MAX_CONFLICTS_FOR_OBSERVING);
    if (truth === IS_TRUE) {
      const leading = solver.inputs(lead + 1);
      return [...leading, flipBit(leading[lead], transition.path.start), ...good.inputsOf(sat, cycle + 1)];
    }
    sat.retractTo(height);
    // The test ends at the first difference, so none may come sooner.
    if (truth === OPEN) sat.assume(not(differs));
    sat.assume(aig.and(good.at(cycle, logic.operates), late.at(cycle, logic.operates)));
  }
  return null;
}

const findWaysOut = defineTask(
  'find-ways-out',
  (environment, { randomCycles, solvedCycles, work }: ObservationAttempt) => {
    const { circuit, setup, seed, poll } = environment;
    const least = cyclesToOutput(circuit);
    const reset = setup.reset.join('');
    return (tests: readonly Launched[]) => {
      const effort = new Effort(poll, work * tests.length);
      const ways: (readonly string[] | null)[] = [];
      untilLimit(() => {
        const random = new RandomContinuation(environment, new Random(seed, work), (ands) =>
          effort.spend(ands / (ANDS_IN_A_STEP / 2)),
        );
        let logic: NeighbourLogic | undefined;
        const wayOut = (test: Launched): readonly string[] | null => {
          const { inputs, path } = test;
          const launch = inputs.length - 1;
          const flipFlop = path.endpoint - circuit.outputs.length;
          const states = [inEveryLane(reset)];
          for (const bits of inputs.slice(0, launch))
            states.push(random.cycle(inEveryLane(bits), states[states.length - 1]).next);
          const seconds = inEveryLane(inputs[launch] + laneOf(states[launch], 0));
          const found = random.from(seconds, flipFlop, Math.max(randomCycles, least[flipFlop]));
          if (found) return [...inputs, ...found.inputs];
          if (solvedCycles === 0) return null;
          const kept = Math.max(launch - 1 - FREE_CYCLES_BEFORE_LAUNCH, 0);
          const bounds = {
            state: laneOf(states[kept], 0),
            lead: launch - 1 - kept,
            from: least[flipFlop],
            to: least[flipFlop] + solvedCycles,
          };
          let solved = null as string[] | null;
          const own = (logic ??= new NeighbourLogic(circuit, effort));
          untilLimit(
            () => (solved = solveWayOut(own, test, bounds, new Effort(effort.poll, work))),
            ['work'],
          );
          return solved && [...inputs.slice(0, kept), ...solved];
        };
        for (const test of tests) {
          const inputs = wayOut(test);
          const flipFlop = test.path.endpoint - circuit.outputs.length;
          ways.push(
            inputs && isSurelySeen(circuit, reset, flipFlop, { inputs, launch: test.inputs.length - 1 })
              ? inputs
              : null,
          );
        }
      });
      return { ways, spent: effort.spent };
    };
  },
);

/**
 * True if a faulty value in this flip-flop can never reach an output. It grows the set of flip-flops that may differ
 * between the good and the faulty circuit, with constant flip-flops fixed at their values.
 */
function staysInside(logic: StepLogic, constants: ReadonlyMap<number, Literal>, flipFlop: number): boolean {
  const { outputs, flipFlops } = logic.circuit;
  const differing = new Set([flipFlop]);
  for (let before = 0; differing.size > before;) {
    before = differing.size;
    const aig = new Aig();
    const shared = flipFlops.map((_, index) => constants.get(index) ?? aig.variable(0));
    const own = shared.map((literal, index) => (differing.has(index) ? aig.variable(0) : literal));
    const good = new Unrolling(logic, aig, (index) => shared[index]);
    const late = new Unrolling(logic, aig, (index) => own[index], good);
    const differs = (literal: Literal): boolean => good.at(0, literal) !== late.at(0, literal);
    if (differs(logic.operates) || outputs.some(({ net }) => differs(logic.first(net)))) return false;
    logic.next.forEach((literal, index) => differs(literal) && differing.add(index));
  }
  return true;
}

const findHidden = defineTask('find-hidden', ({ circuit, poll }, excluded: readonly StateSet[]) => {
  const logic = new StepLogic(circuit);
  const constants = new Map(
    excluded.flatMap((states) =>
      states.length === 1
        ? [[sourceOfLiteral(states[0]) - circuit.inputCount, states[0] & 1 ? TRUE : FALSE]]
        : [],
    ),
  );
  return (flipFlop: number): boolean => {
    poll();
    return staysInside(logic, constants, flipFlop);
  };
});

/** Remembers what it has tried on each test, so that it can be called again as more are found. */
export class Observer {
  private readonly tried = new WeakMap<object, number>();
  private readonly isHidden = new Map<number, boolean>();

  constructor(
    circuit: Circuit,
    private readonly goals: Goals,
    private readonly excluded: readonly StateSet[],
  ) {
    cyclesToOutput(circuit).forEach(
      (cycles, flipFlop) => cycles === Infinity && this.isHidden.set(flipFlop, true),
    );
  }

  /** `work` bounds it where no time limit does. */
  async run(context: AnalysisContext, work: number): Promise<void> {
    const { goals, tried, isHidden } = this;
    const stage = 'Following late values to the outputs';
    const unseen = (): (Launched & { goal: Goals['all'][number]; test: object; flipFlop: number })[] =>
      goals.all.flatMap((goal) => {
        const { test, path } = goal;
        if (test?.observed !== 'undecided' || test.launch > goals.maxLength) return [];
        return {
          ...transitionOf(goal),
          inputs: test.inputs,
          goal,
          test,
          flipFlop: path.endpoint - context.circuit.outputs.length,
        };
      });
    const asked = [...new Set(unseen().map(({ flipFlop }) => flipFlop))].filter((one) => !isHidden.has(one));
    const answers = await mapTask(context, findHidden, { shared: this.excluded, items: asked, stage });
    answers.forEach((answer, at) => answer !== undefined && isHidden.set(asked[at], answer));
    for (const { goal, flipFlop } of unseen())
      if (goal.test && isHidden.get(flipFlop)) goal.test = { ...goal.test, observed: 'never' };

    let left = work;
    for (const [level, shared] of OBSERVATION_ATTEMPTS.entries()) {
      const groups = chunks(
        unseen().filter(({ test }) => (tried.get(test) ?? 0) <= level),
        TESTS_IN_AN_ITEM >> (2 * level),
      );
      for (const [round, some] of chunks(groups, OBSERVATION_ITEMS_IN_A_ROUND).entries()) {
        if (left < 0 || context.limits.isTimeUp) return;
        const items = some.map((group) => group.map(({ path, end, inputs }) => ({ path, end, inputs })));
        const within = { done: round * OBSERVATION_ITEMS_IN_A_ROUND, total: groups.length };
        (await mapTask(context, findWaysOut, { shared, items, stage, within })).forEach((result, item) => {
          left -= result?.spent ?? 0;
          result?.ways.forEach((inputs, at) => {
            tried.set(some[item][at].test, level + 1);
            if (inputs) goals.extend(some[item][at].goal, inputs);
          });
        });
      }
    }
  }
}
