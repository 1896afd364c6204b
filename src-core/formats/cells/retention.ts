/** A retention cell in normal operation: it neither saves nor restores, so its shadow bit plays no part. */
import type { CellStore } from '../../design/cell';
import { and, constantOf, FALSE, not, TRUE, variablesOf, type Formula } from '../../design/formula';
import { canonical, forAll, isSameFunction } from '../logic/decompose';
import {
  formulasOf,
  mapLogic,
  outputFormulas,
  variablesIn,
  withoutStores,
  type CellLogic,
} from './cell-logic';
import type { LibertyPin } from './liberty-pins';

type Forcing = CellStore['asynchronous'];

function possible(forcing: Forcing): Forcing {
  return forcing.filter(({ when }) => constantOf(when) !== 0);
}

/** For each pin, the value that `retention_pin` gives for normal operation. */
function normalLevels(pins: readonly LibertyPin[]): Map<number, boolean> {
  const levels = new Map<number, boolean>();
  pins.forEach(({ attributes }, pin) => {
    const level = /,\s*([01])\s*$/.exec(attributes.get('retention_pin')?.value ?? '')?.[1];
    if (level !== undefined) levels.set(pin, level === '1');
  });
  return levels;
}

/** Ties the retention pins to their normal levels, and models leaving those levels as an asynchronous reset. */
function withLevels(logic: CellLogic, levels: ReadonlyMap<number, boolean>): CellLogic {
  if (levels.size === 0 || logic.stores.length === 0) return logic;
  const held = mapLogic(logic, (variable) => {
    const level = levels.get(variable);
    return level === undefined ? variable : level ? TRUE : FALSE;
  });
  const stores = held.stores.map((store, index): CellStore => {
    const used = variablesIn([...formulasOf(logic.stores[index]), ...outputFormulas(logic)]);
    const leaving = [...levels]
      .filter(([pin]) => used.has(pin))
      .map(([pin, level]) => ({ when: level ? not(pin) : pin, value: null }));
    return { ...store, asynchronous: [...possible(store.asynchronous), ...leaving] };
  });
  return { ...held, stores };
}

/** The shadow bits, as variables: they reach no output as data, and share no clock with a flip-flop that does. */
function shadowBits(logic: CellLogic): number[] {
  const { pinCount, stores } = logic;
  const working = variablesIn(outputFormulas(logic));
  for (const variable of working) {
    if (variable < pinCount) continue;
    const { data, clock } = stores[variable - pinCount];
    variablesIn([data, clock ?? FALSE], working);
    stores.forEach((other, index) => {
      if (!other.isLatch && isSameFunction(other.clock ?? FALSE, clock ?? FALSE))
        working.add(pinCount + index);
    });
  }
  const shadows = stores.map((_, index) => pinCount + index).filter((variable) => !working.has(variable));
  return shadows.length < stores.length ? shadows : [];
}

/** A set or reset that depends on a shadow bit is a restore, which forces no fixed value. */
function withoutShadows(forcing: Forcing, shadows: readonly number[]): Forcing {
  const parts: Forcing[0][] = [];
  for (const { when, value } of forcing) {
    if (!shadows.some((shadow) => variablesOf(when).has(shadow))) parts.push({ when, value });
    else parts.push({ when: forAll(when, shadows), value }, { when: restoring(when, shadows), value: null });
  }
  return possible(parts).filter(
    (part, place, all) =>
      part.value !== null || !all.slice(0, place).some(({ when }) => isSameFunction(when, part.when)),
  );
}

/** The restore condition: when the shadow bits decide `when`, ignoring the pins of the ordinary set or reset. */
function restoring(when: Formula, shadows: readonly number[]): Formula {
  const always = forAll(when, shadows);
  const decided = canonical(and([not(forAll(not(when), shadows)), not(always)]));
  return canonical(not(forAll(not(decided), variablesOf(always))));
}

export function inNormalMode(written: CellLogic, pins: readonly LibertyPin[]): CellLogic {
  const logic = withLevels(written, normalLevels(pins));
  const shadows = shadowBits(logic);
  if (shadows.length === 0) return logic;
  const stores = logic.stores.map((store) => ({
    ...store,
    asynchronous: withoutShadows(store.asynchronous, shadows),
  }));
  return withoutStores({ ...logic, stores }, shadows);
}
