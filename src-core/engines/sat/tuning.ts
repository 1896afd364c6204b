/**
 * The SAT solvers' tuning constants, each with the range in which it is valid. They change the speed and which test is
 * found, but never whether a formula is satisfiable.
 */

// Both CDCL solvers

/** The factor by which all activities decay at each conflict. Range: above 0, below 1. */
export const ACTIVITY_DECAY = 0.92;
/** The recursion depth of clause minimisation. Range: 0 to about 1000, limited by the call stack. */
export const REDUNDANCY_DEPTH = 12;
/** The learnt clauses that are kept before the worse half is first deleted. Range: 2 or more. */
export const FIRST_CLAUSE_LIMIT = 4000;
/** Gives a poll about every millisecond. Limits on counted work are stated in polls. Range: 1 or more. */
export const PROPAGATIONS_PER_POLL = 20_000;

// Solver

/** Conflicts before the first restart. From then on, activity picks the decisions. Range: 1 or more. */
export const HARD_AFTER_CONFLICTS = 40;
/** Each restart interval is this much longer than the last. Range: above 1. */
export const RESTART_GROWTH = 1.3;
/** Added to the clause limit at each deletion. Range: 1 or more. */
export const CLAUSE_LIMIT_STEP = 500;

// LazySolver

/** Conflicts before the first restart, which attaches the goals' whole cones. Range: 1 or more. */
export const LAZY_HARD_AFTER_CONFLICTS = 10;
/** As `RESTART_GROWTH`. Range: above 1. */
export const LAZY_RESTART_GROWTH = 1.5;
/** As `CLAUSE_LIMIT_STEP`. Range: 1 or more. */
export const LAZY_CLAUSE_LIMIT_STEP = 250;

// The checks that run ahead of the solver

/** Greedy justification gives up at this depth. Range: 0 to about 2000, for the call stack's sake. */
export const MAX_JUSTIFICATION_DEPTH = 1000;
/** Greedy justification gives up on a goal after this many tries of a literal. Range: 0 or more. */
export const MAX_JUSTIFICATION_WORK = 20_000;
/** Longer lists of nogoods cost more to scan than they save. Range: 1 or more. */
export const MAX_NOGOODS_PER_LITERAL = 24;
