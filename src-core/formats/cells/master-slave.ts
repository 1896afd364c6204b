/** A latch that feeds only a latch on the other clock phase makes a flip-flop with it. */
import type { CellStore } from '../../design/cell';
import { literalOf, not } from '../../design/formula';
import { canonical, isSameFunction } from '../logic/decompose';
import { formulasOf, outputFormulas, variablesIn, withoutStores, type CellLogic } from './cell-logic';

function flipFlopOf(master: CellStore, slave: CellStore, isInverted: boolean): CellStore {
  const ofMaster = master.asynchronous
    .filter(({ when }) => !slave.asynchronous.some((other) => isSameFunction(when, other.when)))
    .map(({ when, value }) => ({
      when,
      value: isInverted && value !== null ? ([1, 0] as const)[value] : value,
    }));
  return {
    ...slave,
    isLatch: false,
    data: isInverted ? canonical(not(master.data)) : master.data,
    asynchronous: [...slave.asynchronous, ...ofMaster],
  };
}

export function joinLatchPairs(logic: CellLogic): CellLogic {
  const stores = [...logic.stores];
  const masters: number[] = [];
  logic.stores.forEach((slave, index) => {
    const source = literalOf(slave.data);
    if (!slave.isLatch || slave.clock === null || !source || source.variable < logic.pinCount) return;
    if (masters.includes(logic.pinCount + index)) return;
    const master = stores[source.variable - logic.pinCount];
    if (!master.isLatch || master.clock === null || !isSameFunction(master.clock, not(slave.clock))) return;
    const others = logic.stores.filter((store) => store !== slave).flatMap(formulasOf);
    if (variablesIn([...outputFormulas(logic), ...others]).has(source.variable)) return;
    stores[index] = flipFlopOf(master, slave, source.isInverted);
    masters.push(source.variable);
  });
  return withoutStores({ ...logic, stores }, masters);
}
