/**
 * The tuning constants of observability, each with the range in which it is valid. They decide which figures are exact
 * and which are estimates or bounds, but no exact figure. The exact method's rounds are the table `ROUNDS` in
 * `exact/schedule.ts`.
 */

// Exact method: BDDs

/** The share of a time limit for BDDs. The rest is for sampling. Range: above 0, below 1. */
export const BDD_TIME_SHARE = 0.7;
/** A cone joins a family when this share of its nodes lies in the family's first cone. Range: above 0.5, up to 1. */
export const MIN_OVERLAP = 0.7;
/** Larger families of cones would leave threads idle. Range: 1 or more. */
export const MAX_IN_FAMILY = 64;
/** With no more unsolved cones than this, a round gives each its `fewConeSteps`. Range: 0 or more. */
export const FEW_CONES = 6;
/** The attempts after which a round first checks its budget. Range: 1 or more. */
export const FIRST_WAVE = 2;
/** BDD nodes for one family of cones. Range: up to 16 million. */
export const MAX_FAMILY_NODES = 4_000_000;
/**
 * A computed table that fits the processor's cache is faster, though it misses more. Range: a power of two from 256.
 */
export const CACHE_ENTRIES = 2 ** 16;

// Exact method: the variable order for datapaths

/** A source is a control signal when it feeds at least this many gates. Range: 2 or more. */
export const MIN_CONTROL_FANOUT = 8;
/** It must also feed one gate for this many sources of the cone. Range: above 0. */
export const SOURCES_PER_CONTROL_FANOUT = 6;
/** How strongly chain neighbours attract in the order. A gate over n sources weighs 1 / n². Range: 0 or more. */
export const LINK_WEIGHT = 0.03;
/** The annealing work that takes as long as one BDD step. Range: above 0. */
export const ARRANGING_WORK_PER_STEP = 12;
/** The most annealing moves for each pair of variables. Range: above 0. */
export const MOVES_FOR_EACH_PAIR = 20;
/** The first annealing temperature, in units of the weighted span. Range: 0 or more. */
export const FIRST_TEMPERATURE = 0.2;
/** Half of the annealing moves go at most this many places. Range: 1 or more. */
export const NEAR_MOVE_PLACES = 8;

// Sampling

/** Words of 32 pairs in one simulation run. Range: 1 or more. */
export const SAMPLING_WORDS = 16;
/** Simulation runs in a batch, which is the unit that goes to a thread. Range: 1 or more. */
export const RUNS_IN_BATCH = 8;
/** An estimate rests on 32 × `SAMPLING_WORDS` × `RUNS_IN_BATCH` × `BATCHES` pairs. Range: 1 or more. */
export const BATCHES = 64;

// State probabilities by simulation

/** The share of a time limit for this simulation. Range: above 0, below 1. */
export const SIMULATION_TIME_SHARE = 0.25;
/** Words of 32 independent runs from reset. Range: 1 or more. */
export const STATE_WORDS = 8;
/** Clock cycles in each run. Range: 1 or more. */
export const STATE_CYCLES = 1024;

// Published method

/** A path is given up beyond this many prime implicants. Range: 1 or more. */
export const MAX_PRIMES = 5000;
/** A path is given up when one multiplication has more pairs of products. Range: 1 or more. */
export const MAX_PRODUCT_PAIRS = 20_000;
/** Another round runs only if it multiplies each endpoint's steps by this much. Range: above 1. */
export const MIN_RAISE = 3;
