/**
 * The tuning constants of chain reordering, each with the range in which it is valid. They decide how good an order is
 * found, but not how the faults of an order are counted.
 */

// The model of the faults that an order loses

/** The faults in a batch, the unit that goes to a thread, when test cubes are found. Range: 1 or more. */
export const FAULTS_PER_CUBE_ITEM = 1000;
/** The faults in a batch when unsatisfiable cores are found. Range: 1 or more. */
export const FAULTS_PER_CORE_ITEM = 250;
/** The most cores that one probe finds for a lost fault. Range: 1 or more. */
export const MAX_CORES_FOR_A_FAULT = 4;
/**
 * Where the fault model can count without probing, the most lost faults that are probed for each order. Range: 1 or
 * more.
 */
export const MAX_PROBED_FAULTS = 3000;
/** With a placement, the size of the even sample of faults that steers the search. Range: 1 or more. */
export const PLACED_SAMPLED_FAULTS = 6000;
/** The size of that sample without a placement. Range: 1 or more. */
export const UNPLACED_SAMPLED_FAULTS = 40_000;
/** The cache of what each link loses is emptied at this many links. Range: 1 or more. */
export const MAX_REMEMBERED_LINKS = 1_000_000;
/** The assumed chance that a fault is lost when an untried link conflicts with one of its tests. Range: 0 to 1. */
export const RISK_OF_LOSS = 0.02;
/** That chance for a fault that some order has lost already. Range: 0 to 1. */
export const RISK_ONCE_LOST = 0.2;
/** Once this many links into a flip-flop have each lost faults, the next is expected to as well. Range: 1 or more. */
export const LINKS_TO_EXPECT_A_LOSS = 2;
/** That expected loss, as a share of the smallest loss among those links. Range: 0 to 1. */
export const EXPECTED_LOSS_SHARE = 0.8;

// Without a placement: rounds

/** The most rounds, each of which starts from the best order so far. Range: 1 or more. */
export const MAX_UNPLACED_ROUNDS = 3;
/** A round that wins less than this share of the ceiling is the last. Range: 0 to 1. */
export const MIN_GAIN_OF_A_ROUND = 0.002;
/** Each try costs a full count, so the tries in a round are this divided by the number of faults. Range: 0 or more. */
export const FAULTS_OVER_TRIES = 100_000;
/** The fewest tries in a round. Range: 1 to `MAX_TRIES`. */
export const MIN_TRIES = 1;
/** The most tries in a round. Range: `MIN_TRIES` or more. */
export const MAX_TRIES = 8;
/** This many tries run first, since they often reach the ceiling and spare the others. Range: 0 or more. */
export const FIRST_TRIES = 2;
/** A try's annealing work for each fault. Range: above 0. */
export const WORK_PER_FAULT = 20_000;
/** The most annealing work for a try at normal effort. Range: above 0. */
export const MAX_WORK_FOR_A_TRY = 3e8;

// Without a placement: annealing

/**
 * What a new link must win to be worth its wire, in faults: under half the weight of the lightest cube. Range: 0 or
 * more.
 */
export const COST_OF_NEW_LINK = 0.3;
/** The last temperature, in faults. Range: above 0, up to 1. */
export const LAST_UNPLACED_TEMPERATURE = 0.05;
/** What a move costs besides updating the losses. Range: 0 or more. */
export const WORK_PER_MOVE = 40;
/** The most moves, as a multiple of the square of the number of flip-flops. Range: above 0. */
export const MOVES_PER_PAIR = 60;

// With a placement: rounds

/**
 * Each round costs a full count, so the rounds are this number divided by faults times flip-flops. Range: 0 or more.
 */
export const PLACED_COUNTING_WORK = 1.2e9;
/** The fewest rounds that are allowed. Range: 1 to `MAX_PLACED_ROUNDS`. */
export const MIN_PLACED_ROUNDS = 2;
/** The most rounds at normal effort. Range: `MIN_PLACED_ROUNDS` or more. */
export const MAX_PLACED_ROUNDS = 24;
/**
 * The wire budgets tried below the limit, as shares of the least wire that are added to it. Range: rising, each above
 * 0.
 */
export const ADDED_WIRE_SHARES = [0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6];
/** A goal is given up after this many rounds in a row without a better order. Range: 1 or more. */
export const MAX_IDLE_ROUNDS = 4;
/** The factor on the first temperature in the first round for a wire budget. Range: above 0, up to 1. */
export const NEW_GOAL_HEAT = 1;
/** That factor in later rounds for the same budget. Range: above 0, up to 1. */
export const SAME_GOAL_HEAT = 0.3;
/**
 * When no more faults can be won, a round cuts this share of the added wire, halved after each failure. Range: above 0,
 * below 1.
 */
export const WIRE_CUT_SHARE = 0.12;
/**
 * Each round without a gain keeps this share of the penalty on untried links, which can outweigh the last few faults.
 * Range: 0 to 1.
 */
export const CAUTION_KEPT = 0.2;

// With a placement: annealing

/** An ordinary move links a flip-flop to one of this many nearest ones. Range: 1 or more. */
export const NEAREST_NEIGHBOURS = 24;
/** The most flip-flops in a stretch that a move reverses. Range: 1 or more. */
export const MAX_REVERSED_STRETCH = 24;
/** The most flip-flops that a short move carries to another place. Range: 1 or more. */
export const MAX_SHORT_STRETCH = 4;
/** Where a link loses faults, one move in this many may go beyond the nearest flip-flops. Range: 1 or more. */
export const MOVES_PER_FAR_MOVE = 8;
/** A search's moves for each movable flip-flop, at full heat. Range: above 0. */
export const MOVES_PER_FLIP_FLOP = 3000;
/** The most moves in a search, at full heat. Range: above 0. */
export const MAX_MOVES = 8e6;
/** How often a search sets its temperature and the price of a fault in wire. Range: 1 or more. */
export const COOLING_STEPS = 500;
/**
 * At each step that price rises by this factor if there is wire to spare, and otherwise falls by it. Range: above 1.
 */
export const PRICE_STEP = 1.06;
/** The last temperature, in mean link lengths. Range: above 0. */
export const LAST_WIRE_TEMPERATURE = 0.01;
/** The last temperature in faults, so low that one fault can be worth a hundred links. Range: above 0. */
export const LAST_FAULT_TEMPERATURE = 0.0001;
/** The share of the spare wire that is kept free at first, as room to move. Range: 0 to 1. */
export const RESERVED_WIRE_SHARE = 0.2;
