/** BLIF's rule for a model that lists no ports: its inputs are what nothing drives, and its outputs what nothing reads. */
import type { Subcircuit } from './item-list';
import type { Model } from './models';

export function inferPorts(model: Model, isOutputPin: (item: Subcircuit, pin: string) => boolean): void {
  const [driven, read] = [new Set<string>(), new Set<string>()];
  for (const item of model.items) {
    if (item.type === 'names')
      item.nets.forEach((net, place) => (place === item.nets.length - 1 ? driven : read).add(net));
    else if (item.type === 'conn' || item.type === 'latch') {
      driven.add(item.net);
      read.add(item.type === 'conn' ? item.source : item.data);
      if (item.type === 'latch' && item.clock !== null) read.add(item.clock);
    } else for (const [pin, net] of item.connections) (isOutputPin(item, pin) ? driven : read).add(net);
  }
  const isSignal = (net: string): boolean =>
    !/^(\$true|\$false|\$undef|)$/.test(net) && !model.clocks.has(net);
  for (const net of read) if (!driven.has(net) && isSignal(net)) model.inputs.set(net, model.at);
  for (const net of driven) if (!read.has(net) && isSignal(net)) model.outputs.add(net);
}
