/** Transition patterns for the large netlists, run on them in Icarus: the chain test by shifting, the rest in parallel. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../../src-core/formats/text';
import { cellModelsOf } from '../../support/cell-simulation';
import { circuitPath, libraryFor, sharedFile } from '../../support/shared-designs';
import { checkAnswer, formatSeconds, runFlopwise, table, workFolder } from '../harness';

const CASES = [
  ['b15_2ig', 'loc', []],
  ['aes_sky130hd', 'los', []],
  ['ibex_sky130hd', 'los', ['--hold', 'test_en_i=1']],
];
const SAMPLE = 50;

function timed(program, ...args) {
  const started = performance.now();
  const { stdout } = spawnSync(program, args, { cwd: workFolder, encoding: 'utf8' });
  return { stdout, seconds: (performance.now() - started) / 1000 };
}

export default function designPatterns() {
  const columns = [
    'Design',
    'Launch',
    'Patterns',
    'Detected',
    'Making them',
    'Chain test',
    `${SAMPLE} in parallel`,
  ];
  const row = table("Patterns on the user's netlist", columns);
  for (const [name, launch, mode] of CASES) {
    const path = `designs/${name}.v.gz`;
    const common = [circuitPath(path), '--lib', circuitPath(libraryFor(path)), '--launch', launch, ...mode];
    const write = (command, file, ...more) =>
      runFlopwise([command, ...common, '--for', 'design', '--out', join(workFolder, file), ...more]);
    const made = write(
      'patterns',
      'bench.v',
      '--model',
      'transition',
      '--out',
      join(workFolder, 'design.stil'),
    );
    write('insert', 'scanned.v');
    writeFileSync(join(workFolder, 'cells.v'), cellModelsOf(decodeText(sharedFile(libraryFor(path)))));
    timed('iverilog', '-DFLOPWISE_PARALLEL', '-o', `${name}.vvp`, 'bench.v', 'scanned.v', 'cells.v');
    const chainTest = timed('vvp', `${name}.vvp`, '+patterns=0');
    const sample = timed('vvp', `${name}.vvp`, '+no_chain_test', `+patterns=${SAMPLE}`);
    const { patterns, detected } = made.json;
    checkAnswer(chainTest.stdout.startsWith('PASS'), `the chain test of ${name}`);
    checkAnswer(sample.stdout.startsWith(`PASS: ${SAMPLE}`), `the testbench of ${name}`);
    const stil = ['--patterns', join(workFolder, 'design.stil'), '--model', 'transition'];
    const graded = runFlopwise(['grade', ...common, ...stil]).json;
    checkAnswer(
      graded.detected === detected && graded.expected.wrong === 0,
      `the STIL of ${name}, read back`,
    );
    row([name, launch, patterns.length, detected, ...[made, chainTest, sample].map(formatSeconds)]);
  }
}
