import fc from 'fast-check';
import { Kind } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { NO_TEST_MODE } from '../../src-core/circuit/test-mode';
import { readBench } from '../../src-core/formats/bench';
import { runJob } from '../../src-core/jobs/run-job';
import { InlineHost } from '../../src-core/runtime/host';
import { Limits } from '../../src-core/runtime/limits';
import { CRITERIA, settingsSchema } from '../../src-core/scan/settings';
import { resolveSetup } from '../../src-core/scan/setup';
import { unitTiming } from '../../src-core/timing/build-graph';

/** A circuit from one line of `.bench`, with semicolons between the statements. */
export const bench = (text) => circuitOf(readBench(text.replaceAll(';', '\n'), 'inline.bench'));

/** An analysis context on one thread. `overrides` may hold a scope, a deadline or a host. */
export function contextOf(
  circuit,
  settings = {},
  { deadline = Infinity, host = new InlineHost(), ...overrides } = {},
) {
  const parsed = settingsSchema.parse(settings);
  const setup = resolveSetup(circuit, parsed);
  return {
    circuit,
    setup,
    scope: null,
    seed: parsed.seed,
    timing: () => unitTiming(circuit),
    limits: new Limits(host, deadline),
    host,
    warn() {},
    ...overrides,
  };
}

/** Runs a job of the table on one thread, and gives its result and warnings. */
export function runInline(job, circuit, settings = {}, options = {}, host = new InlineHost(), texts = {}) {
  const files = { netlists: [], libraries: [], top: null, encoding: 'binary' };
  const design = {
    circuit,
    testMode: NO_TEST_MODE,
    files,
    pathsFile: null,
    sdfFile: null,
    sdcFile: null,
    digests: [{ name: 'inline.bench', sha256: '0'.repeat(64) }],
  };
  const readFile = (path) => {
    if (Object.hasOwn(texts, path)) return { name: path, bytes: Buffer.from(texts[path]) };
    throw new Error(`An inline job has no file ${path}`);
  };
  return runJob(
    { job, settings: settingsSchema.parse(settings), options },
    { design, host, readFile, startedAt: Date.now() },
  );
}

const GATE_TYPES = ['AND', 'NAND', 'OR', 'NOR', 'AND', 'NAND', 'OR', 'NOR', 'NOT', 'BUF'];

/** `.bench` text with inputs i0…, flip-flops q0… and gates g0…; repeated pins and shared D nets occur. */
export function arbitraryBench({ inputs = 2, flipFlops = 4, minFlipFlops = 1, gates = 10, xor = true } = {}) {
  const gate = fc.record({
    type: fc.constantFrom(...GATE_TYPES, ...(xor ? ['XOR', 'XNOR'] : [])),
    fanins: fc.array(fc.nat(999), { minLength: 2, maxLength: 3 }),
  });
  const shape = fc.record({
    inputCount: fc.integer({ min: 1, max: inputs }),
    gateList: fc.array(gate, { minLength: Math.ceil(gates / 3), maxLength: gates, size: 'max' }),
    data: fc.array(fc.nat(999), { minLength: minFlipFlops, maxLength: flipFlops, size: 'max' }),
    outputs: fc.array(fc.nat(999), { minLength: 1, maxLength: 2 }),
  });
  return fc.noBias(shape).map(({ inputCount, gateList, data, outputs }) => {
    const nets = Array.from({ length: inputCount }, (_, index) => `i${index}`);
    const lines = nets.map((net) => `INPUT(${net})`);
    nets.push(...data.map((_, index) => `q${index}`));
    gateList.forEach(({ type, fanins }, index) => {
      const used = type === 'NOT' || type === 'BUF' ? fanins.slice(0, 1) : fanins;
      lines.push(`g${index} = ${type}(${used.map((pick) => nets[pick % nets.length]).join(', ')})`);
      nets.push(`g${index}`);
    });
    // Endpoints lean to the last gates, so that little logic dangles.
    const late = (pick) => nets.at(-1 - Math.floor((pick / 1000) ** 2 * nets.length));
    lines.push(...data.map((pick, index) => `q${index} = DFF(${late(pick)})`));
    lines.push(...outputs.map((pick) => `OUTPUT(${late(pick)})`));
    return lines.join('\n');
  });
}

