/** A circuit as a symbolic machine: a variable for each source, and its nets as functions of them. */
import { endpointCount, endpointNet, sourceCount, type Circuit } from '../circuit/circuit';
import { range } from '../engines/arrays';
import {
  AigBdds,
  buildBdds,
  depthFirstOrder,
  ONE,
  sizeOf,
  ZERO,
  type Bdd,
  type BddManager,
  type Variable,
} from '../engines/bdd';
import { nextStateOf } from '../scan/next-state';
import { PairLogic, sourceOfTag } from '../scan/pair-logic';
import { withoutUnknowns, type ScanSetup } from '../scan/setup';
import { leadingTo, TransitionRelation } from './transition-relation';
import { NODES_BEFORE_COLLECTION } from './tuning';

/** An input vector and a state, as bit strings in declaration order. */
export interface Point {
  readonly inputs: string;
  readonly state: string;
}

export class Machine {
  /** By source. */
  readonly variables: Variable[] = [];
  /** By variable; −1 for a next-state variable. */
  readonly sources: number[] = [];
  readonly logic: PairLogic;
  private readonly nextVariables: Variable[] = [];
  private readonly functions: AigBdds;
  private readonly everyVariable: Bdd;
  private built: Pick<Machine, 'updates' | 'smallestFirst' | 'relation'> | undefined;

  constructor(
    readonly bdds: BddManager,
    readonly circuit: Circuit,
    setup: ScanSetup,
  ) {
    this.logic = new PairLogic(circuit, withoutUnknowns(setup));
    const ends = range(endpointCount(circuit)).map((end) => this.logic.first(endpointNet(circuit, end)));
    const used = depthFirstOrder(this.logic.aig, ends).map(sourceOfTag);
    for (const source of new Set([...used, ...range(sourceCount(circuit))])) {
      const [present, next] = bdds.addGroup(source < circuit.inputCount ? 1 : 2);
      this.variables[source] = present;
      this.sources.push(source);
      if (source < circuit.inputCount) continue;
      this.nextVariables[source - circuit.inputCount] = next;
      this.sources.push(-1);
    }
    this.functions = new AigBdds(bdds, this.logic.aig, this.literalOfTag);
    this.everyVariable = bdds.keep(bdds.variableSet(this.variables));
  }

  /** False until the transition relation is built, or if building it hit a limit. */
  get hasRelation(): boolean {
    return this.built !== undefined;
  }

  /** Each flip-flop's next-state function. The first use builds them, in BDD steps (see `BddManager.step`). */
  get updates(): readonly Bdd[] {
    return this.build().updates;
  }

  /** The flip-flops, sorted by the size of their next-state functions. Conjunctions stay smaller in this order. */
  get smallestFirst(): readonly number[] {
    return this.build().smallestFirst;
  }

  /** The first use builds it, in steps. */
  get relation(): TransitionRelation {
    return this.build().relation;
  }

  /** Built in steps at first need, and kept. */
  readonly functionOf = (net: number): Bdd => this.functions.of(this.logic.first(net));

  stateVariable(flipFlop: number): Variable {
    return this.variables[this.circuit.inputCount + flipFlop];
  }

  stateCube(state: string): Bdd {
    return this.bdds.cube(Array.from(state, (bit, flipFlop) => [this.stateVariable(flipFlop), Number(bit)]));
  }

  /** Pre-image: the points of the kept set `from` whose next state is `state`, with - for don't-care. Runs in steps. */
  leadingTo(from: Bdd, state: string): Bdd {
    const { bdds, relation, nextVariables } = this;
    const { whole } = relation;
    if (whole !== null && !state.includes('-')) {
      // One cofactor takes a third of the work of a conjunction for each flip-flop.
      const arrival = nextVariables.map((next, flipFlop) => [next, Number(state[flipFlop])] as const);
      return bdds.step([], () => bdds.and(from, bdds.restrict(whole, arrival)));
    }
    const wanted = this.smallestFirst.filter((flipFlop) => state[flipFlop] !== '-');
    return leadingTo(
      bdds,
      from,
      wanted.map((flipFlop) => [this.updates[flipFlop], Number(state[flipFlop])]),
    );
  }

  /** The set with one source inverted in every point. */
  flip(set: Bdd, source: number): Bdd {
    const { bdds } = this;
    const variable = this.variables[source];
    return bdds.ite(
      bdds.literal(variable),
      bdds.restrict(set, [[variable, 0]]),
      bdds.restrict(set, [[variable, 1]]),
    );
  }

  /** Whether two sets share a point. It makes no nodes, and stops at the first one. */
  meet(f: Bdd, g: Bdd): boolean {
    return this.bdds.andExists(f, g, this.everyVariable) !== ZERO;
  }

  /** One point of a non-empty set, preferring 0 for each bit. */
  pick(set: Bdd): Point {
    return this.pickShared(set, ONE);
  }

  /** One point that two intersecting sets share, found without building their conjunction. */
  pickShared(one: Bdd, other: Bdd): Point {
    const { bdds, sources, circuit } = this;
    const bits = new Uint8Array(this.variables.length);
    for (let f = one, g = other; f !== ONE || g !== ONE;) {
      const a = f === ONE ? null : bdds.branch(f);
      const b = g === ONE ? null : bdds.branch(g);
      const level = Math.min(
        a ? bdds.levelOf(a.variable) : Infinity,
        b ? bdds.levelOf(b.variable) : Infinity,
      );
      const variable = bdds.order[level];
      const [lowF, lowG] = [a?.variable === variable ? a.low : f, b?.variable === variable ? b.low : g];
      const takesLow =
        lowF !== ZERO && lowG !== ZERO && (lowF === ONE || lowG === ONE || this.meet(lowF, lowG));
      bits[sources[variable]] = takesLow ? 0 : 1;
      f = takesLow || a?.variable !== variable ? lowF : a.high;
      g = takesLow || b?.variable !== variable ? lowG : b.high;
    }
    const text = bits.join('');
    return { inputs: text.slice(0, circuit.inputCount), state: text.slice(circuit.inputCount) };
  }

  private readonly literalOfTag = (tag: number): Bdd => this.bdds.literal(this.variables[sourceOfTag(tag)]);

  private build(): NonNullable<Machine['built']> {
    if (this.built) return this.built;
    const roots = nextStateOf(this.logic);
    const updates = buildBdds(this.bdds, this.logic.aig, roots, this.literalOfTag);
    const sizes = updates.map((update) => sizeOf(this.bdds, update));
    this.bdds.deferCollection(NODES_BEFORE_COLLECTION);
    const registers = updates.map((update, flipFlop) => ({
      present: this.stateVariable(flipFlop),
      next: this.nextVariables[flipFlop],
      update,
    }));
    const smallestFirst = range(updates.length).sort((a, b) => sizes[a] - sizes[b]);
    return (this.built = { updates, smallestFirst, relation: new TransitionRelation(this.bdds, registers) });
  }
}
