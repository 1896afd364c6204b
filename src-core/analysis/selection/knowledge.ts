/** Every fault that full enhanced scan tests, with what is known of the flip-flops that it needs. */
import type { Circuit } from '../../circuit/circuit';
import { keyOfSetup } from '../../scan/setup';
import { pathKey } from '../coverage/decide-faults';
import { mapTask, withSetup, withTimeShare, type AnalysisContext } from '../context';
import { FaultListBuilder, startOf, type FaultList } from '../coverage/fault-list';
import { canEnhance, fullyEnhanced } from '../coverage/links';
import { listTestableFaults } from '../coverage/testable-faults';
import { extentOf, type Extent } from '../coverage/whole-logic';
import { FactsTable, isTestableUnder, NO_FACTS, type Facts, type Mask } from './facts';
import { probeFaults, type ProbeItem } from './probe';

const FAULTS_PER_ITEM = 2000;
/** An item that is this full ends with its start, since the next start needs a new graph anyway. */
const FAULTS_WORTH_AN_ITEM = 400;
const LISTING_TIME_SHARE = 0.35;
const PROBING_TIME_SHARE = 0.7;
const ALWAYS_TESTABLE: Facts = { required: [], cores: [], witnesses: [[]] };

export interface FaultClass {
  readonly facts: Facts;
  readonly weight: number;
}

export class Knowledge {
  private cachedClasses: (FaultClass & { readonly number: number })[] | undefined;

  private constructor(
    readonly faults: FaultList,
    /** False once a limit has left a fault unlisted or undecided: counts are then lower bounds. */
    public isComplete: boolean,
    private readonly table: FactsTable,
    private readonly factsOf: Int32Array,
    private readonly extent: Extent,
  ) {}

  static async gather(context: AnalysisContext): Promise<Knowledge> {
    const { setup } = context;
    const ceiling = fullyEnhanced(setup);
    const hasLinks = canEnhance(setup) && setup.enhanced.includes(0);
    const listing = withSetup(withTimeShare(context, hasLinks ? LISTING_TIME_SHARE : 1), ceiling);
    const { faults, complete } = await listTestableFaults(listing);
    const table = new FactsTable();
    table.numberOf(hasLinks ? NO_FACTS : ALWAYS_TESTABLE);
    const knowledge = new Knowledge(faults, complete, table, new Int32Array(faults.size), extentOf(context));
    const probing = withTimeShare(context, PROBING_TIME_SHARE);
    await knowledge.settle(probing, [ceiling.enhanced], 'Finding the flip-flops that each fault needs');
    return knowledge;
  }

  clone(): Knowledge {
    return new Knowledge(this.faults, this.isComplete, this.table.clone(), this.factsOf.slice(), this.extent);
  }

  /** The faults, grouped by equal facts. */
  get classes(): readonly (FaultClass & { readonly number: number })[] {
    if (!this.cachedClasses) {
      const { factsOf } = this;
      const { entries } = this.table;
      const weights = new Int32Array(entries.length);
      for (let fault = 0; fault < factsOf.length; fault++) weights[factsOf[fault]]++;
      this.cachedClasses = [];
      for (let number = 0; number < entries.length; number++) {
        if (weights[number] > 0)
          this.cachedClasses.push({ facts: entries[number], number, weight: weights[number] });
      }
    }
    return this.cachedClasses;
  }

  /** The true number of testable faults for each set. */
  async count(context: AnalysisContext, masks: readonly Mask[], stage: string): Promise<number[]> {
    await this.settle(context, masks, stage);
    return masks.map((mask) =>
      mask.includes(0)
        ? this.classes.reduce(
            (total, { facts, weight }) => total + (isTestableUnder(facts, mask) ? weight : 0),
            0,
          )
        : this.faults.size,
    );
  }

  /** Learns enough to decide every fault under each set, or under those that `setsOf` picks for it. */
  async settle(
    context: AnalysisContext,
    masks: readonly Mask[],
    stage: string,
    setsOf?: (facts: Facts) => readonly number[],
  ): Promise<void> {
    const everySet = [...masks.keys()];
    const open = new Map<number, number[]>();
    for (const { facts, number } of this.classes) {
      let sets: number[] | undefined;
      for (const set of setsOf?.(facts) ?? everySet)
        if (isTestableUnder(facts, masks[set]) === undefined) (sets ??= []).push(set);
      if (sets) open.set(number, sets);
    }
    if (open.size === 0) return;
    const groups = this.groupsOfOpenFaults(open);
    const items = groups.map((group) => this.itemOf(context.circuit, group, open));
    const shared = { masks, extent: this.extent };
    const results = await mapTask(context, probeFaults, { shared, items, stage });
    results.forEach((result, item) => {
      const numbers = result?.facts.map((facts) => this.table.numberOf(facts)) ?? [];
      result?.factsOf.forEach((local, at) => (this.factsOf[groups[item][at]] = numbers[local]));
      if (result?.factsOf.length !== groups[item].length) this.isComplete = false;
    });
    this.cachedClasses = undefined;
  }

  private groupsOfOpenFaults(open: ReadonlyMap<number, unknown>): number[][] {
    const groups: number[][] = [];
    let group: number[] = [];
    const { factsOf } = this;
    const isOpen = new Uint8Array(this.table.entries.length);
    for (const number of open.keys()) isOpen[number] = 1;
    for (let fault = 0; fault < factsOf.length; fault++) {
      if (isOpen[factsOf[fault]] === 0) continue;
      const isNewStart =
        group.length >= FAULTS_WORTH_AN_ITEM &&
        startOf(this.faults, fault) !== startOf(this.faults, group[group.length - 1]);
      if (groups.length === 0 || isNewStart || group.length === FAULTS_PER_ITEM) groups.push((group = []));
      group.push(fault);
    }
    return groups;
  }

  private itemOf(circuit: Circuit, group: readonly number[], open: ReadonlyMap<number, number[]>): ProbeItem {
    const faults = new FaultListBuilder(circuit);
    const places = new Map<number, number>();
    const questionOf = Int32Array.from(group, (fault) => {
      faults.copy(this.faults, fault);
      if (!places.has(this.factsOf[fault])) places.set(this.factsOf[fault], places.size);
      return places.get(this.factsOf[fault]) ?? 0;
    });
    const questions = [...places.keys()].map((number) => ({
      known: this.table.entries[number],
      sets: open.get(number) ?? [],
    }));
    return { faults: faults.build(), questionOf, questions };
  }
}

const remembered = new WeakMap<Circuit, { readonly key: string; readonly knowledge: Knowledge }>();

function keyOf({ setup, scope }: AnalysisContext): string {
  return JSON.stringify([keyOfSetup(setup), scope?.map(pathKey)]);
}

export function isKnown(context: AnalysisContext): boolean {
  return remembered.get(context.circuit)?.key === keyOf(context);
}

/**
 * The last circuit's first knowledge is kept, since the window asks about one set-up many times. Each caller gets
 * a copy, so that a search does not depend on the searches before it.
 */
export async function knowledgeOf(context: AnalysisContext): Promise<Knowledge> {
  const last = remembered.get(context.circuit);
  const key = keyOf(context);
  if (last?.key === key) return last.knowledge.clone();
  const knowledge = await Knowledge.gather(context);
  if (knowledge.isComplete) remembered.set(context.circuit, { key, knowledge: knowledge.clone() });
  return knowledge;
}
