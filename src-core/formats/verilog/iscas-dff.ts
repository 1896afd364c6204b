/** The flip-flop of the ISCAS netlists, which is called `dff` and may be left undefined or built of transistors. */
import { plainFlipFlop } from '../cells/built-in';
import type { Cell } from '../../design/cell';
import type { Module } from './module';
import type { Expression, Instantiation } from './syntax';

/** `dff (CK, Q, D)` or `dff (Q, D)`, by position or by those names. */
export function conventionalFlipFlop({ cell, ports, connections }: Instantiation): Cell | undefined {
  if (cell.toLowerCase() !== 'dff') return undefined;
  const order = ports ?? ['CK', 'Q', 'D'].slice(-connections.length);
  const [clock, output, data] = [/^(ck|clk|clock)$/i, /^q$/i, /^d$/i].map((role) =>
    order.find((pin) => role.test(pin)),
  );
  if (output === undefined || data === undefined || connections.length !== (clock === undefined ? 2 : 3))
    return undefined;
  return plainFlipFlop(cell, order, { clock, data, output });
}

/** A master and a slave, each a pass transistor among inverters, on opposite phases of one clock. */
export function transistorFlipFlop({ name, items, ports, declarations }: Module): Cell | undefined {
  const drivers = new Map<Expression | null, Instantiation>();
  for (const item of items) {
    if (item.type !== 'primitive' || !/^(not|[np]mos)$/.test(item.cell)) return undefined;
    drivers.set(item.connections[0], item);
  }
  const follow = (
    start: Expression | null,
  ): { end: Expression | null; inverts: boolean; switches: Instantiation[] } => {
    const found = { end: start, inverts: false, switches: [] as Instantiation[] };
    for (
      let steps = 0, item = drivers.get(start);
      item && steps < items.length;
      steps++, item = drivers.get(found.end)
    ) {
      if (item.cell === 'not') found.inverts = !found.inverts;
      else found.switches.push(item);
      found.end = item.connections.at(1) ?? null;
    }
    return found;
  };
  const order = ports.map((port) => port.name);
  const isInput = (end: Expression | null): end is string =>
    typeof end === 'string' && order.includes(end) && !drivers.has(end);
  const output = order.find((port) => declarations.get(port)?.direction === 'output');
  if (output === undefined || order.length !== 3) return undefined;
  const { end: data, inverts, switches } = follow(output);
  if (!isInput(data) || inverts || switches.length !== 2) return undefined;
  const [slave, master] = switches.map(({ cell, connections }) => {
    const { end, inverts: isInverted, switches: between } = follow(connections.at(2) ?? null);
    return { clock: between.length === 0 ? end : null, opensLow: isInverted !== (cell === 'pmos') };
  });
  const { clock } = slave;
  if (!isInput(clock) || clock === data || master.clock !== clock || master.opensLow === slave.opensLow)
    return undefined;
  return plainFlipFlop(name, order, { clock, data, output, isFalling: slave.opensLow });
}
