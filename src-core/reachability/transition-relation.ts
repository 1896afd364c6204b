/** A partitioned transition relation with early quantification: a variable goes once no later part depends on it. */
import { complement, ONE, sizeOf, supportOf, type Bdd, type BddManager, type Variable } from '../engines/bdd';
import { RELATION_PART_NODES } from './tuning';

export interface Register {
  readonly present: Variable;
  readonly next: Variable;
  /** Its next value, from the inputs and the present state. Kept. */
  readonly update: Bdd;
}

interface Part {
  readonly relation: Bdd;
  /** The inputs and present-state variables that no later part reads. */
  readonly quantified: Bdd;
}

/** A greedy order: next is the register that lets the most variables be quantified, and introduces the fewest. */
function quantifyingOrder(bdds: BddManager, registers: readonly Register[]): Register[] {
  const waiting = new Map(registers.map((register) => [register, supportOf(bdds, register.update)]));
  const readers = new Int32Array(bdds.order.length);
  const isInProduct = new Uint8Array(bdds.order.length);
  for (const support of waiting.values()) for (const variable of support) readers[variable]++;
  for (const { present } of registers) isInProduct[present] = 1;
  return registers.map(() => {
    let best = { register: registers[0], gain: -Infinity };
    for (const [register, support] of waiting) {
      let gain = 0;
      for (const variable of support) gain += 1 / readers[variable] - (isInProduct[variable] ? 0 : 1);
      if (gain > best.gain) best = { register, gain };
    }
    for (const variable of waiting.get(best.register) ?? []) {
      readers[variable]--;
      isInProduct[variable] = 1;
    }
    waiting.delete(best.register);
    bdds.spend(waiting.size);
    return best.register;
  });
}

/** Kept conjunctions of "next = update". There is always one, so that a machine without registers works too. */
function clusters(bdds: BddManager, registers: readonly Register[]): Bdd[] {
  const closed: Bdd[] = [];
  let open = ONE;
  for (const { next, update } of quantifyingOrder(bdds, registers)) {
    const previous = open;
    const own = bdds.step([previous], () => complement(bdds.xor(bdds.literal(next), update)));
    const mayJoin = previous === ONE || sizeOf(bdds, own) <= RELATION_PART_NODES;
    open = mayJoin ? bdds.step([previous, own], () => bdds.and(previous, own)) : own;
    if (previous === ONE || (mayJoin && sizeOf(bdds, open) <= RELATION_PART_NODES)) continue;
    closed.push(bdds.keep(previous));
    open = own;
  }
  return [...closed, bdds.keep(open)];
}

export class TransitionRelation {
  private readonly parts: readonly Part[];
  private readonly toPresent: ReadonlyMap<Variable, Variable>;

  /** It works in steps. */
  constructor(
    private readonly bdds: BddManager,
    registers: readonly Register[],
  ) {
    this.toPresent = new Map(registers.map(({ present, next }) => [next, present]));
    const relations = clusters(bdds, registers);
    const lastReader = new Int32Array(bdds.order.length);
    relations.forEach((relation, part) => {
      for (const variable of supportOf(bdds, relation)) lastReader[variable] = part;
    });
    const ending = relations.map((): Variable[] => []);
    for (const variable of bdds.order)
      if (!this.toPresent.has(variable)) ending[lastReader[variable]].push(variable);
    this.parts = relations.map((relation, part) => ({
      relation,
      quantified: bdds.keep(bdds.variableSet(ending[part])),
    }));
  }

  /** All of it as one function, where it is small enough for one part. */
  get whole(): Bdd | null {
    return this.parts.length === 1 ? this.parts[0].relation : null;
  }

  /**
   * The image of `from`, which may constrain the inputs too. The result is not kept. Each part is a step of its own, so
   * that variable reordering sees the intermediate product as it grows.
   */
  image(from: Bdd): Bdd {
    const { bdds } = this;
    const next = this.parts.reduce(
      (product, { relation, quantified }) =>
        bdds.step([product], () => bdds.andExists(product, relation, quantified)),
      from,
    );
    return bdds.step([next], () => bdds.rename(next, this.toPresent));
  }
}

/** The points of the kept set `from` under which each update takes its value. It works in steps. Not kept. */
export function leadingTo(
  bdds: BddManager,
  from: Bdd,
  wanted: readonly (readonly [update: Bdd, value: number])[],
): Bdd {
  return bdds.step([], () =>
    wanted.reduce((points, [update, value]) => bdds.and(points, value ? update : complement(update)), from),
  );
}
