import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutSchema } from '../../../src-core/analysis/schematic/cut';
import { parseRoute } from '../../../src-core/circuit/path';
import { resolveSetup, withAnyPair } from '../../../src-core/scan/setup';
import { settingsSchema } from '../../../src-core/scan/settings';
import { pointsOfPath } from '../../../src-core/timing/arcs';
import { litPath } from '../../../src-renderer/schematic/drawing/lit-path';
import { runInline } from '../../support/circuits';
import { read } from '../../support/designs';
import { allPaths, testableFaults } from '../../support/oracle';
import { TIMED_LIBRARY } from '../../support/timing';

const CELLS = {
  MUX2: ['A', 'B', 'S'],
  MAJ: ['A', 'B', 'C'],
  AOI21: ['A1', 'A2', 'B'],
  XOR2: ['A', 'B'],
  INV: ['A'],
};
const picks = fc.array(fc.nat(), { minLength: 3, maxLength: 3 });
const netlists = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(CELLS)), picks), { minLength: 2, maxLength: 4 }),
    picks,
  )
  .map(([cells, ends]) => {
    const nets = ['a', 'p', 'pn', 'q'];
    const lines = cells.map(([cell, choice], index) => {
      const pins = CELLS[cell].map((pin, at) => `.${pin}(${nets[choice[at] % nets.length]})`);
      nets.push(`n${index}`);
      return `${cell} u${index} (${pins}, .Y(n${index}));`;
    });
    const [d, e] = ends.map((pick) => nets[pick % nets.length]);
    return `module top (ck, a, y); input ck, a; output y; ${lines.join(' ')} assign y = ${nets.at(-1)};
      DFF r (.CK(ck), .RN(1'b1), .D(${nets.at(-2)}), .Q(p), .QN(pn)); EDFF s (.CK(ck), .D(${d}), .E(${e}), .Q(q)); endmodule`;
  });
const settingsOf = fc.record({
  launch: fc.constantFrom('los', 'loc'),
  criterion: fc.constantFrom('robust', 'non-robust', 'hazard-free'),
});

test('a path of cell pins is listed once, with the best verdict of its routes', async () => {
  const check = async (text, settings) => {
    const circuit = await read(text, { library: TIMED_LIBRARY });
    const keyOf = (path) =>
      pointsOfPath(circuit, path)
        .map(({ point }) => point)
        .join();
    const setup = resolveSetup(circuit, settingsSchema.parse(settings));
    const [launched, possible] = [setup, withAnyPair(setup)].map(
      (each) => new Set(testableFaults(circuit, each).map((fault) => `${fault.rising} ${keyOf(fault)}`)),
    );
    const verdictOf = (fault) =>
      launched.has(fault) ? 'testable' : possible.has(fault) ? 'launch' : 'no-pair';
    const expected = [...new Set(allPaths(circuit).map(keyOf))].map((key) => [
      key,
      verdictOf(`true ${key}`),
      verdictOf(`false ${key}`),
    ]);
    const { paths } = (await runInline('listPaths', circuit, settings, { byCell: true, limit: 10_000 }))
      .result;
    const listed = paths.map(({ path, endpointIndex, rise, fall }) => [
      keyOf({ ...parseRoute(circuit, path), endpoint: endpointIndex }),
      rise,
      fall,
    ]);
    expect(listed.sort()).toEqual(expected.sort());
    for (const { path, fallPath = path, endpointIndex, fall } of paths.slice(0, 3)) {
      const { result } = await runInline('explain', circuit, settings, {
        path: fallPath,
        endpoint: endpointIndex,
        rising: false,
      });
      expect(result.verdict).toBe(fall);
      expect(
        JSON.stringify([
          result.cells.reason,
          result.cells.blocking.map(({ net, at }) => net + at),
          result.cells.rows.map(({ pin }) => pin),
        ]),
      ).not.toContain('~');
    }
  };
  await fc.assert(fc.asyncProperty(netlists, settingsOf, check), { seed: 3, numRuns: 40 });
});

const BLOCKED = `module top (ck, a, y); input ck, a; output y;
  DFF r (.CK(ck), .RN(1'b1), .D(a), .Q(q)); MUX2 m (.A(q), .B(a), .S(a), .Y(n)); AND2 g (.A(n), .B(a), .Y(y)); endmodule`;

test('a path named by its pins is explained, and drawn, in cells', async () => {
  const circuit = await read(BLOCKED, { library: TIMED_LIBRARY });
  const { result } = await runInline('explain', circuit, {}, { path: ['r/Q', 'm/Y', 'g/Y'], rising: true });
  expect(result.cells.reason).toContain(
    'makes r rise while (B & S) ends at 0 (at m) and a ends at 1 (at g/B)',
  );
  expect(
    result.cells.rows.map(({ pin, input, direction, increment, arrival }) => [
      pin,
      input?.pin,
      direction,
      increment,
      arrival,
    ]),
  ).toEqual([
    ['r/Q', undefined, 'rise', 5, 5],
    ['m/Y', 'A', 'rise', 1, 6],
    ['g/Y', 'A', 'rise', 1, 7],
    ['y', undefined, 'rise', 0, 7],
  ]);
  const sheet = (
    await runInline('sheet', circuit, {}, cutSchema.parse({ view: 'path', path: { nets: result.path } }))
  ).result;
  expect(sheet.caption).toBe('Path from r to y: 2 cells');
  const lit = litPath(sheet, result);
  expect([[...lit.parts].map((part) => sheet.parts[part].label), lit.wires.size]).toEqual([
    ['r', 'm', 'g', 'y'],
    3,
  ]);
});

test('paths are listed though a table of the library is broken', async () => {
  const circuit = await read(BLOCKED, { library: TIMED_LIBRARY.replace('"0, 100"', '"0"') });
  const { result, warnings } = await runInline('listPaths', circuit, { launch: 'loc' });
  expect(result.paths[0].cells.unit).toBe('cells');
  expect(warnings).toEqual([expect.stringMatching(/cells.lib:\d+.*No delays are shown/)]);
});
