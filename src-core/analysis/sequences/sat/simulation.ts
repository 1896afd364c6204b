/** Guided simulation: random runs from known states, watched for clock edges that change at most one flip-flop. */
import { TRUE, type Literal } from '../../../engines/aig';
import { range } from '../../../engines/arrays';
import { untilLimit } from '../../../engines/interrupt';
import { Random } from '../../../engines/random';
import { laneOf, LANES } from '../../../engines/simulation/lanes';
import { Simulator } from '../../../engines/simulation/simulator';
import { Effort } from '../../../reachability/effort';
import { wayTo, type KnownState } from '../../../reachability/known-states';
import { StepLogic } from '../../../reachability/step-logic';
import { ANDS_IN_A_STEP } from '../../../reachability/tuning';
import { inputsOfLane, Novelty, Wanderer, type Cycle } from '../../../reachability/wanderer';
import { defineTask, type TaskEnvironment } from '../../../runtime/task';
import type { Transition } from '../findings';
import { FINISHING_FACTOR, MAX_LAUNCH_STATES, MAX_NEW_STATES, MAX_RUN_LENGTH } from '../tuning';
import { edgeOf, NeighbourLogic, SELF_LOOP } from './neighbour-logic';

export interface SimulationRound {
  /** A test is wanted if it applies v1 before the `deadline` cycle. */
  readonly wanted: readonly (Transition & { readonly deadline: number })[];
  readonly seen: Uint8Array;
  readonly maxLength: number;
  readonly work: number;
}

export interface SimulationItem {
  readonly stream: number;
  readonly origins: readonly Pick<KnownState, 'state' | 'depth'>[];
}

/** Inputs from one of the item's origins. */
export interface Leg {
  readonly origin: number;
  readonly inputs: readonly string[];
}

export interface SimulationAnswer {
  /** The tests found, keyed by index into `wanted`. Each input sequence ends with v1. */
  readonly tests: ReadonlyMap<number, Leg>;
  /** New states, and states that take a wanted edge. */
  readonly states: readonly (Leg & { readonly state: string; readonly launches: boolean })[];
  readonly spent: number;
}

type Place = KnownState & { readonly origin: number };

/** A lane in one cycle of a run. */
interface Point {
  readonly from: Place;
  readonly run: readonly Cycle[];
  readonly cycle: number;
  readonly lane: number;
}

/** The transitions that need one kind of edge, and the points with that edge that are yet to be tried on them. */
interface Watch {
  readonly indices: number[];
  readonly points: Point[];
  judge?: { readonly simulator: Simulator; readonly literals: readonly Literal[] };
  /** How many batches in a row gave no test, and how many points are skipped as a result. */
  misses: number;
  skip: number;
}

class Simulation {
  readonly tests = new Map<number, Leg>();
  readonly states: SimulationAnswer['states'][number][] = [];
  private readonly random: Random;
  private readonly wanderer: Wanderer;
  private readonly novelty: Novelty;
  private readonly places: Place[];
  private readonly deadlines: number[];
  private readonly watches = new Map<number, Watch>();
  private readonly launchStates = new Map<number, number>();
  private logic: NeighbourLogic | undefined;

  constructor(
    private readonly environment: TaskEnvironment,
    private readonly round: SimulationRound,
    { stream, origins }: SimulationItem,
    private readonly effort: Effort,
  ) {
    const { circuit, seed } = environment;
    this.random = new Random(seed, stream);
    this.wanderer = new Wanderer(new StepLogic(circuit), this.random, effort);
    this.novelty = new Novelty(circuit.flipFlops.length, round.seen);
    this.places = origins.map((known, origin) => ({ ...known, before: null, inputs: [], origin }));
    this.deadlines = round.wanted.map(({ deadline }) => deadline);
    round.wanted.forEach(({ path }, index) => {
      const edge = edgeOf(circuit, path);
      if (!this.watches.get(edge)?.indices.push(index))
        this.watches.set(edge, { indices: [index], points: [], misses: 0, skip: 0 });
    });
  }

  runOnce(): void {
    const { places, random, novelty } = this;
    const lanes = range(LANES).map(() => places[random.below(places.length)]);
    const length = 1 + random.below(1 + random.below(MAX_RUN_LENGTH));
    const run = this.wanderer.run(
      lanes.map(({ state }) => state),
      length,
    );
    run.forEach((_, cycle) => this.watch(lanes, run, cycle));
    const { next } = run[length - 1];
    this.effort.spend((LANES * next.length) / 2);
    lanes.forEach((from, lane) => {
      if (from.depth + length >= this.round.maxLength || this.states.length >= MAX_NEW_STATES) return;
      const state = laneOf(next, lane);
      if (novelty.add(state)) this.keep(from, inputsOfLane(run, lane, length), state, false);
    });
  }

  finish(): void {
    for (const watch of this.watches.values()) if (watch.points.length > 0) this.judge(watch);
  }

