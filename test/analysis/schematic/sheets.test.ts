import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_PARTS, VIEWS } from '../../../src-core/analysis/schematic/sheet';
import { longestPaths } from '../../../src-core/circuit/longest-paths';
import { routeNames } from '../../../src-core/circuit/path';
import { arbitraryBench, bench } from '../../support/circuits';
import { flipFlop, mappedCircuit, mesh, net, sheetOf } from '../../support/sheets';

const RUNS = { numRuns: 40, seed: 11 };
const labels = (sheet) => sheet.parts.map(({ label }) => label);
const links = ({ parts, wires }) =>
  wires.map(({ from, to }) => `${parts[from.part].label}>${parts[to.part].label}`);
const gatesOn = (sheet) =>
  labels(sheet).filter((label, part) => label.startsWith('g') && sheet.parts[part].symbol !== 'output');

/** Straight from the text: each driven net with its gate type and the nets that it reads. */
function statements(text) {
  return new Map(
    [...text.matchAll(/^(\w+) = (\w+)\((.*)\)$/gm)].map(([, name, type, reads]) => [
      name,
      { type, reads: reads.split(', ') },
    ]),
  );
}

function logicBehind(drivers, name) {
  const driver = drivers.get(name);
  return !driver || driver.type === 'DFF'
    ? [name]
    : [name, ...driver.reads.flatMap((read) => logicBehind(drivers, read))];
}

describe('on random circuits', () => {
  test('the whole circuit has every statement, pin for pin', () => {
    const property = fc.property(arbitraryBench(), (text) => {
      const sheet = sheetOf(bench(text), { view: 'circuit' });
      const drawn = sheet.parts.flatMap(({ symbol, label, inputs }, part) => {
        if (symbol === 'input' || symbol === 'output') return [];
        const reads = inputs.map(
          (_, pin) =>
            sheet.parts[sheet.wires.find(({ to }) => to.part === part && to.pin === pin).from.part].label,
        );
        return [[label, { type: symbol === 'flip-flop' ? 'DFF' : symbol.toUpperCase(), reads }]];
      });
      expect(new Map(drawn)).toEqual(statements(text));
    });
    fc.assert(property, RUNS);
  });

  test('in every view a wire joins pins of one net, and only feedback closes a loop', () => {
    const property = fc.property(arbitraryBench(), fc.constantFrom(...VIEWS), (text, view) => {
      const circuit = bench(text);
      const path = { nets: routeNames(circuit, longestPaths(circuit, 1)[0]) };
      const { parts, wires } = sheetOf(circuit, { view, root: flipFlop('q0'), path });
      for (const { from, to } of wires)
        expect(parts[from.part].outputs[from.pin].net).toBe(parts[to.part].inputs[to.pin].net);
      let forward = wires.filter(({ isFeedback }) => !isFeedback);
      for (let round = 0; round < parts.length; round++) {
        forward = forward.filter(({ from }) => forward.some(({ to }) => to.part === from.part));
      }
      expect(forward).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: 120 });
  });

  test('the cones and the graph of flip-flops hold what the text says', () => {
    const property = fc.property(arbitraryBench(), (text) => {
      const [circuit, drivers] = [bench(text), statements(text)];
      const gates = [...drivers.keys()].filter((name) => name.startsWith('g'));
      const behindPin = (name) => logicBehind(drivers, drivers.get(name).reads[0]);
      const cone = (view) => gatesOn(sheetOf(circuit, { view, root: flipFlop('q0') })).sort();
      expect(cone('fan-in')).toEqual(gates.filter((gate) => behindPin('q0').includes(gate)).sort());
      expect(cone('fan-out')).toEqual(
        gates.filter((gate) => logicBehind(drivers, gate).includes('q0')).sort(),
      );

      const graph = sheetOf(circuit, { view: 'flip-flops' });
      graph.parts.forEach(({ symbol, label, inputs, feedsItself }) => {
        if (symbol !== 'register') return;
        const sources = new Set(behindPin(label).filter((name) => !name.startsWith('g')));
        expect(new Set([...inputs.map(({ net }) => net), ...(feedsItself ? [label] : [])])).toEqual(sources);
      });
    });
    fc.assert(property, RUNS);
  });
});

