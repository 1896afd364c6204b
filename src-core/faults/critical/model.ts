/** The path-delay faults that limit the clock period. Launches and selections are scored on the critical list. */
import { endpointCount, endpointName, sourceCount, sourceName, type Circuit } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import type { AnalysisContext } from '../../runtime/context';
import type { TaskEnvironment } from '../../runtime/task';
import { withOpenLinks } from '../../scan/feeds';
import { faultCounts, type FaultCounts } from '../fault-counts';
import type { FaultList, FaultModel, Verdicts } from '../model';
import { SolverCubeFinder } from '../path/cube-finder';
import { TiedProber } from '../path/prober';
import { stateSpaceOf, type StateSpace } from '../state-space';
import { ArcConditions } from './conditions';
import { criticalListOf, proofOf, type CriticalFault } from './list';
import {
  compareEvents,
  EventCursor,
  listedArcsOf,
  sharedListedLogic,
  type EventBatch,
  type ListedArcs,
  type ListedLogic,
} from './listed-logic';
import type { CriticalBreakdown, CriticalDetection } from './result';
import { detectorsOf, simulateCritical } from './simulator';
import { PROBED_EVENTS_PER_SEARCH } from './tuning';
import { decideCritical, type DecidedFault } from './verdicts';

interface CriticalTypes {
  readonly batch: EventBatch;
  readonly shared: ListedArcs;
  readonly breakdown: CriticalBreakdown;
  readonly detection: CriticalDetection;
}

class CriticalProber extends TiedProber<EventBatch> {
  private batch: EventBatch = [];
  private start = -1;
  private cursor: EventCursor | undefined;

  constructor(
    environment: TaskEnvironment,
    private readonly listed: ListedLogic,
  ) {
    super(environment, listed.whole);
  }

  load(batch: EventBatch): void {
    this.batch = batch;
    this.cursor = undefined;
    this.sat.reset();
  }

  moveTo(place: number): void {
    const events = this.batch[place];
    if (!this.cursor || events[0] >> 1 !== this.start) {
      this.turnToNewCones();
      this.start = events[0] >> 1;
      this.cursor = new EventCursor(this.listed.conditions, this.sat);
    }
    this.cursor.moveTo(events);
  }
}

class CriticalCubeFinder extends SolverCubeFinder<EventBatch> {
  private batch: EventBatch = [];
  private start = -1;
  private cursor: EventCursor | undefined;

  constructor(
    environment: TaskEnvironment,
    private readonly isDirected: boolean,
  ) {
    super(environment);
  }

  load(batch: EventBatch): void {
    this.batch = batch;
    this.cursor = undefined;
  }

  moveTo(place: number): void {
    const { solver } = this;
    const { sat } = solver;
    const events = this.batch[place];
    if (!this.cursor || events[0] >> 1 !== this.start) {
      solver.restart();
      this.start = events[0] >> 1;
      this.cursor = new EventCursor(new ArcConditions(solver.logic, this.isDirected), {
        get height(): number {
          return sat.height;
        },
        retractTo: (height) => sat.retractTo(height),
        assume: (goal) => solver.assume(goal),
      });
    }
    this.cursor.moveTo(events);
    sat.isPlausible();
  }
}

function countsBy(
  faults: readonly DecidedFault[],
  keyOf: (fault: DecidedFault) => number,
): (key: number) => FaultCounts {
  const groups = new Map<number, Record<DecidedFault['verdict'], bigint>>();
  for (const fault of faults) {
    const group = groups.get(keyOf(fault)) ?? { testable: 0n, launch: 0n, undecided: 0n };
    group[fault.verdict]++;
    groups.set(keyOf(fault), group);
  }
  return (key) => {
    const { testable = 0n, launch = 0n, undecided = 0n } = groups.get(key) ?? {};
    return faultCounts(testable + launch + undecided, testable, undecided);
  };
}

function breakdownOf(circuit: Circuit, faults: readonly DecidedFault[]): CriticalBreakdown {
  const atStart = countsBy(faults, ({ start }) => start);
  const atEndpoint = countsBy(faults, ({ endpoint }) => endpoint);
  const ofLength = countsBy(faults, ({ pins }) => pins.length);
  const lengths = [...new Set(faults.map(({ pins }) => pins.length))].sort((a, b) => a - b);
  return {
    model: 'critical',
    byStart: range(sourceCount(circuit)).map((source) => ({
      name: sourceName(circuit, source),
      kind: source < circuit.inputCount ? 'input' : 'flip-flop',
      ...atStart(source),
    })),
    byEndpoint: range(endpointCount(circuit)).map((endpoint) => ({
      name: endpointName(circuit, endpoint),
      kind: endpoint < circuit.outputs.length ? 'output' : 'flip-flop',
      ...atEndpoint(endpoint),
    })),
    byLength: lengths.map((gates) => ({ gates, ...ofLength(gates) })),
  };
}

/** The list outlives its job in a cache, so it must not hold on to the context. */
function listOf(
  shared: ListedArcs,
  all: readonly CriticalFault[],
  complete: boolean,
  states: StateSpace,
): FaultList<CriticalTypes> {
  return {
    size: all.length,
    totalWeight: all.length,
    complete,
    states,
    shared,
    maxProbes:
      (PROBED_EVENTS_PER_SEARCH * all.length) / all.reduce((sum, { events }) => sum + events.length, 1),
    weightOf: () => 1,
    localityOf: (fault) => all[fault].start,
    batchOf: (faults) => faults.map((fault) => all[fault].events),
    undetected(context, faults, pairs): Promise<number[]> {
      const some = faults.map((fault) => all[fault]);
      const detectors = detectorsOf(context, some, pairs, { poll: context.limits.pollCancellation });
      context.limits.poll();
      return Promise.resolve(faults.filter((_, place) => detectors.pairs[place].length === 0));
    },
    targets(_, faults, logic): Promise<number[][]> {
      const conditions = new ArcConditions(logic, shared.isDirected);
      return Promise.resolve(faults.map((fault) => conditions.ofFault(all[fault].events)));
    },
  };
}

async function decide(context: AnalysisContext, stage: string): Promise<Verdicts<CriticalBreakdown>> {
  const faults = await decideCritical(context, (await criticalListOf(context)).faults, { stage });
  const count = (wanted: DecidedFault['verdict']): bigint =>
    BigInt(faults.filter(({ verdict }) => verdict === wanted).length);
  return {
    testable: count('testable'),
    undecided: count('undecided'),
    breakdown: () => breakdownOf(context.circuit, faults),
  };
}

async function listTestable(context: AnalysisContext): Promise<FaultList<CriticalTypes>> {
  const list = await criticalListOf(context);
  const states = stateSpaceOf(context);
  const faults = await decideCritical(context, list.faults, { states });
  const testable = faults.filter(({ verdict }) => verdict === 'testable').sort(compareEvents);
  return listOf(
    listedArcsOf(context, testable),
    testable,
    !list.partial && faults.every(({ verdict }) => verdict !== 'undecided'),
    states,
  );
}

export const criticalModel: FaultModel<CriticalTypes> = {
  async total(context) {
    const list = await criticalListOf(context);
    return { faults: String(list.faults.length), critical: proofOf(context, list) };
  },
  decide,
  listTestable,
  createProber(environment, listed) {
    const setup = withOpenLinks(environment.circuit, environment.setup);
    return new CriticalProber(environment, sharedListedLogic({ ...environment, setup }, listed));
  },
  createCubeFinder: (environment, { isDirected }) => new CriticalCubeFinder(environment, isDirected),
  simulate: simulateCritical,
};
