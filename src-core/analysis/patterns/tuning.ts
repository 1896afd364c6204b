/**
 * The tuning constants of pattern generation and compaction, each with the range in which it is valid. They decide how
 * few patterns are made, and how soon.
 */

// Time and batches

/** The share of a time limit for listing the testable faults. Range: above 0, below 1. */
export const LISTING_TIME_SHARE = 0.3;
/** The share of the time then left for compaction; the rest is for simulating the result. Range: above 0, below 1. */
export const COMPACTION_TIME_SHARE = 0.8;
/**
 * A longer fault list is split into batches of this size, since each pattern looks at every open fault. Range: 1 or
 * more.
 */
export const FAULTS_PER_BATCH = 150_000;

// Rounds of compaction

/**
 * No further round starts after this much work, in literals propagated and blocks sieved. `traced` is for fault lists
 * in which each round may give a fault another target, where rounds gain more. Range: each 0 or more.
 */
export const WORK_FOR_FURTHER_ROUNDS = { fixed: 10_000_000, traced: 280_000_000 };
/** The most rounds, the first included. Range: 1 or more. */
export const MAX_ROUNDS = 40;
/** Compaction ends after this many rounds in a row that save no pattern. Range: 1 or more. */
export const MAX_IDLE_ROUNDS = 4;
/** For a traced list, the faults detected by chance are dropped after every so many pairs. Range: 1 or more. */
export const PAIRS_BETWEEN_SIMULATIONS = 16;

// Merging faults into one pair

/** A pair counts as full once this many faults have been tried on it in vain. Range: 1 or more. */
export const MAX_REFUSALS = 2000;
/** A pair also counts as full once this many admitted faults have had to be taken out again. Range: 1 or more. */
export const MAX_EVICTIONS = 30;
/** The solver checks the pair at the end, and whenever its faults have grown by this factor. Range: above 1. */
export const GROWTH_BETWEEN_SEARCHES = 8;