  private keep(from: Place, inputs: readonly string[], state: string, launches: boolean): void {
    const place = { state, depth: from.depth + inputs.length, before: from, inputs, origin: from.origin };
    this.places.push(place);
    this.states.push({ origin: from.origin, inputs: wayTo(place), state, launches });
  }

  private watch(lanes: readonly Place[], run: readonly Cycle[], cycle: number): void {
    const { inputs, state, next } = run[cycle];
    let [once, twice] = [0, 0];
    for (let flipFlop = 0; flipFlop < state.length; flipFlop++) {
      const changes = state[flipFlop] ^ next[flipFlop];
      twice |= once & changes;
      once |= changes;
    }
    if (twice === -1) return;
    const note = (edge: number, hits: number): void => {
      const watch = this.watches.get(edge);
      if (!watch) return;
      for (let rest = hits; rest !== 0; rest &= rest - 1) {
        const lane = 31 - Math.clz32(rest & -rest);
        if (watch.skip-- > 0) continue;
        if (watch.points.push({ from: lanes[lane], run, cycle, lane }) === LANES) this.judge(watch);
      }
    };
    // A lane that stays in a self-loop with the same inputs repeats its point, which is skipped.
    const isNew =
      cycle === 0
        ? -1
        : inputs.reduce((any, word, input) => any | (word ^ run[cycle - 1].inputs[input]), 0) |
          state.reduce((any, word, bit) => any | (word ^ run[cycle - 1].state[bit]), 0);
    note(SELF_LOOP, ~once & isNew);
    for (let flipFlop = 0; flipFlop < state.length; flipFlop++) {
      const hits = (state[flipFlop] ^ next[flipFlop]) & ~twice;
      if (hits !== 0) note(flipFlop, hits);
    }
  }

  private judge(watch: Watch): void {
    const { circuit } = this.environment;
    const { effort, deadlines } = this;
    const points = watch.points.splice(0);
    const { simulator, literals } = (watch.judge ??= this.judgeOf(watch));
    simulator.tags.forEach((source, place) => {
      const flipFlop = source - circuit.inputCount;
      let word = 0;
      for (let at = 0; at < points.length && flipFlop < circuit.flipFlops.length; at++) {
        const { run, cycle, lane } = points[at];
        word |=
          (((flipFlop < 0 ? run[cycle].inputs[source] : run[cycle].state[flipFlop]) >>> lane) & 1) << at;
      }
      simulator.set(place, 0, word);
    });
    simulator.run();
    const depthOf = ({ from, cycle }: Point): number => from.depth + cycle;
    const nearestFirst = range(points.length).sort((a, b) => depthOf(points[a]) - depthOf(points[b]));
    const legs = new Map<Point, Leg>();
    watch.indices.forEach((index, at) => {
      const hits = simulator.get(literals[at], 0);
      const place = hits === 0 ? undefined : nearestFirst.find((bit) => (hits >>> bit) & 1);
      if (place === undefined || depthOf(points[place]) >= deadlines[index]) return;
      const point = points[place];
      const { from, run, cycle, lane } = point;
      const leg = legs.get(point) ?? {
        origin: from.origin,
        inputs: [...wayTo(from), ...inputsOfLane(run, lane, cycle + 1)],
      };
      legs.set(point, leg);
      deadlines[index] = depthOf(point);
      this.tests.set(index, leg);
    });
    watch.misses = legs.size > 0 ? 0 : watch.misses + 1;
    watch.skip = LANES * watch.misses;
    const edge = watch.indices[0];
    const kept = this.launchStates.get(edge) ?? 0;
    const point = legs.keys().next().value ?? points[this.random.below(points.length)];
    if ((kept < MAX_LAUNCH_STATES || legs.size > 0) && depthOf(point) < this.round.maxLength) {
      const { from, run, cycle, lane } = point;
      this.launchStates.set(edge, kept + 1);
      this.keep(from, inputsOfLane(run, lane, cycle), laneOf(run[cycle].state, lane), true);
    }
    effort.spend((simulator.size + literals.length + LANES * simulator.tags.length) / ANDS_IN_A_STEP);
  }

  private judgeOf({ indices }: Watch): NonNullable<Watch['judge']> {
    const logic = (this.logic ??= new NeighbourLogic(this.environment.circuit, this.effort));
    const literals = indices.map((index) =>
      logic.deliveryOf(this.round.wanted[index]).reduce((all, literal) => logic.aig.and(all, literal), TRUE),
    );
    const simulator = new Simulator(logic.aig, literals);
    this.effort.spend(2 * simulator.size);
    return { simulator, literals };
  }
}

export const simulateRuns = defineTask(
  'simulate-runs',
  (environment, round: SimulationRound) =>
    (item: SimulationItem): SimulationAnswer => {
      const effort = new Effort(environment.poll, FINISHING_FACTOR * round.work);
      const simulation = new Simulation(environment, round, item, effort);
      untilLimit(() => {
        while (effort.spent < round.work) simulation.runOnce();
        simulation.finish();
      });
      return { tests: simulation.tests, states: simulation.states, spent: effort.spent };
    },
);
