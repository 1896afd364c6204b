/**
 * Dynamic compaction: merges as many targets as possible into one pair. A target is admitted if unit propagation finds
 * no conflict, which is nearly always right, so the solver runs a full search only now and then to confirm.
 */
import { FALSE, TRUE, type Literal } from '../../engines/aig';
import type { Random } from '../../engines/random';
import { nogoodOf, Nogoods, type Nogood } from '../../engines/sat/nogoods';
import type { Solver } from '../../engines/sat/solver';
import { IS_FALSE, IS_TRUE, OPEN } from '../../engines/sat/truth';
import type { Target } from '../../faults/model';
import { lowestBit, WORD_BITS } from '../../faults/pair-masks';
import type { PairSolver } from '../../faults/pair-solver';
import { pairOf, type TestPair } from '../../faults/test-pair';
import type { Candidates } from './candidates';
import { GROWTH_BETWEEN_SEARCHES, MAX_EVICTIONS, MAX_REFUSALS } from './tuning';

export interface MergedPair {
  readonly pair: TestPair;
  /** The targets that it meets, by their places among the candidates. */
  readonly members: readonly number[];
}

export class Merger {
  private readonly sat: Solver;
  private readonly floor: number;
  /** Sibling faults run into the same conflicts, and so do successive pairs. */
  private readonly nogoods = new Nogoods<Nogood>();
  /** Checked first, since consecutive targets mostly fail on the same nogood. */
  private latestNogood = nogoodOf([FALSE]);
  /** For each literal, 1 while the target being tried needs it. */
  private readonly isAsked: Int8Array;
  private targets: readonly Target[] = [];
  /** Places among the candidates. */
  private readonly members: number[] = [];
  /** For each member, the solver's stack height before it was admitted. */
  private readonly heights: number[] = [];
  /** The literal assumed at each height of the solver's stack. */
  private readonly assumed: Literal[] = [];
  private nextSearch = 0;
  private refusals = 0;
  private evictions = 0;

  /** The solver's graph must hold every target's literals already. */
  constructor(
    private readonly solver: PairSolver,
    private readonly fill?: Random,
  ) {
    solver.assume(TRUE);
    this.sat = solver.sat;
    this.floor = this.sat.height;
    this.isAsked = new Int8Array(2 * solver.logic.aig.size);
  }

  /** A pair for the first candidate, which must be testable, and for all that fit in after it. Marks them met. */
  merge(candidates: Candidates): MergedPair {
    const { members } = this;
    const { first, targets, blocks } = candidates;
    this.targets = targets;
    this.retractTo(0);
    this.refusals = this.evictions = 0;
    this.nextSearch = GROWTH_BETWEEN_SEARCHES;
    for (let block = Math.floor(first / WORD_BITS); block < blocks; block++) {
      if (this.refusals >= MAX_REFUSALS || this.evictions >= MAX_EVICTIONS) break;
      this.admitFrom(candidates, block);
    }
    this.search();
    if (members[0] !== first) throw new Error('A fault that was listed as testable has no test');
    for (const place of members) candidates.markMet(place);
    const pair = pairOf(this.solver.circuit, this.solver.solution(this.fill).vectors);
    return { pair, members: [...members] };
  }

  private admitFrom(candidates: Candidates, block: number): void {
    const { sat, members } = this;
    for (let lanes = candidates.sieve(block, -1, sat); lanes !== 0;) {
      const { work } = sat;
      const isAdmitted = this.admit(WORD_BITS * block + lowestBit(lanes));
      lanes &= lanes - 1;
      if (!isAdmitted) continue;
      if (members.length >= this.nextSearch) {
        // Undo the search's decisions, or they would reject targets that still fit.
        sat.retractTo(this.search());
        sat.isPlausible();
        this.nextSearch = GROWTH_BETWEEN_SEARCHES * members.length;
      }
      if (sat.work !== work) lanes = candidates.sieve(block, lanes, sat);
    }
  }

  private admit(place: number): boolean {
    const { sat, assumed } = this;
    const target = this.targets[place];
    if (this.completesLatestNogood(target)) return false;
    // Literals that are already true follow from the members, so they need not be assumed.
    const open: Literal[] = [];
    for (const literal of target) {
      const value = sat.valueOf(literal);
      if (value === IS_FALSE) return false;
      if (value === OPEN) open.push(literal);
    }
    if (this.completesNogood(open)) return false;
    const height = sat.height;
    for (const literal of open) {
      assumed[sat.height] = literal;
      sat.assume(literal);
    }
    if (sat.isPlausible()) {
      this.members.push(place);
      this.heights.push(height);
      return true;
    }
    this.refusals++;
    const core = sat.core().filter((at) => at >= this.floor);
    this.latestNogood = nogoodOf(core.map((at) => assumed[at]));
    this.nogoods.add(this.latestNogood);
    sat.retractTo(height);
    // Clauses learnt in the failed attempt may show that the members themselves are unsatisfiable.
    if (!sat.isPlausible()) this.evict();
    return false;
  }

  private completesLatestNogood(target: Target): boolean {
    const { last, others } = this.latestNogood;
    const wouldHold = (literal: Literal): boolean =>
      this.sat.valueOf(literal) === IS_TRUE || target.includes(literal);
    return wouldHold(last) && others.every(wouldHold);
  }

  /** Whether these literals, with what the solver holds true, make up a known nogood. */
  private completesNogood(literals: readonly Literal[]): boolean {
    const { isAsked, nogoods } = this;
    const { values } = this.sat;
    let found: Nogood | undefined;
    for (const literal of literals) isAsked[literal] = 1;
    for (let at = 0; at < literals.length && !found; at++)
      found = nogoods.completedBy(literals[at], values, isAsked);
    for (const literal of literals) isAsked[literal] = 0;
    this.latestNogood = found ?? this.latestNogood;
    return found !== undefined;
  }

  /** Solves for the members, evicting any that conflict. Returns the stack height below the search's decisions. */
  private search(): number {
    for (;;) {
      const height = this.sat.height;
      this.sat.assume(TRUE);
      if (this.sat.solve()) return height;
      this.evict();
    }
  }

  /** After a conflict, evicts the newest member in the unsatisfiable core, and readmits the members after it. */
  private evict(): void {
    const blamed = this.sat.core().at(-1) ?? 0;
    const member = this.heights.filter((height) => height <= blamed).length - 1;
    if (member < 0) throw new Error('The launch allows no pair at all');
    const later = this.members.slice(member + 1);
    this.evictions++;
    this.retractTo(member);
    if (this.evictions < MAX_EVICTIONS) for (const place of later) this.admit(place);
  }

  private retractTo(member: number): void {
    this.sat.retractTo(this.heights.at(member) ?? this.floor);
    this.members.length = this.heights.length = member;
    if (!this.sat.isPlausible()) this.evict();
  }
}
