/** A net on a library's power or ground pins is a constant, where no gate drives it. */
import { supplyLevel, type CellPin } from '../../design/cell';
import { listNames } from '../errors';
import type { NetValues } from './mode-ports';
import type { Netlist } from './netlist';
import type { WholeCircuit } from './whole-design';

const shortWarning = (names: string[]): string =>
  `Both power and ground pins are on ${listNames(names)}, so that is taken for no supply.`;

/** For each net of the design, bit 0 for a ground pin on it, and bit 1 for a power pin. */
function railsOf({ design: { instances } }: Netlist): Map<number, number> {
  const rails = new Map<number, number>();
  const suppliesByPins = new Map<readonly CellPin[], [pin: number, level: number][]>();
  for (let instance = 0; instance < instances.length; instance++) {
    const pins = instances.pinsOf(instance);
    let supplies = suppliesByPins.get(pins);
    if (!supplies) {
      const levels = [...pins.map(supplyLevel).entries()];
      supplies = levels.filter((entry): entry is [number, 0 | 1] => entry[1] !== null);
      suppliesByPins.set(pins, supplies);
    }
    for (const [pin, level] of supplies) {
      const net = instances.netAt(instances.firstPinOf(instance) + pin);
      if (net >= 0) rails.set(net, (rails.get(net) ?? 0) | (1 << level));
    }
  }
  return rails;
}

/** The inputs and the undriven nets that are supplies, with their levels. */
export function findSupplies(
  netlist: Netlist,
  { fanins, faninStart, inputCount, names }: WholeCircuit,
  isWire: Uint8Array,
  undriven: readonly number[],
): NetValues {
  const { builder, notes } = netlist;
  const isUndriven = new Set(undriven);
  const rails = new Map<number, number>();
  for (const [own, rail] of railsOf(netlist)) {
    let net = builder.numbers[builder.handleOf(own)];
    while (isWire[net]) net = fanins[faninStart[net]];
    if (net < inputCount || isUndriven.has(net)) rails.set(net, (rails.get(net) ?? 0) | rail);
  }
  const levels = new Map<number, number>();
  for (const [net, rail] of rails) {
    if (rail === 0b11) notes.add(shortWarning, names[net]);
    else levels.set(net, rail >> 1);
  }
  return levels;
}
