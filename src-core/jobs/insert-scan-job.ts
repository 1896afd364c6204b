/** The user's own netlist with its scan, and the files that go with it. */
import { z } from 'zod';
import type { Circuit } from '../circuit/circuit';
import { addedArea, changeListText, summaryOf } from '../exports/design/change-list';
import { netlistText } from '../exports/design/editor/netlist-source';
import { handOver, type HandOver } from '../exports/design/hand-over';
import { writeScanDef } from '../exports/design/scan-def';
import { withTarget } from './design-patterns';
import { defineJob, type JobContext } from './job';
import { selected, withSelected, type InsertedScan } from './test-flow-jobs';

export interface ScanChanges extends Omit<InsertedScan, 'verilog'> {
  /** False where the netlist had all that was asked for. */
  readonly isChanged: boolean;
  /** In the library's unit; null where it gives no areas. */
  readonly addedArea: number | null;
  readonly scanPorts: readonly { readonly scanIn: string; readonly scanOut: string }[];
  readonly scanEnables: readonly string[];
  /** The scan-enables that stay active in a launch by capture. */
  readonly launchControls: readonly string[];
}

export interface HandedDesign extends ScanChanges {
  /** The input's own text, where nothing had to change. */
  readonly verilog: string;
  readonly scanDef: string;
  readonly changeList: string;
}

function changesOf({ flipFlops }: Circuit, { verilog, changes, testInterface }: HandOver): ScanChanges {
  const { module, chains, controls } = testInterface;
  const extras = chains.flatMap(({ stages }) => stages.filter(({ isExtra }) => isExtra));
  const portsOf = (isLaunch: boolean): string[] =>
    controls.filter(({ isLaunchControl }) => isLaunchControl === isLaunch).map(({ port }) => port);
  return {
    module,
    chainLengths: chains.map(({ stages }) => stages.length),
    swap: extras.map(({ flipFlop }) => flipFlops[flipFlop].name),
    changes: summaryOf(changes),
    isChanged: verilog !== null,
    addedArea: addedArea(changes),
    scanPorts: chains.map(({ scanIn, scanOut }) => ({ scanIn, scanOut })),
    scanEnables: portsOf(false),
    launchControls: portsOf(true),
  };
}

function handedOver(context: JobContext, names: readonly string[]): HandOver {
  const handed = handOver(withSelected(withTarget(context, 'design'), names));
  for (const { severity, message } of handed.findings) if (severity === 'error') context.warn(message);
  return handed;
}

export const scanChanges = defineJob({
  options: z.strictObject({ selected }),
  run: (context, options) => changesOf(context.circuit, handedOver(context, options.selected)),
});

export const insertScan = defineJob({
  options: z.strictObject({ selected }),
  run(context, options): HandedDesign {
    const handed = handedOver(context, options.selected);
    return {
      ...changesOf(context.circuit, handed),
      verilog: handed.verilog ?? netlistText(context.design.files),
      scanDef: writeScanDef(handed.testInterface),
      changeList: changeListText(handed.testInterface.module, handed.changes),
    };
  },
});
