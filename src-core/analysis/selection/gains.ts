import type { AnalysisContext } from '../../runtime/context';
import { flipFlopMask } from '../../scan/setup';
import type { CoreStore } from './core-store';
import { cureWithin, isTestableUnder, type CoreEntry, type Mask } from './cores';

const STAGE = 'Weighing each selected flip-flop';

/** For each member, the faults that are lost if it alone stays plain. The set itself must have been counted. */
export async function ownGains(
  context: AnalysisContext,
  store: CoreStore,
  members: readonly number[],
): Promise<number[]> {
  const mask = flipFlopMask(context.circuit, members);
  const places = new Map(members.map((member, place) => [member, place]));
  const without = members.map((member) => mask.slice().fill(0, member, member + 1));
  // Only removing a member of the fault's cure can lose the fault, so the other members need no check.
  const suspectsOf = (entry: CoreEntry): number[] =>
    isTestableUnder(entry, mask)
      ? [...entry.required, ...(cureWithin(entry, mask) ?? [])].map((member) => places.get(member) ?? 0)
      : [];
  await store.settle(context, without, STAGE, suspectsOf);
  const gains = members.map(() => 0);
  for (const { entry, weight } of store.classes) {
    for (const place of suspectsOf(entry))
      if (!isTestableUnder(entry, without[place])) gains[place] += weight;
  }
  return gains;
}

/**
 * Makes a set minimal without losing a fault. The cores decide nearly all members: one that no cure needs is dropped,
 * and one that alone hits a core stays. The rest are tried one at a time, since two may substitute for each other.
 * That ends early, with a set that may not be minimal, once the store's probes pass `lastProbe`.
 */
export async function withoutIdle(
  context: AnalysisContext,
  store: CoreStore,
  members: readonly number[],
  kept: readonly number[],
  lastProbe = Infinity,
): Promise<number[]> {
  const { circuit } = context;
  const countOf = async (mask: Mask): Promise<number> => (await store.count(context, [mask], STAGE))[0];
  const whole = flipFlopMask(circuit, [...members, ...kept]);
  const testable = await countOf(whole);
  const tested = store.classes.map(({ entry }) => entry).filter((entry) => isTestableUnder(entry, whole));
  const isSure = flipFlopMask(circuit, kept);
  for (const { required, cores } of tested) {
    for (const member of required) isSure[member] = 1;
    for (const core of cores) {
      const held = core.filter((member) => whole[member] === 1);
      if (held.length === 1) isSure[held[0]] = 1;
    }
  }
  const needed = isSure.slice();
  for (const entry of tested) {
    if (!cureWithin(entry, needed)) for (const member of cureWithin(entry, whole) ?? []) needed[member] = 1;
  }
  // After a limit some faults have no recorded cure, so check that `needed` tests as many as the whole set.
  if (!store.isComplete && (await countOf(needed)) < testable) return [...members];
  for (const member of members.filter((one) => needed[one] === 1 && isSure[one] === 0)) {
    if (store.probes > lastProbe) break;
    needed[member] = 0;
    if ((await countOf(needed)) < testable) needed[member] = 1;
  }
  return members.filter((member) => needed[member] === 1);
}
