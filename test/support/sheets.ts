import { cutSchema } from '../../src-core/analysis/schematic/cut';
import { cutSheet } from '../../src-core/analysis/schematic/cut-sheet';
import { Kind } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { TOP } from '../../src-core/design/design';
import { DesignBuilder } from '../../src-core/design/design-builder';
import { bareCell, PLAIN_FLIP_FLOP } from '../../src-core/design/generic-cells';
import { bench, contextOf } from './circuits';
import { meshText } from './mesh';

export const sheetOf = (circuit, cut = {}) => cutSheet(contextOf(circuit), cutSchema.parse(cut));
export const net = (name) => ({ kind: 'net', name });
export const flipFlop = (name) => ({ kind: 'flip-flop', name });

export const mesh = (count, reach) => bench(meshText(count, reach));

/** U1 is an AOI21 of two gates, U2 a NAND2 with one net on both pins, and r a flip-flop that drives `state`. */
export function mappedCircuit() {
  const at = { file: 'mapped.v' };
  const builder = new DesignBuilder('mapped', 'verilog', at);
  const [a, b, state, n1, y] = ['a', 'b', 'state', 'n1', 'y'].map((name) => builder.net(name));
  const gate = (name, inputs, formula) => {
    const pins = [...inputs, 'ZN'].map((pin) => ({
      name: pin,
      direction: pin === 'ZN' ? 'output' : 'input',
    }));
    return { ...bareCell(name, pins, 'logic'), outputs: [{ pin: inputs.length, formula }] };
  };
  const aoi = { kind: Kind.Nor, operands: [0, { kind: Kind.And, operands: [1, 2] }] };
  const place = { at, parent: TOP };
  builder.addPort('a', 'input', a, at);
  builder.addPort('b', 'input', b, at);
  builder.add(gate('AOI21', ['A', 'B1', 'B2'], aoi), 'U1', [state, a, b, n1], place);
  builder.add(gate('NAND2', ['A1', 'A2'], { kind: Kind.Nand, operands: [0, 1] }), 'U2', [n1, n1, y], place);
  builder.add({ ...PLAIN_FLIP_FLOP, isGeneric: false }, 'r', [state, y], place);
  builder.addPort('out', 'output', y, at);
  return circuitOf(builder.build());
}
