import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gateCount } from '../../src-core/circuit/circuit';
import { runInline } from '../support/circuits';
import { LIBRARY } from '../support/cell-library';
import { chainNames, gatesOf, inputNames, read, refusal } from '../support/designs';

const module = (lines) =>
  `module m (input clk, se, si, si2, a, b, output y);\n${lines.join('\n')}\nendmodule`;
const stitched = (...lines) => read(module([...lines, 'assign y = a;']), { library: LIBRARY });
/** Its outputs are `NAME_q` and `NAME_n`. */
const cell = (name, from, enable = 'se') =>
  `SDFF ${name} (.CK(clk), .D(a), .SI(${from}), .SE(${enable}), .Q(${name}_q), .QN(${name}_n));`;
const invertedNames = (circuit) =>
  circuit.flipFlops.filter((flipFlop) => flipFlop.shiftInverted).map(({ name }) => name);

test('finds any stitching, and the parity of each link', async () => {
  const link = fc.record({
    fromInverse: fc.boolean(),
    cells: fc.array(fc.constantFrom('BUF', 'INV'), { maxLength: 3 }),
  });
  const plan = fc.tuple(
    fc.shuffledSubarray([...'pqrstu'], { minLength: 6 }),
    fc.integer({ min: 1, max: 5 }),
    fc.array(link, { minLength: 6, maxLength: 6 }),
  );
  const property = fc.asyncProperty(plan, async ([order, cut, links]) => {
    const inverted = [];
    const lines = order.flatMap((name, place) => {
      const { fromInverse, cells } = links[place];
      const isHead = place === 0 || place === cut;
      const first = isHead
        ? ['si', 'si2'][Math.sign(place)]
        : `${order[place - 1]}_${fromInverse ? 'n' : 'q'}`;
      const nets = [first, ...cells.map((_, index) => `${name}_link${index}`)];
      if (!isHead && (cells.filter((type) => type === 'INV').length + Number(fromInverse)) % 2)
        inverted.push(name);
      return [
        cell(name, nets.at(-1)),
        ...cells.map(
          (type, index) => `${type} ${name}${index} (.A(${nets[index]}), .Y(${nets[index + 1]}));`,
        ),
      ];
    });
    const circuit = await stitched(...lines.sort());
    expect(chainNames(circuit)).toEqual([order.slice(0, cut).join(' '), order.slice(cut).join(' ')]);
    expect(invertedNames(circuit)).toEqual(inverted.sort());
    expect([inputNames(circuit), gatesOf(circuit, 'p'), circuit.warnings]).toEqual([['a', 'b'], 'a', []]);
    expect(circuit.instances.map(({ name }) => name)).toEqual([...'pqrstu']);
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test("takes the polarity of scan-enable and scan-in from the cell's function", async () => {
  const circuit = await stitched(
    cell('p', 'si'),
    'INV i (.A(se), .Y(sen));',
    'SDFF_LOW_INVERTING q (.CK(clk), .D(b), .SI(p_q), .SEN(sen));',
  );
  expect([chainNames(circuit), invertedNames(circuit), gatesOf(circuit, 'q')]).toEqual([['p q'], ['q'], 'b']);
  expect(circuit.controlPorts).toMatchObject({ scanEnables: ['se'], scanIns: ['si'] });
});

test('passes gates that scan-enable opens, lock-up latches, shift registers and banks', async () => {
  const circuit = await stitched(
    cell('p', 'si'),
    'NAND2 g (.A(p_q), .B(se), .Y(gated)); LATCH lock (.D(gated), .G(clk), .Q(locked));',
    cell('q', 'locked'),
    'DFF r (.CK(clk), .D(q_q), .Q(r_q));',
    'SCAN_BANK s (.CK(clk), .D({a, b}), .SI(r_q), .SE(se), .Q({high, low}));',
    'DFF t (.CK(clk), .D(high));',
  );
  expect([chainNames(circuit), invertedNames(circuit)]).toEqual([['p q r s/Q[0] s/Q[1] t'], ['q']]);
  expect(gatesOf(circuit, 's/Q[0]')).toBe('b');
  expect(circuit.warnings).toEqual([
    expect.stringMatching(/^Cell SCAN_BANK does not say in which order its bits shift/),
    expect.stringMatching(/^Latches on scan or clock paths only .*: lock\.$/),
  ]);
});

test('holds scan-enable inactive in the logic too', async () => {
  const circuit = await read(module([cell('p', 'si'), 'MUX2 out (.A(a), .B(p_q), .S(se), .Y(y));']), {
    library: LIBRARY,
  });
  expect([inputNames(circuit), gatesOf(circuit, 'y')]).toEqual([
    ['si2', 'a', 'b'],
    'OR(AND(a, NOT(0)), AND(p, 0))',
  ]);
  expect(circuit.warnings).toEqual(['Scan-enable se drives data logic too, and is held inactive there.']);
});

test.each([
  ['tied off', [cell('p', "1'b0", "1'b0"), cell('q', 'p_q', "1'b0")]],
  ['waiting for stitching', [cell('p', 'p_q'), cell('q', "1'b0")]],
])('finds no chain in scan cells that are %s', async (_, lines) => {
  const circuit = await stitched(...lines);
  expect([chainNames(circuit), gatesOf(circuit, 'q'), circuit.warnings]).toEqual([[], 'a', []]);
  expect(gateCount(circuit)).toBeLessThanOrEqual(2);
});

test('keeps the multiplexer of a scan cell that is wired as logic', async () => {
  const circuit = await stitched('AND2 g (.A(a), .B(b), .Y(pick));', cell('p', 'b', 'pick'));
  expect([chainNames(circuit), gatesOf(circuit, 'p')]).toEqual([
    [],
    'OR(AND(a, NOT(AND(a, b))), AND(b, AND(a, b)))',
  ]);
  expect(circuit.instances[1].pins.map(({ name }) => name)).toEqual(['D', 'Q', 'QN', 'SE', 'SI']);
  expect(circuit.warnings).toEqual([expect.stringMatching(/^Scan cells that are wired as logic .*: p\.$/)]);
});

test.each([
  [[cell('p', 'si'), cell('q', 'p_q'), cell('r', 'p_q')], ['p q', 'r'], /^The stitching branches to r\./],
  [[cell('p', 'q_q'), cell('q', 'p_q')], ['p q'], /^The stitching runs in a ring, which is cut ahead of p\./],
  [[cell('p', 'si'), cell('q', 'si')], ['p', 'q'], /^Several chains share the scan-in si\./],
  [
    [cell('p', 'si & si2'), cell('q', 'p_q')],
    ['p q'],
    /^The scan input of p comes from logic or a constant\./,
  ],
  [
    ['assign on = se & b;', cell('p', 'si', 'on'), cell('q', 'p_q', 'on')],
    ['p q'],
    /^Logic \(on\) drives the scan-enable of p, q\./,
  ],
])('says how it treats %j', async (lines, chains, warning) => {
  const circuit = await stitched(...lines);
  expect([chainNames(circuit), circuit.warnings]).toEqual([chains, [expect.stringMatching(warning)]]);
});

test('a flip-flop outside the stitching is taken as scanned, with a warning, unless it is unknown', async () => {
  const circuit = await stitched('DFF q (.CK(clk), .D(b));', cell('p', 'si'));
  expect(await runInline('info', circuit)).toMatchObject({
    result: { chains: [['p'], ['q']] },
    warnings: [expect.stringMatching(/^Some flip-flops are in no stitched chain: q\./)],
  });
  expect(await runInline('info', circuit, { unknowns: 'x' })).toMatchObject({
    result: { chains: [['p']] },
    warnings: [],
  });
});

test('follows a chain from one scan-enable to another', async () => {
  const circuit = await stitched(cell('p', 'si', 'b'), cell('q', 'p_q'));
  expect([chainNames(circuit), inputNames(circuit), circuit.warnings]).toEqual([['p q'], ['si2', 'a'], []]);
});

test('does not take a data port for a second scan-enable', async () => {
  const circuit = await stitched(cell('p', 'si'), cell('q', 'p_q'), cell('r', 'si2', 'b'));
  expect([chainNames(circuit), gatesOf(circuit, 'r')]).toEqual([['p q'], 'OR(AND(a, NOT(b)), AND(si2, b))']);
});

test('refuses a scan-enable that can never be inactive everywhere', async () => {
  expect(await refusal(module([cell('p', 'si'), cell('q', 'p_q', '~se')]), { library: LIBRARY })).toBe(
    'in:3:1: q shifts when se lets other scan cells capture, so scan cannot be switched off',
  );
});
