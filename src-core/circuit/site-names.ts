/** Fault sites in the user's own names. It needs the design, so it is not for pool threads. */
import { OPEN, TOP } from '../design/design';
import { ABSENT, NameTable } from '../design/name-table';
import { NO_CELL, NO_PIN, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { dataPins } from './elaboration/named-instances';
import { InputError, listNames } from './errors';
import { roleOfPort } from './port-roles';
import { originOf } from './origin';
import { siteModules } from './site-modules';
import { NO_OUTPUT, siteOwnersOf } from './site-owners';
import { NO_SITE, sitesOf } from './sites';
import { netsByName } from './structure';

export interface SiteDescription {
  /** `instance/pin`, or a port's name. No two sites share one. */
  readonly name: string;
  readonly kind: 'input' | 'output' | 'cell-input' | 'cell-output';
  /** Null for a port, as are `cell` and `pin`. A gate without a name is called after the net that it drives. */
  readonly instance: string | null;
  readonly cell: string | null;
  readonly pin: string | null;
  readonly net: string;
  /** One of the names of `siteModules`. */
  readonly module: string;
}

interface Labels {
  readonly table: NameTable;
  /** For each instance, its number in the table. */
  readonly numbers: Int32Array;
  /** By that number. */
  readonly instances: Int32Array;
}

/** The instances' names, made unique. Those that the user wrote go first, and so keep theirs. */
const labelsOf = perCircuit((circuit): Labels => {
  const list = originOf(circuit).design.instances;
  const table = new NameTable();
  const numbers = new Int32Array(list.length).fill(ABSENT);
  const instances = new Int32Array(list.length);
  for (const wantsGeneric of [false, true]) {
    for (let instance = 0; instance < list.length; instance++) {
      const { role, isGeneric = false } = list.cellOf(instance);
      if (isGeneric !== wantsGeneric || role === 'wire' || role === 'wiring') continue;
      const parent = list.parentOf(instance);
      if (parent !== TOP && list.cellOf(parent).role === 'model') continue;
      const number = table.names.length;
      for (let name = list.nameOf(instance); table.add(name) !== number;) name += `~${number}`;
      numbers[instance] = number;
      instances[number] = instance;
    }
  }
  return { table, numbers, instances };
});

/** An output that has an input's name, as a bidirectional port's has, gets `~out`. */
const portNamesOf = perCircuit(({ names, inputCount, outputs }) => {
  const all = new Set(names.slice(0, inputCount));
  const ofOutput = outputs.map(({ name }) => {
    let own = name;
    while (all.has(own)) own += '~out';
    all.add(own);
    return own;
  });
  return { all, ofOutput };
});

/** The pin, by its index in the cell, through which a net leaves it. */
export function outputPinOf(circuit: Circuit, instance: number, net: number): number {
  const { design, pinNets } = originOf(circuit);
  const first = design.instances.firstPinOf(instance);
  const pins = design.instances.pinsOf(instance);
  const carries = (pin: number): boolean => pinNets[first + pin] === net;
  const candidates = [
    pins.findIndex(({ direction }, pin) => direction !== 'input' && carries(pin)),
    // A model may drive a port that it declares as an input, or a bus through an `inout` port.
    pins.findIndex((_, pin) => carries(pin)),
    pins.findIndex(({ direction }) => direction === 'inout'),
  ];
  return candidates.find((pin) => pin >= 0) ?? 0;
}

function describePin(circuit: Circuit, site: number): Omit<SiteDescription, 'module'> {
  const { instances, nets } = originOf(circuit).design;
  const { cells, inputPins } = siteOwnersOf(circuit);
  const { table, numbers } = labelsOf(circuit);
  const [owner, net, isInput] = [cells[site], sitesOf(circuit).nets[site], inputPins[site] !== NO_PIN];
  const first = instances.firstPinOf(owner);
  const index = isInput ? inputPins[site] - first : outputPinOf(circuit, owner, net);
  const pin = instances.pinsOf(owner)[index];
  const instance = table.names[numbers[owner]];
  // A pad's pin is a site in each direction.
  let name = `${instance}/${pin.name}${isInput && pin.direction !== 'input' ? '~in' : ''}`;
  while (portNamesOf(circuit).all.has(name)) name += '~pin';
  const written = instances.netAt(first + index);
  return {
    name,
    kind: isInput ? 'cell-input' : 'cell-output',
    instance,
    cell: instances.cellOf(owner).name,
    pin: pin.name,
    net: written === OPEN ? circuit.names[net] : nets.names[written],
  };
}

function describePort(circuit: Circuit, site: number): Omit<SiteDescription, 'module'> {
  const net = circuit.names[sitesOf(circuit).nets[site]];
  const output = siteOwnersOf(circuit).outputs[site];
  const port = { instance: null, cell: null, pin: null, net };
  return output === NO_OUTPUT
    ? { name: net, kind: 'input', ...port }
    : { name: portNamesOf(circuit).ofOutput[output], kind: 'output', ...port };
}

export function describeSite(circuit: Circuit, site: number): SiteDescription {
  const { names, ofSite } = siteModules(circuit);
  const describe = siteOwnersOf(circuit).cells[site] === NO_CELL ? describePort : describePin;
  return { ...describe(circuit, site), module: names[ofSite[site]] };
}

function driverSite(circuit: Circuit, net: number): number {
  const { inputPins, outputs } = siteOwnersOf(circuit);
  const site = sitesOf(circuit).nets.indexOf(net);
  return site >= 0 && inputPins[site] === NO_PIN && outputs[site] === NO_OUTPUT ? site : NO_SITE;
}

/** The instance whose pin the name would be, or `ABSENT`; and that pin. */
function splitPinName(circuit: Circuit, name: string): [instance: number, pin: string] {
  const { table, instances } = labelsOf(circuit);
  for (let slash = name.lastIndexOf('/'); slash > 0; slash = name.lastIndexOf('/', slash - 1)) {
    const number = table.find(name.slice(0, slash));
    if (number !== ABSENT) return [instances[number], name.slice(slash + 1)];
  }
  return [ABSENT, name];
}

function pinSite(circuit: Circuit, name: string): number {
  const [instance] = splitPinName(circuit, name);
  if (instance === ABSENT) return NO_SITE;
  const { cells } = siteOwnersOf(circuit);
  let site = cells.indexOf(instance);
  while (site >= 0 && describePin(circuit, site).name !== name) site = cells.indexOf(instance, site + 1);
  return site;
}

function leadsNowhere({ constantPorts, controlPorts }: Circuit): string {
  const isInTestMode = Boolean(constantPorts?.held.length) || Boolean(controlPorts?.scanEnables.length);
  const reason = 'no data path leads from it to an output or a flip-flop';
  return isInTestMode ? `in test mode it is constant, or ${reason}` : reason;
}

function whyPinIsNoSite(circuit: Circuit, instance: number, pin: number): string {
  const { instances } = originOf(circuit).design;
  const cell = instances.cellOf(instance);
  if (instances.pinsOf(instance)[pin].direction === 'supply') return 'it is a supply pin';
  if (cell.role === 'module') return 'it is a port of a module; name a pin of a cell, or the net';
  if (cell.role === 'black-box' && cell.pins[pin].direction === 'output')
    return 'the output of a black box counts as a primary input, under the name of its net';
  const isControl = cell.stores.length > 0 && !dataPins(cell).includes(pin);
  return isControl ? 'it is a clock, set, reset or scan pin' : leadsNowhere(circuit);
}

function whyNoSite(circuit: Circuit, name: string): string {
  const { instances, nets, ports } = originOf(circuit).design;
  const pinNames = (instance: number): string[] => instances.pinsOf(instance).map((pin) => pin.name);
  const [owner, pinName] = splitPinName(circuit, name);
  const pin = owner === ABSENT ? -1 : pinNames(owner).indexOf(pinName);
  if (pin >= 0) return `pin ${name} is no fault site: ${whyPinIsNoSite(circuit, owner, pin)}`;
  const labels = labelsOf(circuit);
  const named = labels.table.find(name);
  if (named !== ABSENT && !instances.cellOf(labels.instances[named]).isGeneric)
    return `${name} is an instance: name one of its pins, ${listNames(pinNames(labels.instances[named]))}`;
  const role = roleOfPort(circuit, name);
  if (role) return `port ${name} is no fault site: it is ${role}`;
  const net = netsByName(circuit).get(name);
  if (net !== undefined && sitesOf(circuit).nets.includes(net))
    return `no single port or cell pin drives net ${name}: name a pin that it feeds`;
  if (ports.some((port) => port.name === name))
    return `port ${name} is no fault site: ${leadsNowhere(circuit)}`;
  if (net !== undefined && !nets.names.includes(name))
    return `net ${name} is inside a cell: name one of the cell's pins`;
  if (nets.names.includes(name)) return `net ${name} has no fault site: ${leadsNowhere(circuit)}`;
  if (owner === ABSENT) return `there is no pin, port or net ${name}`;
  return `${name.slice(0, -pinName.length - 1)} has no pin ${pinName}; it has ${listNames(pinNames(owner))}`;
}

/** Finds a fault site by name. A net's name means its driver, and a flip-flop's name its output. */
export function siteNamed(circuit: Circuit, name: string): number {
  const output = portNamesOf(circuit).ofOutput.indexOf(name);
  if (output >= 0 && circuit.outputs[output].isHeld)
    throw new InputError(`port ${name} is no fault site: the test mode makes it constant`);
  if (output >= 0) return sitesOf(circuit).ofEndpoint[output];
  const pin = pinSite(circuit, name);
  if (pin !== NO_SITE) return pin;
  const net = netsByName(circuit).get(name);
  const driver = net === undefined ? NO_SITE : driverSite(circuit, net);
  if (driver === NO_SITE) throw new InputError(whyNoSite(circuit, name));
  return driver;
}
