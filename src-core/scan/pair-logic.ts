/**
 * Defines test pairs for all analyses: a net's value under each vector, and when it is steady. Each becomes a literal
 * of one and-inverter graph, built on demand, which BDDs, SAT and simulation then evaluate.
 */
import { inversionOf, isParity, Kind, sourceCount, type Circuit } from '../circuit/circuit';
import { gateOfPin } from '../circuit/structure';
import { Aig, equalTo, FALSE, not, TRUE, type Literal } from '../engines/aig';
import type { Poll } from '../engines/interrupt';
import type { Tie } from '../engines/sat/tied-solver';
import {
  FREE,
  pairConstraints,
  plainFeeds,
  secondVectorFeeds,
  UNKNOWN,
  unknownReach,
  type Feed,
  type UnknownReach,
} from './feeds';
import { threeValuedGate, twoValuedGate } from './gate-literals';
import { partsOf } from './launches';
import type { ScanSetup } from './setup';

/**
 * A net has four facets: its value under v1 and v2, and being steady at 0 and at 1. A facet's key is 4 × net + facet.
 * With X, four dual-rail keys for each net follow from `rails` on: 0 under v1, 1 under v1, 0 under v2, 1 under v2.
 */
const FIRST = 0;
const SECOND = 1;
const STEADY_0 = 2;
const UNBUILT = -1;
const NETS_PER_POLL = 8192;

/**
 * A variable's tag is 2 × its source, plus 1 for a free bit of v2. `SWITCH` tags an open link's switch and a mixed
 * launch's choice. With `openBits`, a second range of source numbers tags the variables that mean "this bit is not X".
 */
export const SWITCH = -2;

export function sourceOfTag(tag: number): number {
  return tag >> 1;
}

export function isSecondVectorTag(tag: number): boolean {
  return (tag & 1) === 1;
}

export class PairLogic {
  aig = new Aig();
  /** The keys built since `restart`, oldest first. */
  readonly built: number[] = [];
  readonly gateOfPin: Int32Array;
  private readonly literals: Int32Array;
  private readonly feeds: Int32Array;
  private readonly secondFeeds: Int32Array;
  /** Under a mixed launch, the v2 feeds of its second part. The feeds above are then those of its first part. */
  private readonly otherFeeds: Int32Array | undefined;
  private choice: Literal | undefined;
  private readonly sources: number;
  private readonly rails: number;
  private readonly reach: UnknownReach | null;
  /** Indexed by flip-flop, for the open links that may pass an X. */
  private readonly switches = new Map<number, Literal>();

  constructor(
    readonly circuit: Circuit,
    readonly setup: ScanSetup,
  ) {
    this.reach = unknownReach(circuit, setup);
    this.rails = 4 * circuit.kinds.length;
    this.literals = new Int32Array(this.reach ? 2 * this.rails : this.rails).fill(UNBUILT);
    const parts = partsOf(setup);
    this.feeds = plainFeeds(circuit, parts[0]);
    this.secondFeeds = secondVectorFeeds(circuit, parts[0]);
    this.otherFeeds = parts.length > 1 ? secondVectorFeeds(circuit, parts[1]) : undefined;
    this.gateOfPin = gateOfPin(circuit);
    this.sources = sourceCount(circuit);
  }

  /** Begins an empty graph, for the next cone. The cost is that of the last cone, not of the circuit. */
  restart(): void {
    for (const key of this.built) this.literals[key] = UNBUILT;
    this.built.length = 0;
    this.switches.clear();
    this.choice = undefined;
    this.aig = new Aig();
  }

  /**
   * Builds each net's value under v2, and optionally its steadiness. `nets` must be in ascending order and include
   * their fan-in, which makes this faster than building one net at a time.
   */
  buildNets(nets: Int32Array, withSteadiness: boolean, poll: Poll): void {
    const { literals, sources } = this;
    const lastFacet = withSteadiness ? STEADY_0 + 1 : SECOND;
    for (let at = 0; at < nets.length; at++) {
      if ((at + 1) % NETS_PER_POLL === 0) poll();
      const net = nets[at];
      const mayBeUnknown = this.mayBeUnknown(net, SECOND);
      if (mayBeUnknown) this.knownUnder(2, net);
      const firstFacet = net < sources ? FIRST : mayBeUnknown ? STEADY_0 : SECOND;
      for (let key = 4 * net + firstFacet; key <= 4 * net + lastFacet; key++) {
        if (literals[key] === UNBUILT) this.build(key);
      }
    }
  }

