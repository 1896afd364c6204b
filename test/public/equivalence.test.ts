/** What was read is the logic that ABC and Yosys read from the same file. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { Kind, sourceCount } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { Random } from '../../src-core/engines/random';
import { CellLibrary } from '../../src-core/formats/cells/library';
import { detectFormat } from '../../src-core/formats/detect';
import { readDesign } from '../../src-core/formats/read-design';
import { CLI, scratch } from '../support/cli';
import { fileOf, inputNames, read } from '../support/designs';
import { randomExpressions } from '../support/expressions';
import { circuitPath, LIBRARIES, sharedDesign, sharedFile } from '../support/shared-designs';

const run = (tool, ...args) =>
  execFileSync(tool, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
const abc = (script) => run('berkeley-abc', '-c', script);
const yosys = (script) => run('yosys', '-q', '-p', script);
const filesIn = (folder) => readdirSync(circuitPath(folder)).map((name) => `${folder}/${name}`);

function coverOf(kind, width) {
  if (kind < Kind.Buf) return kind === Kind.Const1 ? ['1'] : [];
  const value = 1 - (kind & 1);
  if (kind < Kind.Or) return [`${'1'.repeat(width)} ${value}`];
  if (kind < Kind.Xor) return [`${'0'.repeat(width)} ${1 - value}`];
  const rows = Array.from({ length: 2 ** width }, (_, row) => row.toString(2).padStart(width, '0'));
  return rows.filter((row) => row.split('1').length % 2 === 0).map((row) => `${row} ${value}`);
}

/** `inputs` may hold more than the circuit's, such as a clock that the reference keeps. */
function blifOf(circuit, inputs = inputNames(circuit), initialOf = ({ initial }) => initial) {
  const name = (net) => (net < sourceCount(circuit) ? circuit.names[net] : `gate~${net}`);
  const lines = [
    '.model read',
    `.inputs ${inputs.join(' ')}`,
    `.outputs ${circuit.outputs.map((output) => output.name).join(' ')}`,
  ];
  for (const flipFlop of circuit.flipFlops)
    lines.push(`.latch ${name(flipFlop.data)} ${name(flipFlop.net)} ${initialOf(flipFlop)}`);
  for (let net = sourceCount(circuit); net < circuit.kinds.length; net++) {
    const fanins = [...circuit.fanins.subarray(circuit.faninStart[net], circuit.faninStart[net + 1])];
    const pins = fanins.map((_, pin) => `pin~${net}~${pin}`);
    fanins.forEach((fanin, pin) => lines.push(`.names ${name(fanin)} ${pins[pin]}`, '1 1'));
    lines.push(`.names ${[...pins, name(net)].join(' ')}`, ...coverOf(circuit.kinds[net], pins.length));
  }
  for (const output of circuit.outputs)
    if (output.name !== name(output.net)) lines.push(`.names ${name(output.net)} ${output.name}`, '1 1');
  return `${lines.join('\n')}\n.end\n`;
}

/** `cec` compares the next states too, by name or with `-n` by order. `dsec` compares the outputs from reset. */
function verdict(command, reference, blif) {
  const path = scratch({ 'read.blif': blif });
  return abc(`${command} ${reference} ${path('read.blif')}`);
}
const EQUIVALENT = /Networks are equivalent/;

/** Has Yosys flatten a design that `script` reads, with the ports of `held` tied, and compares from all zeros. */
function verdictOfYosys(script, circuit, held = {}) {
  const path = scratch()('reference.blif');
  yosys(
    `${script}; proc; flatten; memory; async2sync; techmap; dffunmap; setundef -zero -undriven; opt_clean; write_blif ${path}`,
  );
  const text = readFileSync(path, 'utf8');
  const inputs = /^\.inputs (.*)/m
    .exec(text)[1]
    .split(' ')
    .filter((name) => !(name in held));
  const ties = Object.entries(held).map(([name, value]) => `.names ${name}\n${value ? '1\n' : ''}`);
  const tied = text
    .replace(/^\.inputs.*/m, () => `.inputs ${inputs.join(' ')}`)
    .replace(/^\.end/m, `${ties.join('')}.end`);
  writeFileSync(path, tied.replace(/^(\.latch \S+ \S+).*/gm, '$1 0'));
  return verdict(
    circuit.flipFlops.length > 0 ? 'dsec' : 'cec',
    path,
    blifOf(circuit, inputs, () => 0),
  );
}

test('the check can fail', async () => {
  const circuit = await sharedDesign('blif/lgsynth91/s27.blif');
  const kinds = circuit.kinds.map((kind, net) => (net === circuit.flipFlops[0].data ? kind ^ 1 : kind));
  expect(verdict('cec', circuitPath('blif/lgsynth91/s27.blif'), blifOf({ ...circuit, kinds }))).toMatch(
    /NOT EQUIVALENT/,
  );
});

