import fc from 'fast-check';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { readBench } from '../../src-core/formats/bench';
import { runJob } from '../../src-core/jobs/run-job';
import { InlineHost } from '../../src-core/runtime/host';
import { Limits } from '../../src-core/runtime/limits';
import { CRITERIA, settingsSchema } from '../../src-core/scan/settings';
import { resolveSetup } from '../../src-core/scan/setup';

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
    limits: new Limits(host, deadline),
    host,
    warn() {},
    ...overrides,
  };
}

/** Runs a job of the table on one thread, and gives its result and warnings. */
export function runInline(job, circuit, settings = {}, options = {}, host = new InlineHost()) {
  const files = { netlists: [], libraries: [], top: null, encoding: 'binary' };
  const design = {
    circuit,
    files,
    pathsFile: null,
    digests: [{ name: 'inline.bench', sha256: '0'.repeat(64) }],
  };
  const readFile = (path) => {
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
