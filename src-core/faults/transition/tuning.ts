/**
 * The tuning constants of the transition ATPG, each with the range in which it is valid. None changes a fault's status.
 * A lane is one of the 32 pairs that a word simulates together.
 */

// Random pairs

/** A word of random pairs is worthwhile if it detects this share of the undecided faults. Range: 0 to 1. */
export const WORTHWHILE_YIELD = 0.01;
/** To be worthwhile, a word must also detect this many faults beyond that share. Range: 1 or more. */
export const WORTHWHILE_FAULTS = 4;
/** Random pairs end after this many words that were not worthwhile. Range: 1 or more. */
export const MAX_IDLE_WORDS = 3;
/** Slices for random pairs are large, since each simulates the fault-free circuit itself. Range: 1 or more. */
export const FAULTS_PER_RANDOM_SLICE = 16_000;

// SAT and fault dropping

/**
 * A test is simulated with mutated copies of itself, which often detect neighbouring faults. It gets enough lanes to
 * cost about as much as its SAT call, counting this many gates in one lane as one propagation. Range: above 0.
 */
export const GATE_LANES_PER_PROPAGATION = 1000;
/** Range: 1 to 32. */
export const MIN_LANES_PER_TEST = 2;
/** No test starts beyond this lane, so that a costly one still has room for its copies. Range: 0 to 31. */
export const LAST_FIRST_LANE = 20;
/** A copy flips each care bit with probability 2^−n, where n is this value. Range: 1 or more. */
export const MUTATION_EXPONENT = 5;
/** A test is also simulated on this many faults of later slices for each propagation that it cost. Range: 0 or more. */
export const LATER_FAULTS_PER_PROPAGATION = 0.3;
/** Fault dropping works best within a slice, so there are only enough to keep the threads busy. Range: 1 or more. */
export const MAX_SAT_SLICES = 24;
/** Range: 1 or more. */
export const MIN_FAULTS_PER_SAT_SLICE = 200;
/** A thread builds and simulates the logic of only this many faults at a time. Range: 1 or more. */
export const FAULTS_PER_REGION = 2 ** 18;

// For the analyses

/** The set-ups whose statuses are cached, since the window and a plan return to them. Range: 1 or more. */
export const REMEMBERED_SETUPS = 64;
/** Test cubes only guide reordering, so a fault that takes more conflicts gets none. Range: 0 or more. */
export const MAX_CONFLICTS_FOR_A_CUBE = 8;
/** In compaction, faults that this many pairs detect all count as equally easy. Range: 1 or more. */
export const MAX_COUNTED_DETECTIONS = 16;
