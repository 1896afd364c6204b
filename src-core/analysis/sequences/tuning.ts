/**
 * The tuning constants of the search for test sequences, each with the range in which it is valid. They decide how much
 * is settled and how soon; what a limit cuts off stays undecided. Work is counted in polls (see `Effort`).
 */

export interface ObservationAttempt {
  /** The cycles of random inputs to try, and how many cycles beyond the structural minimum the solver looks. */
  readonly randomCycles: number;
  readonly solvedCycles: number;
  /** For one test. */
  readonly work: number;
}

// The size of the answer

/** The share of its usual time that the search for the critical paths gets here. Range: above 0, up to 1. */
export const CRITICAL_LIST_TIME_SHARE = 0.85;
/** The BDD search stops at this many tests, since more would not fit in one answer. Range: 1 or more. */
export const MAX_TESTS = 100_000;
/** The most paths whose reason for having no test is listed; all are counted. Range: 1 or more. */
export const MAX_LISTED_PATHS = 10_000;
/** Unless the paths were asked for, that list also ends at this many gates in all. Range: 1 or more. */
export const MAX_LISTED_GATES = 150_000;
/** The most input, state and output bits in all tests, since the answer must fit in one string. Range: 1 or more. */
export const MAX_ANSWER_BITS = 100_000_000;
/** The most paths with a pair for which SAT seeks a sequence; the others stay undecided. Range: 1 or more. */
export const MAX_OPEN_PATHS = 100_000;

// BDDs: the pairs of each path

/** The work for finding the states that can launch a pair, and again for comparing state codes. Range: above 0. */
export const LAUNCH_SETS_WORK = 6000;
/** Garbage collection waits for this many nodes, since the paths make many small functions. Range: 0 or more. */
export const WALK_NODES_BEFORE_COLLECTION = 400_000;
/** With at least this many paths, the variables are reordered before the walk. Range: 0 or more. */
export const PATHS_WORTH_SIFTING = 5000;
/** That reordering is skipped above this many nodes. Range: 0 or more. */
export const MAX_NODES_TO_SIFT = 50_000;
/** The work for building the BDDs of the outputs. Range: above 0. */
export const OUTPUTS_WORK = 3000;
/** The work for walking all paths. Range: above 0. */
export const BDD_WALK_WORK = 20_000;
/**
 * Path starts take turns of this many steps, so that one with very many paths cannot use all the work. Range: 1 or
 * more.
 */
export const WALK_STEPS_IN_A_TURN = 2000;
/** What a step of the walk costs besides its BDD operations, in BDD steps. Range: 0 or more. */
export const WALK_STEP_OVERHEAD = 20;

// BDDs: following a late value to an output

/** Random tries at the shortest propagation that the structure allows, before any search. Range: 1 or more. */
export const QUICK_TRIES = 24;
/** How many cycles the exact search looks ahead, in each pass over the captures. Range: rising, each above 0. */
export const EXACT_HORIZONS = [64, 8192];
/**
 * How many cycles of random inputs are tried, in each pass, where the exact search gave up. Range: rising, each above
 * 0.
 */
export const RANDOM_HORIZONS = [16, 1000];
/** Garbage collection waits for this many nodes in the product of the good and the faulty machine. Range: 0 or more. */
export const PRODUCT_NODES_BEFORE_COLLECTION = 150_000;
/** Simulating this many ANDs takes about as long as one step of a BDD operation. Range: above 0. */
export const ANDS_IN_A_BDD_STEP = 16;

// SAT: the state changes that can launch a pair

/** What building a net's logic costs, in solver propagations. Range: 0 or more. */
export const STEPS_FOR_A_NET = 4;
/** The state changes are split into at most this many items, the units that go to a thread. Range: 1 or more. */
export const EDGE_ITEMS = 8;
/** The fewest state changes in any item but the last. Range: 1 or more. */
export const MIN_EDGES_IN_AN_ITEM = 64;
/** The work for one such item. Range: above 0. */
export const WORK_FOR_AN_EDGE_ITEM = 3000;
/** The most conflicts spent on proving one state change impossible. Range: 1 or more. */
export const MAX_CONFLICTS_FOR_AN_EDGE = 1000;

// SAT: the pairs of each path

/** The work for the whole walk when there is no time limit. Range: above 0. */
export const SAT_WALK_WORK = 60_000;
/** After this much work an item hands back the paths that it has not walked. Range: above 0. */
export const WORK_FOR_A_WALK_TURN = 200;
/** After this much work an item gives up a question that is too hard. Range: above `WORK_FOR_A_WALK_TURN`. */
export const MAX_WORK_FOR_A_WALK_ITEM = 4000;
/** The work for one listed path in each pass, so that the easy paths are settled first. Range: rising, each above 0. */
export const WORK_FOR_A_PATH = [15, 150, 3000];
/** An item gets one more poll for this many nets, to build the logic. Range: above 0. */
export const NETS_FOR_A_POLL = 2500;
/** What adding a pin to a path costs, in solver propagations. Range: 0 or more. */
export const STEPS_FOR_A_PIN = 30;
/** The path starts in each of the first items. Range: 1 or more. */
export const STARTS_IN_AN_ITEM = 16;
/** The listed paths in an item. Range: 1 or more. */
export const PATHS_IN_AN_ITEM = 200;
/** The paths that an item hands back are split into this many new items. Range: 1 or more. */
export const PIECES_OF_AN_UNFINISHED_ITEM = 4;
/** The most items of handed-back paths that go to the threads at once. Range: 1 or more. */
export const WALK_ITEMS_IN_A_ROUND = 64;

