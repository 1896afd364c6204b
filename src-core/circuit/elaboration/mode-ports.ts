/** Finds the ports that a test mode names. */
import type { Design } from '../../design/design';
import { InputError, listNames, UsageError } from '../errors';
import { namedScanEnables, type PortValue, type TestMode } from '../test-mode';

/** A value for each net. */
export type NetValues = ReadonlyMap<number, number>;

export interface ModePorts {
  readonly held: NetValues;
  /** With their values while shifting. */
  readonly scanEnables: NetValues | 'none';
}

function whyNoInput({ name: top, ports, nets }: Design, name: string): string {
  const port = ports.find((each) => each.name === name);
  if (port) return port.direction === 'output' ? 'it is an output' : 'the design drives that port itself';
  const bits = ports.filter(({ bus }) => bus?.name === name).map((bit) => bit.name);
  if (bits.length > 0) return `it is a bus; name each of its bits, ${listNames(bits, 4)}`;
  if (nets.names.includes(name)) return `it is a net inside ${top}, and only a port is in a tester's reach`;
  const inputs = ports.filter(({ direction }) => direction !== 'output').map((input) => input.name);
  const alike = inputs.filter((input) => input.toLowerCase().includes(name.toLowerCase()));
  return `${top} has no port of that name${alike.length > 0 ? `; it has ${listNames(alike, 4)}` : ''}`;
}

/** `inputs` are the nets of the ports that a tester drives, by their names. */
export function resolveMode(design: Design, inputs: ReadonlyMap<string, number>, mode: TestMode): ModePorts {
  const resolve = (given: readonly PortValue[], purpose: (port: string) => string): NetValues => {
    const values = new Map<number, number>();
    for (const { port, value } of given) {
      const net = inputs.get(port);
      if (net === undefined) throw new InputError(`cannot ${purpose(port)}: ${whyNoInput(design, port)}`);
      if (values.get(net) === 1 - value) throw new UsageError(`cannot ${purpose(port)} at both 0 and 1`);
      values.set(net, value);
    }
    return values;
  };
  const held = resolve(mode.hold, (port) => `hold ${port}`);
  const named = namedScanEnables(mode);
  const scanEnables = resolve(named, (port) => `take ${port} as a scan-enable`);
  const both = named.find(({ port }) => held.has(inputs.get(port) ?? -1));
  if (both) throw new UsageError(`${both.port} cannot be both held and a scan-enable`);
  return { held, scanEnables: mode.scanEnables === 'none' ? 'none' : scanEnables };
}

export function inverted(values: NetValues): NetValues {
  return new Map([...values].map(([net, value]) => [net, 1 - value]));
}

export function merged(...all: readonly NetValues[]): NetValues {
  return new Map(all.flatMap((values) => [...values]));
}
