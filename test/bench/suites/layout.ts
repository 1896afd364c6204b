/** The Layout view on Ibex, with every layer on and the longest order there is: the declared one. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onDisplay } from '../../../scripts/support/display.mjs';
import { tool } from '../../../scripts/support/run.mjs';
import { circuitPath, LIBRARIES } from '../../support/shared-designs';
import { checkTarget, runFlopwise, table, workFolder } from '../harness';

const LONGEST_FRAME_MS = 200;

export default function layoutSuite() {
  const [netlist, placementFile, library] = [
    'designs/ibex_nangate45.v.gz',
    'designs/ibex_nangate45.def.gz',
    LIBRARIES.nangate45,
  ].map(circuitPath);
  const { flipFlops } = runFlopwise(['info', netlist, '--lib', library]).json;
  const circuit = {
    name: 'ibex',
    design: { netlists: [netlist], libraries: [library], placementFile },
    // The frames are measured, and not the ATPG, which takes minutes here. So the heat map is partial.
    settings: { model: 'transition', timeLimit: 30 },
    proposal: { chains: [flipFlops], enhance: flipFlops.filter((_, index) => index % 10 === 0) },
  };
  const project = join(workFolder, 'ibex-layout.flopwise');
  writeFileSync(project, JSON.stringify({ format: 'flopwise-project', version: 2, circuits: [circuit] }));
  const driver = fileURLToPath(new URL('../layout-driver.ts', import.meta.url));
  const [program, ...args] = onDisplay(tool('tsx', driver, project, join(workFolder, 'ibex-layout.png')));
  const { status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw new Error(`The layout could not be measured: ${stdout}`);
  const row = table(`The layout of Ibex, ${flipFlops.length} flip-flops`, [
    'Step',
    'Median frame',
    'Longest frame',
  ]);
  for (const { step, median, longest } of JSON.parse(stdout.trim().split('\n').at(-1))) {
    checkTarget(longest <= LONGEST_FRAME_MS, `no frame over ${LONGEST_FRAME_MS} ms in the layout: ${step}`);
    row([step, `${Math.round(median)} ms`, `${Math.round(longest)} ms`]);
  }
}
