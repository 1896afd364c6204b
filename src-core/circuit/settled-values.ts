import { controllingValue, inversionOf, isParity, Kind, sourceCount, type Circuit } from './circuit';

/** The third value, where values are numbers. */
export const X = 2;

/** For each net, 0, 1 or `X` under one vector. `read` gives the value that a pin sees, from the values so far. */
export function settledValues(
  circuit: Circuit,
  sources: Uint8Array,
  read = (pin: number, values: Uint8Array): number => values[circuit.fanins[pin]],
): Uint8Array {
  const { kinds, faninStart } = circuit;
  const values = new Uint8Array(kinds.length);
  values.set(sources);
  for (let gate = sourceCount(circuit); gate < kinds.length; gate++) {
    const kind = kinds[gate];
    const controlling = controllingValue(kind);
    let value = isParity(kind) || kind === Kind.Const0 ? 0 : controlling ^ 1;
    let isUnknown = kind === Kind.Unknown;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const input = read(pin, values);
      if (input === X) isUnknown = true;
      else if (isParity(kind)) value ^= input;
      else if (input === controlling) value = controlling;
    }
    const isControlled = !isParity(kind) && value === controlling;
    values[gate] = isUnknown && !isControlled ? X : value ^ inversionOf(kind);
  }
  return values;
}
