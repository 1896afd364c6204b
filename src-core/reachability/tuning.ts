/**
 * The tuning constants of reachability, each with the range in which it is valid. They decide how many states are found
 * or ruled out, and how soon. Work is counted in polls (see `Effort`).
 */

// Counting work

/** The steps that count as one poll, chosen to match the propagations between a solver's polls. Range: 1 or more. */
export const STEPS_IN_A_POLL = 20_000;
/** Simulating this many ANDs costs about one step. Range: above 0. */
export const ANDS_IN_A_STEP = 8;
/** What a question to a solver costs besides its propagations, in steps. Range: 0 or more. */
export const QUESTION_STEPS = 60;
/** What setting up a solver costs, in steps. Range: 0 or more. */
export const NEW_SOLVER_STEPS = 10_000;

// The machine as BDDs

/** The most nodes in a manager, if the memory limit allows that many. Range: 1 or more. */
export const MAX_BDD_NODES = 4_000_000;
/** Garbage collection waits for this many nodes, so that a small machine is explored without any. Range: 0 or more. */
export const NODES_BEFORE_COLLECTION = 50_000;
/** Flip-flops share a part of the transition relation until it has this many nodes. Range: 0 or more. */
export const RELATION_PART_NODES = 600;

// Exploring from reset, one ring of new states for each cycle

/** The work for the whole exploration. Range: above 0. */
export const EXPLORATION_WORK = 12_000;
/**
 * After this share of its budget the search goes on only if it looks promising, since SAT can use the rest. Range:
 * above 0, below 1.
 */
export const TRIAL_SHARE = 0.25;
/** A promising search holds its reached states in at most this many nodes. Range: 0 or more. */
export const MAX_NODES_AFTER_TRIAL = 20_000;
/** A promising search has gone deeper than this many cycles. Range: 0 or more. */
export const MIN_DEPTH_AFTER_TRIAL = 8;
/** Under a short time limit the trial still gets this many milliseconds, if the search has them. Range: 0 or more. */
export const MIN_TRIAL_MS = 3000;
/** A machine with at most this many flip-flops always gets the whole budget. Range: 0 or more. */
export const FEW_FLIP_FLOPS = 70;
/**
 * What a ring costs besides its BDD operations, in BDD steps, so that the search of a wide counter ends. Range: 0 or
 * more.
 */
export const RING_OVERHEAD = 200;
/** Garbage collection waits for this many nodes for each kept ring, as no order would shrink them. Range: 0 or more. */
export const NODES_FOR_A_RING = 4;
/**
 * An unfinished search hands on its first rings up to about this many nodes, since more would swamp a solver. Range: 0
 * or more.
 */
export const MAX_PARTIAL_NODES = 10_000;
/** The most rings that are kept for that purpose. Range: 1 or more. */
export const MAX_PARTIAL_RINGS = 1000;
/** This many rings are joined into a span, so that a search can skip them together. Range: 1 or more. */
export const RINGS_IN_A_SPAN = 32;

// The state diagram

/** The work for listing the transitions. Range: above 0. */
export const DIAGRAM_WORK = 5000;
/** The most input patterns in the label of a transition. Range: 1 or more. */
export const MAX_LABEL_CUBES = 3;

// Random simulation

/** Each input toggles at one of these rates in a run, since resets must stay idle while data changes. Range: 0 to 1. */
export const INPUT_CHANGE_RATES = [1 / 2, 1 / 2, 1 / 8, 1 / 32, 0];
/** A state counts as new if a window of this many flip-flops shows a new value. Range: 1 to 16. */
export const NOVELTY_WINDOW_BITS = 8;
/** The windows start this many flip-flops apart. Range: 1 to `NOVELTY_WINDOW_BITS`. */
export const NOVELTY_WINDOW_STRIDE = 4;
/** Of this many random known states, the least used and nearest to reset is picked. Range: 1 or more. */
export const CANDIDATES_FOR_A_PICK = 3;

// States a few cycles from simulated ones

/** The work for simulating from reset. Range: above 0. */
export const SIMULATION_WORK = 300;
/** The cycles in one run. Range: 1 or more. */
export const SIMULATION_RUN_LENGTH = 32;
/** Simulation also ends after this many runs in a row that show nothing new. Range: 1 or more. */
export const MAX_IDLE_RUNS = 8;
/** The most simulated states from which the solver starts. Range: 1 or more. */
export const MAX_ORIGINS = 16;
/**
 * The cycles that the solver unrolls in each try; more cycles are harder and reach more states. Range: rising, each
 * above 0.
 */
export const CYCLES_FROM_AN_ORIGIN = [2, 5, 12];
/** Fewer cycles are unrolled where they would take more AIG nodes than this. Range: 0 or more. */
export const MAX_UNROLLED_NODES = 40_000;

// Proving states unreachable

/** The work for finding constant and equal flip-flops. Range: above 0. */
export const CORRESPONDENCE_WORK = 10_000;
/** The random runs from reset that tell flip-flops apart before the solver is asked. Range: 0 or more. */
export const CORRESPONDENCE_RUNS = 8;
/** The cycles in each of those runs. Range: 1 or more. */
export const CORRESPONDENCE_RUN_LENGTH = 32;
/** The most conflicts for one question of that proof. Range: 1 or more. */
export const MAX_CORRESPONDENCE_CONFLICTS = 500;
/** A solver is replaced after this many questions, since each leaves clauses that slow the next. Range: 1 or more. */
export const QUESTIONS_FOR_A_SOLVER = 600;
/** Generalising a lemma ends after this many literals in a row that could not be dropped. Range: 1 or more. */
export const MAX_FAILED_DROPS = 12;
