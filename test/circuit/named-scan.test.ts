import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pathCount } from '../../src-core/circuit/path-counts';
import { LIBRARY } from '../support/cell-library';
import { chainNames, inputNames, read, refusal } from '../support/designs';
import { cells, counts, siteNames, values, verilog } from '../support/test-modes';

describe('scan that no library labels', () => {
  const MULTIPLEXERS = {
    cell: (on, d, si, y) => `MUX2 m_${y} (.A(${d}), .B(${si}), .S(${on}), .Y(${y}));`,
    operator: (on, d, si, y) => `assign ${y} = ${on} ? ${si} : ${d};`,
    nands: (on, d, si, y) =>
      `not (${y}0, ${on}); nand (${y}1, ${on}, ${si}); nand (${y}2, ${y}0, ${d}); nand (${y}, ${y}1, ${y}2);`,
  };
  const stage = fc.record({
    style: fc.constantFrom(...Object.keys(MULTIPLEXERS)),
    inverts: fc.boolean(),
    isBehindMode: fc.boolean(),
    reads: fc.tuple(fc.nat(9), fc.nat(9)),
  });
  const design = fc.record({
    stages: fc.array(stage, { minLength: 3, maxLength: 5 }),
    activeValue: fc.constantFrom(0, 1),
    modeValue: fc.constantFrom(0, 1),
  });

  /** The same chip twice: with multiplexers and a mode pin, and with scan cells that are stitched directly. */
  function chips({ stages, activeValue, modeValue }) {
    const data = ['a', ...stages.map((_, place) => `q${place}`)];
    const [plain, labelled] = [[], []];
    stages.forEach(({ style, inverts, isBehindMode, reads }, place) => {
      const ahead = place === 0 ? 'p3' : `${inverts ? 'n' : 'q'}${place - 1}`;
      const logic = `NAND2 g${place} (.A(${data[reads[0] % data.length]}), .B(${data[reads[1] % data.length]}), .Y(d${place}));`;
      const pins = `.CK(ck), .Q(q${place}), .QN(n${place})`;
      const choice = modeValue ? `p2 ? ${ahead} : p4` : `p2 ? p4 : ${ahead}`;
      plain.unshift(
        logic,
        `assign s${place} = ${isBehindMode && place > 0 ? choice : ahead};`,
        MULTIPLEXERS[style]('on', `d${place}`, `s${place}`, `x${place}`),
        `DFF r${place} (${pins}, .D(x${place}));`,
      );
      labelled.unshift(logic, `SDFF r${place} (${pins}, .D(d${place}), .SI(${ahead}), .SE(on));`);
    });
    const common = [`assign on = ${activeValue ? '' : '~'}p1;`, `assign y = q${stages.length - 1};`];
    const hasMode = stages.some(({ isBehindMode }, place) => isBehindMode && place > 0);
    const ports = `input ck, p1, p3, ${hasMode ? 'p2, p4, ' : ''}a, output y`;
    const mode = { scanEnables: values({ p1: activeValue }), hold: hasMode ? values({ p2: modeValue }) : [] };
    return {
      plain: verilog(ports, ...common, ...plain),
      labelled: verilog(ports, ...common, ...labelled),
      mode,
    };
  }

  test('gives the chain, the inversions and the counts of scan cells', async () => {
    const property = fc.asyncProperty(fc.noBias(design), async (shape) => {
      const { plain, labelled, mode } = chips(shape);
      const [circuit, reference] = [await cells(plain, mode), await cells(labelled)];
      expect(chainNames(circuit)).toEqual([shape.stages.map((_, place) => `r${place}`).join(' ')]);
      expect(circuit.stitchedChains[0].map((member) => circuit.flipFlops[member].shiftInverted)).toEqual(
        shape.stages.map(({ inverts }, place) => inverts && place > 0),
      );
      expect([circuit.chainPorts, circuit.findings]).toEqual([[{ scanIn: 'p3', scanOut: 'y' }], []]);
      expect(inputNames(circuit)).toEqual(['a']);
      for (const launch of ['los', 'loc'])
        expect(await counts(circuit, { launch })).toEqual(await counts(reference, { launch }));
    });
    await fc.assert(property, { seed: 8, numRuns: 40 });
  });

  test('is suggested from its structure, where no name says anything', async () => {
    const property = fc.asyncProperty(fc.noBias(design), async (shape) => {
      const stages = shape.stages.map((each, place) => ({
        ...each,
        isBehindMode: place === 2 && shape.stages.length > 3,
      }));
      const { plain, mode } = chips({ ...shape, stages });
      const [{ rule, fix }, ...others] = (await cells(plain)).findings;
      expect([rule, { hold: [], ...fix }, others]).toEqual(['likely-scan-enable', mode, []]);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test('has the sites of a labelled cell when the multiplexer is inside the cell', async () => {
    const text = verilog(
      'input ck, go, from, a, output y',
      'SDFF r (.CK(ck), .SE(go), .SI(from), .D(a), .Q(q), .QN(n));',
      'SDFF s (.CK(ck), .SE(go), .SI(n), .D(q), .Q(y));',
    );
    const library = LIBRARY.replace(/signal_type : \w+;/g, '');
    const circuit = await read(text, { library, mode: { scanEnables: values({ go: 1 }) } });
    const reference = await cells(text);
    expect(siteNames(circuit).sort()).toEqual(siteNames(reference).sort());
    expect(await counts(circuit, { model: 'transition' })).toEqual(
      await counts(reference, { model: 'transition' }),
    );
  });
});

describe('scan cells as multiplexers', () => {
  const register = (kept) =>
    verilog(
      'input ck, take, a, b, c, output y, z',
      `SDFF r (.CK(ck), .SE(take), .SI(a), .D(${kept ? 'y' : 'c'}), .Q(y));`,
      `SDFF s (.CK(ck), .SE(take), .SI(b), .D(${kept ? 'z' : 'c'}), .Q(z));`,
    );

  test('a register with a load-enable is logic, unless its enable is named', async () => {
    const circuit = await cells(register(true));
    expect([inputNames(circuit), chainNames(circuit), pathCount(circuit)]).toEqual([
      ['take', 'a', 'b', 'c'],
      [],
      10n,
    ]);
    expect(chainNames(await cells(register(true), { scanEnables: values({ take: 1 }) }))).toEqual(['r', 's']);
  });

  test('none makes logic of any, and is suggested where no cell feeds another', async () => {
    const [{ fix }] = (await cells(register(false))).findings;
    const circuit = await cells(register(false), fix);
    expect([fix, pathCount(circuit), circuit.warnings]).toEqual([{ scanEnables: 'none' }, 10n, []]);
  });

  test('a named enable must agree with the labels', async () => {
    const mode = { scanEnables: values({ take: 0 }) };
    expect(await refusal(register(false), { library: LIBRARY, mode })).toMatch(
      /^in:2:1: r shifts when .* inactive/,
    );
  });
});
