/** A self-checking testbench that shifts the patterns through the netlist of `scan-netlist.ts`. */
import { longestChain } from '../analysis/patterns/scan-design';
import type { ScanTest } from '../analysis/patterns/scan-tests';
import { isMixed } from '../scan/launches';
import { MODEL_WORDS, patternConditions } from './fault-words';
import { counted } from './figures';
import {
  controlsOf,
  launchLevels,
  loadLevels,
  NETLIST_MACRO,
  scanModules,
  type ScanModule,
} from './scan-netlist';
import { bitsLiteral, busConnections, busWidth, comparison, verdictLines } from './testbench-parts';
import { portConnections, TIMESCALE, unitDelayPeriod } from './verilog-logic';

export function writeScanTestbench(module: ScanModule, tests: readonly ScanTest[]): string {
  const { circuit, setup, design, name, names } = module;
  const controls = controlsOf(module);
  const choosesLaunch = isMixed(setup);
  const length = Math.max(longestChain(design), 1);
  const scanBits = (chains: readonly string[], pad: (bits: string) => string): string =>
    bitsLiteral(chains.map(pad).join(''));
  // A short chain's load ends with the others', and its unload begins with theirs.
  const calls = tests.map((test) => {
    const values = [
      scanBits(test.load, (bits) => bits.padStart(length, '0')),
      ...[test.launchBits, test.firstInputs, test.secondInputs, test.outputs].map(bitsLiteral),
      scanBits(test.unload, (bits) => bits.padEnd(length, 'x')),
      ...(choosesLaunch ? [bitsLiteral(launchLevels(module, test))] : []),
    ];
    return `    apply(${values.join(', ')});`;
  });
  const connections = portConnections([
    [module.clock, 'clock'],
    ...busConnections(controls, 'controls'),
    ...busConnections(module.scanIns, 'scan_in'),
    ...busConnections(names.inputs, 'inputs'),
    ...busConnections(module.scanOuts, 'scan_out'),
    ...busConnections(names.outputs, 'outputs'),
  ]);
  return `// ${counted(tests.length, `${MODEL_WORDS[setup.model].adjective} pattern`)} for ${name} (${patternConditions(setup)}), written by Flopwise.
// Alone, this file tests the copy of the netlist at its end:  iverilog -o run THIS.v && vvp run
// To test another copy, name that one first:                  iverilog -o run NETLIST.v THIS.v && vvp run
${TIMESCALE}

module ${name}_testbench;
  // From the launch edge to the capture edge, in ns. Everything else runs slowly.
  parameter real PERIOD = ${unitDelayPeriod(circuit)};
  localparam real SLOW = 4 * PERIOD;
  localparam INPUTS = ${busWidth(names.inputs)}, OUTPUTS = ${busWidth(names.outputs)};
  localparam CHAINS = ${busWidth(design.chains)}, LENGTH = ${length};

  reg clock = 0;
  reg [0:${controls.length - 1}] controls = 0;
  reg [0:CHAINS-1] scan_in = 0;
  reg [0:INPUTS-1] inputs = 0;
  wire [0:CHAINS-1] scan_out;
  wire [0:OUTPUTS-1] outputs;
  reg [0:CHAINS*LENGTH-1] captured = {CHAINS*LENGTH{1'bx}};
  integer pattern = 0, errors = 0, step, at;

  ${name} dut (
${connections}
  );

  // Loads the next pattern, and checks what the last one captured.
  task load_unload(input [0:CHAINS*LENGTH-1] load);
    begin
      controls = ${bitsLiteral(loadLevels(module))};
      for (step = 0; step < LENGTH; step = step + 1) begin
        for (at = 0; at < CHAINS; at = at + 1) scan_in[at] = load[at*LENGTH+step];
        #SLOW;
        for (at = 0; at < CHAINS; at = at + 1)
${comparison('          ', 'scan_out[at]', 'captured[at*LENGTH+step]', 'pattern %0d: chain %0d, bit %0d of the unload', 'pattern, at + 1, step + 1')}
        clock = 1;
        #SLOW clock = 0;
      end
    end
  endtask

  task apply(input [0:CHAINS*LENGTH-1] load, input [0:CHAINS-1] launch_bits, input [0:INPUTS-1] first,
             input [0:INPUTS-1] second, input [0:OUTPUTS-1] response, input [0:CHAINS*LENGTH-1] unload${choosesLaunch ? `,\n             input [0:${controls.length - 1}] launch_controls` : ''});
    begin
      load_unload(load);
      pattern = pattern + 1;
      controls = ${choosesLaunch ? 'launch_controls' : bitsLiteral(launchLevels(module, {}))};
      scan_in = launch_bits;
      inputs = first;
      #SLOW clock = 1;
      // The inputs change when the flip-flops do.
      #1 inputs = second;
      controls = 0;
      #0.25 clock = 0;
      #(PERIOD - 1.5);
      for (at = 0; at < OUTPUTS; at = at + 1)
${comparison('        ', 'outputs[at]', 'response[at]', 'pattern %0d: output %0d', 'pattern, at + 1')}
      #0.25 clock = 1;
      #SLOW clock = 0;
      captured = unload;
    end
  endtask

  initial begin
${[...calls, '    load_unload(0);'].join('\n')}
${verdictLines(counted(tests.length, 'pattern'))}
  end
endmodule

\`ifndef ${NETLIST_MACRO}
${scanModules(module)}\`endif
`;
}
