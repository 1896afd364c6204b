/** The BDD package's tuning constants, each with the range in which it is valid. None changes a function. */

// Garbage collection and reordering

/** The fewest new nodes between two garbage collections. Range: 1 or more. */
export const MIN_GARBAGE = 8000;
/** Live nodes at which the variables are first reordered. Range: 1 to Infinity, which is never. */
export const FIRST_SIFT = 4000;
/** A sifted variable turns back once the BDDs are this much larger than the best size seen. Range: 1 or more. */
export const MAX_SIFTING_GROWTH = 1.2;

// Tables and polls

/** The nodes that a new manager has room for. Range: a power of two, up to the computed table's size. */
export const FIRST_CAPACITY = 256;
/** The computed table's largest size by default. Range: a power of two, from `FIRST_CAPACITY` up. */
export const CACHE_ENTRIES = 2 ** 20;
/** Gives a poll about every millisecond. Limits on counted work are stated in polls. Range: 1 or more. */
export const STEPS_BETWEEN_POLLS = 8192;
