/**
 * The theory of test pairs, said once: a net's value under each vector, when it is steady, and what each
 * criterion asks of a gate's side inputs. All of it becomes literals of one graph, built on demand, which
 * BDDs, SAT and simulation then evaluate.
 */
import { controllingValue, inversionOf, isParity, Kind, sourceCount, type Circuit } from '../circuit/circuit';
import { gateOfPin } from '../circuit/structure';
import { Aig, equalTo, FALSE, not, TRUE, type Literal } from '../engines/aig';
import type { Poll } from '../engines/interrupt';
import { FREE, plainFeeds, secondVectorFeeds, type Feed } from './feeds';
import type { Criterion } from './settings';
import type { ScanSetup } from './setup';

/** The four things that can be asked of a net. */
const FIRST = 0;
const SECOND = 1;
const STEADY_0 = 2;
const UNBUILT = -1;
const NETS_PER_POLL = 8192;

/** A variable's tag is 2 × its source, plus 1 for a free bit of v2. */
export function sourceOfTag(tag: number): number {
  return tag >> 1;
}

export function isSecondVectorTag(tag: number): boolean {
  return (tag & 1) === 1;
}

/** The value under v2 at a gate's output, once its side inputs let a path through; −1 where they decide it. */
export function endValueBehind(kind: number, endValue: number): number {
  return endValue < 0 || isParity(kind) ? -1 : endValue ^ inversionOf(kind);
}

export class PairLogic {
  aig = new Aig();
  /** The keys (4 × net + facet) built since `restart`, oldest first. */
  readonly built: number[] = [];
  readonly gateOfPin: Int32Array;
  private readonly literals: Int32Array;
  private readonly feeds: Int32Array;
  private readonly secondFeeds: Int32Array;
  private readonly sources: number;

  constructor(
    readonly circuit: Circuit,
    readonly setup: ScanSetup,
  ) {
    this.literals = new Int32Array(4 * circuit.kinds.length).fill(UNBUILT);
    this.feeds = plainFeeds(circuit, setup);
    this.secondFeeds = secondVectorFeeds(circuit, setup);
    this.gateOfPin = gateOfPin(circuit);
    this.sources = sourceCount(circuit);
  }

  /** Begins an empty graph, for the next cone. The cost is that of the last cone, not of the circuit. */
  restart(): void {
    for (const key of this.built) this.literals[key] = UNBUILT;
    this.built.length = 0;
    this.aig = new Aig();
  }

  /**
   * Builds each net's value under v2, and if asked its steadiness. The nets ascend and include their fan-in, which
   * makes this faster than a net at a time.
   */
  buildNets(nets: Int32Array, withSteadiness: boolean, poll: Poll): void {
    const { literals, sources } = this;
    const lastFacet = withSteadiness ? STEADY_0 + 1 : SECOND;
    for (let at = 0; at < nets.length; at++) {
      if ((at + 1) % NETS_PER_POLL === 0) poll();
      const net = nets[at];
      for (let key = 4 * net + (net < sources ? FIRST : SECOND); key <= 4 * net + lastFacet; key++) {
        if (literals[key] === UNBUILT) this.build(key);
      }
    }
  }

  /** The net's value under v1. */
  first(net: number): Literal {
    return this.literalOf(4 * net + FIRST);
  }

  /** The net's value under v2. Under `functional` this is as under `loc`: the caller restricts v1's state. */
  second(net: number): Literal {
    return this.literalOf(4 * net + SECOND);
  }

  /** The net has this value even if each source that changes is taken as X. */
  steadyAt(net: number, value: number): Literal {
    return this.literalOf(4 * net + STEADY_0 + value);
  }

  steady(net: number): Literal {
    return this.aig.or(this.steadyAt(net, 0), this.steadyAt(net, 1));
  }

  /** The source changes, and ends at this value. */
  changesTo(source: number, value: number): Literal {
    return this.aig.and(equalTo(this.first(source), value ^ 1), equalTo(this.second(source), value));
  }

