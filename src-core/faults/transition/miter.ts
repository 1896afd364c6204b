/**
 * A transition fault's test as literals. The faulty copy of a stem's fan-out cone, and the D-chain that leads from
 * the stem to an endpoint (Larrabee, 1992), are deferred scratch nodes: only what a search reaches is ever built.
 */
import { FALSE, not, TRUE, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import { LazySolver } from '../../engines/sat/lazy-solver';
import type { Definer } from '../../engines/sat/lazy-trail';
import { FanoutCone, UNOBSERVABLE } from './fanout';
import { driverOf, firstReaderOf, NO_READER } from './fault-list';
import type { GoodCircuit } from './good-circuit';
import { Operation } from './graph';
import type { Region } from './region';

/** A deferred node's tag is 4 × an edge, plus one of these. */
const Role = {
  /** The edge is D (1 without the fault, 0 with it), and that propagates to an observed endpoint. */
  Shows: 0,
  /** The edge is 1 with the fault. For all but the plain output of an AND, the node is the negation of that. */
  Faulty: 1,
  /** The node propagates neither D nor D′ to an observed endpoint. */
  Hidden: 2,
  /** The node is X in the fault-free circuit. */
  Unknown: 3,
} as const;

/**
 * The worst case: two `Shows` nodes, their D-chain terms for each XOR operand and value, two `Faulty`, one `Unknown`.
 */
const MAX_SCRATCH_NODES_PER_GATE = 20;
const EITHER_EDGE = -1;
const UNBUILT = 0;

export class Miter implements Definer {
  readonly sat: LazySolver;
  private readonly goals: Literal[] = [];
  private stem = -1;
  private readonly cone: FanoutCone;
  /** The literal that was built for each tag, and the tags that are in use. */
  private readonly literals: Int32Array;
  private readonly built: number[] = [];

  constructor(
    private readonly region: Region,
    readonly good: GoodCircuit,
    poll: Poll,
  ) {
    const { gates, sources } = region.second;
    const room = MAX_SCRATCH_NODES_PER_GATE * (gates.length + sources.length + 1);
    this.sat = new LazySolver(good.aig, room, this, poll);
    this.cone = new FanoutCone(region.fanout);
    this.literals = new Int32Array(8 * region.graph.size);
  }

  /** Forgets all that was learnt. */
  reset(): void {
    this.turnTo(-1);
    this.sat.reset();
  }

  /** The literals that a pair must satisfy to detect the fault. They and the list are valid until the next call. */
  goalsOf(fault: number): readonly Literal[] {
    const { goals, region } = this;
    const { first, second } = this.good;
    const { operations, operands } = region.graph;
    const { codes, stems, onlyReaders } = region.faults;
    const code = codes[fault];
    const stem = stems[fault];
    if (stem !== this.stem) this.turnTo(stem);
    // Follows the fault effect towards the stem: the edge that is D, or `EITHER_EDGE` once an XOR hides the polarity.
    let edge = 2 * driverOf(operands, code) + ((code & 1) ^ 1);
    goals.length = 0;
    goals.push(second[edge], first[edge ^ 1]);
    for (let place = firstReaderOf(onlyReaders, code); place !== NO_READER; place = onlyReaders[place >> 1]) {
      const side = operands[place ^ 1];
      if (operations[place >> 1] !== Operation.Xor) goals.push(second[side]);
      else {
        edge = EITHER_EDGE;
        if (region.mayBeUnknown[side >> 1] === 1) goals.push(not(this.deferred(side & ~1, Role.Unknown)));
      }
      if (edge === EITHER_EDGE) continue;
      edge = (place & ~1) + (edge ^ operands[place]);
      goals.push(second[edge]);
    }
    for (const constraint of region.first.constraints) goals.push(first[constraint]);
    for (const constraint of region.second.constraints) goals.push(second[constraint]);
    goals.push(edge === EITHER_EDGE ? not(this.deferred(2 * stem, Role.Hidden)) : this.shows(edge));
    return goals;
  }

  expand(scratch: number, tag: number): void {
    const { sat } = this;
    const { second } = this.good;
    const edge = tag >> 2;
    switch (tag & 3) {
      case Role.Shows: {
        const differs = edge >> 1 === this.stem ? second[edge] : sat.and(second[edge], this.faulty(edge ^ 1));
        sat.define(scratch, differs, this.goesOn(edge));
        break;
      }
      case Role.Hidden:
        sat.define(scratch, not(this.shows(edge ^ 1)), not(this.shows(edge)));
        break;
      case Role.Unknown:
        sat.define(scratch, not(second[edge]), not(second[edge ^ 1]));
        break;
      default:
        this.defineFaulty(scratch, edge);
        break;
    }
  }

  private defineFaulty(scratch: number, edge: number): void {
    const { sat } = this;
    const { operations, operands } = this.region.graph;
    const a = operands[edge & ~1];
    const b = operands[edge | 1];
    if (operations[edge >> 1] === Operation.Xor) {
      const other = b ^ (edge & 1);
      const oneWay = sat.and(this.valueOf(a), this.valueOf(other ^ 1));
      sat.define(scratch, not(oneWay), not(sat.and(this.valueOf(a ^ 1), this.valueOf(other))));
    } else if ((edge & 1) === 0) sat.define(scratch, this.valueOf(a), this.valueOf(b));
    else sat.define(scratch, not(this.valueOf(a ^ 1)), not(this.valueOf(b ^ 1)));
  }

  private turnTo(stem: number): void {
    const { built, literals } = this;
    this.sat.clearScratch();
    for (let at = 0; at < built.length; at++) literals[built[at]] = UNBUILT;
    built.length = 0;
    this.stem = stem;
  }

  private deferred(edge: number, role: number): Literal {
    const tag = 4 * edge + role;
    if (this.literals[tag] === UNBUILT) {
      this.literals[tag] = this.sat.defer(tag);
      this.built.push(tag);
    }
    return this.literals[tag];
  }

  private shows(edge: number): Literal {
    return this.region.fanout.distances[edge >> 1] === UNOBSERVABLE ? FALSE : this.deferred(edge, Role.Shows);
  }

  /** The D-chain's condition that some fan-out propagates the edge's D. The nearest to an endpoint is tried first. */
  private goesOn(edge: number): Literal {
    const { distances, start, places } = this.region.fanout;
    const node = edge >> 1;
    if (distances[node] === 0) return TRUE;
    const { sat } = this;
    const { operations, operands } = this.region.graph;
    let none = TRUE;
    for (let at = start[node + 1] - 1; at >= start[node]; at--) {
      const onward = (places[at] & ~1) + (edge ^ operands[places[at]]);
      if (operations[onward >> 1] === Operation.Xor) none = sat.and(not(this.shows(onward ^ 1)), none);
      none = sat.and(not(this.shows(onward)), none);
    }
    return not(none);
  }

  /** The literal that an edge is 1 in the faulty circuit, for an edge inside or outside the stem's cone. */
  private valueOf(edge: number): Literal {
    return this.cone.holds(this.stem, edge >> 1) ? this.faulty(edge) : this.good.second[edge];
  }

  /** As `valueOf`, for an edge that is known to be in the stem's cone. */
  private faulty(wanted: number): Literal {
    const { operations, operands } = this.region.graph;
    let edge = wanted;
    while (edge >> 1 !== this.stem && operations[edge >> 1] === Operation.Buffer)
      edge = operands[edge & ~1] ^ (edge & 1);
    if (edge >> 1 === this.stem) return this.good.second[edge ^ 1];
    const own = this.region.mayBeUnknown[edge >> 1] === 1 ? edge : edge & ~1;
    const isNegated = (own & 1) === 1 || operations[own >> 1] === Operation.Xor;
    return this.deferred(own, Role.Faulty) ^ Number(isNegated) ^ own ^ edge;
  }
}
