/** Patterns for real netlists run on them in Icarus, and other tools' STIL is graded. */
import { describe, expect, test } from 'vitest';
import { readStilPatterns } from '../../src-core/analysis/patterns/stil/read-stil';
import { decodeText } from '../../src-core/formats/text';
import { parseStil } from '../../src-core/side-files/stil/syntax';
import { cellModelsOf, withSlowPin } from '../support/cell-simulation';
import { contextOf, runInline } from '../support/circuits';
import { fileOf } from '../support/designs';
import { compiled } from '../support/icarus';
import { openFiles } from '../support/scan-library';
import { sharedCircuit } from '../support/shared';
import { libraryFor, sharedDesign, sharedFile } from '../support/shared-designs';

const textOf = (path) => decodeText(sharedFile(path));
const openroad = (name) => `verilog/openroad/${name}.v`;
const held = (port, value) => ({ hold: [{ port, value }] });
const B15 = 'designs/b15_2ig.v.gz';
const IBEX = 'designs/ibex_sky130hd.v.gz';
const TETRAMAX = 'other/stil/b15_2ig.tf_nf.stil.gz';
const PERIOD = 10;

function open(path, mode = {}) {
  const files = { netlists: [fileOf('in.v', textOf(path))], libraries: [sharedFile(libraryFor(path))] };
  return openFiles({ ...files, top: null, encoding: 'binary' }, mode);
}

describe("the design's testbench", () => {
  const PARALLEL = ['-DFLOPWISE_PARALLEL'];

  /** The pairs pass while a pin that they test takes half a period, and fail once it takes more than one. */
  async function expectToTest({ run }, path, settings, pairs, flags, ...plusargs) {
    const options = { pairs, target: 'design', format: 'testbench', period: PERIOD };
    const { text } = await run('exportPatterns', settings, options);
    const { verilog } = await run('insertScan', settings);
    const { detections } = await run(
      'detections',
      { ...settings, model: 'transition' },
      { pairs, limit: 100_000 },
    );
    const { pin } = detections.find((fault) => /\/[QXYZ]$/.test(fault.pin));
    const simulate = compiled(flags, text, withSlowPin(verilog, pin), cellModelsOf(textOf(libraryFor(path))));
    const stdout = `PASS: ${pairs.length} of ${pairs.length} patterns\n`;
    expect(simulate(...plusargs, `+slow=${0.5 * PERIOD}`)).toEqual({ status: 0, stdout });
    expect(simulate(...plusargs, `+slow=${1.1 * PERIOD}`)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^pattern \d+: /),
    });
  }

  async function settingsOf({ run }, launch, enhances) {
    const { chains } = await run('info', { unknowns: 'x' });
    return {
      launch,
      unknowns: 'x',
      enhance: chains.flat().filter((_, place) => enhances && place % 7 === 1),
    };
  }

  test.each([
    ['gcd_sky130hd', true],
    ['gcd_ihp', false],
    ['scan_architect_clock_mix_sky130', false],
    ['scan_architect_no_mix_sky130', true],
    ['scan_inserted_design_sky130', false, held('selector1', 1)],
  ])(
    '%s: all transition patterns, shifted under los and in parallel under loc',
    async (name, enhancesShift, mode = {}) => {
      const path = openroad(name);
      const opened = await open(path, mode);
      for (const launch of ['los', 'loc']) {
        const settings = await settingsOf(opened, launch, enhancesShift === (launch === 'los'));
        const { patterns } = await opened.run(
          'patterns',
          { ...settings, model: 'transition' },
          { target: 'design' },
        );
        await expectToTest(opened, path, settings, patterns, launch === 'los' ? [] : PARALLEL);
      }
    },
  );

  // The benchmark has their transition patterns, and their chain tests.
  test.each([
    [B15, false],
    ['designs/aes_sky130hd.v.gz', true],
    [IBEX, true, held('test_en_i', 1)],
  ])('%s: a sample of its path-delay patterns under los and loc', async (path, enhances, mode = {}) => {
    const opened = await open(path, mode);
    const settings = await settingsOf(opened, 'both', enhances);
    const pairs = [];
    for (const launch of ['loc', 'los']) {
      const { patterns } = await opened.run('patterns', {
        ...settings,
        launch,
        criterion: 'non-robust',
        longest: 200,
      });
      expect(patterns).not.toEqual([]);
      pairs.push(...patterns.slice(0, 2).map((pair) => ({ ...pair, launch })));
    }
    await expectToTest(opened, path, settings, pairs, PARALLEL, '+no_chain_test');
  });

  test.each([
    [IBEX, /closed-clock-gate.*--hold test_en_i=1/],
    [openroad('scan_inserted_design_sky130'), /likely-mode-pin.*--hold selector1=/],
    [openroad('sub_modules_sky130'), /uncontrolled-reset.*has no driver/],
  ])('%s is refused as it stands, with the finding', async (path, message) => {
    await expect((await open(path)).run('patterns', {}, { target: 'design' })).rejects.toThrow(message);
  });
});

