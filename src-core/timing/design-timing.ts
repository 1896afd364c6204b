/** A circuit's timing graph with the best delays that its files give: SDF, else the library's tables, else 1 a cell. */
import type { Circuit } from '../circuit/circuit';
import { findOrigin } from '../circuit/origin';
import { decodeText, type SourceFile, type SourceText } from '../formats/text';
import { annotate } from './annotate';
import { unitTiming } from './build-graph';
import { CaseValues } from './case-values';
import { ClockNetwork } from './clock-network';
import { Constraints } from './constraints';
import type { TimingGraph } from './graph';
import { readSdc } from './sdc/read-sdc';
import { readSdf } from './sdf/read-sdf';
import { CellTables } from './table-delays';
import { Wiring } from './wiring';

export interface TimingFiles {
  readonly circuit: Circuit;
  readonly sdfFile: SourceFile | null;
  readonly sdcFile: SourceFile | null;
}

export interface DesignTiming {
  readonly graph: TimingGraph;
  readonly delaysFrom: 'sdf' | 'library' | 'cells';
  readonly warnings: readonly string[];
}

function textOf(file: SourceFile): SourceText {
  return { name: file.name, text: decodeText(file) };
}

/** Ports that the test mode holds constant override any case analysis on them in the SDC. */
function holdPorts({ constantPorts }: Circuit, wiring: Wiring, { nodeValues }: Constraints): void {
  for (const { port, value } of [...(constantPorts?.supplies ?? []), ...(constantPorts?.held ?? [])]) {
    const found = wiring.design.ports.find(({ name }) => name === port);
    if (found) nodeValues.set(wiring.nodeOf(found.net), value);
  }
}

function timeDesign({ circuit, sdfFile, sdcFile }: TimingFiles): DesignTiming {
  const design = findOrigin(circuit)?.design;
  const tables = design && new CellTables(design);
  if (!design || !tables || !(tables.timesLogic || sdfFile || sdcFile))
    return { graph: unitTiming(circuit), delaysFrom: 'cells', warnings: [] };
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const wiring = new Wiring(design);
  const constraints = sdcFile ? readSdc(textOf(sdcFile), wiring, warn) : new Constraints();
  holdPorts(circuit, wiring, constraints);
  const cases = new CaseValues(wiring, constraints);
  const scene = { wiring, constraints, cases, clocks: new ClockNetwork(wiring, constraints.clocks, cases) };
  const sdf = sdfFile && readSdf(textOf(sdfFile), scene, warn);
  const graph = annotate(circuit, scene, { tables, sdf }, warn);
  return { graph, delaysFrom: sdf ? 'sdf' : tables.timesLogic ? 'library' : 'cells', warnings };
}

const timings = new WeakMap<TimingFiles, DesignTiming>();

/** Worked out at the first call, on the thread that has the design. */
export function timingOf(files: TimingFiles): DesignTiming {
  let timing = timings.get(files);
  if (!timing) timings.set(files, (timing = timeDesign(files)));
  return timing;
}