describe('BLIF', () => {
  const plain = [
    ...['itc99', 'lgsynth91', 'mcnc'].flatMap((folder) => filesIn(`blif/${folder}`)),
    'blif/vtr/const_true.blif',
    'blif/vtr/multiclock.blif',
  ];
  test.each(plain)('%s', async (path) => {
    const circuit = await sharedDesign(path);
    const inputs = [...inputNames(circuit), ...circuit.controlPorts.clocks];
    // ABC would excuse differences under the external don't-cares, where it does not stop at them.
    const text = readFileSync(circuitPath(path), 'utf8').replace(/^\.exdc[^]*/m, '.end\n');
    expect(verdict('cec', scratch({ 'given.blif': text })('given.blif'), blifOf(circuit, inputs))).toMatch(
      EQUIVALENT,
    );
  });

  test("with Yosys's gates", async () => {
    const text = readFileSync(circuitPath('blif/yosys/gatesi.blif'), 'utf8');
    const spelt = text
      .replace(/^\.gateinit.*/gm, '')
      .replace(/^\.gate (\w+)/gm, (_, gate) => `.subckt $_${gate.replace('DFF', 'DFF_P')}_`);
    const script = `read_blif ${scratch({ 'cells.blif': spelt })('cells.blif')}`;
    expect(verdictOfYosys(script, await sharedDesign('blif/yosys/gatesi.blif'))).toMatch(EQUIVALENT);
  });
});

describe('AIGER', () => {
  // ABC reads no justice properties, and compares nothing without an output.
  const binary = filesIn('aiger').filter((path) => path.endsWith('.aig') && !/empty|s2c|mult2/.test(path));
  test.each(binary)('%s and its text form', async (path) => {
    for (const form of [path, path.replace(/aig$/, 'aag')]) {
      // A symbol may name a latch and an output alike, so the comparison goes by order.
      const circuit = await sharedDesign(form);
      const outputs = circuit.outputs.map(({ net }, place) => ({ name: `out~${place}`, net }));
      expect(verdict('cec -n', circuitPath(path), blifOf({ ...circuit, outputs }))).toMatch(EQUIVALENT);
    }
  });
});

describe('Verilog', () => {
  test.each(filesIn('verilog/iwls05_rtl'))('%s', async (path) => {
    expect(
      verdictOfYosys(`read_verilog ${circuitPath(path)}`, await sharedDesign(path), { blif_reset_net: 0 }),
    ).toMatch(EQUIVALENT);
  });

  test('random expressions, with every rule of width', async () => {
    const text = randomExpressions(new Random(5), 300);
    const script = `read_verilog ${scratch({ 'random.v': text })('random.v')}`;
    expect(verdictOfYosys(script, await read(text))).toMatch(EQUIVALENT);
  });

  test("each of Yosys's gates and flip-flops, connected by position", async () => {
    const models = [...run('yosys', '-h', '-cells').matchAll(/^\s*(\$_\w+_)\s+\((.*)\)/gm)];
    const cells = models.filter(([, name]) => !/LATCH|_SR_|TBUF|_FF_/.test(name));
    const instances = cells.map(([, name, pins], index) => {
      const polarities = /_([PN01]+)_$/.exec(name)?.[1].replace(/\d/, '') ?? '';
      const controls = pins.split(', ').filter((pin) => /^[CSRLE]$/.test(pin));
      const netOf = (pin) => {
        const isAsynchronous = polarities !== '' && /^[SRL]$/.test(pin) && !name.includes('SDFF');
        if (isAsynchronous) return polarities[controls.indexOf(pin)] === 'P' ? "1'b0" : "1'b1";
        if (polarities !== '' && pin === 'C') return 'clock';
        return /^[YQ]$/.test(pin) ? `out[${index}]` : pin;
      };
      return `\\${name} u${index} (${pins.split(', ').map(netOf)});`;
    });
    const text = `module m (input ${[...'ABCDEFGHIJKLMNOPRSTUV', 'AD', 'clock']}, output [${cells.length - 1}:0] out);\n${instances.join('\n')}\nendmodule`;
    const script = `read_verilog +/simcells.v ${scratch({ 'cells.v': text })('cells.v')}; hierarchy -top m`;
    expect(cells.length).toBeGreaterThan(100);
    expect(verdictOfYosys(script, await read(text))).toMatch(EQUIVALENT);
  });

  // Yosys takes their clockless always blocks for loops, so the .bench file that they were made from is the reference.
  test.each(filesIn('verilog/lgsynth91_assign'))('%s', async (path) => {
    const original = circuitPath(`iscas89/${/(s\d+)_/.exec(path)[1]}.bench`);
    expect(verdict('cec', original, blifOf(await sharedDesign(path)))).toMatch(EQUIVALENT);
  });
});