describe('STIL', () => {
  const grade = async (circuit, path, fill) => {
    const run = async (job, settings, options) =>
      (
        await runInline(job, circuit, { model: 'transition', ...settings }, options, undefined, {
          stil: textOf(path),
        })
      ).result;
    const { pairs, rejected, adopted, expected } = await run(
      'readPatterns',
      {},
      { file: 'stil', fill, adopts: ['launch'] },
    );
    return { ...(await run('grade', adopted, { pairs, rejected, openBits: true })), adopted, expected };
  };

  test("TetraMAX's 1,087 launch-on-capture pairs detect 47,694 faults, and every expected value agrees", async () => {
    const circuit = await sharedDesign(B15);
    const { patterns, rejected, detected, adopted, expected } = await grade(circuit, TETRAMAX, '0');
    expect([patterns.length - rejected.length, detected, adopted]).toEqual([
      1087,
      '47694',
      { launch: 'loc' },
    ]);
    expect(expected).toMatchObject({ unknown: 0, wrong: 0 });
    const text = textOf(TETRAMAX);
    const unlaunched = text.matchAll(
      /"pattern ([1-9]\d*)": Call "load_unload" \{[^}]*\}\s*Call "multiclock_capture"/g,
    );
    expect(rejected.map(({ pattern }) => pattern)).toEqual(
      [...unlaunched].map(([, number]) => Number(number)),
    );

    // With the open bits left unknown, as TetraMAX simulated them.
    const read = readStilPatterns(contextOf(circuit), parseStil({ name: TETRAMAX, text }), null, null);
    const inPairs = read.patterns.filter(({ refusal }) => refusal === null);
    expect(inPairs.reduce((total, { replay }) => total + replay.agreed, 0)).toBe(86_708);
    expect(read.expected).toMatchObject({ unknown: 0, wrong: 0 });
  });

  test("FAN_ATPG's static patterns are each reported, and their expected values agree", async () => {
    const { rejected, expected } = await grade(sharedCircuit('iscas89/s27'), 'other/stil/FAN_s27.stil', null);
    expect(rejected.map(({ pattern }) => pattern)).toEqual([1, 2, 3, 4, 5]);
    expect(expected).toMatchObject({ agreed: 20, unknown: 0, wrong: 0 });
  });

  test("ours for b15_2ig has the structure of TetraMAX's", async () => {
    const { run } = await open(B15);
    const { patterns } = await run('patterns', { launch: 'loc', criterion: 'non-robust', longest: 200 });
    const { text } = await run(
      'exportPatterns',
      { launch: 'loc' },
      { pairs: patterns, target: 'design', format: 'stil' },
    );
    const structureOf = (stil) => {
      const all = (pattern, within = stil) => [...within.matchAll(pattern)].map(([, found]) => found);
      const group = (name) => all(/("[^"]+")/g, all(new RegExp(`"${name}" = '([^']*)'`, 'g'))[0]).sort();
      return {
        blocks: all(/^(\w+) .*\{/gm).filter((block) => block !== 'STIL'),
        signals: all(/("[^"]+" (?:In|Out)(?: \{ Scan\w+)?)/g).sort(),
        groups: ['_pi', '_po', '_si', '_so'].map(group),
        chain: all(/ScanChain "1" \{([^}]*)/g)[0].match(/[^\s;]+/g),
        steps: all(/((?:Call|Macro) "\w+"|chain_test)/g).slice(0, 8),
      };
    };
    expect(structureOf(text)).toEqual(structureOf(textOf(TETRAMAX)));
  });
});
