/** What an enhanced flip-flop costs in the library's cells. */
import type { Cell } from '../../design/cell';
import { NO_CELL, type Circuit } from '../circuit';
import { originOf } from '../origin';
import { chooserOf } from './cell-chooser';
import { pinLiteral, type StoreShape } from './cell-shapes';

/** True if one of the stage's outputs gives its input bit uninverted. */
function keepsPolarity({ cell, store, scan, outputs }: StoreShape): boolean {
  const input = scan?.input ?? pinLiteral(cell, store.data);
  return outputs.some(({ isInverted }) => isInverted === input?.isInverted);
}

/**
 * The cells that enhancing adds to a flip-flop: its extra stage, and an inverter where that stage has the wrong edge or
 * polarity. They are the same for every launch: a launch by capture costs a second scan-enable port, and no gate.
 * Null where the netlist is not mapped or the library has no such cells. Only on the thread that made the circuit.
 */
export function enhancementCells(circuit: Circuit, flipFlop: number): Cell[] | null {
  const { instances, library } = originOf(circuit).design;
  const instance = circuit.cellOf[circuit.flipFlops[flipFlop].net];
  const cell = instance === NO_CELL ? null : instances.cellOf(instance);
  const clock = cell && pinLiteral(cell, cell.stores.find(({ isLatch }) => !isLatch)?.clock);
  if (!clock || cell.isGeneric) return null;
  const chooser = chooserOf(library);
  const stage = chooser.extraStage(clock.isInverted);
  if (!stage) return null;
  const inverters = Number(stage.clock.isInverted !== clock.isInverted) + Number(!keepsPolarity(stage));
  const inverter = chooser.gate('inverter')?.cell;
  if (inverters === 0) return [stage.cell];
  return inverter ? [stage.cell, ...new Array<Cell>(inverters).fill(inverter)] : null;
}