/** `{text, settings}`: a random circuit with a random choice of every scan option. */
export function arbitraryCase({ launches = ['los', 'loc', 'enhanced'], ...shape } = {}) {
  return arbitraryBench(shape).chain((text) => {
    const names = bench(text).flipFlops.map(({ name }) => name);
    const chains = fc
      .tuple(fc.shuffledSubarray(names, { minLength: names.length }), fc.nat(2 * names.length))
      .map(([order, cut]) => [order.slice(0, cut), order.slice(cut)].filter((chain) => chain.length > 0));
    const settings = fc.record({
      launch: fc.constantFrom(...launches),
      criterion: fc.constantFrom(...CRITERIA),
      head: fc.constantFrom('scan-in', 'ring'),
      inputs: fc.constantFrom('free', 'hold'),
      outputs: fc.constantFrom('observe', 'observe', 'mask'),
      enhance: fc.subarray(names, { maxLength: Math.min(2, names.length) }),
      chains,
    });
    return fc.record({ text: fc.constant(text), settings: fc.noBias(settings) });
  });
}

/**
 * As `arbitraryCase`, with what a real chip adds: non-scan flip-flops, a black box, a clock in the data logic,
 * inverting links, scan-ins that are data inputs and a scan-enable from logic. `chipOf` makes its circuit.
 */
export function arbitraryChip(options = {}) {
  const rarely = (arbitrary) =>
    fc.option(arbitrary, { freq: 2 }).chain((one) => fc.constantFrom(one, one, null));
  const pick = fc.nat(999);
  const extras = fc.record({
    nonScan: rarely(pick),
    box: rarely(fc.tuple(pick, pick)),
    clock: rarely(pick),
    inversions: fc.nat(255),
    scanIn: rarely(fc.tuple(pick, fc.boolean())),
    enable: rarely(fc.tuple(pick, fc.nat(1))),
  });
  return fc.tuple(arbitraryCase({ inputs: 3, ...options }), fc.noBias(extras)).map(([plain, chip]) => {
    const names = plain.settings.chains.flat();
    const scanned = (some) =>
      some.filter((name) => chip.nonScan === null || name !== names[chip.nonScan % names.length]);
    const chains = plain.settings.chains.map(scanned).filter((chain) => chain.length > 0);
    const settings = { ...plain.settings, unknowns: 'x', chains, enhance: scanned(plain.settings.enhance) };
    // The clock joins one gate of two or more inputs.
    const wide = [...plain.text.matchAll(/, /g)];
    const at = chip.clock === null || wide.length === 0 ? null : wide[chip.clock % wide.length].index;
    const text =
      at === null ? plain.text : `${plain.text.slice(0, at)}, clock${plain.text.slice(at)}\nclock = GND()`;
    return { text, settings, chip };
  });
}

/** The circuit of a case from `arbitraryChip`, stitched as its settings chain it. */
export function chipOf({ text, settings, chip: { box, inversions, scanIn, enable } }) {
  const plain = bench(text);
  const { names, inputCount } = plain;
  const stitchedChains = settings.chains.map((chain) =>
    chain.map((name) => names.indexOf(name) - inputCount),
  );
  const heads = stitchedChains.map(([head]) => head);
  return {
    ...plain,
    kinds: plain.kinds.map((kind, net) => (names[net] === 'clock' ? Kind.Unknown : kind)),
    stitchedChains,
    flipFlops: plain.flipFlops.map((flipFlop, index) => ({
      ...flipFlop,
      shiftInverted: !heads.includes(index) && ((inversions >> index) & 1) === 1,
      scanIn:
        scanIn && index === heads[0] ? { input: scanIn[0] % inputCount, inverted: scanIn[1] } : undefined,
    })),
    blackBoxes: box
      ? { names: ['box'], inputs: [box[0] % inputCount], outputs: box[1] % 2 ? [0] : [] }
      : undefined,
    gatedScanEnables: enable
      ? [{ net: names.length - 1 - (enable[0] % names.length), shiftValue: enable[1] }]
      : [],
  };
}
