/** The product of the good machine and one that captured a faulty (late) value: two states, one set of inputs. */
import { range } from '../../../engines/arrays';
import {
  buildBdds,
  complement,
  evaluate,
  ONE,
  pickCube,
  ZERO,
  type Bdd,
  type BddManager,
  type Variable,
} from '../../../engines/bdd';
import { foldTable, tableOf } from '../../../reachability/bdd-table';
import type { Machine } from '../../../reachability/machine';
import { leadingTo, TransitionRelation, type Register } from '../../../reachability/transition-relation';
import { sourceOfTag } from '../../../scan/pair-logic';
import { PRODUCT_NODES_BEFORE_COLLECTION } from '../tuning';

const SIDES = [0, 1] as const;
const [GOOD, LATE] = SIDES;

export interface WayOut {
  /** The good state that it begins in, with - for a flip-flop that cannot reach an output. */
  readonly state: string;
  /** Under the last of these, an output differs. */
  readonly inputs: readonly string[];
}

type Valuation = (variable: Variable) => number;

/**
 * It has only the flip-flops "in sight": those with a structural path to an output. It has its own BDD manager, with
 * the machine's variable order and the two copies of each bit side by side.
 */
export class ProductMachine {
  /** By side, then by source. */
  private readonly variables: [Variable[], Variable[]] = [[], []];
  private readonly nextOf = new Map<Variable, Variable>();
  private readonly flipFlops: readonly number[];
  /** The other flip-flops, as variables of the machine. */
  private readonly outOfSight: Bdd;
  /** For each output: the condition that it differs, and the state pairs for which some input makes it differ. */
  private readonly outputs: readonly { readonly differs: Bdd; readonly pairs: Bdd }[];
  private readonly differences = new Map<number, Bdd>();
  private registers: readonly Register[] = [];
  private built: TransitionRelation | undefined;

  constructor(
    private readonly bdds: BddManager,
    private readonly machine: Machine,
    private readonly isInSight: (flipFlop: number) => boolean,
  ) {
    const { inputCount, outputs, flipFlops } = machine.circuit;
    this.flipFlops = range(flipFlops.length).filter(isInSight);
    const others = machine.variables.slice(inputCount).filter((_, flipFlop) => !isInSight(flipFlop));
    this.outOfSight = machine.bdds.keep(machine.bdds.variableSet(others));
    for (const source of machine.bdds.order.map((variable) => machine.sources[variable])) {
      if (source < 0 || (source >= inputCount && !isInSight(source - inputCount))) continue;
      const group = bdds.addGroup(source < inputCount ? 1 : 4);
      const [good, late, goodNext, lateNext] = source < inputCount ? [...group, ...group] : group;
      [this.variables[GOOD][source], this.variables[LATE][source]] = [good, late];
      if (source >= inputCount) this.nextOf.set(good, goodNext).set(late, lateNext);
    }
    bdds.deferCollection(PRODUCT_NODES_BEFORE_COLLECTION);
    const inputs = bdds.keep(bdds.variableSet(this.variables[GOOD].slice(0, inputCount)));
    const nets = outputs.map(({ net }) => net);
    const [good, late] = SIDES.map((side) => this.functionsOf(side, nets));
    this.outputs = good.map((value, output) => {
      const differs = bdds.keep(bdds.step([], () => bdds.xor(value, late[output])));
      return { differs, pairs: bdds.keep(bdds.step([], () => bdds.exists(differs, inputs))) };
    });
  }

  /** The first use builds it, in steps. */
  get relation(): TransitionRelation {
    if (this.built) return this.built;
    const { bdds, flipFlops } = this;
    const nets = flipFlops.map((flipFlop) => this.machine.circuit.flipFlops[flipFlop].data);
    const [good, late] = SIDES.map((side) => this.functionsOf(side, nets));
    this.registers = flipFlops.flatMap((flipFlop, index) =>
      [good[index], late[index]].map((update, side) => {
        const present = this.bit(side, flipFlop);
        return { present, next: this.nextOf.get(present) ?? present, update };
      }),
    );
    return (this.built = new TransitionRelation(bdds, this.registers));
  }

