/** From an instance's connections to the nets on its pins. */
import { OPEN, TIED } from '../../design/design';
import { listNames } from '../../design/errors';
import { Evaluator, isFloating } from './evaluate';
import type { Scope } from './scope';
import type { Instantiation } from './syntax';

const widthWarning = (names: string[]): string =>
  `Connections differ in width from their ports, and are cut or padded as Verilog does: ${listNames(names)}.`;

/** From the lowest bit up; shorter than `width` where an output is connected in part. `name` is the instance's. */
export function connectedNets(
  scope: Scope,
  { connections, at }: Instantiation,
  name: string,
  place: number,
  width: number,
  isInput: boolean,
): number[] {
  const connection = connections[place];
  if (connection === null || isFloating(connection)) return [];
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

/** It makes no gate and no complaint, since no analysis needs a supply. */
export function supplyNet(scope: Scope, { connections, at }: Instantiation, place: number): number {
  const connection = connections[place];
  if (connection === null || isFloating(connection)) return OPEN;
  if (typeof connection === 'string') return scope.net(scope.bits(connection, at)[0]);
  if (connection.type === 'select') return scope.net({ name: connection.name, index: connection.right });
  return connection.type === 'constant' ? TIED[Number(connection.bits.startsWith('1'))] : OPEN;
}
