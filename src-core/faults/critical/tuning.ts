/**
 * The tuning constants of the search for critical paths, each with the range in which it is valid. They decide how much
 * of the list is proved, and how soon. Work is counted, not timed, so that it is the same on every machine.
 */

export interface Round {
  /** The round's share of the group's remaining work. */
  readonly share: number;
  /** An endpoint may use this many times its equal share, since what it learns helps the next endpoints. */
  readonly parts: number;
}

// The list

/**
 * The share of a time limit for finding the list; the rest is for the analysis that uses it. Range: above 0, below 1.
 */
export const LISTING_TIME_SHARE = 0.7;
/** How many lists are kept for reuse with one timing. Range: 1 or more. */
export const KEPT_LISTS = 4;
/** The share of the list's effort spent on paths outside the list, which only give a remark. Range: above 0. */
export const UNLISTED_EFFORT = 0.1;
/** The listed faults in a batch, which is the unit that goes to a thread. Range: 1 or more. */
export const FAULTS_PER_ITEM = 200;
/** The total length in events of the paths that selection may probe: about a minute on one core. Range: above 0. */
export const PROBED_EVENTS_PER_SEARCH = 2e6;

// Groups of endpoints

/** The most groups, each of which is searched on one thread. Range: 1 or more. */
export const MAX_GROUPS = 16;
/**
 * There is one group for this much endpoint weight, since smaller groups would repeat each other's learning. Range:
 * above 0.
 */
export const MIN_GROUP_WEIGHT = 4000;
/** The work that the groups share at normal effort, at most about three minutes of one core. Range: above 0. */
export const WORK_FOR_A_DESIGN = 1e9;
/** The least work that a group gets for each endpoint. Range: above 0, up to `MAX_WORK_PER_ENDPOINT`. */
export const MIN_WORK_PER_ENDPOINT = 2e5;
/** The most work that a group gets for each endpoint. Range: `MIN_WORK_PER_ENDPOINT` or more. */
export const MAX_WORK_PER_ENDPOINT = 1e7;
/** The work grows in proportion when more faults than this are wanted for each endpoint. Range: 1 or more. */
export const USUAL_FAULTS_PER_ENDPOINT = 10;

// The rounds of a group, in their order

/** Seeks each endpoint's slowest testable paths, with a proof. Range: `share` 0 to 1, `parts` 1 or more. */
export const PROVING_ROUND: Round = { share: 0.7, parts: 3 };
/** Takes any testable paths for the endpoints that have too few. Range: `share` 0 to 1, `parts` 1 or more. */
export const FILLING_ROUND: Round = { share: 0.3, parts: 1 };
/** Builds paths fork by fork for the endpoints that still have too few. Range: `share` 0 to 1, `parts` 1 or more. */
export const DIVING_ROUND: Round = { share: 0.4, parts: 1 };
/** Goes on with the unfinished proofs. Range: `share` 0 to 1, `parts` 1 or more. */
export const LAST_PROVING_ROUND: Round = { share: 1, parts: 2 };

// Sweeps and dives

/**
 * How far below an endpoint's static bound the first sweep looks, as a share of that bound. Range: above 0, up to 1.
 */
export const FIRST_REACH = 1 / 128;
/** A sweep that costs less than this, or than twice the previous sweep, doubles the reach. Range: 0 or more. */
export const CHEAP_SWEEP_WORK = 20_000;
/** While proving, the conflict limit for one path is the endpoint's work divided by this. Range: above 0. */
export const WORK_PER_CONFLICT = 1000;
/** The most conflicts for one path when any testable path will do. Range: 1 or more. */
export const CONFLICTS_FOR_ANY_PATH = 20;
/** The most conflicts for one branch of a dive, unless the dive must find a first path. Range: 1 or more. */
export const CONFLICTS_PER_FORK = 100;
/** What a step of a sweep costs besides the solver's work. Range: 0 or more. */
export const WORK_PER_STEP = 40;
/** A sweep checks for cancellation and limits after every so many steps. Range: 1 or more. */
export const STEPS_PER_POLL = 256;
/** Building a cone checks for cancellation and limits after every so many nodes. Range: 1 or more. */
export const NODES_PER_POLL = 4096;

// Solving and learning

/** The greedy tries at a test for a path before the solver searches. Range: 1 or more. */
export const GREEDY_TRIES = 4;
/** A condition stops being split into the terms of its AND at this many terms. Range: 1 or more. */
export const MAX_FACTORS = 24;
/** The most learnt bounds kept for a node, since longer lists cost more to scan than they save. Range: 1 or more. */
export const MAX_BOUNDS_FOR_A_NODE = 48;
/** A learnt bound that rests on more conditions than this is not kept. Range: 0 or more. */
export const MAX_GROUNDS_OF_A_BOUND = 400;