  /** The pairs whose states differ in this flip-flop alone; with −1, those whose states are equal. Kept. */
  differingIn(flipFlop: number): Bdd {
    const { bdds, differences } = this;
    const known = differences.get(flipFlop);
    if (known !== undefined) return known;
    const level = (index: number): number => bdds.levelOf(this.bit(GOOD, index));
    const deepestFirst = [...this.flipFlops].sort((a, b) => level(b) - level(a));
    const pairs = deepestFirst.reduce<Bdd>((rest, index) => {
      const differs = bdds.xor(bdds.literal(this.bit(GOOD, index)), bdds.literal(this.bit(LATE, index)));
      return bdds.and(index === flipFlop ? differs : complement(differs), rest);
    }, ONE);
    differences.set(flipFlop, bdds.keep(pairs));
    return pairs;
  }

  /** Some of the pairs that an output can distinguish in this cycle; empty only if there are none. */
  toldApart(pairs: Bdd): Bdd {
    for (const output of this.outputs) {
      const telling = this.bdds.and(pairs, output.pairs);
      if (telling !== ZERO) return telling;
    }
    return ZERO;
  }

  /** Quantifies the flip-flops out of sight from a set of states. The result is in the machine's manager. */
  statesInSight(states: Bdd): Bdd {
    return this.machine.bdds.exists(states, this.outOfSight);
  }

  /** Copies such a set into this manager, as states of the good machine. */
  fromMachine(states: Bdd): Bdd {
    const { bdds, machine } = this;
    const table = tableOf(machine.bdds, states, (variable) => machine.sources[variable]);
    return foldTable<Bdd>(table, (source, high, low) =>
      bdds.ite(bdds.literal(this.variables[GOOD][source]), high, low),
    );
  }

  /** From a pair that an output tells apart, back through the kept rings that led to it. It works in steps. */
  traceBack(telling: Bdd, rings: readonly Bdd[]): WayOut {
    const { bdds } = this;
    const last = this.pointOf(telling);
    const pair = SIDES.flatMap((side) => this.flipFlops.map((flipFlop) => this.bit(side, flipFlop)));
    const differs = this.outputs.find(({ pairs }) => evaluate(bdds, pairs, last))?.differs ?? ZERO;
    const showing = bdds.step([], () =>
      bdds.restrict(
        differs,
        pair.map((variable) => [variable, last(variable)]),
      ),
    );
    const inputs = [this.inputsAt(this.pointOf(showing))];
    const first = rings.reduceRight((later: Valuation, ring) => {
      const point = this.pointOf(
        leadingTo(
          bdds,
          ring,
          this.registers.map(({ present, update }) => [update, later(present)]),
        ),
      );
      inputs.push(this.inputsAt(point));
      return point;
    }, last);
    const bits = this.machine.circuit.flipFlops.map((_, index) =>
      this.isInSight(index) ? first(this.bit(GOOD, index)) : '-',
    );
    return { state: bits.join(''), inputs: inputs.reverse() };
  }

  private pointOf(set: Bdd): Valuation {
    const cube = pickCube(this.bdds, set);
    if (!cube) throw new Error('A way to an output was lost');
    return (variable) => cube.get(variable) ?? 0;
  }

  private inputsAt(point: Valuation): string {
    return this.variables[GOOD].slice(0, this.machine.circuit.inputCount).map(point).join('');
  }

  private bit(side: number, flipFlop: number): Variable {
    return this.variables[side][this.machine.circuit.inputCount + flipFlop];
  }

  private functionsOf(side: number, nets: readonly number[]): Bdd[] {
    const { bdds } = this;
    const { logic } = this.machine;
    const roots = nets.map((net) => logic.first(net));
    return buildBdds(bdds, logic.aig, roots, (tag) => bdds.literal(this.variables[side][sourceOfTag(tag)]));
  }
}
