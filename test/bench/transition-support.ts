/** What the suites for transition faults share. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sharedPath } from '../support/shared';
import { circuitPath, libraryFor, netlistOf } from '../support/shared-designs';
import { runFlopwise, workFolder } from './harness';

/** Takes a circuit as the tables of expected answers name it. */
export function filesOf(circuit: string) {
  const library = libraryFor(netlistOf(circuit));
  return [circuitPath(netlistOf(circuit)), ...(library ? ['--lib', circuitPath(library)] : [])];
}

export const runTransition = (command: string, circuit: string, ...options) =>
  runFlopwise([command, ...filesOf(circuit), '--model', 'transition', ...options]);

/** The baseline's file and options. It reads only `.bench`, so a mapped netlist is converted first, untimed. */
export function baselineInputOf(circuit: string) {
  const [netlist, , library] = filesOf(circuit);
  if (!library) return [netlist];
  const converted = join(workFolder, `${basename(circuit)}.bench`);
  const script = [sharedPath('baseline', 'mapped.py'), netlist, library, 'SE=0'];
  mkdirSync(workFolder, { recursive: true });
  writeFileSync(converted, execFileSync('python3', script, { maxBuffer: 2 ** 30 }));
  const { chains, chainOrder } = runFlopwise(['info', ...filesOf(circuit)]).json;
  return [
    converted,
    '--sites',
    'marked',
    ...(chainOrder === 'stitched' ? ['--chain', chains[0].join()] : []),
  ];
}
