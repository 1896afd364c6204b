/** Verilog's gate primitives. Their pins have no names, so they are called `out`, `in1`, `in2` and so on. */
import type { Cell, CellOutput } from '../../design/cell';
import { InputError } from '../../design/errors';
import { not } from '../../design/formula';
import { Kind } from '../../design/gate-kinds';
import { numberedPins } from '../../design/generic-cells';
import { range } from '../../engines/arrays';
import { connectedNets } from './connections';
import { Evaluator } from './evaluate';
import type { Scope } from './scope';
import type { Instantiation } from './syntax';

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

function primitiveCell(name: string, outputCount: number, inputCount: number, isGeneric: boolean): Cell {
  const kind = GATES.get(name);
  const operands = range(inputCount).map((input) => outputCount + input);
  const outputs: CellOutput[] =
    kind === undefined
      ? [{ pin: 0, formula: name.startsWith('not') ? not(1) : 1, enable: name.endsWith('0') ? not(2) : 2 }]
      : range(outputCount).map((pin) => ({ pin, formula: { kind, operands } }));
  return {
    ...numberedPins(outputCount, inputCount),
    name,
    outputs,
    isGeneric,
    gate: outputCount === 1 ? kind : undefined,
  };
}

/** By primitive, then by twice the number of terminals, plus 1 for an instance without a name. */
const cells = new Map([...PRIMITIVES].map((name): [string, (Cell | undefined)[]] => [name, []]));

function terminalNet(scope: Scope, item: Instantiation, place: number, isOutput: boolean): number {
  const terminal = item.connections[place];
  if (terminal !== null && scope.isScalar(terminal)) return scope.scalar(terminal);
  const { at, name, cell } = item;
  if (terminal === null) throw new InputError(`a terminal of this ${cell} is left empty`, at);
  if (item.element)
    return connectedNets(scope, item, name, place, 1, !isOutput).at(0) ?? scope.design.constant(0);
  const evaluator = new Evaluator(scope, at, scope.prefix + (name || cell));
  const isNumber = typeof terminal !== 'string' && terminal.type === 'constant';
  const width = isNumber ? 1 : evaluator.width(terminal);
  if (width !== 1)
    throw new InputError(`a terminal of this ${cell} has ${width} bits, and must have one`, at);
  return isOutput ? scope.net(scope.bits(terminal, at)[0]) : evaluator.net(evaluator.bits(terminal, 1)[0]);
}

export function addPrimitive(scope: Scope, item: Instantiation): void {
  const { cell, at, connections } = item;
  const name = scope.prefix + (item.name || cell);
  const kind = GATES.get(cell);
  if (kind === undefined && !TRI_STATES.includes(cell)) {
    throw new InputError(`instance ${name}: the switch-level primitive ${cell} cannot be analysed`, at);
  }
  if (kind === undefined ? connections.length !== 3 : connections.length < 2) {
    throw new InputError(`${cell} needs an output and ${kind === undefined ? 'two inputs' : 'an input'}`, at);
  }
  const outputCount = kind === Kind.Buf || kind === Kind.Not ? connections.length - 1 : 1;
  const nets = connections.map((_, place) => terminalNet(scope, item, place, place < outputCount));
  const isUnnamed = item.name === '';
  const variants = cells.get(cell) ?? [];
  const variant = 2 * nets.length + Number(isUnnamed);
  variants[variant] ??= primitiveCell(cell, outputCount, nets.length - outputCount, isUnnamed);
  // An unnamed tri-state driver is named after its primitive, for the warning that lists such drivers.
  scope.design.add(variants[variant], isUnnamed && kind !== undefined ? '' : name, nets, scope.placeAt(at));
}
