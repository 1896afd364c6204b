import { ListTable } from '../../engines/list-table';

/** 1 for each flip-flop of an enhanced set. */
export type Mask = Uint8Array;

/**
 * What is known of one fault as a function of the enhanced set. The function is monotone, so cores bound it from
 * above and witnesses from below. All lists ascend.
 */
export interface Facts {
  /** Untestable unless all of these are enhanced. */
  readonly required: readonly number[];
  /** Untestable unless one of each is enhanced. Each has two members or more. */
  readonly cores: readonly (readonly number[])[];
  /** Testable when `required` and all of any one of these are enhanced. */
  readonly witnesses: readonly (readonly number[])[];
}

export const NO_FACTS: Facts = { required: [], cores: [], witnesses: [] };

function holdsAll(mask: Mask, flipFlops: readonly number[]): boolean {
  for (const flipFlop of flipFlops) if (mask[flipFlop] === 0) return false;
  return true;
}

export function holdsAny(mask: Mask, flipFlops: readonly number[]): boolean {
  for (const flipFlop of flipFlops) if (mask[flipFlop] === 1) return true;
  return false;
}

export function witnessWithin({ witnesses }: Facts, mask: Mask): readonly number[] | undefined {
  return witnesses.find((witness) => holdsAll(mask, witness));
}

/** Undefined where the facts do not tell. */
export function isTestableUnder(facts: Facts, mask: Mask): boolean | undefined {
  if (!holdsAll(mask, facts.required)) return false;
  for (const core of facts.cores) if (!holdsAny(mask, core)) return false;
  return witnessWithin(facts, mask) ? true : undefined;
}

export function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b);
}

function compareSets(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((member, index) => member !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** Drops every set that holds another, and orders the rest, so that equal knowledge looks equal. */
function minimalSets(sets: (readonly number[])[]): (readonly number[])[] {
  if (sets.length < 2) return sets;
  const kept: (readonly number[])[] = [];
  for (const set of sets.sort(compareSets)) {
    if (!kept.some((smaller) => smaller.every((member) => set.includes(member)))) kept.push(set);
  }
  return kept;
}

export function combined(a: Facts, b: Facts): Facts {
  const required = a.required.length === 0 ? b.required : ascending(new Set([...a.required, ...b.required]));
  const isRequired = (flipFlop: number): boolean => required.includes(flipFlop);
  return {
    required,
    cores: minimalSets([...a.cores, ...b.cores].filter((core) => !core.some(isRequired))),
    witnesses: minimalSets(
      [...a.witnesses, ...b.witnesses].map((set) => set.filter((one) => !isRequired(one))),
    ),
  };
}

/** Gives equal facts one number. Many faults share their facts, which is what makes scoring a set cheap. */
export class FactsTable {
  constructor(
    readonly entries: Facts[] = [],
    private readonly numbers = new ListTable(),
  ) {}

  numberOf(facts: Facts): number {
    const { numbers, entries } = this;
    numbers.write([facts.cores.length]);
    numbers.write(facts.required);
    for (const core of facts.cores) numbers.write(core);
    for (const witness of facts.witnesses) numbers.write(witness);
    const number = numbers.finish();
    if (number === entries.length) entries.push(facts);
    return number;
  }

  clone(): FactsTable {
    return new FactsTable([...this.entries], this.numbers.clone());
  }
}
