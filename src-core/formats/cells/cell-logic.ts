/** A cell's outputs and stored bits while they are being worked out, and ways to rewrite their formulas. */
import type { Cell, CellStore } from '../../design/cell';
import { substitute, variablesOf, type Formula } from '../../design/formula';
import { canonical } from '../logic/decompose';

/** No store has its `scan` yet. */
export interface CellLogic extends Pick<Cell, 'outputs' | 'stores'> {
  readonly pinCount: number;
}

type Replacement = (variable: number) => Formula;

export function variablesIn(formulas: readonly Formula[], found = new Set<number>()): Set<number> {
  for (const formula of formulas) variablesOf(formula, found);
  return found;
}

export function formulasOf({ data, clock, asynchronous }: CellStore): Formula[] {
  return [data, ...(clock === null ? [] : [clock]), ...asynchronous.map(({ when }) => when)];
}

export function outputFormulas({ outputs }: CellLogic): Formula[] {
  return outputs.flatMap(({ formula, enable }) => (enable === undefined ? [formula] : [formula, enable]));
}

export function rewritten(formula: Formula, replace: Replacement): Formula {
  return canonical(substitute(formula, replace));
}

export function mapFormulas(store: CellStore, replace: Replacement): CellStore {
  return {
    ...store,
    data: rewritten(store.data, replace),
    clock: store.clock === null ? null : rewritten(store.clock, replace),
    asynchronous: store.asynchronous.map(({ when, value }) => ({ when: rewritten(when, replace), value })),
  };
}

export function mapLogic({ pinCount, outputs, stores }: CellLogic, replace: Replacement): CellLogic {
  return {
    pinCount,
    outputs: outputs.map(({ pin, formula, enable }) => ({
      pin,
      formula: rewritten(formula, replace),
      ...(enable !== undefined && { enable: rewritten(enable, replace) }),
    })),
    stores: stores.map((store) => mapFormulas(store, replace)),
  };
}

/** `dropped` holds variables, to which no formula that stays may refer. */
export function withoutStores(logic: CellLogic, dropped: readonly number[]): CellLogic {
  if (dropped.length === 0) return logic;
  const stores = logic.stores.filter((_, index) => !dropped.includes(logic.pinCount + index));
  return mapLogic(
    { ...logic, stores },
    (variable) => variable - dropped.filter((gone) => gone < variable).length,
  );
}
