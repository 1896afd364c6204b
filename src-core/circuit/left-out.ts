/** What to say of a name that the netlist has and the circuit has not. */
import { NameTable, ABSENT } from '../design/name-table';
import type { Circuit } from './circuit';
import { perCircuit } from './derived';
import { dataPins } from './elaboration/named-instances';
import { InputError } from './errors';
import { findOrigin } from './origin';
import { roleOfPort } from './port-roles';

const OUTSIDE =
  'is constant or blocked in test mode, or serves only clocks, resets, scan or supplies, whose paths are not analysed';

const namesOf = perCircuit((circuit) => {
  const design = findOrigin(circuit)?.design;
  const nets = new NameTable();
  const instances = new Map<string, number>();
  for (const name of design?.nets.names ?? []) nets.add(name);
  for (let instance = 0; design && instance < design.instances.length; instance++)
    if (!design.instances.cellOf(instance).isGeneric)
      instances.set(design.instances.nameOf(instance), instance);
  return { nets, instances };
});

/** Null unless `name` is `instance/pin`, for a pin of the netlist that no path of the circuit can pass. */
export function whyPinIsLeftOut(circuit: Circuit, name: string): string | null {
  const origin = findOrigin(circuit);
  const slash = name.lastIndexOf('/');
  const instance = slash < 0 ? undefined : namesOf(circuit).instances.get(name.slice(0, slash));
  if (!origin || instance === undefined) return null;
  const { instances } = origin.design;
  const cell = instances.cellOf(instance);
  const pin = instances.pinsOf(instance).findIndex((own) => own.name === name.slice(slash + 1));
  if (pin < 0 || instances.netAt(instances.firstPinOf(instance) + pin) < 0) return null;
  if (cell.role === 'module' || cell.role === 'black-box') return null;
  if (!dataPins(cell).includes(pin))
    return `${name} is a clock, set, reset, scan or supply pin, whose paths are not analysed`;
  return `${name} ${OUTSIDE}`;
}

/** For a name that no net of the circuit has. Null if the netlist does not have it either. */
export function whyLeftOut(circuit: Circuit, name: string): string | null {
  const role = roleOfPort(circuit, name);
  if (role) return `${name} is ${role}, whose paths are not analysed`;
  const alias = [...circuit.outputs, ...(circuit.aliases ?? [])].find((each) => each.name === name);
  if (alias) return `${name} is another name of the net ${circuit.names[alias.net]}; give that one`;
  const ports = findOrigin(circuit)?.design.ports ?? [];
  if (ports.some((port) => port.name === name)) return `port ${name} ${OUTSIDE}`;
  const bit = ports.find(({ bus }) => bus?.name === name);
  if (bit) return `${name} is a bus; give one of its bits, such as ${bit.name}`;
  return namesOf(circuit).nets.find(name) === ABSENT ? null : `net ${name} ${OUTSIDE}`;
}

export function noSuchNet(circuit: Circuit, name: string): InputError {
  return new InputError(whyLeftOut(circuit, name) ?? `there is no net ${name}`);
}