describe.each([
  ['sky130', { gcd_sky130hd: {}, 'spm.nl': { rst: 1 } }],
  ['ihp', { gcd_ihp: {} }],
])('the library %s', (key, designs) => {
  test('and the netlists on it, and each of its gates and flip-flops', async () => {
    const library = sharedFile(LIBRARIES[key]);
    const text = new TextDecoder().decode(library.bytes);
    const cells = new CellLibrary([detectFormat(library)]);
    const usable = [...text.matchAll(/^\s*cell \("?(\w+)/gm)]
      .map((match) => cells.find(match[1]))
      .filter(
        ({ role, outputs, stores }) =>
          role === 'logic' &&
          outputs.length > 0 &&
          outputs.every(({ enable }) => !enable) &&
          stores.every(({ isLatch }) => !isLatch),
      );
    const outputs = [];
    const instances = usable.map(({ name, pins }) => {
      const connections = pins.flatMap((pin, place) => {
        if (pin.direction === 'output') outputs.push(`${name}_${pin.name}`);
        const control = /^CLK/.test(pin.name)
          ? 'clock'
          : /SET_B$/.test(pin.name)
            ? 'high'
            : pin.name === 'SCE'
              ? 'scan'
              : `in${place % 10}`;
        return pin.direction === 'supply'
          ? []
          : `.${pin.name}(${pin.direction === 'output' ? outputs.at(-1) : control})`;
      });
      return `${name} u_${name} (${connections});`;
    });
    const inputs = ['clock', 'high', 'scan', ...Array.from({ length: 10 }, (_, place) => `in${place}`)];
    const all = `module all (input ${inputs}, output ${outputs.join(',\n')});\n${instances.join('\n')}\nendmodule`;
    expect(usable.length).toBeGreaterThan(50);

    const path = scratch({ 'cells.lib': text, 'all.v': all });
    yosys(`read_liberty -ignore_miss_func ${path('cells.lib')}; write_rtlil ${path('cells.il')}`);
    const script = (file, top) =>
      `read_rtlil ${path('cells.il')}; read_verilog ${file}; hierarchy -top ${top}`;
    expect(
      verdictOfYosys(script(path('all.v'), 'all'), await read(all, { library: library.bytes }), {
        high: 1,
        scan: 0,
      }),
    ).toMatch(EQUIVALENT);
    for (const [name, held] of Object.entries(designs)) {
      const file = `verilog/openroad/${name}.v`;
      const circuit = await sharedDesign(file);
      expect(verdictOfYosys(script(circuitPath(file), circuit.name), circuit, held), name).toMatch(
        EQUIVALENT,
      );
    }
  });
});

describe('one design, as the tools write it', () => {
  const RTL = `module step #(parameter W = 2) (input clk, clear, load, input [W-1:0] in, output reg [W-1:0] sum);
      always @(posedge clk) if (clear) sum <= 0; else if (load) sum <= sum + in;
    endmodule
    module top (input clk, clear, input [1:0] mode, input [0:3] data, output reg [4:1] out, output over);
      wire [3:0] sum; reg [3:0] memory [0:1];
      step #(4) adder (clk, clear, mode[0], data, sum);
      always @(posedge clk) memory[mode[1]] <= sum ^ data;
      always @* case (mode) 0: out = sum; 1: out = memory[data[0]]; 2: out = data << sum[1:0]; default: out = -sum; endcase
      assign over = $signed(sum) < $signed(data);
    endmodule`;
  const reference = (path) => `read_verilog ${path('rtl.v')}; hierarchy -top top`;

  test('and as our own synthesis makes it', async () => {
    const runYosys = async (workerData) =>
      (await once(new Worker(join(dirname(CLI), 'yosys.cjs'), { workerData }), 'message'))[0];
    const circuit = circuitOf(
      await readDesign(
        { netlists: [fileOf('rtl.v', RTL)], libraries: [], top: null, encoding: 'binary' },
        { runYosys },
      ),
    );
    expect(verdictOfYosys(reference(scratch({ 'rtl.v': RTL })), circuit)).toMatch(EQUIVALENT);
  });

  test('in every format', async () => {
    // In AIGER, Yosys numbers a bus's bits from 0 whatever its range.
    const path = scratch({ 'rtl.v': RTL.replace(/\[(4:1|0:3)\]/g, '[3:0]') });
    yosys(
      `${reference(path)}; synth; write_verilog ${path('assign.v')}; write_verilog -noexpr ${path('cells.v')}; ` +
        `write_blif -icells -conn -cname -attr ${path('cells.blif')}; abc -g cmos4; write_verilog -noexpr -noattr ${path('complex.v')}; ` +
        `flatten; dffunmap; write_blif ${path('covers.blif')}; aigmap; setundef -zero -init; ` +
        `write_aiger -symbols ${path('binary.aig')}; write_aiger -ascii -symbols ${path('text.aag')}`,
    );
    abc(
      `read ${path('covers.blif')}; strash; if -K 5; write_bench ${path('luts.bench')}; write_verilog ${path('abc.v')}`,
    );
    const written = readdirSync(path()).filter((name) => name !== 'rtl.v');
    expect(written).toHaveLength(9);
    for (const name of written) {
      expect(verdictOfYosys(reference(path), await read(readFileSync(path(name)))), name).toMatch(EQUIVALENT);
    }
  });
});
