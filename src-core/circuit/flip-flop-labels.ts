/** Mapping gives most flip-flops a number for a name. A designer knows them by the nets that they drive. */
import { Kind, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { MADE_UP_NAME, pathIn, REGISTER_PIN } from './site-modules';
import { fanoutPins, gateOfPin, membersOf } from './structure';

export interface FlipFlopLabel {
  readonly name: string;
  /** The net that it drives, or a port or buffered copy of it. Null where that says no more than the name. */
  readonly net: string | null;
  /** Empty for the top module. */
  readonly module: string;
  /** Within the module, without the bit's index. */
  readonly register: string;
}

/** As in `count[3]`, `count_reg_3_` and Yosys's `count[3]$_DFF_P_`. */
const BIT_INDEX = /(\[\d+\]|\(\d+\)|<\d+>|_\d+_)?(_reg)?(\$_\w+_)?$/;

function isMadeUp(name: string): boolean {
  const path = pathIn(name);
  return MADE_UP_NAME.test(path === '' ? name : name.slice(path.length + 1));
}

function furtherNames(circuit: Circuit): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const { name, net } of [...circuit.outputs, ...(circuit.aliases ?? [])])
    names.set(net, [...(names.get(net) ?? []), name]);
  return names;
}

export const flipFlopLabels = perCircuit((circuit): readonly FlipFlopLabel[] => {
  const further = furtherNames(circuit);
  const namesOf = (net: number): string[] => [circuit.names[net], ...(further.get(net) ?? [])];
  const buffersOn = (net: number): number[] =>
    [...membersOf(fanoutPins(circuit), net)]
      .map((pin) => gateOfPin(circuit)[pin])
      .filter((gate) => circuit.kinds[gate] === Kind.Buf);
  return circuit.flipFlops.map(({ name, net: output }) => {
    const needsNet = isMadeUp(name) && name !== circuit.names[output];
    const candidates = needsNet ? [output, ...buffersOn(output)].flatMap(namesOf) : [];
    const net = candidates.find((other) => !isMadeUp(other)) ?? null;
    const known = (net ?? name).replace(REGISTER_PIN, '$1');
    const module = pathIn(known);
    const local = module === '' ? known : known.slice(module.length + 1);
    return { name, net, module, register: (!isMadeUp(local) && local.replace(BIT_INDEX, '')) || local };
  });
});
