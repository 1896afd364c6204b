/** A self-checking testbench that applies the patterns to the user's own netlist, with the timing of the STIL. */
import type { ScanSetup } from '../../scan/setup';
import type { TestPort } from '../design/test-interface';
import { fitted, identifier, plainName } from '../hdl-names';
import { bitsLiteral, busWidth, MISMATCHES_SHOWN } from '../testbench-parts';
import { TIMESCALE } from '../verilog-logic';
import { AT_SPEED } from './at-speed';
import { lanesOf, type Lanes } from './lanes';
import type { TestProgram } from './program';
import { titleOf } from './stil';

const indented = (depth: number, lines: readonly string[]): string =>
  lines.map((line) => ' '.repeat(depth) + line).join('\n');

function connectionsOf({ testInterface, driven, strobed }: TestProgram): string[] {
  const wires = new Map<TestPort, string>([
    ...driven.map((port, index) => [port, `inputs[${index}]`] as const),
    ...strobed.map((port, index) => [port, `outputs[${index}]`] as const),
  ]);
  const ports = new Map<string, string[]>();
  for (const port of testInterface.ports) {
    const name = port.bus?.name ?? port.name;
    if (!ports.has(name)) ports.set(name, []);
    ports.get(name)?.push(wires.get(port) ?? '');
  }
  return [...ports].map(
    ([name, bits]) => `.${identifier(name)}(${bits.length > 1 ? `{${bits.join(', ')}}` : bits[0]})`,
  );
}

/** Prints the name of a place in a vector. */
function namingTask(task: string, names: readonly string[]): string {
  const cases = names.map((name, place) => `${place}: $write("%0s", "${fitted(name)}");`);
  return `  task ${task}(input integer place);
    case (place)
${indented(6, [...cases, 'default: ;'])}
    endcase
  endtask`;
}

function shiftingTask(task: string, { length, releases, checks, drives }: Lanes): string {
  return `  task ${task};
    begin
      steps = ${length};
      for (step = 0; step < steps; step = step + 1) begin
${indented(8, ['#SLOW;', ...checks, ...drives, '#SLOW pulse(SLOW);', '#SLOW;', ...releases])}
      end
    end
  endtask`;
}

/** Reorders each chain's bits from shift order to stage order. */
const stageBits = (chains: readonly string[]): string =>
  bitsLiteral(
    chains
      .map((bits) => Array.from(bits).reverse().join(''))
      .join('')
      .toLowerCase(),
  );

function callsOf({ chainTest, tests, resting }: TestProgram): string[] {
  const levels = (bits: string): string =>
    bitsLiteral(bits.replace(/P/g, (_, port: number) => resting[port]).toLowerCase());
  return [
    ...(chainTest ? [`chain_test(${stageBits(chainTest.load)}, ${stageBits(chainTest.unload)});`] : []),
    ...tests.map(({ load, launch, capture, outputs, unload }) => {
      const values = [stageBits(load), ...[launch, capture, outputs].map(levels), stageBits(unload)];
      return `apply(${values.join(', ')});`;
    }),
  ];
}

