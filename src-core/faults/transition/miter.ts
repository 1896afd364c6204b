/**
 * A transition fault's test as literals. The fault-free circuit is the graph of `PairLogic`. The faulty copy of a
 * stem's fan-out cone, and the D-chain that leads from the stem to an endpoint (Larrabee, 1992), are deferred
 * scratch nodes: only what a search reaches is ever built.
 */
import { equalTo, FALSE, not, TRUE, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import { LazySolver } from '../../engines/sat/lazy-solver';
import type { Definer } from '../../engines/sat/lazy-trail';
import { FanoutCone, UNOBSERVABLE } from './fanout';
import { driverOf, firstReaderOf, NO_READER } from './fault-list';
import type { GoodCircuit } from './good-circuit';
import { Operation } from './graph';
import type { Region } from './region';

/** A deferred node's tag is 4 × its gate, plus the fault-free value with which an effect passes it, or plus this. */
const FAULTY = 2;
const SCRATCH_NODES_PER_GATE = 16;
const UNKNOWN_VALUE = -1;
const UNBUILT = -1;

export class Miter implements Definer {
  readonly sat: LazySolver;
  private readonly goals: Literal[] = [];
  private stem = -1;
  private readonly cone: FanoutCone;
  /** By tag, and the tags that are in use. */
  private readonly literals: Int32Array;
  private readonly built: number[] = [];

  constructor(
    private readonly region: Region,
    readonly good: GoodCircuit,
    poll: Poll,
  ) {
    const { size } = region.graph;
    const { gates, sources } = region.second;
    this.sat = new LazySolver(
      good.aig,
      SCRATCH_NODES_PER_GATE * (gates.length + sources.length + 1),
      this,
      poll,
    );
    this.cone = new FanoutCone(region.fanout);
    this.literals = new Int32Array(4 * size).fill(UNBUILT);
  }

  /** Forgets all that was learnt. */
  reset(): void {
    this.turnTo(-1);
    this.sat.reset();
  }

  /** What a pair must make true to detect the fault. The list and its literals last until the next call. */
  goalsOf(fault: number): readonly Literal[] {
    const { goals } = this;
    const { first, second } = this.good;
    const { operations, operands } = this.region.graph;
    const { codes, stems, onlyReaders } = this.region.faults;
    const code = codes[fault];
    const stem = stems[fault];
    const driver = driverOf(operands, code);
    if (stem !== this.stem) this.turnTo(stem);
    let value = code & 1;
    goals.length = 0;
    goals.push(equalTo(second[driver], value), equalTo(first[driver], value ^ 1));
    for (let place = firstReaderOf(onlyReaders, code); place !== NO_READER; place = onlyReaders[place >> 1]) {
      if (operations[place >> 1] === Operation.Xor) value = UNKNOWN_VALUE;
      else goals.push(this.goodEdge(operands[place ^ 1]));
      if (value === UNKNOWN_VALUE) continue;
      value ^= operands[place] & 1;
      goals.push(equalTo(second[place >> 1], value));
    }
    goals.push(value === UNKNOWN_VALUE ? this.showsEither() : this.shows(stem, value));
    return goals;
  }

  expand(scratch: number, tag: number): void {
    const { sat } = this;
    const { operations, operands } = this.region.graph;
    const gate = tag >> 2;
    if ((tag & 3) === FAULTY) {
      const a = this.faultyEdge(operands[2 * gate]);
      const b = this.faultyEdge(operands[2 * gate + 1]);
      if (operations[gate] === Operation.And) sat.define(scratch, a, b);
      else sat.define(scratch, not(sat.and(a, b)), not(sat.and(not(a), not(b))));
      return;
    }
    const value = tag & 1;
    const good = equalTo(this.good.second[gate], value);
    const differs = gate === this.stem ? good : sat.and(good, equalTo(this.faulty(gate), value ^ 1));
    sat.define(scratch, differs, this.goesOn(gate, value));
  }

  private turnTo(stem: number): void {
    const { built, literals } = this;
    this.sat.clearScratch();
    for (let at = 0; at < built.length; at++) literals[built[at]] = UNBUILT;
    built.length = 0;
    this.stem = stem;
  }

  private deferred(tag: number): Literal {
    if (this.literals[tag] === UNBUILT) {
      this.literals[tag] = this.sat.defer(tag);
      this.built.push(tag);
    }
    return this.literals[tag];
  }

  /** The node has this value without the fault and the other with it, and that goes on to an observed endpoint. */
  private shows(node: number, value: number): Literal {
    return this.region.fanout.distances[node] === UNOBSERVABLE ? FALSE : this.deferred(4 * node + value);
  }

  private showsEither(): Literal {
    const tag = 4 * this.stem + FAULTY + 1;
    if (this.literals[tag] === UNBUILT) {
      this.literals[tag] = this.or(this.shows(this.stem, 0), this.shows(this.stem, 1));
      this.built.push(tag);
    }
    return this.literals[tag];
  }

  private goesOn(node: number, value: number): Literal {
    const { distances, start, places } = this.region.fanout;
    if (distances[node] === 0) return TRUE;
    const { operations, operands } = this.region.graph;
    let any = FALSE;
    for (let at = start[node + 1] - 1; at >= start[node]; at--) {
      const reader = places[at] >> 1;
      const arriving = value ^ (operands[places[at]] & 1);
      if (operations[reader] === Operation.Xor) any = this.or(this.shows(reader, arriving ^ 1), any);
      any = this.or(this.shows(reader, arriving), any);
    }
    return any;
  }

  private or(a: Literal, b: Literal): Literal {
    return not(this.sat.and(not(a), not(b)));
  }

  private goodEdge(edge: number): Literal {
    return this.good.second[edge >> 1] ^ (edge & 1);
  }

  private faultyEdge(edge: number): Literal {
    return this.cone.holds(this.stem, edge >> 1) ? this.faulty(edge >> 1) ^ (edge & 1) : this.goodEdge(edge);
  }

  /** For a node of the stem's cone. */
  private faulty(node: number): Literal {
    const { operations, operands } = this.region.graph;
    let gate = node;
    while (gate !== this.stem && operations[gate] === Operation.Buffer) gate = operands[2 * gate] >> 1;
    return gate === this.stem ? not(this.good.second[gate]) : this.deferred(4 * gate + FAULTY);
  }
}
