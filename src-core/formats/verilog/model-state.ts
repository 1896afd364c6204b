/** A model may store its state in ways that suit a simulator. These give the bits that Liberty would describe. */
import type { CellPin, CellStore } from '../../design/cell';
import { literalOf, not } from '../../design/formula';
import { mapLogic, withoutStores, type CellLogic } from '../cells/cell-logic';
import { canonical } from '../logic/decompose';

const opposite = (value: 0 | 1): 0 | 1 => (value ? 0 : 1);

function inverted({ data, asynchronous, initial, ...rest }: CellStore): CellStore {
  return {
    ...rest,
    data: canonical(not(data)),
    asynchronous: asynchronous.map(({ when, value }) => ({
      when,
      value: value === null ? null : opposite(value),
    })),
    initial: initial === undefined ? undefined : opposite(initial),
  };
}

function behaviourOf({ isLatch, data, clock, asynchronous }: CellStore): string {
  return JSON.stringify([isLatch, data, clock, asynchronous.map((pin) => JSON.stringify(pin)).sort()]);
}

/** Merges duplicate stored bits: `Q` and `QN` may each have a UDP, so that set with reset can drive both low. */
export function withoutTwins(logic: CellLogic): CellLogic {
  const { pinCount, stores } = logic;
  for (let second = 1; second < stores.length; second++) {
    for (let first = 0; first < second; first++) {
      for (const isComplement of [false, true]) {
        const value = isComplement ? not(pinCount + first) : pinCount + first;
        const merged = mapLogic(logic, (variable) => (variable === pinCount + second ? value : variable));
        const candidate = isComplement ? inverted(merged.stores[second]) : merged.stores[second];
        if (behaviourOf(candidate) === behaviourOf(merged.stores[first]))
          return withoutTwins(withoutStores(merged, [pinCount + second]));
      }
    }
  }
  return logic;
}

/** A model may store the inverted bit between two inverters. This makes the stored bit the value on `Q`. */
export function withTruePolarity(logic: CellLogic, pins: readonly CellPin[]): CellLogic {
  const isComplement = logic.stores.map(({ data }, index) =>
    logic.outputs.some(({ pin, formula }) => {
      const shown = literalOf(formula);
      if (shown?.variable !== logic.pinCount + index || !shown.isInverted) return false;
      return /^q\d*$/i.test(pins[pin].name) || literalOf(data)?.isInverted === true;
    }),
  );
  if (!isComplement.includes(true)) return logic;
  const stores = logic.stores.map((store, index) => (isComplement[index] ? inverted(store) : store));
  return mapLogic({ ...logic, stores }, (variable) =>
    isComplement[variable - logic.pinCount] ? not(variable) : variable,
  );
}
