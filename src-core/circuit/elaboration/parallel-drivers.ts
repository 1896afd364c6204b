/** Gates that drive one net side by side, as in a clock mesh. Copies of one gate count as that gate. */
import type { Design } from '../../design/design';
import { substitute } from '../../design/formula';
import { listNames } from '../errors';

/** How far back the trees behind two drivers are compared. */
const MAX_DEPTH = 64;

export const parallelWarning = (names: string[]): string =>
  `Copies of one gate drive a net in parallel, and only the first is analysed: ${listNames(names)} left out.`;

/** The instances to leave out: each later copy, and the gates that feed nothing else. */
export function parallelCopies({ instances, nets, ports }: Design): Set<number> {
  const drivers = new Map<number, number[]>();
  const readerCounts = new Int32Array(nets.names.length);
  const netOn = (instance: number, pin: number): number =>
    instances.netAt(instances.firstPinOf(instance) + pin);
  const inputsOf = (instance: number): number[] =>
    instances
      .cellOf(instance)
      .pins.flatMap(({ direction }, pin) => (direction === 'input' ? netOn(instance, pin) : []))
      .filter((net) => net >= 0);
  for (const { net } of ports) readerCounts[net]++;
  for (let instance = 0; instance < instances.length; instance++) {
    const { role, outputs, stores } = instances.cellOf(instance);
    if (role === 'module' || role === 'model') continue;
    for (const net of inputsOf(instance)) readerCounts[net]++;
    if (outputs.length !== 1 || stores.length > 0 || outputs[0].enable !== undefined) continue;
    const net = netOn(instance, outputs[0].pin);
    if (net >= 0 && drivers.get(net)?.push(instance) === undefined) drivers.set(net, [instance]);
  }

  // Structural hashing: gates get the same number if they compute the same formula of equivalent inputs.
  const numbers = new Map<string, number>();
  const byNet = new Map<number, number>();
  const numberOfGate = (gate: number, depth: number): number => {
    const { outputs, role } = instances.cellOf(gate);
    if (role === 'wire') return numberOfNet(netOn(gate, 1), depth);
    const key = JSON.stringify(substitute(outputs[0].formula, (pin) => numberOfNet(netOn(gate, pin), depth)));
    const number = numbers.get(key) ?? nets.names.length + numbers.size;
    numbers.set(key, number);
    return number;
  };
  const numberOfNet = (net: number, depth: number): number => {
    const gate = drivers.get(net)?.[0];
    if (gate !== undefined && depth < MAX_DEPTH && !byNet.has(net)) {
      // The placeholder stops the recursion on a combinational loop, which is reported later.
      byNet.set(net, net);
      byNet.set(net, numberOfGate(gate, depth + 1));
    }
    return byNet.get(net) ?? net;
  };

  const copies = new Set<number>();
  const conflicts = new Set<number>();
  for (const [net, [first, ...others]] of drivers) {
    for (const gate of others) {
      if (numberOfGate(gate, 0) === numberOfGate(first, 0)) copies.add(gate);
      else conflicts.add(net);
    }
  }
  // A set's iterator visits what is added on the way.
  for (const gate of copies) {
    for (const net of inputsOf(gate)) {
      if (--readerCounts[net] > 0 || conflicts.has(net)) continue;
      for (const feeder of drivers.get(net) ?? []) copies.add(feeder);
    }
  }
  return copies;
}
