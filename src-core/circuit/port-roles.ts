import type { Circuit } from './circuit';

/** Such as "a clock"; null for a port with no part in the test mode. */
export function roleOfPort({ controlPorts, constantPorts }: Circuit, name: string): string | null {
  const held = constantPorts?.held.find(({ port }) => port === name);
  if (held) return `a port held at ${held.value}`;
  if (constantPorts?.supplies.some(({ port }) => port === name)) return 'a supply';
  if (controlPorts?.clocks.includes(name)) return 'a clock';
  if (controlPorts?.scanEnables.includes(name)) return 'a scan-enable';
  if (controlPorts?.scanIns.includes(name)) return 'a scan-in';
  return controlPorts?.resets.includes(name) ? 'a set or reset' : null;
}
