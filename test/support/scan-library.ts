/** Libraries that differ in what they offer for scan, Verilog models of their cells, and netlists of them. */
import fc from 'fast-check';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { NO_TEST_MODE } from '../../src-core/circuit/test-mode';
import { readDesign } from '../../src-core/formats/read-design';
import { runJob } from '../../src-core/jobs/run-job';
import { InlineHost } from '../../src-core/runtime/host';
import { settingsSchema } from '../../src-core/scan/settings';
import { fileOf } from './designs';

const SUPPLIES = 'pg_pin (VDD) { pg_type : primary_power; } pg_pin (VSS) { pg_type : primary_ground; }';
const SCAN_LABELS = { SI: 'scan_in', SE: 'scan_enable', SEN: 'scan_enable' };

const inputPins = (pins) =>
  pins
    .map(
      (pin) =>
        `pin (${pin}) { direction : input; ${SCAN_LABELS[pin] ? `nextstate_type : ${SCAN_LABELS[pin]};` : ''} }`,
    )
    .join(' ');

/** Functions use the operators that Liberty and Verilog share. */
function cell(name, area, inputs, outputs, { group = '', process = '', more = '' } = {}) {
  const pins = inputs.split(' ').filter(Boolean);
  const driven = Object.entries(outputs);
  return {
    name,
    liberty: `cell (${name}) { area : ${area}; ${more} ${SUPPLIES} ${group} ${inputPins(pins)}
      ${driven.map(([pin, text]) => `pin (${pin}) { direction : output; function : "${text}"; }`).join(' ')} }`,
    verilog: `module ${name}(${[...pins.map((pin) => `input ${pin}`), ...driven.map(([pin]) => `output ${pin}`)].join(', ')});
      reg IQ; ${process} ${driven.map(([pin, text]) => `assign ${pin} = ${text};`).join(' ')} endmodule`,
  };
}

function flipFlop(name, area, inputs, next, { outputs = { Q: 'IQ' }, more = '' } = {}) {
  const [isFalling, clear, preset] = ['CKN', 'RN', 'SN'].map((pin) => inputs.split(' ').includes(pin));
  const forcing = `${clear ? 'clear : "!RN";' : ''} ${preset ? 'preset : "!SN";' : ''}`;
  const edges = `${isFalling ? 'negedge CKN' : 'posedge CK'}${clear ? ', negedge RN' : ''}${preset ? ', negedge SN' : ''}`;
  return cell(name, area, inputs, outputs, {
    group: `ff (IQ, IQN) { next_state : "${next}"; clocked_on : "${isFalling ? '!CKN' : 'CK'}"; ${forcing} }`,
    process: `always @(${edges}) IQ <= ${clear ? '!RN ? 0 : ' : ''}${preset ? '!SN ? 1 : ' : ''}${next};`,
    more,
  });
}

const latch = (name, pin, open) =>
  cell(
    name,
    4,
    `D ${pin}`,
    { Q: 'IQ' },
    {
      group: `latch (IQ, IQN) { data_in : "D"; enable : "${open}"; }`,
      process: `always @* if (${open}) IQ <= D;`,
    },
  );

const scanned = (next) => `(SE & SI) | (!SE & (${next}))`;
const ENABLED = '(E & D) | (!E & IQ)';
const BOTH = { outputs: { Q: 'IQ', QN: '!IQ' } };

const BASICS = [
  cell('INV', 1, 'A', { Y: '!A' }),
  cell('NAND2', 1.5, 'A B', { Y: '!(A & B)' }),
  cell('XOR2', 3, 'A B', { Y: 'A ^ B' }),
  flipFlop('DFF_X1', 6, 'CK D', 'D'),
  flipFlop('DFF_X2', 7, 'CK D', 'D'),
  flipFlop('DFFQN_X1', 6.5, 'CK D', 'D', { outputs: { QN: '!IQ' } }),
  flipFlop('DFFR_X1', 8, 'CK D RN', 'D'),
  flipFlop('DFFN_X1', 6, 'CKN D', 'D'),
  flipFlop('EDFF_X1', 9, 'CK D E', ENABLED),
  flipFlop('CDFF_X1', 8, 'CK D C', 'D & !C'),
  latch('LATCH_HIGH', 'G', 'G'),
];
const HELPERS = [
  cell('BUF', 1.5, 'A', { Y: 'A' }),
  cell('MUX2', 3, 'S A B', { Y: '(S & B) | (!S & A)' }),
  cell('TIE_HIGH', 1, '', { Y: '1' }),
  cell('TIE_LOW', 1, '', { Y: '0' }),
  latch('LATCH_LOW', 'GN', '!GN'),
];
const SCAN_CELLS = [
  flipFlop('SDFF_X0', 5, 'CK D SI SE', scanned('D'), { more: 'dont_use : true;' }),
  flipFlop('SDFF_X1', 9, 'CK D SI SE', scanned('D')),
  flipFlop('SDFF_X4', 12, 'CK D SI SE', scanned('D')),
  flipFlop('SDFFRS_X1', 13, 'CK D SI SE RN SN', scanned('D'), BOTH),
  flipFlop('SEDFF_X1', 12, 'CK E D SI SE', scanned(ENABLED)),
];
const INVERTING = flipFlop('SDFFI_X1', 9, 'CK D SI SEN', '(!SEN & !SI) | (SEN & D)');

const libraryOf = (cells) => `library (scan) { ${cells.map(({ liberty }) => liberty).join('\n')} }`;

