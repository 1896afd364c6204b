import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pathCount } from '../../src-core/circuit/path-counts';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { runInline } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';
import { chainNames, inputNames } from '../support/designs';
import { checkWellFormed } from '../support/mutation';
import { circuitPath, libraryFor, sharedDesign, sharedFile } from '../support/shared-designs';

const netlists = readdirSync(circuitPath(''), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.(bench|v|e?blif|a[ai]g|kiss2)$/.test(path))
  .sort();

const ADD_LIBRARY = 'add the Liberty library that defines them (--lib)';

/** Each uses cells that no file here defines, and a function is never guessed from a name. */
const REFUSED = {
  // Primitives of an FPGA architecture.
  'blif/vtr/carry_chain.blif': `15:1: unknown cells CARRY0, CARRY, FDRE: ${ADD_LIBRARY}, or a file with the .model`,
  'blif/vtr/ndff.blif': `8:1: unknown cells DFFE, DFF, DFFN, DFFNE: ${ADD_LIBRARY}, or a file with the .model`,
  // A vendor's generic library, in an included file that is not public.
  'other/path_delay/fig_8-13.v': `8:1: unknown cells GTECH_AND2, GTECH_OR2, GTECH_NOR2, GTECH_NOT: ${ADD_LIBRARY}; the included file gtech_lib.v was not found`,
};

describe('every public netlist loads, or is refused for a known reason', () => {
  test('and there are many', () => {
    expect(netlists.length).toBeGreaterThan(150);
    expect(netlists).toEqual(expect.arrayContaining(Object.keys(REFUSED)));
  });

  test.each(netlists)('%s', async (path) => {
    if (path in REFUSED)
      await expect(sharedDesign(path)).rejects.toHaveProperty('message', `${path}:${REFUSED[path]}`);
    else {
      const circuit = await sharedDesign(path);
      checkWellFormed(circuit);
      // Those that break a design rule do so on purpose.
      if (!/multiclock|openroad\/(scan_|sub_modules)/.test(path)) expect(circuit.findings ?? []).toEqual([]);
    }
  });
});

describe('gate-level Verilog gives the counts of .bench', () => {
  const iscas = netlists.filter((path) => path.startsWith('verilog/iscas'));
  test.each(iscas)('%s', async (path) => {
    const [, family, name] = /(iscas\d\d).*\/(\w+)\.v/.exec(path);
    const circuits = [await sharedDesign(path), await sharedDesign(`${family}/${name}.bench`)];
    const figures = async (circuit) => {
      const { faults, testable, undecided } = (await runInline('coverage', circuit)).result;
      return { inputs: circuit.inputCount, paths: pathCount(circuit), faults, testable, undecided };
    };
    const expected = await figures(circuits[1]);
    expect(await figures(circuits[0])).toEqual(expected);
    expect(expected).toMatchObject({ undecided: '0', testable: expect.stringMatching(/^[1-9]/) });
  });
});

describe('the stitched examples', () => {
  test.each([
    ['scan_architect_clock_mix_sky130', 7],
    ['scan_architect_no_mix_sky130', 4],
    ['scan_inserted_design_sky130', 6],
    ['sub_modules_sky130', 1],
  ])('%s has %i chains, linked as its text says', async (name, count) => {
    const path = `verilog/openroad/${name}.v`;
    const circuit = await sharedDesign(path);
    const cells = readFileSync(circuitPath(path), 'utf8').matchAll(
      /__sdf\w+ \\?(\S+)\s+\([^;]*?\.Q\((.*?)\),\s+\.SCD\((.*?)\)/g,
    );
    const pins = new Map([...cells].map(([, instance, output, scanIn]) => [instance, { output, scanIn }]));
    const chains = chainNames(circuit).map((chain) => chain.split(' '));
    expect(chains).toHaveLength(count);
    expect(chains.flat().sort()).toEqual([...pins.keys()].sort());
    const outputs = [...pins.values()].map(({ output }) => output);
    for (const [head, ...rest] of chains) {
      expect(outputs).not.toContain(pins.get(head).scanIn);
      rest.forEach((member, place) =>
        expect(pins.get(member).scanIn).toBe(pins.get(rest[place - 1] ?? head).output),
      );
    }
    expect(inputNames(circuit).filter((input) => /scan|clock/.test(input))).toEqual([]);
  });

  test('a DEF file orders the design that it is for, and no other', async () => {
    const circuit = await sharedDesign('verilog/openroad/scan_inserted_design_sky130.v');
    const { chains, warnings } = readChainFile(
      sharedFile('other/scandef/scan_inserted_design_sky130.scandef'),
      circuit,
    );
    expect(chains).toHaveLength(9);
    expect(chains.flat().sort()).toEqual(circuit.flipFlops.map(({ name }) => name).sort());
    expect(warnings).toEqual([expect.stringMatching(/mux1, iso\.$/), expect.stringMatching(/^FLOATING/)]);
    expect(() => readChainFile(sharedFile('other/scandef/scandef_core_sky130.scandef'), circuit)).toThrow(
      '8:3: chain chain_0 holds no flip-flop of scan_inserted_design',
    );
  });
});

test.each(['gcd_sky130hd', 'gcd_ihp'])('%s goes through to a selection report in instance names', (name) => {
  const path = `verilog/openroad/${name}.v`;
  const out = scratch();
  const flags = ['--lib', circuitPath(libraryFor(path)), '--budget', 3, '--no-reorder', '--no-plan'];
  const { json, status } = flopwise(
    'report',
    circuitPath(path),
    ...flags,
    '--out',
    out('report.html'),
    '--json',
  );
  expect(BigInt(json.testable)).toBeGreaterThan(BigInt(json.testableBefore));
  expect(json.selected).toHaveLength(3);
  expect(status).toBe(0);
  const instances = [...readFileSync(circuitPath(path), 'utf8').matchAll(/_df\w+ \\?(\S+)/g)].map(
    (match) => match[1],
  );
  for (const selected of json.selected) {
    expect(instances).toContain(selected);
    expect(readFileSync(out('report.html'), 'utf8')).toContain(selected);
  }
});
