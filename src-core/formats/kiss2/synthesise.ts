/** A state table as two-level logic: inverters, one shared AND for each product, and an OR for each function. */
import { TOP, type Design } from '../../design/design';
import { DesignBuilder } from '../../design/design-builder';
import { listNames } from '../../design/errors';
import { Kind } from '../../design/gate-kinds';
import { PLAIN_FLIP_FLOP } from '../../design/generic-cells';
import type { ProductTerm } from '../../design/formula';
import { complement, simplify } from './cubes';
import { isUnordered, stateCodes, type StateEncoding } from './encodings';
import { ANY_STATE, rowsByState, type Row, type StateTable } from './state-table';

/** Rows that keep the state wherever the table gives no next one. */
function holdingRows(table: StateTable): Row[] {
  const outputs = '-'.repeat(table.outputs.length);
  return rowsByState(table).flatMap((rows, state) => {
    const specified = rows.filter(({ next }) => next !== ANY_STATE).map(({ inputs }) => inputs);
    const { line } = table.states[state];
    return complement(specified, table.inputs.length).map((inputs): Row => ({
      line,
      inputs,
      present: state,
      next: state,
      outputs,
    }));
  });
}

function holdingWarning({ states }: StateTable, holding: readonly Row[]): string {
  const names = [...new Set(holding.map(({ present }) => states[present].name))];
  return (
    `The table gives no next state for some inputs in ${listNames(names)}. ` +
    'The machine keeps its state there, and scan-free tests may use those self-loops.'
  );
}

export function synthesise(table: StateTable, encoding: StateEncoding): Design {
  const codes = stateCodes(table, encoding);
  const at = { file: table.file };
  const place = { at, parent: TOP };
  const builder = new DesignBuilder(table.name, 'kiss2', at);
  const taken = new Set([...table.inputs, ...table.outputs]);
  const freshName = (wanted: string): string => {
    let name = wanted;
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  };
  const flipFlops = Array.from(codes[0], (_, bit) => freshName(`z${bit + 1}`));
  const sources = [...table.inputs, ...flipFlops];

  const inverters = new Map<number, number>();
  const literalNet = (source: number, literal: string): number => {
    const net = builder.net(sources[source]);
    if (literal === '1') return net;
    let inverter = inverters.get(source);
    if (inverter === undefined) {
      inverters.set(source, (inverter = builder.net(freshName(`${sources[source]}_n`))));
      builder.addGate(Kind.Not, [inverter, net], place);
    }
    return inverter;
  };
  const products = new Map<ProductTerm, number>();
  const productNet = (cube: ProductTerm): number => {
    const known = products.get(cube);
    if (known !== undefined) return known;
    const literals = Array.from(cube.matchAll(/[01]/g), (match) => literalNet(match.index, match[0]));
    if (literals.length === 1) return literals[0];
    const net = builder.net(freshName(`p${products.size + 1}`));
    builder.addGate(Kind.And, [net, ...literals], place);
    products.set(cube, net);
    return net;
  };

  const holding = holdingRows(table);
  const rows = [...table.rows, ...holding];
  const decoders = codes.map((code) => (isUnordered(encoding) ? code.replaceAll('0', '-') : code));
  const cubeOf = ({ inputs, present }: Row): ProductTerm =>
    inputs + (present === ANY_STATE ? '-'.repeat(flipFlops.length) : decoders[present]);
  const addFunction = (name: string, isOne: (row: Row) => boolean): number => {
    const cubes = simplify(rows.filter(isOne).map(cubeOf));
    const net = builder.net(name);
    if (cubes.length === 0) builder.addGate(Kind.Const0, [net], place);
    else if (!/[01]/.test(cubes[0])) builder.addGate(Kind.Const1, [net], place);
    else builder.addGate(cubes.length === 1 ? Kind.Buf : Kind.Or, [net, ...cubes.map(productNet)], place);
    return net;
  };

  for (const name of table.inputs) builder.addPort(name, 'input', builder.net(name), at);
  flipFlops.forEach((name, bit) => {
    const isOne = ({ next }: Row): boolean => next !== ANY_STATE && codes[next][bit] === '1';
    const data = addFunction(freshName(`${name}_next`), isOne);
    builder.add(PLAIN_FLIP_FLOP, '', [builder.net(name), data], place);
    builder.initialValues.set(builder.net(name), codes[0][bit] === '1' ? 1 : 0);
  });
  table.outputs.forEach((name, bit) => {
    const net = addFunction(name, ({ outputs }) => outputs[bit] === '1');
    builder.addPort(name, 'output', net, at);
  });
  for (const warning of table.warnings) builder.warn(warning);
  if (holding.length > 0) builder.warn(holdingWarning(table, holding));
  return builder.build();
}
