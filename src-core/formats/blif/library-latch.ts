/** An `.mlatch` as a plain instance of its cell. */
import type { Cell } from '../../design/cell';
import { InputError } from '../../design/errors';
import { variablesOf } from '../../design/formula';
import { CLOCK_PIN, type Subcircuit } from './item-list';

const variants = new WeakMap<Cell, Map<string, Cell>>();

/** With an initial value, or on the one clock that BLIF does not name. */
function variantOf(cell: Cell, startsAtOne: boolean, isClocked: boolean): Cell {
  if (isClocked && !startsAtOne) return cell;
  const known = variants.get(cell) ?? new Map<string, Cell>();
  const key = `${startsAtOne} ${isClocked}`;
  const [store] = cell.stores;
  const variant = known.get(key) ?? {
    ...cell,
    stores: [{ ...store, clock: isClocked ? store.clock : null, initial: startsAtOne ? 1 : store.initial }],
  };
  variants.set(cell, known.set(key, variant));
  return variant;
}

export function libraryLatch(item: Subcircuit, cell: Cell | undefined): [Subcircuit, Cell] {
  if (cell?.stores.length !== 1) {
    const reason = cell?.refusal ?? 'is not one flip-flop or latch of a library';
    throw new InputError(`.mlatch: ${item.cell} ${reason}`, item.at);
  }
  const [{ clock }] = cell.stores;
  const clockPins = clock === null ? [] : [...variablesOf(clock)].map((pin) => cell.pins.at(pin)?.name);
  const isBound = (name: string | undefined): boolean => item.connections.some(([pin]) => pin === name);
  const free = clockPins.find((pin) => !isBound(pin));
  const connections = item.connections.flatMap(([pin, net]): [string, string][] => {
    const name = pin === CLOCK_PIN ? free : pin;
    return name === undefined ? [] : [[name, net]];
  });
  const isClocked = isBound(CLOCK_PIN) || clockPins.some(isBound);
  return [{ ...item, connections }, variantOf(cell, item.type === 'mlatch1', isClocked)];
}
