/** Verilog's gate primitives. Their pins have no names, so they are called `out`, `in1`, `in2` and so on. */
import { Kind } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { not } from '../logic/formula';
import type { Pin } from '../netlist/instance-list';
import { Evaluator } from './evaluate';
import type { Scope } from './scope';
import type { Expression, Instantiation } from './syntax';

const GATES = new Map<string, Kind>([
  ['and', Kind.And],
  ['nand', Kind.Nand],
  ['or', Kind.Or],
  ['nor', Kind.Nor],
  ['xor', Kind.Xor],
  ['xnor', Kind.Xnor],
  ['buf', Kind.Buf],
  ['not', Kind.Not],
]);
const TRI_STATES = ['bufif0', 'bufif1', 'notif0', 'notif1'];
const SWITCHES = 'nmos pmos cmos tran tranif0 tranif1'.split(' ').flatMap((name) => [name, `r${name}`]);

export const PRIMITIVES = new Set([...GATES.keys(), ...TRI_STATES, ...SWITCHES, 'pullup', 'pulldown']);

const inputPinNames: string[] = [];

function terminalNet(
  scope: Scope,
  item: Instantiation,
  terminal: Expression | null,
  isOutput: boolean,
): number {
  if (terminal !== null && scope.isScalar(terminal)) return scope.scalar(terminal);
  const { at, name, cell } = item;
  if (terminal === null) throw new InputError(`a terminal of this ${cell} is left empty`, at);
  const evaluator = new Evaluator(scope, {
    at,
    stem: scope.prefix + (name || cell),
    instance: scope.instance,
  });
  const isNumber = typeof terminal !== 'string' && terminal.type === 'constant';
  const width = isNumber ? 1 : evaluator.width(terminal);
  if (width !== 1)
    throw new InputError(`a terminal of this ${cell} has ${width} bits, and must have one`, at);
  return isOutput ? scope.net(scope.bits(terminal, at)[0]) : evaluator.net(evaluator.bits(terminal, 1)[0]);
}

export function placePrimitive(scope: Scope, item: Instantiation): void {
  const { cell, at, connections } = item;
  const { netlist } = scope;
  const name = scope.prefix + (item.name || cell);
  const kind = GATES.get(cell);
  if (kind === undefined && !TRI_STATES.includes(cell)) {
    throw new InputError(`instance ${name}: the switch-level primitive ${cell} cannot be analysed`, at);
  }
  if (kind === undefined ? connections.length !== 3 : connections.length < 2) {
    throw new InputError(`${cell} needs an output and ${kind === undefined ? 'two inputs' : 'an input'}`, at);
  }
  const outputCount = kind === Kind.Buf || kind === Kind.Not ? connections.length - 1 : 1;
  const nets = connections.map((terminal, place) => terminalNet(scope, item, terminal, place < outputCount));
  const pinAt = (net: number, place: number): Pin => {
    if (place < outputCount) return { name: place === 0 ? 'out' : `out${place + 1}`, net, isOutput: true };
    const input = place - outputCount;
    return { name: (inputPinNames[input] ??= `in${input + 1}`), net, isOutput: false };
  };
  const isOwnInstance = scope.instance < 0 && item.name !== '';
  const instance = isOwnInstance ? netlist.instances.add(name) : scope.instance;
  if (isOwnInstance) netlist.instances.connect(instance, cell, nets.map(pinAt));
  if (kind !== undefined) {
    const fanins = nets.slice(outputCount);
    for (let place = 0; place < outputCount; place++)
      netlist.builder.addGate(nets[place], kind, fanins, at, instance);
    return;
  }
  const origin = { at, stem: name, instance };
  const writer = netlist.writer(origin);
  const data = writer.netOf(cell.startsWith('not') ? not(nets[1]) : nets[1]);
  const enable = writer.netOf(cell.endsWith('0') ? not(nets[2]) : nets[2]);
  netlist.addTriState(nets[0], { name, data, enable, origin });
}