  /**
   * What the criterion asks of the other inputs of the gate that a path enters by `pin`.
   * `endValue` is the on-path input's value under v2 where the caller knows it, else −1.
   */
  sideCondition(pin: number, criterion: Criterion, endValue = -1): Literal {
    const { faninStart } = this.circuit;
    const gate = this.gateOfPin[pin];
    let condition = TRUE;
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
      if (side !== pin)
        condition = this.aig.and(condition, this.sideInputCondition(pin, side, criterion, endValue));
    }
    return condition;
  }

  /** The part of `sideCondition` that falls on one other pin of the gate. */
  sideInputCondition(pin: number, sidePin: number, criterion: Criterion, endValue: number): Literal {
    const { fanins, kinds } = this.circuit;
    const kind = kinds[this.gateOfPin[pin]];
    const side = fanins[sidePin];
    if (isParity(kind)) return criterion === 'non-robust' ? TRUE : this.steady(side);
    const controlling = controllingValue(kind);
    const nonControlling = controlling ^ 1;
    if (criterion === 'hazard-free' || (criterion === 'robust' && endValue === controlling)) {
      return this.steadyAt(side, nonControlling);
    }
    const endsNonControlling = equalTo(this.second(side), nonControlling);
    if (criterion === 'non-robust' || endValue === nonControlling) return endsNonControlling;
    const onPathEndsNonControlling = equalTo(this.second(fanins[pin]), nonControlling);
    return this.aig.and(
      endsNonControlling,
      this.aig.or(onPathEndsNonControlling, this.steadyAt(side, nonControlling)),
    );
  }

  /** Calls back with "steady at a value implies that value under v2" for each gate built from `from` on. */
  forEachImplication(from: number, visit: (premise: Literal, conclusion: Literal) => void): void {
    for (let at = from; at < this.built.length; at++) {
      const key = this.built[at];
      if ((key & 3) < STEADY_0 || key >> 2 < this.sources || this.circuit.kinds[key >> 2] < Kind.And)
        continue;
      visit(this.literals[key], equalTo(this.second(key >> 2), (key & 3) - STEADY_0));
    }
  }

  /** What the launch puts in a plain flip-flop, or −1 where it leaves the flip-flop free. */
  launched(flipFlop: number): Literal {
    return this.firstOf(this.feeds[flipFlop]);
  }

  private firstOf(feed: Feed): Literal {
    return feed === FREE ? -1 : this.first(feed >> 1) ^ (feed & 1);
  }

  private literalOf(key: number): Literal {
    if (this.literals[key] === UNBUILT) this.buildWithOperands(key);
    return this.literals[key];
  }

  /** On its own stack: circuits can be deeper than the real one. */
  private buildWithOperands(wanted: number): void {
    const { literals } = this;
    const stack = [wanted];
    while (stack.length > 0) {
      const key = stack[stack.length - 1];
      if (literals[key] === UNBUILT) {
        if (this.pushMissingOperands(key, stack)) continue;
        this.build(key);
      }
      stack.pop();
    }
  }

  private build(key: number): void {
    this.literals[key] = key >> 2 < this.sources ? this.buildSource(key) : this.buildGate(key);
    this.built.push(key);
  }

  private pushMissingOperands(key: number, stack: number[]): boolean {
    const { fanins, faninStart, kinds } = this.circuit;
    const net = key >> 2;
    const facet = key & 3;
    const height = stack.length;
    const needsBothSteadies = facet >= STEADY_0 && isParity(kinds[net]);
    const operandFacet = facet >= STEADY_0 ? facet ^ inversionOf(kinds[net]) : facet;
    for (let pin = faninStart[net + 1] - 1; pin >= faninStart[net]; pin--) {
      const operand = 4 * fanins[pin] + operandFacet;
      if (this.literals[operand] === UNBUILT) stack.push(operand);
      if (needsBothSteadies && this.literals[operand ^ 1] === UNBUILT) stack.push(operand ^ 1);
    }
    return stack.length > height;
  }

  private buildSource(key: number): Literal {
    const source = key >> 2;
    const facet = key & 3;
    if (facet === FIRST) return this.aig.variable(2 * source);
    if (facet >= STEADY_0) {
      const value = facet - STEADY_0;
      return this.aig.and(equalTo(this.first(source), value), equalTo(this.second(source), value));
    }
    const launched = this.firstOf(this.secondFeeds[source]);
    return launched < 0 ? this.aig.variable(2 * source + 1) : launched;
  }

  private buildGate(key: number): Literal {
    const { fanins, faninStart, kinds } = this.circuit;
    const { aig, literals } = this;
    const gate = key >> 2;
    const facet = key & 3;
    const kind = kinds[gate];
    if (kind < Kind.Buf) {
      const constant = kind === Kind.Const1 ? TRUE : FALSE;
      return facet >= STEADY_0 ? equalTo(constant, facet - STEADY_0) : constant;
    }
    const inversion = inversionOf(kind);
    if (isParity(kind)) return this.buildParity(gate, facet, inversion);
    // An OR is an AND of the opposites; so is "steady at the controlling value", which one input can decide.
    const operandFacet = facet >= STEADY_0 ? facet ^ inversion : facet;
    const controlling = controllingValue(kind);
    const dual = facet >= STEADY_0 ? Number(operandFacet - STEADY_0 === controlling) : controlling;
    let product = TRUE;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      product = aig.and(product, literals[4 * fanins[pin] + operandFacet] ^ dual);
    }
    return product ^ dual ^ (facet >= STEADY_0 ? 0 : inversion);
  }

  private buildParity(gate: number, facet: number, inversion: number): Literal {
    const { fanins, faninStart } = this.circuit;
    const { aig, literals } = this;
    let odd = FALSE;
    let even = TRUE;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const base = 4 * fanins[pin];
      const one = literals[base + (facet >= STEADY_0 ? STEADY_0 + 1 : facet)];
      const zero = facet >= STEADY_0 ? literals[base + STEADY_0] : not(one);
      const nextOdd = aig.or(aig.and(odd, zero), aig.and(even, one));
      even = facet >= STEADY_0 ? aig.or(aig.and(even, zero), aig.and(odd, one)) : not(nextOdd);
      odd = nextOdd;
    }
    if (facet < STEADY_0) return odd ^ inversion;
    return ((facet - STEADY_0) ^ inversion) === 1 ? odd : even;
  }
}
