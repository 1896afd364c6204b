import { FALSE, type Literal } from '../aig';
import { grown } from '../arrays';
import { invariant } from '../invariant';
import type { Activity } from './activity';
import { HEADER, LONG, type Trail } from './trail';
import { REDUNDANCY_DEPTH } from './tuning';

/**
 * Walks the implication graph, to learn a clause from a conflict or to find the decisions and assumptions behind a
 * value.
 */
export class ConflictAnalysis {
  /** After `analyse`: the asserting literal first, then one of the highest remaining level. */
  readonly learnt: Literal[] = [];
  /** The nodes that the last traversal visited. */
  readonly met: number[] = [];
  /** A node is marked while its entry equals `stamp`, and known not to be redundant at `-stamp`. */
  private marks = new Int32Array(0);
  private levelMarks = new Int32Array(0);
  private stamp = 0;
  private pending = 0;

  constructor(
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {}

  reserve(nodes: number): void {
    if (nodes > this.marks.length) this.marks = grown(this.marks, nodes);
  }

  reset(nodes: number): void {
    this.marks.fill(0, 0, nodes);
    this.levelMarks.fill(0);
    this.stamp = 0;
  }

  /**
   * Learns the clause of the first unique implication point (Zhang and others, 2001), minimises it (Sörensson and
   * Biere, 2009), and returns the level to jump back to.
   */
  analyse(): number {
    const { trail, learnt, marks } = this;
    const { conflict, literals, reasons, levels } = trail;
    const stamp = ++this.stamp;
    learnt.length = 0;
    learnt.push(FALSE);
    this.met.length = 0;
    this.pending = 0;
    this.meet(conflict[0]);
    this.meetReason(conflict[1], conflict[2]);
    invariant(this.pending > 0, 'a conflict involves the current decision level');
    for (let at = trail.size - 1; ; at--) {
      const node = literals[at] >> 1;
      if (marks[node] !== stamp) continue;
      if (--this.pending === 0) {
        learnt[0] = literals[at] ^ 1;
        break;
      }
      this.meetReason(reasons[2 * node], reasons[2 * node + 1]);
    }
    let kept = 1;
    for (let at = 1; at < learnt.length; at++) {
      const literal = learnt[at];
      if (this.isImplied(literal >> 1, REDUNDANCY_DEPTH)) continue;
      learnt[kept++] = literal;
      if (levels[literal >> 1] > levels[learnt[1] >> 1]) [learnt[1], learnt[kept - 1]] = [literal, learnt[1]];
    }
    learnt.length = kept;
    return kept > 1 ? levels[learnt[1] >> 1] : 0;
  }

  /**
   * The number of decision levels in the learnt clause (Audemard and Simon, 2009). Clauses with fewer are kept longer.
   */
  glue(): number {
    const { learnt, stamp } = this;
    const { levels, level } = this.trail;
    if (level >= this.levelMarks.length) this.levelMarks = grown(this.levelMarks, level + 1);
    const { levelMarks } = this;
    let count = 0;
    for (let at = 0; at < learnt.length; at++) {
      if (levelMarks[levels[learnt[at] >> 1]] !== stamp) count++;
      levelMarks[levels[learnt[at] >> 1]] = stamp;
    }
    return count;
  }

  /** The decisions and assumptions that imply this node's value, leaving out levels below `fromLevel`. */
  rootsOf(start: number, fromLevel: number, isRoot?: (node: number) => boolean): number[] {
    this.stamp++;
    this.met.length = 0;
    this.reach(start, fromLevel);
    return this.followMet(fromLevel, isRoot);
  }

  /** The decisions and assumptions that caused the trail's conflict. */
  rootsOfConflict(): number[] {
    const { conflict } = this.trail;
    this.stamp++;
    this.met.length = 0;
    this.reach(conflict[0] >> 1, 1);
    this.reachReason(conflict[1], conflict[2], 1);
    return this.followMet(1);
  }

  /**
   * Traces true literals back through the implication graph to literals of `level` or below. Decisions and assumptions
   * above that level are left out.
   */
  groundsOf(literals: readonly Literal[], level: number): Literal[] {
    const { values, levels, reasons } = this.trail;
    const { met } = this;
    const grounds: Literal[] = [];
    this.stamp++;
    met.length = 0;
    for (const literal of literals) {
      if (values[literal] > 0) this.reach(literal >> 1, 1);
      else if (!grounds.includes(literal)) grounds.push(literal);
    }
    for (let next = 0; next < met.length; next++) {
      const node = met[next];
      if (levels[node] <= level) grounds.push(2 * node + Number(values[2 * node] < 0));
      else if (reasons[2 * node] >= LONG) this.reachReason(reasons[2 * node], reasons[2 * node + 1], 1);
    }
    return grounds;
  }

  private followMet(fromLevel: number, isRoot?: (node: number) => boolean): number[] {
    const { reasons } = this.trail;
    const { met } = this;
    const roots: number[] = [];
    for (let next = 0; next < met.length; next++) {
      const first = reasons[2 * met[next]];
      if (first < LONG || isRoot?.(met[next])) roots.push(met[next]);
      else this.reachReason(first, reasons[2 * met[next] + 1], fromLevel);
    }
    return roots;
  }

  private reachReason(first: number, second: number, fromLevel: number): void {
    if (first !== LONG) {
      this.reach(first >> 1, fromLevel);
      this.reach(second >> 1, fromLevel);
      return;
    }
    const { clauses } = this.trail;
    for (let at = 1; at < clauses[second]; at++) this.reach(clauses[second + HEADER + at] >> 1, fromLevel);
  }

  private reach(node: number, fromLevel: number): void {
    if (this.marks[node] === this.stamp || this.trail.levels[node] < fromLevel) return;
    this.marks[node] = this.stamp;
    this.met.push(node);
  }

  private meetReason(first: number, second: number): void {
    if (first !== LONG) {
      this.meet(first);
      this.meet(second);
      return;
    }
    const { clauses } = this.trail;
    for (let at = 1; at < clauses[second]; at++) this.meet(clauses[second + HEADER + at]);
  }

  private meet(literal: Literal): void {
    const node = literal >> 1;
    const level = this.trail.levels[node];
    if (level === 0 || this.marks[node] === this.stamp) return;
    this.marks[node] = this.stamp;
    this.met.push(node);
    this.activity.bump(node);
    if (level === this.trail.level) this.pending++;
    else this.learnt.push(literal);
  }

  private isImplied(node: number, depth: number): boolean {
    const { reasons, clauses } = this.trail;
    const first = reasons[2 * node];
    const second = reasons[2 * node + 1];
    if (first >= 0) return this.isCovered(first >> 1, depth) && this.isCovered(second >> 1, depth);
    if (first !== LONG) return false;
    for (let at = 1; at < clauses[second]; at++) {
      if (!this.isCovered(clauses[second + HEADER + at] >> 1, depth)) return false;
    }
    return true;
  }

  private isCovered(node: number, depth: number): boolean {
    const { marks, stamp } = this;
    if (marks[node] === stamp || this.trail.levels[node] === 0) return true;
    if (marks[node] === -stamp || depth === 0) return false;
    const isImplied = this.isImplied(node, depth - 1);
    marks[node] = isImplied ? stamp : -stamp;
    return isImplied;
  }
}