export const SCAN_LIBRARIES = {
  full: libraryOf([...BASICS, ...HELPERS, ...SCAN_CELLS]),
  multiplexers: libraryOf([...BASICS, ...HELPERS]),
  gates: libraryOf(BASICS),
  inverting: libraryOf([...BASICS, ...HELPERS, INVERTING]),
  'no latch': libraryOf([...BASICS, ...SCAN_CELLS].filter(({ name }) => !name.startsWith('LATCH'))),
};

export const SCAN_MODELS = `\`timescale 1ns / 1ps
${[...BASICS, ...HELPERS, ...SCAN_CELLS, INVERTING].map(({ verilog }) => verilog).join('\n')}`;

/** Gives the circuit, and `run(job, settings, options)` for a job's result with its `warnings`. */
export async function openNetlist(verilog, library = SCAN_LIBRARIES.full, mode = {}) {
  const files = {
    netlists: [fileOf('in.v', verilog)],
    libraries: [fileOf('cells.lib', library)],
    top: null,
    encoding: 'binary',
  };
  return openFiles(files, mode);
}

export async function openFiles(files, mode = {}) {
  const [design, testMode] = [await readDesign(files), { ...NO_TEST_MODE, ...mode }];
  const circuit = circuitOf(design, testMode);
  const loaded = {
    design,
    testMode,
    circuit,
    files,
    pathsFile: null,
    sdfFile: null,
    sdcFile: null,
    digests: [],
  };
  const run = async (job, settings = {}, options = {}) => {
    const { result, warnings } = await runJob(
      { job, settings: settingsSchema.parse(settings), options },
      { design: loaded, host: new InlineHost(), startedAt: Date.now() },
    );
    return { ...result, warnings };
  };
  return { circuit, run };
}

const STORES = [
  ...['DFF_X1', 'DFF_X2'].map(
    (name) => (at) => `${name} ${at.name} (.CK(${at.clock}), .D(${at.data}), .Q(${at.q}));`,
  ),
  (at) => `DFFQN_X1 ${at.name} (${at.clock}, ${at.data}, ${at.q});`,
  (at) =>
    `DFFR_X1 ${at.name} (\n    .CK(${at.clock}),\n    .D(${at.data}),\n    .RN(rn),\n    .Q(${at.q})\n  );`,
  (at) => `DFFN_X1 ${at.name} (.CKN(${at.clock}), .D(${at.data}), .Q(${at.q}));`,
  (at) => `EDFF_X1 ${at.name} (.CK(${at.clock}), .D(${at.data}), .E(${at.other}), .Q(${at.q}));`,
  (at) => `CDFF_X1 ${at.name} (.CK(${at.clock}), .D(${at.data}), .C(${at.other}), .Q(${at.q}));`,
];

const arbitraryBody = fc.array(fc.array(fc.nat(999), { minLength: 6, maxLength: 6 }), {
  minLength: 1,
  maxLength: 2,
});

/** Each has the inputs `i[1:0]` and the output `o`. `children` are the modules that it holds. */
function moduleText(name, body, children) {
  const outputs = body.map((_, index) => (index === 0 ? 'q[0]' : '\\q.r[1] '));
  const nets = ['i[0]', 'i[1]', ...outputs];
  const lines = ['wire [1:0] q;', 'wire \\q.r[1] ;'];
  children.forEach((child, index) => {
    const given = `{${nets.at(-1)}, i[${index % 2}]}`;
    lines.push(
      `wire c${index};`,
      index === 0
        ? `${child} u0 (.ck(ck), .ck2(ck2), .rn(rn), .i(${given}), .o(c0));`
        : `${child} \\u[1] (ck, ck2, rn, ${given}, c1);`,
    );
    nets.push(`c${index}`);
  });
  body.forEach(([kind, clock, gate, a, b, other], index) => {
    const pick = (number) => nets[number % nets.length];
    const at = {
      name: index === 0 ? 'r' : '\\r[1] ',
      clock: clock % 4 === 0 ? 'ck2' : 'ck',
      data: `n${index}`,
      other: pick(other),
      q: outputs[index],
    };
    lines.push(
      `wire n${index};`,
      `${gate % 3 ? 'NAND2' : 'XOR2'} g${index} (.A(${pick(a)}), .B(${pick(b)}), .Y(n${index}));`,
      STORES[kind % STORES.length](at),
    );
  });
  const header =
    name === 'leaf'
      ? '(input ck, ck2, rn, input [1:0] i, output o);'
      : '(ck, ck2, rn, i, o);\n  input ck, ck2, rn;\n  input [1:0] i;\n  output o;';
  return `module ${name} ${header}\n  ${lines.join('\n  ')}\n  assign o = ${nets.at(-1)};\nendmodule\n`;
}

/** A netlist with no scan: up to three levels, with modules that are used twice, two clocks and both edges. */
export const arbitraryMappedNetlist = fc
  .noBias(
    fc.tuple(
      arbitraryBody,
      arbitraryBody,
      arbitraryBody,
      fc.constantFrom('', 'leaf', 'leaf leaf', 'middle leaf', 'middle middle'),
    ),
  )
  .map(([top, middle, leaf, held]) =>
    [
      '`timescale 1ns / 1ps',
      held === '' ? '' : moduleText('leaf', leaf, []),
      held.includes('middle') ? moduleText('middle', middle, ['leaf']) : '',
      moduleText('top', top, held.split(' ').filter(Boolean)),
    ].join('\n'),
  );
