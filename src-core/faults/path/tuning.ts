/** The tuning constants of the path fault model, each with the range in which it is valid. None changes a count. */

// Sharing the walk among threads

/** The starts are cut into about this many batches, or more. Range: 1 or more. */
export const MIN_FIRST_ITEMS = 64;
/** Starts in one batch share their nogoods. Range: 1 or more. */
export const MAX_STARTS_PER_ITEM = 32;
/** The batch size when the paths are given as a list. Range: 1 or more. */
export const LISTED_FAULTS_PER_ITEM = 1000;
/** What a batch leaves unfinished is split into this many new ones. Range: 1 or more. */
export const SPLITS_OF_UNFINISHED_ITEM = 4;
/** A later round takes only this many of the newest batches, which keeps the queue small. Range: 1 or more. */
export const ITEMS_PER_ROUND = 256;
/** The solver work, 0.1 to 0.2 s, after which a batch returns what it has not finished. Range: above 0. */
export const WORK_PER_WALK = 4_000_000;
/** The solver work that one step along a path counts as. Range: 1 or more. */
export const WORK_PER_STEP = 16;

// Polls

/** Range: 1 or more. */
export const WALK_STEPS_PER_POLL = 256;
/** Range: 1 or more. */
export const SIMULATION_STEPS_PER_POLL = 1024;