  /** Uses these literals, one for each flip-flop, as v1's state in place of variables. Call it before anything else. */
  bindState(state: readonly Literal[]): void {
    state.forEach((literal, flipFlop) => {
      const source = this.circuit.inputCount + flipFlop;
      if (this.secondFeeds[source] === UNKNOWN) return;
      this.literals[4 * source + FIRST] = literal;
      this.built.push(4 * source + FIRST);
    });
  }

  /** The net's value under v1, with X read as 0. A test's conditions must come from `firstAt` and `secondAt`. */
  first(net: number): Literal {
    return this.literalOf(4 * net + FIRST);
  }

  /** The same under v2. Under `functional` this is as under `loc`: the caller restricts v1's state. */
  second(net: number): Literal {
    return this.literalOf(4 * net + SECOND);
  }

  /** The net has this value under v1, and is not X. Where no X reaches it, this is `first` or its negation. */
  firstAt(net: number, value: number): Literal {
    if (this.mayBeUnknown(net, FIRST)) return this.literalOf(this.rails + 4 * net + value);
    return equalTo(this.first(net), value);
  }

  secondAt(net: number, value: number): Literal {
    if (this.mayBeUnknown(net, SECOND)) return this.literalOf(this.rails + 4 * net + 2 + value);
    return equalTo(this.second(net), value);
  }

  valueUnder(vector: 1 | 2, net: number, value: number): Literal {
    return vector === 1 ? this.firstAt(net, value) : this.secondAt(net, value);
  }

  /** The net is not X. */
  knownUnder(vector: 1 | 2, net: number): Literal {
    if (!this.mayBeUnknown(net, vector - 1)) return TRUE;
    return this.aig.or(this.valueUnder(vector, net, 0), this.valueUnder(vector, net, 1));
  }

  /** The pair meets all of `pairConstraints`. */
  constraint(): Literal {
    const [one, other = one] = partsOf(this.setup).map((part) =>
      pairConstraints(this.circuit, part).reduce(
        (all, { net, vector, value }) => this.aig.and(all, this.valueUnder(vector, net, value)),
        TRUE,
      ),
    );
    return this.chosen(one, other);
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
    return this.aig.and(this.firstAt(source, value ^ 1), this.secondAt(source, value));
  }

  /** Calls back with "steady at a value implies that value under v2" for each gate built from `from` on. */
  forEachImplication(from: number, visit: (premise: Literal, conclusion: Literal) => void): void {
    for (let at = from; at < this.built.length; at++) {
      const key = this.built[at];
      if ((key & 3) < STEADY_0 || key >= this.rails || this.circuit.kinds[key >> 2] < Kind.And) continue;
      visit(this.literals[key], this.secondAt(key >> 2, (key & 3) - STEADY_0));
    }
  }

  /**
   * The value that the launch loads into a plain flip-flop, with X read as 0; −1 if it is free or outside the chains.
   */
  launched(flipFlop: number): Literal {
    return this.firstOf(this.feeds[flipFlop]);
  }

  /**
   * Under `withOpenLinks`: the tie that makes a flip-flop plain, or null if the launch does not constrain it. A bit of
   * v2 cannot express X, so where the launch may load one the tie sets a switch variable instead. With the switch on,
   * the flip-flop has a known value only if the launch loads that value. This is exact, since an X never helps a test.
   */
  linkOf(flipFlop: number): Tie | null {
    const source = this.circuit.inputCount + flipFlop;
    if (this.feeds[flipFlop] < 0) return null;
    if (this.mayBeUnknown(source, SECOND)) return { variable: this.switchOf(flipFlop), equals: TRUE };
    const equals = this.launched(flipFlop);
    return { variable: this.second(source), equals };
  }

  /** A multiplexer on the variable that picks a mixed launch's part. Only a solver can set it; a simulator cannot. */
  private chosen(one: Literal, other: Literal): Literal {
    if (one === other) return one;
    const { aig } = this;
    this.choice ??= aig.variable(SWITCH);
    return aig.or(aig.and(not(this.choice), one), aig.and(this.choice, other));
  }

  /** A source's literal under v2: `literalOf` applied to its feed, or to both feeds under a mixed launch. */
  private fed(source: number, literalOf: (feed: Feed) => Literal): Literal {
    const [own, other] = [this.secondFeeds[source], this.otherFeeds?.[source]];
    return other === undefined || other === own
      ? literalOf(own)
      : this.chosen(literalOf(own), literalOf(other));
  }

