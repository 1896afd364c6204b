/**
 * The core store: every fault that full enhanced scan tests, with the unsatisfiable cores and cures found for it so
 * far.
 */
import type { Circuit } from '../../circuit/circuit';
import { ceilingFaults } from '../../faults/ceiling';
import type { FaultList } from '../../faults/model';
import { keyOfContext, mapTask, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { fullyEnhanced } from '../../scan/setup';
import { CoreTable, isTestableUnder, NOTHING_KNOWN, type CoreEntry, type Mask } from './cores';
import { probeFaults, type ProbeItem } from './probe';
import {
  FAULTS_PER_ITEM,
  LISTING_TIME_SHARE,
  MIN_FAULTS_PER_ITEM,
  PROBES_PER_BATCH,
  PROBING_TIME_SHARE,
} from './tuning';

const ALWAYS_TESTABLE: CoreEntry = { required: [], cores: [], cures: [[]] };

export interface CoreClass {
  readonly entry: CoreEntry;
  readonly weight: number;
}

export class CoreStore {
  private cachedClasses: (CoreClass & { readonly number: number })[] | undefined;

  /** The cost so far, in faults handed to the prober. */
  probes = 0;

  private constructor(
    readonly faults: FaultList,
    /** False once a limit has left a fault unlisted or undecided: counts are then lower bounds. */
    public isComplete: boolean,
    private readonly table: CoreTable,
    private readonly entryOf: Int32Array,
  ) {}

  static async gather(context: AnalysisContext): Promise<CoreStore> {
    const { setup } = context;
    const ceiling = fullyEnhanced(setup);
    const hasLinks = rulesOf(setup).canEnhance && setup.enhanced.includes(0);
    const faults = await ceilingFaults(withTimeShare(context, hasLinks ? LISTING_TIME_SHARE : 1));
    const table = new CoreTable();
    table.numberOf(hasLinks ? NOTHING_KNOWN : ALWAYS_TESTABLE);
    const probing = withTimeShare(context, PROBING_TIME_SHARE);
    const entryOf = new Int32Array(faults.size);
    if (hasLinks && faults.testableAsIs) {
      const always = table.numberOf(ALWAYS_TESTABLE);
      (await faults.testableAsIs(probing)).forEach(
        (isTestable, fault) => (entryOf[fault] = isTestable * always),
      );
    }
    const store = new CoreStore(faults, faults.complete, table, entryOf);
    await store.settle(probing, [ceiling.enhanced], 'Finding the flip-flops that each fault needs');
    return store;
  }

  clone(): CoreStore {
    return new CoreStore(this.faults, this.isComplete, this.table.clone(), this.entryOf.slice());
  }

  /** The faults, grouped by equal entries. */
  get classes(): readonly (CoreClass & { readonly number: number })[] {
    if (!this.cachedClasses) {
      const { entryOf, faults } = this;
      const { entries } = this.table;
      const weights = new Int32Array(entries.length);
      for (let fault = 0; fault < entryOf.length; fault++) weights[entryOf[fault]] += faults.weightOf(fault);
      this.cachedClasses = [];
      for (let number = 0; number < entries.length; number++) {
        if (weights[number] > 0)
          this.cachedClasses.push({ entry: entries[number], number, weight: weights[number] });
      }
    }
    return this.cachedClasses;
  }

  /** The exact number of testable faults for each enhanced set. */
  async count(context: AnalysisContext, masks: readonly Mask[], stage: string): Promise<number[]> {
    await this.settle(context, masks, stage);
    return masks.map((mask) =>
      mask.includes(0)
        ? this.classes.reduce(
            (total, { entry, weight }) => total + (isTestableUnder(entry, mask) ? weight : 0),
            0,
          )
        : this.faults.totalWeight,
    );
  }

  /**
   * Finds more cores and cures, until every fault is decided under each set, or under those that `setsOf` picks for it.
   */
  async settle(
    context: AnalysisContext,
    masks: readonly Mask[],
    stage: string,
    setsOf?: (entry: CoreEntry) => readonly number[],
  ): Promise<void> {
    const everySet = [...masks.keys()];
    const open = new Map<number, number[]>();
    for (const { entry, number } of this.classes) {
      let sets: number[] | undefined;
      for (const set of setsOf?.(entry) ?? everySet)
        if (isTestableUnder(entry, masks[set]) === undefined) (sets ??= []).push(set);
      if (sets) open.set(number, sets);
    }
    if (open.size === 0) return;
    const groups = this.groupsOfOpenFaults(open);
    this.probes += groups.reduce((sum, { length }) => sum + length + PROBES_PER_BATCH, 0);
    const items = groups.map((group) => this.itemOf(group, open));
    const shared = { masks, ofList: this.faults.shared };
    const results = await mapTask(context, probeFaults, { shared, items, stage });
    results.forEach((result, item) => {
      const numbers = result?.entries.map((entry) => this.table.numberOf(entry)) ?? [];
      result?.entryOf.forEach((local, at) => (this.entryOf[groups[item][at]] = numbers[local]));
      if (result?.entryOf.length !== groups[item].length) this.isComplete = false;
    });
    this.cachedClasses = undefined;
  }

  private groupsOfOpenFaults(open: ReadonlyMap<number, unknown>): number[][] {
    const groups: number[][] = [];
    let group: number[] = [];
    const { entryOf } = this;
    const isOpen = new Uint8Array(this.table.entries.length);
    for (const number of open.keys()) isOpen[number] = 1;
    for (let fault = 0; fault < entryOf.length; fault++) {
      if (isOpen[entryOf[fault]] === 0) continue;
      const isNewLocality =
        group.length >= MIN_FAULTS_PER_ITEM &&
        this.faults.localityOf(fault) !== this.faults.localityOf(group[group.length - 1]);
      if (groups.length === 0 || isNewLocality || group.length === FAULTS_PER_ITEM) groups.push((group = []));
      group.push(fault);
    }
    return groups;
  }

  private itemOf(group: readonly number[], open: ReadonlyMap<number, number[]>): ProbeItem {
    const places = new Map<number, number>();
    const questionOf = Int32Array.from(group, (fault) => {
      if (!places.has(this.entryOf[fault])) places.set(this.entryOf[fault], places.size);
      return places.get(this.entryOf[fault]) ?? 0;
    });
    const questions = [...places.keys()].map((number) => ({
      known: this.table.entries[number],
      sets: open.get(number) ?? [],
    }));
    return { batch: this.faults.batchOf(group), questionOf, questions };
  }
}

const remembered = new WeakMap<Circuit, { readonly key: string; readonly store: CoreStore }>();

export function hasCoreStore(context: AnalysisContext): boolean {
  return remembered.get(context.circuit)?.key === keyOfContext(context);
}

/**
 * Caches the circuit's initial core store for the last set-up, since the window asks about one set-up many times. Each
 * caller gets a copy, so that a search does not depend on the searches before it.
 */
export async function coreStoreOf(context: AnalysisContext): Promise<CoreStore> {
  const last = remembered.get(context.circuit);
  const key = keyOfContext(context);
  if (last?.key === key) return last.store.clone();
  const store = await CoreStore.gather(context);
  if (store.isComplete) remembered.set(context.circuit, { key, store: store.clone() });
  return store;
}
