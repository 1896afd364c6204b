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

/** The types that a model has to itself. */
export interface ModelTypes {
  /** Some listed faults, in a form that crosses to a thread. */
  readonly batch: unknown;
  /** What a thread needs to know once for all the batches of a list. */
  readonly shared: unknown;
  readonly breakdown: unknown;
  readonly detection: Detected;
}

/** Results take these fields over as they are. */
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
  /** On a thread. Its faults are testable with every flip-flop enhanced; the set-up says which have links. */
  createProber(environment: TaskEnvironment, shared: Types['shared']): LinkProber<Types['batch']>;
  /** On a thread, for the same faults. The set-up has the present order. */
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

/** Literals that together suffice to detect a fault, and that some pair of the launch makes true. */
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
   * 1 for faults that the context's set-up is known to test with nothing more enhanced, for a model that can tell
   * more cheaply than by probing. A 0 says nothing, so a limit only leaves more of them.
   */
  testableAsIs?(context: AnalysisContext): Promise<Uint8Array>;
  /** Those of `faults`, which ascend, that none of the pairs detects. Throws at a limit. */
  undetected(
    context: AnalysisContext,
    faults: readonly number[],
    pairs: readonly TestPair[],
  ): Promise<readonly number[]>;
  /** One for each of `faults`, in their order, built in `logic`. Throws at a limit. */
  targets(context: AnalysisContext, faults: readonly number[], logic: PairLogic): Promise<Target[]>;
  /**
   * For a model whose faults can be detected in many ways: each fault's way in the first pair that detects it, built
   * in the `logic` that `targets` had. The pairs must detect them all. Throws at a limit.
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

/** Tells which launch links are in the way of a fault. A link goes by its flip-flop's number. */
export interface LinkProber<Batch> extends BatchCursor<Batch> {
  /** The links that propagation alone shows every test to break. */
  required(): readonly number[];
  /** Links, ascending, that no test keeps together; null when a test keeps all but the `released` ones. */
  coreWithout(released: readonly number[]): readonly number[] | null;
  /** After a null from `coreWithout`: whether the test that it found may break this released link. */
  breaks(flipFlop: number): boolean;
}

/** Tells what a fault asks of the flip-flops, whatever their order. */
export interface CubeFinder<Batch> extends BatchCursor<Batch> {
  /** Bits that every test has, and those of one whole test, which suits the present order if any does. */
  cubes(): readonly [necessary: StateCube, sufficient: StateCube];
}

export interface DetectionCounts {
  readonly detected: bigint;
  /** By pair. */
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
  /** By first pattern. */
  readonly detections: readonly Detection[];
  /** More faults are detected than were asked for. */
  readonly more: boolean;
}

/** What some pairs detect among all the faults in scope. */
export interface FaultSimulation<Detection> {
  /** Ends early, with what it has, where `poll` throws a limit. */
  count(poll: Poll): Promise<DetectionCounts>;
  /** At most `limit` of the detected faults. */
  list(limit: number): Promise<Detections<Detection>>;
}
