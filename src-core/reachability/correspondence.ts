/**
 * Flip-flops that are constant, equal or opposite in every reachable state: van Eijk's register correspondence. All
 * start in one class with the constant, and the classes are refined until they are inductive.
 */
import { FALSE, not, type Literal } from '../engines/aig';
import { range } from '../engines/arrays';
import type { Random } from '../engines/random';
import { IS_FALSE, IS_TRUE, OPEN } from '../engines/sat/truth';
import { LANES } from '../engines/simulation/lanes';
import type { Effort } from './effort';
import { StateSolver, type StateSet } from './state-solver';
import { sourceLiteral, type StepLogic } from './step-logic';
import { CORRESPONDENCE_RUNS, CORRESPONDENCE_RUN_LENGTH, MAX_CORRESPONDENCE_CONFLICTS } from './tuning';
import { Wanderer } from './wanderer';

const CONSTANT = -1;

/** Each flip-flop's class leader, or `CONSTANT`. In a class, either all differ from their reset values or none does. */
class Classes {
  readonly leaders: Int32Array;

  constructor(private readonly reset: string) {
    this.leaders = new Int32Array(reset.length).fill(CONSTANT);
  }

  /** Refines the classes with 32 states, one in each lane. */
  split(state: Int32Array): void {
    const { leaders, reset } = this;
    const moved = (flipFlop: number): number =>
      flipFlop < 0 ? 0 : state[flipFlop] ^ -Number(reset[flipFlop]);
    const parts = new Map<string, number>();
    leaders.forEach((leader, flipFlop) => {
      if (moved(flipFlop) === moved(leader)) return;
      const key = `${leader} ${moved(flipFlop)}`;
      parts.set(key, (leaders[flipFlop] = parts.get(key) ?? flipFlop));
    });
  }
}

/**
 * The state sets that violate the proved relations. Throws at a limit, since an unfinished induction proves nothing.
 */
export function correspondence(logic: StepLogic, reset: string, random: Random, effort: Effort): StateSet[] {
  const { inputCount } = logic.circuit;
  const classes = new Classes(reset);
  const { leaders } = classes;
  const wanderer = new Wanderer(logic, random, effort);
  for (let run = 0; run < CORRESPONDENCE_RUNS; run++)
    for (const { next } of wanderer.run(new Array<string>(LANES).fill(reset), CORRESPONDENCE_RUN_LENGTH))
      classes.split(next);

  const hasMoved = (flipFlop: number): Literal =>
    flipFlop < 0 ? FALSE : sourceLiteral(inputCount + flipFlop) ^ Number(reset[flipFlop]);
  const breaches = (flipFlop: number): StateSet[] => {
    const [own, leader] = [hasMoved(flipFlop), hasMoved(leaders[flipFlop])];
    if (own === leader) return [];
    return leader === FALSE
      ? [[own]]
      : [
          [leader, not(own)],
          [not(leader), own],
        ];
  };
  for (;;) {
    const assumed = leaders.slice();
    const excluded = range(reset.length).flatMap(breaches);
    const solver = new StateSolver(logic, excluded, effort);
    /** A source's value from the solver in every lane, or random bits if it is unassigned. */
    const wordOf = (source: number): number => {
      const copy = solver.cycles.copyOf(0, sourceLiteral(source));
      const value = copy < 0 ? OPEN : solver.sat.valueOf(copy);
      return value === OPEN ? random.bits() : -Number(value === IS_TRUE);
    };
    for (let flipFlop = 0; flipFlop < reset.length; flipFlop++) {
      const leader = leaders[flipFlop];
      for (const states of leader === assumed[flipFlop] ? breaches(flipFlop) : []) {
        const answer = solver.ask(
          states.map((bit) => logic.afterEdge(bit)),
          0,
          MAX_CORRESPONDENCE_CONFLICTS,
        );
        if (answer === IS_FALSE) continue;
        if (answer === IS_TRUE) {
          const state = new Int32Array(reset.length);
          assumed.forEach((first, member) => {
            const moved = first < 0 ? 0 : state[first] ^ -Number(reset[first]);
            state[member] = first === member ? wordOf(inputCount + member) : moved ^ -Number(reset[member]);
          });
          classes.split(
            wanderer.step(
              new Int32Array(inputCount).map((_, input) => wordOf(input)),
              state,
            ),
          );
        }
        if (leaders[flipFlop] === leader) leaders[flipFlop] = flipFlop;
        break;
      }
    }
    if (leaders.every((leader, flipFlop) => leader === assumed[flipFlop])) return excluded;
  }
}
