import { ListTable } from '../../engines/list-table';

/** 1 for each flip-flop of an enhanced set. */
export type Mask = Uint8Array;

/**
 * Bounds on one fault's testability as a function of the enhanced set. The function is monotone. An unsatisfiable core
 * (enhance at least one of these) bounds it from above, and a cure (enhancing all of these is enough) from below. All
 * lists are in ascending order.
 */
export interface CoreEntry {
  /** Untestable unless all of these are enhanced. */
  readonly required: readonly number[];
  /** Untestable unless one of each is enhanced. Each has two members or more. */
  readonly cores: readonly (readonly number[])[];
  /** Testable when `required` and all of any one of these are enhanced. */
  readonly cures: readonly (readonly number[])[];
}

export const NOTHING_KNOWN: CoreEntry = { required: [], cores: [], cures: [] };

function holdsAll(mask: Mask, flipFlops: readonly number[]): boolean {
  for (const flipFlop of flipFlops) if (mask[flipFlop] === 0) return false;
  return true;
}

export function holdsAny(mask: Mask, flipFlops: readonly number[]): boolean {
  for (const flipFlop of flipFlops) if (mask[flipFlop] === 1) return true;
  return false;
}

export function cureWithin({ cures }: CoreEntry, mask: Mask): readonly number[] | undefined {
  return cures.find((cure) => holdsAll(mask, cure));
}

/** Whether the fault is testable with this set enhanced; undefined where the cores and cures do not decide it. */
export function isTestableUnder(entry: CoreEntry, mask: Mask): boolean | undefined {
  if (!holdsAll(mask, entry.required)) return false;
  for (const core of entry.cores) if (!holdsAny(mask, core)) return false;
  return cureWithin(entry, mask) ? true : undefined;
}

export function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b);
}

function compareSets(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((member, index) => member !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** Keeps the minimal sets, in a canonical order, so that equal entries compare equal. */
function minimalSets(sets: (readonly number[])[]): (readonly number[])[] {
  if (sets.length < 2) return sets;
  const kept: (readonly number[])[] = [];
  for (const set of sets.sort(compareSets)) {
    if (!kept.some((smaller) => smaller.every((member) => set.includes(member)))) kept.push(set);
  }
  return kept;
}

export function combined(a: CoreEntry, b: CoreEntry): CoreEntry {
  const required = a.required.length === 0 ? b.required : ascending(new Set([...a.required, ...b.required]));
  const isRequired = (flipFlop: number): boolean => required.includes(flipFlop);
  return {
    required,
    cores: minimalSets([...a.cores, ...b.cores].filter((core) => !core.some(isRequired))),
    cures: minimalSets([...a.cures, ...b.cures].map((set) => set.filter((one) => !isRequired(one)))),
  };
}

/** Gives equal entries one number. Many faults share an entry, which is what makes scoring a set cheap. */
export class CoreTable {
  constructor(
    readonly entries: CoreEntry[] = [],
    private readonly numbers = new ListTable(),
  ) {}

  numberOf(entry: CoreEntry): number {
    const { numbers, entries } = this;
    numbers.write([entry.cores.length]);
    numbers.write(entry.required);
    for (const core of entry.cores) numbers.write(core);
    for (const cure of entry.cures) numbers.write(cure);
    const number = numbers.finish();
    if (number === entries.length) entries.push(entry);
    return number;
  }

  clone(): CoreTable {
    return new CoreTable([...this.entries], this.numbers.clone());
  }
}
