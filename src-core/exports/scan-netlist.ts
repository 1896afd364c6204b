/** The circuit as Verilog, with its chains stitched and its enhanced flip-flops swapped in. */
import { scanDesignOf, type ScanDesign, type Stage } from '../analysis/patterns/scan-design';
import type { ScanTest } from '../analysis/patterns/scan-tests';
import { Kind, type Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import { launchOfPair, rulesOf } from '../scan/launches';
import type { ScanSetup } from '../scan/setup';
import { counted } from './figures';
import { identifier, plainName } from './hdl-names';
import { logicLines, moduleHeader, TIMESCALE, writtenNames, type WrittenNames } from './verilog-logic';

/** The netlist defines this macro, and a testbench then leaves out its own copy. */
export const NETLIST_MACRO = 'FLOPWISE_NETLIST';

/** The written module, as the tester sees it. */
export interface ScanModule {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly design: ScanDesign;
  readonly name: string;
  readonly names: WrittenNames;
  readonly clock: string;
  readonly scanEnable: string;
  readonly scanLaunch: string | null;
  readonly scanRing: string | null;
  readonly scanIns: readonly string[];
  readonly scanOuts: readonly string[];
}

export function scanModuleOf(circuit: Circuit, setup: ScanSetup): ScanModule {
  const design = scanDesignOf(circuit, setup);
  const names = writtenNames(circuit);
  const { space } = names;
  const perChain = (stem: string): string[] =>
    design.chains.map((_, chain) => space.claim(design.chains.length > 1 ? `${stem}_${chain + 1}` : stem));
  return {
    circuit,
    setup,
    design,
    name: `${plainName(circuit.name)}_scan`,
    names,
    clock: space.claim('clock'),
    scanEnable: space.claim('scan_enable'),
    scanLaunch: design.hasLaunchControl ? space.claim('scan_launch') : null,
    scanRing: design.hasRingControl ? space.claim('scan_ring') : null,
    scanIns: perChain('scan_in'),
    scanOuts: perChain('scan_out'),
  };
}

/** The ports that control shift and launch. */
export function controlsOf({ scanEnable, scanLaunch, scanRing }: ScanModule): string[] {
  return [scanEnable, scanLaunch, scanRing].filter((port) => port !== null);
}

/** A bit for each control, for a load: scan-enable is 1, and the others are 0. */
export function loadLevels(module: ScanModule): string {
  return '1'.padEnd(controlsOf(module).length, '0');
}

/** A bit for each control, at the launch edge of this test. */
export function launchLevels(
  { setup, scanLaunch, scanRing }: ScanModule,
  test: Pick<ScanTest, 'launch'>,
): string {
  const { launchesByShift, usesLaunchControl } = rulesOf({ launch: launchOfPair(setup, test) });
  const levels = [
    launchesByShift,
    ...(scanLaunch ? [usesLaunchControl] : []),
    ...(scanRing ? [launchesByShift] : []),
  ];
  return levels.map(Number).join('');
}

const PLAIN_CELL = `module flopwise_scan_ff (input CK, input SE, input SI, input D, output reg Q);
  always @(posedge CK) Q <= #1 SE ? SI : D;
endmodule`;

const NON_SCAN_CELL = `module flopwise_ff (input CK, input D, output reg Q);
  always @(posedge CK) Q <= #1 D;
endmodule`;

const ENHANCED_CELL = `// An extra shift stage, HOLD, stands ahead of the flip-flop and holds its bit of the second vector.
// A shift launches that bit. With SE low, LAUNCH makes the flip-flop take it in place of D.
module flopwise_enhanced_ff (input CK, input SE, input LAUNCH, input SI, input D, output reg Q);
  reg HOLD;
  always @(posedge CK) HOLD <= #1 SE ? SI : HOLD;
  always @(posedge CK) Q <= #1 (SE | LAUNCH) ? HOLD : D;
endmodule`;

export function writeScanNetlist(module: ScanModule): string {
  const { circuit, design, name } = module;
  const enhanced = design.enhanced.reduce((count, bit) => count + bit, 0);
  return [
    `// ${name}, written by Flopwise: ${counted(design.chains.length, 'scan chain')}, ` +
      `${enhanced} of ${counted(circuit.flipFlops.length, 'flip-flop')} enhanced.`,
    '// Every gate and flip-flop takes 1 ns. To make a gate slow, raise the #1 on its line.',
    `\`define ${NETLIST_MACRO}`,
    TIMESCALE,
    '',
    scanModules(module),
  ].join('\n');
}

/** The top module and the models of its cells. */
export function scanModules(module: ScanModule): string {
  const { circuit, design, names, clock, scanIns, scanOuts } = module;
  const controls = controlsOf(module);
  return [
    ...moduleHeader(
      module.name,
      [clock, ...controls, ...scanIns, ...names.inputs],
      [...scanOuts, ...names.outputs],
    ),
    ...logicLines(circuit, names),
    ...design.chains.flatMap((stages, chain) => chainLines(module, stages, chain)),
    ...nonScanLines(module),
    'endmodule',
    ...(design.nonScan.length > 0 ? ['', NON_SCAN_CELL] : []),
    ...(design.chains.flat().some(({ flipFlop }) => design.enhanced[flipFlop] === 0) ? ['', PLAIN_CELL] : []),
    ...(design.enhanced.includes(1) ? ['', ENHANCED_CELL] : []),
    '',
  ].join('\n');
}

function chainLines(module: ScanModule, stages: readonly Stage[], chain: number): string[] {
  const { circuit, names, clock, scanEnable, scanLaunch, scanRing } = module;
  const outputOf = ({ flipFlop }: Stage): string => identifier(names.nets[circuit.flipFlops[flipFlop].net]);
  const tail = outputOf(stages[stages.length - 1]);
  const lines = ['', `  // Chain ${chain + 1}: ${counted(stages.length, 'stage')}`];
  const ports = module.design.invertedPorts[chain];
  let feed = `${ports.scanIn ? '~' : ''}${identifier(module.scanIns[chain])}`;
  if (scanRing !== null) feed = `${scanRing} ? ${tail} : ${feed}`;
  if (stages[0].inverted) feed = `(${feed})`;
  stages.forEach((stage, place) => {
    if (place > 0 && stages[place - 1].isExtra) return;
    const data = identifier(names.nets[circuit.flipFlops[stage.flipFlop].data]);
    const cell = stage.isExtra ? 'flopwise_enhanced_ff' : 'flopwise_scan_ff';
    const launch = stage.isExtra ? ` .LAUNCH(${scanLaunch ?? ''}),` : '';
    lines.push(
      `  ${cell} ${identifier(names.flipFlops[stage.flipFlop])} (.CK(${clock}), .SE(${scanEnable}),${launch} ` +
        `.SI(${stage.inverted ? '~' : ''}${feed}), .D(${data}), .Q(${outputOf(stage)}));`,
    );
    feed = outputOf(stage);
  });
  lines.push(`  assign ${module.scanOuts[chain]} = ${ports.scanOut ? '~' : ''}${tail};`);
  return lines;
}

function nonScanLines({ circuit, design, names, clock }: ScanModule): string[] {
  const cells = design.nonScan.map((flipFlop) => {
    const { data, net } = circuit.flipFlops[flipFlop];
    const [input, output] = [data, net].map((pin) => identifier(names.nets[pin]));
    return `  flopwise_ff ${identifier(names.flipFlops[flipFlop])} (.CK(${clock}), .D(${input}), .Q(${output}));`;
  });
  return cells.length > 0 ? ['', '  // Outside the chains', ...cells] : [];
}

/** How the written netlist differs from the user's, apart from its scan: a sentence for each. */
export function changesIn({ circuit, names }: ScanModule): string[] {
  const { clocks = [], resets = [] } = circuit.controlPorts ?? {};
  const renamed = names.renamed.map(([from, to]) => `${from} is ${to}`);
  const dataClocks = circuit.names.filter((_, net) => circuit.kinds[net] === Kind.Unknown);
  return [
    dataClocks.length > 0
      ? `The written netlist has x in place of ${listNames(dataClocks)} in the data logic.`
      : [],
    renamed.length > 0
      ? `Some port names are taken or unfit for Verilog and STIL, so ${listNames(renamed)}.`
      : [],
    clocks.length > 1 ? `The written netlist has one clock, in place of ${listNames(clocks)}.` : [],
    resets.length > 0
      ? `The written netlist leaves out the asynchronous set and reset from ${listNames(resets)}.`
      : [],
  ].flat();
}

/** The instances to swap for the enhanced cell, by the user's own names, in chain order. */
export function swapList({ circuit, design }: ScanModule): string[] {
  const extras = design.chains.flat().filter(({ isExtra }) => isExtra);
  return extras.map(({ flipFlop }) => circuit.flipFlops[flipFlop].name);
}

/** A name a line, as `--enhance @FILE` reads it. */
export function swapListText(names: readonly string[]): string {
  return names.map((name) => `${name}\n`).join('');
}
