/** Asks the fault model about single faults under given enhanced sets, and turns every answer into cores and cures. */
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { LinkProber } from '../../faults/model';
import { proberOf } from '../../faults/models';
import { defineTask } from '../../runtime/task';
import { ascending, combined, CoreTable, isTestableUnder, type CoreEntry, type Mask } from './cores';
import { FAULTS_PER_POLL } from './tuning';

export interface ProbeItem {
  /** Faults that are all testable with every flip-flop enhanced. */
  readonly batch: unknown;
  /** For each fault, an index into `questions`. */
  readonly questionOf: Int32Array;
  /** What is known already, and the sets (by number) to decide. */
  readonly questions: readonly { readonly known: CoreEntry; readonly sets: readonly number[] }[];
}

export interface ProbeResult {
  readonly entries: readonly CoreEntry[];
  /** For each fault, an index into `entries`. Shorter than the item when a limit was reached. */
  readonly entryOf: readonly number[];
}

/**
 * Decides one fault under one enhanced set. It assumes every launch link, and releases members of each unsatisfiable
 * core until a test exists. It releases only members of the set where it can, so it ends with either a core that the
 * set misses or a cure inside the set.
 */
function decide(prober: LinkProber<unknown>, known: CoreEntry, mask: Mask): CoreEntry {
  const required = [...known.required];
  for (const flipFlop of prober.required()) if (!required.includes(flipFlop)) required.push(flipFlop);
  const released = [...required];
  const release = (core: readonly number[]): void => {
    const members = core.filter((flipFlop) => mask[flipFlop] === 1);
    released.push(...(members.length > 0 ? members : core));
  };
  for (const core of known.cores) if (!core.some((flipFlop) => released.includes(flipFlop))) release(core);
  const cores: (readonly number[])[] = [];
  for (let core = prober.coreWithout(released); core !== null; core = prober.coreWithout(released)) {
    if (core.length === 0) throw new Error('A listed fault has no test');
    if (core.length === 1) required.push(core[0]);
    else cores.push(core);
    release(core);
  }
  const broken = released.filter((flipFlop) => prober.breaks(flipFlop));
  return { required: ascending(required), cores, cures: [ascending(broken)] };
}

function probe(
  prober: LinkProber<unknown>,
  { batch, questionOf, questions }: ProbeItem,
  masks: readonly Mask[],
  poll: Poll,
): ProbeResult {
  const table = new CoreTable();
  const entryOf: number[] = [];
  untilLimit(() => {
    prober.load(batch);
    for (let place = 0; place < questionOf.length; place++) {
      if (place % FAULTS_PER_POLL === 0) poll();
      prober.moveTo(place);
      const { known, sets } = questions[questionOf[place]];
      let entry = known;
      for (const set of sets) {
        if (isTestableUnder(entry, masks[set]) === undefined)
          entry = combined(entry, decide(prober, entry, masks[set]));
      }
      entryOf.push(table.numberOf(entry));
    }
  });
  return { entries: table.entries, entryOf };
}

export const probeFaults = defineTask(
  'probe-faults',
  (environment, { masks, ofList }: { masks: readonly Mask[]; ofList: unknown }) => {
    const prober = proberOf(environment, ofList);
    return (item: ProbeItem) => probe(prober, item, masks, environment.poll);
  },
);
