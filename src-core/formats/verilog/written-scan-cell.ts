/** The scan flip-flop of the netlists that `flopwise insert` writes. A Verilog model has no labels to say that it is one. */
import { plainFlipFlop } from '../cells/built-in';
import type { Cell } from '../../design/cell';
import { multiplexer } from '../../design/formula';
import type { Module } from './module';

const [PLAIN_CELL, ENHANCED_CELL] = ['flopwise_scan_ff', 'flopwise_enhanced_ff'];
const PINS = ['CK', 'SE', 'SI', 'D', 'Q'];

/** `always @(posedge CK) Q <= SE ? SI : D;` and nothing more. An edited model is read for what it says. */
function isUnedited({ ports, declarations, items, initialValues, unread }: Module): boolean {
  const hasPins =
    ports.length === PINS.length &&
    PINS.every((pin, place) => {
      const { direction, range } = declarations.get(pin) ?? {};
      return (
        ports[place].name === pin &&
        ports[place].nets === pin &&
        !range &&
        direction === (pin === 'Q' ? 'output' : 'input')
      );
    });
  if (!hasPins || unread || items.length !== 1 || initialValues.length > 0) return false;
  const process = items.get(0);
  if (process.type !== 'always' || process.edges.length !== 1 || process.body.length !== 1) return false;
  const [[{ signal, isFalling }], [statement]] = [process.edges, process.body];
  if (signal !== 'CK' || isFalling || statement.type !== 'assign' || statement.target !== 'Q') return false;
  const { value } = statement;
  if (typeof value === 'string' || value.type !== 'choice') return false;
  return value.test === 'SE' && value.then === 'SI' && value.otherwise === 'D';
}

/** Undefined if the enhanced cell is there too: its extra stage is not modelled, so the chains would be wrong. */
export function writtenScanCell(modules: ReadonlyMap<string, Module>): Cell | undefined {
  const module = modules.get(PLAIN_CELL);
  if (!module || modules.has(ENHANCED_CELL) || !isUnedited(module)) return undefined;
  const cell = plainFlipFlop(PLAIN_CELL, PINS, { clock: 'CK', data: 'D', output: 'Q' });
  const [enable, input, data] = ['SE', 'SI', 'D'].map((pin) => PINS.indexOf(pin));
  const scan = { enable, input, multiplexed: multiplexer(enable, data, input) };
  return { ...cell, stores: [{ ...cell.stores[0], scan }] };
}