describe('a large circuit', () => {
  const circuit = mesh(200, 30);

  test('opens around one flip-flop, and counts the neighbours that it leaves out', () => {
    const sheet = sheetOf(circuit, { root: flipFlop('q100') });
    expect(sheet).toMatchObject({ view: 'flip-flops', root: flipFlop('q100'), fitsWhole: false });
    expect(sheet.parts).toHaveLength(25);
    expect(sheet.parts[sheet.focus]).toMatchObject({
      label: 'q100',
      hiddenBefore: 31 - 12,
      hiddenAfter: 30 - 12,
    });
    const opened = sheetOf(circuit, {
      root: flipFlop('q100'),
      opened: Array(2).fill({ side: 'after', place: flipFlop('q100') }),
    });
    expect(opened.parts[opened.focus].hiddenAfter).toBe(0);
    expect(links(opened)).toContain('q100>q130');
  });

  test('is not drawn whole even when that is asked', () => {
    expect(sheetOf(circuit, { view: 'circuit' }).view).toBe('flip-flops');
  });

  test('starts a cone at its nearest gates, and opens the rest from a tag', () => {
    const cut = { view: 'fan-in', root: flipFlop('q50') };
    const sheet = sheetOf(circuit, cut);
    const tags = sheet.parts
      .flatMap(({ inputs }) => inputs)
      .filter(({ net }) => net.startsWith('g') && !labels(sheet).includes(net));
    expect(sheet.caption).toBe(`Fan-in of q50: ${gatesOn(sheet).length} of 30 gates`);
    expect(gatesOn(sheet)).toContain('g50_30');
    expect(tags).toHaveLength(1);
    expect(
      labels(sheetOf(circuit, { ...cut, opened: [{ side: 'before', place: tags[0].place }] })),
    ).toContain(tags[0].net);
  });

  test('never passes the limit, however much is opened', () => {
    const opened = Array(60).fill({ side: 'after', place: net('x') });
    const sheet = sheetOf(circuit, { view: 'fan-out', root: net('x'), opened });
    expect(sheet.parts).toHaveLength(MAX_PARTS);
  });

  test('shows its chain a page at a time', () => {
    const sheet = sheetOf(circuit, { view: 'chain', root: flipFlop('q70') });
    expect(labels(sheet)[sheet.focus]).toBe('q70');
    expect(links(sheet)[0]).toBe('q48>q49');
    expect([sheet.parts[0].hiddenBefore, sheet.parts.at(-1).hiddenAfter]).toEqual([48, 104]);
  });

  test('draws a path with its side inputs as tags, and the flip-flops that block it', () => {
    const nets = ['x', ...Array.from({ length: 30 }, (_, step) => `g40_${step + 1}`)];
    expect(labels(sheetOf(circuit, { view: 'path', path: { nets } }))).toEqual([...nets, 'q40']);
    const blocked = sheetOf(circuit, {
      view: 'path',
      path: { nets, blocking: ['q38', 'q39'], flipFlops: ['q39', 'q38'] },
    });
    expect(links(blocked)).toEqual(expect.arrayContaining(['q39>g40_1', 'q38>g40_2']));
  });
});

test('a pipeline runs forward, and a loop is cut at its flip-flop', () => {
  const sheet = sheetOf(bench('INPUT(x);OUTPUT(b);a = DFF(x);b = DFF(g);g = XOR(a, b)'));
  expect(links(sheet).filter((_, wire) => sheet.wires[wire].isFeedback)).toEqual(['b>g']);
});

test('chains are not joined to each other', () => {
  const sheet = sheetOf(mesh(4, 1), {
    view: 'chain',
    chains: [
      ['q3', 'q1'],
      ['q0', 'q2'],
    ],
  });
  expect(links(sheet)).toEqual(['q3>q1', 'q0>q2']);
});

test('a path ends at the endpoint that was named', () => {
  const circuit = bench('INPUT(x);OUTPUT(g);g = NOT(x);a = DFF(g);b = DFF(g)');
  const draw = (end) => sheetOf(circuit, { view: 'path', path: { nets: ['x', 'g'], ...end } }).parts.at(-1);
  expect(draw({ endpoint: 'b' })).toMatchObject({ symbol: 'flip-flop', label: 'b' });
  expect(draw({ endpointIndex: 0 })).toMatchObject({ symbol: 'output', label: 'g' });
  expect(() => draw({ endpoint: 'x' })).toThrow('g does not feed the endpoint x');
});

test('a gate of very many inputs counts the tags that it leaves out', () => {
  const inputs = Array.from({ length: 900 }, (_, at) => `i${at}`);
  const circuit = bench(
    `${inputs.map((name) => `INPUT(${name});`).join('')}OUTPUT(y);y = AND(${inputs.join()})`,
  );
  const gate = sheetOf(circuit, { view: 'path', path: { nets: ['i800', 'y'] } }).parts[1];
  expect(gate.inputs.map(({ net }) => net)).toContain('i800');
  expect([gate.inputs.length, gate.hiddenBefore]).toEqual([17, 883]);
});

describe('a mapped netlist', () => {
  const summary = ({ symbol, label, cell, inputs }) =>
    [symbol, label, cell, ...inputs.map(({ name, net }) => `${name}=${net}`)].join(' ');

  test('is drawn in its own cells, with their pins', () => {
    expect(sheetOf(mappedCircuit()).parts.slice(2).map(summary)).toEqual([
      'flip-flop r DFF D=y',
      'cell U1 AOI21 A=state B1=a B2=b',
      'nand U2 NAND2 A1=n1 A2=n1',
      'output out  =y',
    ]);
  });

  test('can be drawn gate by gate', () => {
    const { parts } = sheetOf(mappedCircuit(), { boxCells: false });
    expect(parts.filter(({ label }) => label === 'U1').map(summary)).toEqual([
      'and U1 AOI21 B1=a B2=b',
      'nor U1 AOI21 A=state =U1~1',
    ]);
  });
});