// SAT: sharing the work between the strategies

/** The work for deciding the transitions without a time limit; observing gets half as much on top. Range: above 0. */
export const DECIDING_WORK = 20_000;
/**
 * With a time limit, deciding and observing alternate, each with this share of the time left. Range: each above 0, up
 * to 1.
 */
export const DECIDING_AND_OBSERVING_SHARES = [
  [0.75, 0.6],
  [0.7, 0.6],
  [0.7, 0.7],
] as const;
/** An item's work at first, as a multiple of the square root of the number of nets. Range: above 0. */
export const FIRST_ITEM_WORK = 0.6;
/** The share of all work so far that is added to an item's work. Range: 0 or more. */
export const ITEM_WORK_GROWTH = 1 / 400;
/**
 * A turn that settles nothing is charged this many times, so that successful strategies get more turns. Range: 1 or
 * more.
 */
export const IDLE_PENALTY = 3;
/** Without a time limit, the search ends once this share of its work has settled nothing. Range: 0 to 1. */
export const IDLE_WORK_SHARE = 0.15;
/** The least work without a result that ends the search in that way. Range: 0 or more. */
export const MIN_IDLE_WORK = 1000;
/** The items in a turn, fixed so that the answer does not depend on the number of threads. Range: 1 or more. */
export const SEARCH_ITEMS = 8;
/** The items in a turn of proving, fewer because parallel proofs repeat each other. Range: 1 or more. */
export const PROOF_ITEMS = 4;
/** The fewest goals in any item but the last. Range: 1 or more. */
export const MIN_GOALS_IN_AN_ITEM = 16;
/** The most goals in a turn, since they are copied to every thread. Range: 1 or more. */
export const MAX_GOALS_IN_A_TURN = 20_000;
/** A goal is given up once this many of its tests were rejected for relying on an X. Range: 1 or more. */
export const MAX_DOUBTS = 3;

// SAT: bounded search and proofs

/** The conflicts that a bounded search allows for one question at first. Range: 1 or more. */
export const FIRST_CONFLICTS = 100;
/** A search from a known state launches after a number of cycles drawn from this list. Range: each 0 or more. */
export const CYCLES_AFTER_A_KNOWN_STATE = [0, 0, 1, 2, 3, 5, 8, 12];
/** Carrying the lemmas a cycle deeper may take this many times a proof item's work. Range: above 0. */
export const LEMMA_RAISING_FACTOR = 20;
/**
 * A question about a state change gets this many times the conflicts, since many paths share its answer. Range: 1 or
 * more.
 */
export const EDGE_CONFLICT_FACTOR = 10;
/** The most conflicts for asking whether the lemmas rule a transition out. Range: 1 or more. */
export const MAX_CONFLICTS_IN_A_PROOF = 2000;
/** A transition that needs more lemmas than this waits for the next pass. Range: 1 or more. */
export const MAX_LEMMAS_FOR_A_TRANSITION = 20;

// SAT: random simulation

/** The most cycles in one random run. Range: 1 or more. */
export const MAX_RUN_LENGTH = 48;
/**
 * An item keeps this many launching states for each state change, besides those that its tests need. Range: 0 or more.
 */
export const MAX_LAUNCH_STATES = 2;
/** An item stops keeping states for their novelty once it has this many. Range: 0 or more. */
export const MAX_NEW_STATES = 200;
/** An item may take this many times its work in all, to check the remaining launches. Range: 1 or more. */
export const FINISHING_FACTOR = 3;

// SAT: following a late value to an output

/** Every test gets one attempt before any test gets the next. Range: cycles 0 or more, work above 0. */
export const OBSERVATION_ATTEMPTS: readonly ObservationAttempt[] = [
  { randomCycles: 32, solvedCycles: 0, work: 50 },
  { randomCycles: 32, solvedCycles: 6, work: 100 },
  { randomCycles: 500, solvedCycles: 24, work: 500 },
];
/** The solver may also choose the inputs of this many cycles before v1. Range: 0 or more. */
export const FREE_CYCLES_BEFORE_LAUNCH = 4;
/** The most conflicts for asking whether a late value can show at an output. Range: 1 or more. */
export const MAX_CONFLICTS_FOR_OBSERVING = 300;
/**
 * The tests in an item of the first attempt; each later attempt has a quarter as many. Range: enough to leave 1 for the
 * last attempt.
 */
export const TESTS_IN_AN_ITEM = 32;
/** The most such items that go to the threads at once. Range: 1 or more. */
export const OBSERVATION_ITEMS_IN_A_ROUND = 32;
