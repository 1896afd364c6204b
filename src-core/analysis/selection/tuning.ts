/**
 * The tuning constants of selection, each with the range in which it is valid. They decide how good a set is found and
 * whether it is proved optimal. The count for a set is exact whatever they are.
 */

/** Work is counted, not timed, so that the answer is the same on every machine. */
export interface SearchPlan {
  readonly searches: number;
  /** Annealing work for each entry of the model, and at most. */
  readonly workPerEntry: number;
  readonly maxWork: number;
  readonly proofWork: number;
  /** The rounds are this number divided by the model's size, within `MIN_ROUNDS` and `MAX_ROUNDS`. */
  readonly entriesOverRounds: number;
}

// Finding the unsatisfiable cores

/** The most faults in a batch, which is the unit that goes to a thread. Range: 1 or more. */
export const FAULTS_PER_ITEM = 2000;
/** A batch of at least this size ends where the faults' `localityOf` changes. Range: 1 to `FAULTS_PER_ITEM`. */
export const MIN_FAULTS_PER_ITEM = 400;
/** The share of the time left for listing the testable faults. Range: above 0, below 1. */
export const LISTING_TIME_SHARE = 0.35;
/** The share of the time then left for their first cores. Range: above 0, up to 1. */
export const PROBING_TIME_SHARE = 0.7;
/** Range: 1 or more. */
export const FAULTS_PER_POLL = 64;
/** Multiples of a list's `maxProbes`: for the curve, and for trimming the set of all flip-flops. Range: above 0. */
export const PROBE_SHARE_OF_CURVE = 4;
export const PROBE_SHARE_OF_LARGEST_SET = 0.15;
/** What a batch costs before its first fault, in probes. Range: 0 or more. */
export const PROBES_PER_BATCH = 30;
/** Up to this many sets are counted one by one, which is quicker than finding cores. Range: 0 or more. */
export const FEW_SETS = 4;

// Rounds of proposing and checking

/** For the budget that was asked for. Range: every figure above 0. */
export const THOROUGH: SearchPlan = {
  searches: 4,
  workPerEntry: 2000,
  maxWork: 1e8,
  proofWork: 1e8,
  entriesOverRounds: 4e6,
};
/** For the other points of the curve. Range: every figure above 0. */
export const QUICK: SearchPlan = {
  searches: 1,
  workPerEntry: 200,
  maxWork: 1e7,
  proofWork: 4e6,
  entriesOverRounds: 2e5,
};
/** Range: 1 to `MAX_ROUNDS`. */
export const MIN_ROUNDS = 2;
/** Range: `MIN_ROUNDS` or more. */
export const MAX_ROUNDS = 100;
/** The share of the annealing work spent before a proof, which only needs a score to beat. Range: 0 to 1. */
export const WORK_SHARE_BEFORE_PROOF = 0.03;
/** The share of it spent in each round after the first. Range: 0 to 1. */
export const WORK_SHARE_OF_LATER_ROUND = 0.3;

// Local search

/** Range: 1 or more. */
export const PEELING_PASSES = 24;
/** The first annealing temperature, as a share of what the average member gains. Range: 0 or more. */
export const FIRST_TEMPERATURE = 0.25;
/** The last temperature, as a share of the first. Range: above 0, up to 1. */
export const COOLING = 0.02;
/** About the most demands that a move samples to pick one to meet. Range: 1 or more. */
export const MAX_TOURNAMENT = 64;

// Proof by branch and bound

/** No proof is tried unless its work allows this many passes over the model. Range: 0 or more. */
export const MIN_PROOF_NODES = 100;
/** Deeper branches are left for another slice. Range: 1 to about 5000, for the call stack's sake. */
export const MAX_BRANCH_DEPTH = 2000;
/** The work after which a slice returns its unexplored branches. Range: above 0. */
export const WORK_PER_SLICE = 4e6;
/** Fixed, since no answer may depend on the number of threads. Range: 1 or more. */
export const SLICES_PER_ROUND = 8;
