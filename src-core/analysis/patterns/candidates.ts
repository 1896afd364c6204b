/**
 * The targets of a round, in the order in which they are tried. Every pair considers all of them, so they are filtered
 * in blocks of 32: a literal that is false in the pair rules out all the targets that need it at once.
 */
import type { Poll } from '../../engines/interrupt';
import type { Solver } from '../../engines/sat/solver';
import { IS_FALSE } from '../../engines/sat/truth';
import type { Target } from '../../faults/model';
import { lowestBit, pairsIn, WORD_BITS } from '../../faults/pair-masks';
import type { Implications, Needs } from './implications';

export class Candidates {
  /** How many targets have a pair. */
  met = 0;
  /** Blocks sieved so far. */
  work = 0;
  /** By block. */
  private readonly needs: Needs[] = [];
  /** By block: the lanes that are not met. */
  private readonly open: Int32Array;

  constructor(
    readonly targets: readonly Target[],
    implications: Implications,
    poll: Poll,
  ) {
    this.open = new Int32Array(Math.ceil(targets.length / WORD_BITS));
    for (let block = 0; block < this.blocks; block++) {
      poll();
      const members = targets.slice(WORD_BITS * block, WORD_BITS * (block + 1));
      this.open[block] = -1 >>> (WORD_BITS - members.length);
      this.needs.push(implications.needsOf(members));
    }
  }

  get blocks(): number {
    return this.open.length;
  }

  /** The index of the first target that is not met. There must be one. */
  get first(): number {
    let block = 0;
    while (this.open[block] === 0) block++;
    return WORD_BITS * block + lowestBit(this.open[block]);
  }

  /** The lanes of a block whose targets are not met yet, and need no literal that is false in the solver. */
  sieve(block: number, lanes: number, sat: Solver): number {
    let left = lanes & this.open[block];
    if (left === 0) return 0;
    this.work++;
    const needs = this.needs[block];
    for (let at = 0; at < needs.length && left !== 0; at += 2) {
      const literal = needs[at];
      const needing = needs[at + 1];
      if ((needing & left) === 0 || sat.valueOf(literal) !== IS_FALSE) continue;
      left &= ~needing;
      // Successive pairs are alike, so a literal that ruled targets out moves towards the front of the list.
      const ahead = 2 * (at >> 3);
      needs[at] = needs[ahead];
      needs[at + 1] = needs[ahead + 1];
      needs[ahead] = literal;
      needs[ahead + 1] = needing;
    }
    return left;
  }

  /** The indices of the targets that are not met. */
  unmet(): number[] {
    return pairsIn([...this.open].flatMap((lanes, block) => [block, lanes]));
  }

  markMet(place: number): void {
    this.open[Math.floor(place / WORD_BITS)] &= ~(1 << (place % WORD_BITS));
    this.met++;
  }
}