  private switchOf(flipFlop: number): Literal {
    const literal = this.switches.get(flipFlop) ?? this.aig.variable(SWITCH);
    this.switches.set(flipFlop, literal);
    return literal;
  }

  private mayBeUnknown(net: number, facet: number): boolean {
    return this.reach !== null && this.reach[facet][net] === 1;
  }

  private firstOf(feed: Feed): Literal {
    return feed < 0 ? -1 : this.first(feed >> 1) ^ (feed & 1);
  }

  private literalOf(key: number): Literal {
    if (this.literals[key] === UNBUILT) this.buildWithOperands(key);
    return this.literals[key];
  }

  /** Uses an explicit stack, since a circuit can be deeper than the call stack allows. */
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
    const { aig, circuit, literals, rails } = this;
    const net = (key < rails ? key : key - rails) >> 2;
    const at = key - 4 * net;
    if (key >= rails && this.isRailLeaf(net, key)) literals[key] = this.buildRailLeaf(net, key);
    else if (net < this.sources) literals[key] = this.buildSource(net, at);
    else literals[key] = (at < STEADY_0 ? twoValuedGate : threeValuedGate)(aig, circuit, literals, net, at);
    this.built.push(key);
  }

  private pushMissingOperands(key: number, stack: number[]): boolean {
    const { fanins, faninStart, kinds } = this.circuit;
    const net = (key < this.rails ? key : key - this.rails) >> 2;
    if (key >= this.rails && this.isRailLeaf(net, key)) return false;
    const at = key - 4 * net;
    const height = stack.length;
    const needsBothValues = at >= STEADY_0 && isParity(kinds[net]);
    const operandAt = at >= STEADY_0 ? at ^ inversionOf(kinds[net]) : at;
    for (let pin = faninStart[net + 1] - 1; pin >= faninStart[net]; pin--) {
      const operand = 4 * fanins[pin] + operandAt;
      if (this.literals[operand] === UNBUILT) stack.push(operand);
      if (needsBothValues && this.literals[operand ^ 1] === UNBUILT) stack.push(operand ^ 1);
    }
    return stack.length > height;
  }

  private buildSource(source: number, facet: number): Literal {
    if (this.secondFeeds[source] === UNKNOWN) return FALSE;
    if (facet === FIRST) return this.aig.variable(2 * source);
    if (facet >= STEADY_0)
      return this.aig.and(this.firstAt(source, facet - STEADY_0), this.secondAt(source, facet - STEADY_0));
    return this.fed(source, (feed) =>
      feed === FREE ? this.aig.variable(2 * source + 1) : this.firstOf(feed),
    );
  }

  /** Three-valued logic starts at the sources, and at the nets that no X reaches. */
  private isRailLeaf(net: number, key: number): boolean {
    return net < this.sources || !this.mayBeUnknown(net, (key >> 1) & 1);
  }

  /** A bit that the tester sets has one more variable, which says that it is not X. */
  private buildOpenBit(source: number, facet: number, value: number): Literal {
    const feed = this.secondFeeds[source];
    if (facet === SECOND && feed !== FREE) return this.firstAt(feed >> 1, value ^ (feed & 1));
    const isGiven = this.aig.variable(2 * (this.sources + source) + facet);
    return this.aig.and(equalTo(this.literalOf(4 * source + facet), value), isGiven);
  }

  private buildRailLeaf(net: number, key: number): Literal {
    const facet = (key >> 1) & 1;
    const value = key & 1;
    if (!this.mayBeUnknown(net, facet)) return equalTo(this.literalOf(4 * net + facet), value);
    if (this.secondFeeds[net] === UNKNOWN) return FALSE;
    if (this.setup.openBits) return this.buildOpenBit(net, facet, value);
    const launched = (feed: Feed): Literal =>
      feed === FREE ? equalTo(this.second(net), value) : this.firstAt(feed >> 1, value ^ (feed & 1));
    if (!this.setup.openLinks || this.secondFeeds[net] !== FREE) return this.fed(net, launched);
    const flipFlop = net - this.circuit.inputCount;
    const linked = launched(this.feeds[flipFlop]);
    return this.aig.and(launched(FREE), this.aig.or(not(this.switchOf(flipFlop)), linked));
  }
}
