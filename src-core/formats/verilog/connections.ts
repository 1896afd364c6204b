/** From an instance's connections to the nets on its pins. */
import { OPEN, TIED } from '../../design/design';
import { InputError, listNames } from '../../design/errors';
import { Evaluator, isFloating } from './evaluate';
import type { Scope } from './scope';
import { widthOf, type ArrayElement, type Expression, type Instantiation, type Range } from './syntax';

const widthWarning = (names: string[]): string =>
  `Connections differ in width from their ports, and are cut or padded as Verilog does: ${listNames(names)}.`;

/** The instances of an array, from the lowest index up. */
export function elementsOf(array: Instantiation, { left, right }: Range): Instantiation[] {
  const nets: ArrayElement['nets'] = [];
  return Array.from({ length: widthOf({ left, right }) }, (_, step) => {
    const index = Math.min(left, right) + step;
    const element = { array, place: Math.abs(index - right), nets };
    return { ...array, name: `${array.name}[${index}]`, array: undefined, element };
  });
}

/** With a connection for each of `known` that `.*` stands for. */
export function withWildcard(item: Instantiation, known: Iterable<string>): Instantiation {
  const ports = item.ports ?? [];
  const others = [...known].filter((port) => !ports.includes(port));
  return {
    ...item,
    hasWildcard: false,
    ports: [...ports, ...others],
    connections: [...item.connections, ...others],
  };
}

/** A connection as wide as the port goes to every instance of the array. One as wide as all their ports is split up. */
function arrayNets(
  scope: Scope,
  array: Instantiation,
  place: number,
  width: number,
  isInput: boolean,
): number[] {
  const connection = array.connections[place] as Expression;
  const name = scope.prefix + array.name;
  const [given, whole] = [
    new Evaluator(scope, array.at, name).width(connection),
    width * widthOf(array.array),
  ];
  const isNumber = typeof connection !== 'string' && connection.type === 'constant';
  if (given !== width && given !== whole && !isNumber) {
    const port = array.ports?.[place] ?? `${place + 1}`;
    throw new InputError(
      `instance array ${name}: connection ${port} has ${given} bits, and must have ${width} or ${whole}`,
      array.at,
    );
  }
  return connectedNets(scope, array, name, place, given === whole ? whole : width, isInput);
}

/** From the lowest bit up; shorter than `width` where an output is connected in part. `name` is the instance's. */
export function connectedNets(
  scope: Scope,
  { connections, at, element }: Instantiation,
  name: string,
  place: number,
  width: number,
  isInput: boolean,
): number[] {
  const connection = connections[place];
  if (connection === null || isFloating(connection)) return [];
  if (element) {
    const nets = (element.nets[place] ??= arrayNets(scope, element.array, place, width, isInput));
    const first = nets.length > width ? element.place * width : 0;
    return nets.slice(first, first + width);
  }
  if (width === 1 && scope.isScalar(connection)) return [scope.scalar(connection)];
  const evaluator = new Evaluator(scope, at, name);
  const isNumber = typeof connection !== 'string' && connection.type === 'constant';
  if (!isNumber && evaluator.width(connection) !== width) scope.design.notes.add(widthWarning, name);
  if (isInput) return evaluator.bits(connection, width).map((formula) => evaluator.net(formula));
  return scope
    .bits(connection, at)
    .slice(0, width)
    .map((bit) => scope.net(bit));
}

/** The net on a supply pin. It adds no gate and reports no error, since no analysis needs the supplies. */
export function supplyNet(scope: Scope, { connections, at }: Instantiation, place: number): number {
  const connection = connections[place];
  if (connection === null || isFloating(connection)) return OPEN;
  if (typeof connection === 'string') return scope.net(scope.bits(connection, at)[0]);
  if (connection.type === 'select') return scope.net({ name: connection.name, index: connection.right });
  return connection.type === 'constant' ? TIED[Number(connection.bits.startsWith('1'))] : OPEN;
}
