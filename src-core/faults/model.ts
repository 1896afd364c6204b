/**
 * What the analyses ask of a fault model: it lists its faults, states a fault's test as literals, and simulates.
 * A listed fault may stand for several equivalent ones, which is its weight. Every count is a sum of weights.
 */
import type { Literal } from '../engines/aig';
import type { Poll } from '../engines/interrupt';
import type { AnalysisContext } from '../runtime/context';
import type { TaskEnvironment } from '../runtime/task';
import type { PairLogic } from '../scan/pair-logic';
import type { CriticalProof } from './critical/list-proof';
import type { StateCube } from './state-cube';
import type { StateSpace } from './state-space';
import type { TestPair } from './test-pair';

/** The types that differ from model to model. */
export interface ModelTypes {
  /** A batch of listed faults, in a form that can be sent to a thread. */
  readonly batch: unknown;
  /** What a thread needs to know once for all the batches of a list. */
  readonly shared: unknown;
  readonly breakdown: unknown;
  readonly detection: Detected;
}

/** These fields are copied into results unchanged. */
export interface FaultTotal {
  readonly faults: string;
  /** Under the critical model, which has to search for its faults. */
  readonly critical?: CriticalProof;
}

export interface FaultModel<Types extends ModelTypes> {
  /** All faults in scope, testable or not. */
  total(context: AnalysisContext): FaultTotal | Promise<FaultTotal>;
  /** Classifies every fault under the context's set-up. */
  decide(context: AnalysisContext, stage: string): Promise<Verdicts<Types['breakdown']>>;
  listTestable(context: AnalysisContext): Promise<FaultList<Types>>;
  /** Runs on a thread, for faults that are testable with every flip-flop enhanced. Plain flip-flops have links. */
  createProber(environment: TaskEnvironment, shared: Types['shared']): LinkProber<Types['batch']>;
  /** Runs on a thread, for the same faults as the prober. The set-up has the current chain order. */
  createCubeFinder(environment: TaskEnvironment, shared: Types['shared']): CubeFinder<Types['batch']>;
  /** The launch must be able to apply every pair but those in `skipped`, which detect nothing. */
  simulate(
    context: AnalysisContext,
    pairs: readonly TestPair[],
    skipped: readonly number[],
  ): FaultSimulation<Types['detection']>;
}

export interface Verdicts<Breakdown> {
  readonly testable: bigint;
  readonly undecided: bigint;
  /** Worked out on demand: selection and reordering want the totals alone. */
  readonly breakdown: () => Breakdown;
}

/** Literals that together suffice to detect a fault, and that some pair of the launch satisfies. */
export type Target = readonly Literal[];

/** The faults that are testable under one set-up. Outside its model a fault is its index here. */
export interface FaultList<Types extends ModelTypes = ModelTypes> {
  readonly size: number;
  readonly totalWeight: number;
  /** False when a limit was reached, so that more faults may be testable. */
  readonly complete: boolean;
  /** The states that the tests may start from. */
  readonly states: StateSpace;
  readonly shared: Types['shared'];
  /** For a model whose faults are costly to probe: a search for a set starts no new round after so many probes. */
  readonly maxProbes?: number;
  weightOf(fault: number): number;
  /** Neighbours with the same key share a solver's work, so they belong in one batch. */
  localityOf(fault: number): number;
  batchOf(faults: readonly number[]): Types['batch'];
  /**
   * Marks with 1 the faults known to be testable without enhancing more flip-flops. Only for a model that can tell more
   * cheaply than by probing. 0 means unknown, so a result that a limit cut short is still valid.
   */
  testableAsIs?(context: AnalysisContext): Promise<Uint8Array>;
  /** The faults that no pair detects. `faults` must be in ascending order. Throws at a limit. */
  undetected(
    context: AnalysisContext,
    faults: readonly number[],
    pairs: readonly TestPair[],
  ): Promise<readonly number[]>;
  /** A target for each of `faults`, in the same order, built in `logic`. Throws at a limit. */
  targets(context: AnalysisContext, faults: readonly number[], logic: PairLogic): Promise<Target[]>;
  /**
   * For a model whose faults can propagate in many ways: each fault's target, traced in the first pair that detects it.
   * `logic` must be the one given to `targets`, and the pairs must detect every fault. Throws at a limit.
   */
  tracedIn?(
    context: AnalysisContext,
    faults: readonly number[],
    pairs: readonly TestPair[],
    logic: PairLogic,
  ): Trace[];
}

export interface Trace {
  readonly target: Target;
  /** The first pair that detects the fault, from 0. */
  readonly pair: number;
  /** How many pairs detect it, as far as they were counted. */
  readonly times: number;
}

/** Works on the faults of a batch one at a time, in rising order. */
export interface BatchCursor<Batch> {
  /** Forgets earlier batches, so that no answer depends on which thread had them. */
  load(batch: Batch): void;
  moveTo(place: number): void;
}

/** Finds the launch links that block a fault's test. A link is identified by its flip-flop's number. */
export interface LinkProber<Batch> extends BatchCursor<Batch> {
  /** The links that propagation alone shows every test to break. */
  required(): readonly number[];
  /** An unsatisfiable core of the links that are not `released`, in ascending order; null if there is a test. */
  coreWithout(released: readonly number[]): readonly number[] | null;
  /** After a null from `coreWithout`: whether the test that it found may break this released link. */
  breaks(flipFlop: number): boolean;
}

/** Finds the flip-flop values that a fault's tests need, regardless of the chain order. */
export interface CubeFinder<Batch> extends BatchCursor<Batch> {
  /** The necessary assignments, and one complete test cube, which fits the current chain order if any test does. */
  cubes(): readonly [necessary: StateCube, sufficient: StateCube];
}

export interface DetectionCounts {
  readonly detected: bigint;
  /** For each pair, the faults that it detects, and those that it is the first to detect. */
  readonly detects: readonly bigint[];
  readonly firstDetects: readonly bigint[];
  /** A limit was reached, so the counts are lower bounds. */
  readonly partial: boolean;
}

export interface Detected {
  /** The first pattern that detects the fault, from 1. */
  readonly pattern: number;
  /** How many patterns detect it. */
  readonly times: number;
}

export interface Detections<Detection> {
  /** Sorted by the first pattern that detects each. */
  readonly detections: readonly Detection[];
  /** More faults are detected than were asked for. */
  readonly more: boolean;
}

/** Fault simulation of some pairs against all the faults in scope. */
export interface FaultSimulation<Detection> {
  /** Returns the counts so far if `poll` throws a limit. */
  count(poll: Poll): Promise<DetectionCounts>;
  /** At most `limit` of the detected faults. */
  list(limit: number): Promise<Detections<Detection>>;
}