/** `period` is the time from the launch edge to the capture edge, in nanoseconds. */
export function writeDesignTestbench(setup: ScanSetup, program: TestProgram, period: number): string {
  const { testInterface, driven, strobed, resting, shifting, tests } = program;
  const { module, clocks, chains } = testInterface;
  const stages = chains.flatMap((chain) => chain.stages.map(({ instance }) => instance.join('.')));
  const isClock = driven.map(({ name }) => Number(clocks.some(({ port }) => port === name))).join('');
  const report = (place: string, actual: string, expected: string): string =>
    indented(8, [
      'errors = errors + 1;',
      `if (errors <= ${MISMATCHES_SHOWN}) begin`,
      '  if (pattern == 0) $write("chain test: "); else $write("pattern %0d: ", pattern);',
      `  ${place}`,
      `  $display(" is %b, expected %b", ${actual}, ${expected});`,
      'end',
    ]);
  return `// ${titleOf(setup, program)}. Written by Flopwise.
//   iverilog -o run THIS.v NETLIST.v CELL_MODELS.v && vvp run
// -DFLOPWISE_PARALLEL          loads every scan cell at once, by forcing its pin; only the chain test is shifted
// -DFLOPWISE_SDF='"FILE.sdf"'  annotates the netlist; Icarus also needs -gspecify
// +patterns=N, +no_chain_test  at run time: only the first N patterns, or no chain test
${TIMESCALE}

module ${plainName(module)}_testbench;
  // In ns from the launch edge: the capture edge, the end of the pulse, v2's inputs, and the outputs' strobe.
  parameter real PERIOD = ${period};
  parameter real WIDTH = ${AT_SPEED.pulseWidth} * PERIOD, LAG = ${AT_SPEED.inputLag} * PERIOD, STROBE = ${AT_SPEED.strobe} * PERIOD;
  // Everything else runs slowly.
  parameter real SLOW = 4 * PERIOD;
  localparam INPUTS = ${busWidth(driven)}, OUTPUTS = ${busWidth(strobed)}, STAGES = ${busWidth(stages)};
  localparam [0:INPUTS-1] CLOCKS = ${bitsLiteral(isClock)};

  reg [0:INPUTS-1] levels = ${bitsLiteral(resting)};
  wire [0:INPUTS-1] inputs = levels;
  wire [0:OUTPUTS-1] outputs;
  // Each stage's bit, as it is at its chain's port.
  reg [0:STAGES-1] loading = 0, captured = {STAGES{1'bx}};
  reg is_chain_test = 0;
  integer pattern = 0, patterns = ${tests.length}, errors = 0, steps, step, at;

  ${identifier(module)} dut (
${indented(4, connectionsOf(program)).replaceAll('\n', ',\n')}
  );

\`ifdef FLOPWISE_SDF
  initial $sdf_annotate(\`FLOPWISE_SDF, dut);
\`endif

  task pulse(input real width);
    begin
      levels = levels ^ CLOCKS;
      #(width) levels = levels ^ CLOCKS;
    end
  endtask

  // A short run of stages is loaded in the last steps, and unloaded in the first.
  function next_bit(input integer first, input integer length);
    next_bit = steps - step <= length && loading[first+steps-step-1] === 1'b1;
  endfunction

  task check_stage(input seen, input integer first, input integer length);
    begin
      at = first + length - step - 1;
      if (step < length && captured[at] !== 1'bx && seen !== captured[at]) begin
${report('$write("the unload of "); name_stage(at);', 'seen', 'captured[at]')}
      end
    end
  endtask

  // Loads the next pattern, and checks what the last one captured.
  task load_unload(input [0:STAGES-1] load);
    begin
      loading = load;
      levels = ${bitsLiteral(shifting)};
\`ifdef FLOPWISE_PARALLEL
      if (!is_chain_test) shift_in_parallel; else
\`endif
      shift_serially;
    end
  endtask

  task chain_test(input [0:STAGES-1] load, input [0:STAGES-1] unload);
    if (!$test$plusargs("no_chain_test")) begin
      is_chain_test = 1;
      load_unload(load);
      captured = unload;
    end
  endtask

  task apply(input [0:STAGES-1] load, input [0:INPUTS-1] first, input [0:INPUTS-1] second,
             input [0:OUTPUTS-1] response, input [0:STAGES-1] unload);
    if (pattern < patterns) begin
      load_unload(load);
      is_chain_test = 0;
      pattern = pattern + 1;
      levels = first;
      #SLOW pulse(WIDTH);
      #(LAG - WIDTH) levels = second;
      #(STROBE - LAG);
      for (at = 0; at < OUTPUTS; at = at + 1) if (response[at] !== 1'bx && outputs[at] !== response[at]) begin
${report('name_output(at);', 'outputs[at]', 'response[at]')}
      end
      #(PERIOD - STROBE) pulse(WIDTH);
      #SLOW captured = unload;
    end
  endtask

  initial begin
    at = $value$plusargs("patterns=%d", patterns);
    #SLOW;
${indented(4, [...callsOf(program), 'load_unload(0);'])}
    if (errors == 0) $display("PASS: %0d of ${tests.length} patterns", pattern);
    else begin
      $display("FAIL: %0d wrong bits", errors);
      $fatal(1);
    end
    $finish;
  end

${shiftingTask('shift_serially', lanesOf(program, false))}

\`ifdef FLOPWISE_PARALLEL
${shiftingTask('shift_in_parallel', lanesOf(program, true))}
\`endif

${namingTask('name_stage', stages)}

${namingTask(
  'name_output',
  strobed.map(({ name }) => name),
)}
endmodule
`;
}
