/** The user's own netlist with its scan, and the files that go with it. */
import { z } from 'zod';
import { addedArea, changeListText, summaryOf } from '../exports/design/change-list';
import { netlistText } from '../exports/design/editor/netlist-source';
import { handOver } from '../exports/design/hand-over';
import { writeScanDef } from '../exports/design/scan-def';
import { withTarget } from './design-patterns';
import { defineJob } from './job';
import { selected, withSelected, type InsertedScan } from './test-flow-jobs';

export interface HandedDesign extends InsertedScan {
  /** False where the netlist had all that was asked for, and `verilog` is the input's own text. */
  readonly isChanged: boolean;
  /** In the library's unit; null where it gives no areas. */
  readonly addedArea: number | null;
  readonly scanPorts: readonly { readonly scanIn: string; readonly scanOut: string }[];
  readonly scanEnables: readonly string[];
  /** The scan-enables that stay active in a launch by capture. */
  readonly launchControls: readonly string[];
  readonly scanDef: string;
  readonly changeList: string;
}

export const insertScan = defineJob({
  options: z.strictObject({ selected }),
  run(base, options): HandedDesign {
    const context = withSelected(withTarget(base, 'design'), options.selected);
    const { verilog, changes, testInterface } = handOver(context);
    const { module, chains, controls } = testInterface;
    const extras = chains.flatMap(({ stages }) => stages.filter(({ isExtra }) => isExtra));
    const portsOf = (isLaunch: boolean): string[] =>
      controls.filter(({ isLaunchControl }) => isLaunchControl === isLaunch).map(({ port }) => port);
    return {
      module,
      chainLengths: chains.map(({ stages }) => stages.length),
      swap: extras.map(({ flipFlop }) => context.circuit.flipFlops[flipFlop].name),
      changes: summaryOf(changes),
      isChanged: verilog !== null,
      addedArea: addedArea(changes),
      scanPorts: chains.map(({ scanIn, scanOut }) => ({ scanIn, scanOut })),
      scanEnables: portsOf(false),
      launchControls: portsOf(true),
      verilog: verilog ?? netlistText(context.design.files),
      scanDef: writeScanDef(testInterface),
      changeList: changeListText(module, changes),
    };
  },
});
