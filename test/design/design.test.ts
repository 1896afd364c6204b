import { expect, test } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { originOf } from '../../src-core/circuit/origin';
import { OPEN, TIED, TOP } from '../../src-core/design/design';
import { readDesign } from '../../src-core/formats/read-design';
import { LIBRARY } from '../support/cell-library';
import { fileOf } from '../support/designs';

const designOf = (text) =>
  readDesign({
    netlists: [fileOf('in', text)],
    libraries: [fileOf('cells.lib', LIBRARY)],
    top: null,
    encoding: 'binary',
  });

/** Each instance as `line parent > name CELL role pin=net…`. */
function listing({ instances, nets }) {
  const netName = (net) => (net === OPEN ? '' : TIED.includes(net) ? TIED.indexOf(net) : nets.names[net]);
  return Array.from({ length: instances.length }, (_, instance) => {
    const { name, role } = instances.cellOf(instance);
    const parent = instances.parentOf(instance);
    const first = instances.firstPinOf(instance);
    return [
      instances.locationOf(instance).line,
      ...(parent === TOP ? [] : [instances.nameOf(parent), '>']),
      instances.nameOf(instance),
      name,
      role,
      ...instances
        .pinsOf(instance)
        .map((pin, index) => `${pin.name}=${netName(instances.netAt(first + index))}`),
    ].join(' ');
  });
}

const VERILOG = `module chip (y, d, ck, se, si, VDD);
  input [1:0] d; input ck, se, si; inout VDD; output y;
  BUF tree (.A(ck), .Y(k), .PWR(VDD), .VSS(1'b0));
  core u (.c(k), .d(d[1]), .si(si), .se(se), .q(n));
  assign y = n;
  DIODE antenna (.A(d[0]));
  TAP tap (.VDD(VDD));
  RAM memory (.CK(k), .D(d), .Q(m));
endmodule
module core (input c, d, si, se, spare, output q);
  SDFF r (.CK(c), .D(d), .SI(si), .SE(se), .Q(q));
endmodule`;

test('a Verilog design keeps its hierarchy, every pin, and the cells that carry no data', async () => {
  expect(listing(await designOf(VERILOG))).toEqual([
    '3 tree BUF logic PWR=VDD A=ck Y=k VSS=0',
    '4 u core module c=k d=d[1] si=si se=se q=n spare=',
    '11 u > u/r SDFF logic CK=k D=d[1] SI=si SE=se Q=n QN=',
    '5 y BUF wire out=y in1=n',
    '6 antenna DIODE logic A=d[0]',
    '7 tap TAP physical VDD=VDD',
    '8 memory RAM black-box CK=k D[0]=d[0] D[1]=d[1] Q=m',
  ]);
});

test('it keeps its ports with their buses, and its library', async () => {
  const { ports, header, nets, library } = await designOf(VERILOG);
  expect(header).toEqual(['y', 'd', 'ck', 'se', 'si', 'VDD']);
  expect(ports.map(({ name, direction }) => `${direction} ${name}`).sort()).toEqual([
    'inout VDD',
    'input ck',
    'input d[0]',
    'input d[1]',
    'input se',
    'input si',
    'output y',
  ]);
  const bits = ports.filter(({ net }) => nets.isBusBit(net));
  expect(bits.map(({ bus, at }) => [bus.name, bus.index, at.line])).toEqual([
    ['d', 1, 2],
    ['d', 0, 2],
  ]);
  expect(library.cellNames()).toContain('MUX2');
});

test('BLIF keeps its models, covers and clocks', async () => {
  const text = `.model top\n.inputs a ck\n.outputs y\n.subckt half i=a o=n\n.latch n y fe ck 1\n.end
.model half\n.inputs i\n.outputs o\n.names i o\n0 1\n.end\n`;
  const design = await designOf(text);
  expect(listing(design)).toEqual([
    '4 half_1 half module i=a o=n',
    '10 half_1 > half_1/o .names logic out=n in1=a',
    '5 y DFF logic Q=y D=n CK=ck',
  ]);
  expect([...design.initialValues].map(([net, value]) => [design.nets.names[net], value])).toEqual([
    ['y', 1],
  ]);
});

test('a reader does not judge the wiring', async () => {
  const design = await designOf('INPUT(a)\ny = NOT(a)\ny = BUF(y)\n');
  expect(listing(design)).toEqual(['2 y NOT logic out=y in1=a', '3 y BUF logic out=y in1=y']);
  expect(() => circuitOf(design)).toThrow('in:3:1: net y has two drivers; the first is on line 2');
});

test('making the circuit leaves the design as it was, and gives the same again', async () => {
  const extra =
    'TBUF t (.A(n), .Z(bus)); TBUF v (.A(m), .OFF(n), .Z(bus)); MUX2 x (.A(bus), .Y(\\x~1 ));\nendmodule';
  const design = await designOf(VERILOG.replace('endmodule', extra));
  const snapshot = () => structuredClone([listing(design), design.nets.names, design.ports, design.warnings]);
  const before = snapshot();
  expect(circuitOf(design)).toEqual(circuitOf(design));
  expect(snapshot()).toEqual(before);
});

test('the circuit leads back to the pins of the design', async () => {
  const design = await designOf(VERILOG);
  const circuit = circuitOf(design);
  const { instances } = design;
  const flipFlop = circuit.cellOf[circuit.flipFlops[0].net];
  const first = instances.firstPinOf(flipFlop);
  const nets = instances
    .pinsOf(flipFlop)
    .map((_, pin) => circuit.names[originOf(circuit).pinNets[first + pin]]);
  expect(instances.nameOf(flipFlop)).toBe('u/r');
  expect(instances.pinsOf(flipFlop)[circuit.dataPinOf[0] - first].name).toBe('D');
  expect(nets).toEqual([undefined, 'd[1]', undefined, undefined, 'n', undefined]);
});
