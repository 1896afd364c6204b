/** Scan in the large netlists, with a fifth of the flip-flops enhanced, and the written netlist read back. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { circuitPath, libraryFor } from '../../support/shared-designs';
import { checkAnswer, formatMemory, formatSeconds, runFlopwise, table, workFolder } from '../harness';

const CASES = [
  ['b15_2ig', []],
  ['aes_sky130hd', []],
  ['ibex_sky130hd', ['--hold', 'test_en_i=1']],
];

export default function handOver() {
  const row = table('Inserting scan', [
    'Design',
    'Flip-flops',
    'Enhanced',
    'Reading alone',
    'Inserting',
    'Memory',
  ]);
  const [list, out] = ['enhanced.txt', 'handed.v'].map((name) => join(workFolder, name));
  mkdirSync(workFolder, { recursive: true });
  for (const [name, mode] of CASES) {
    const path = `designs/${name}.v.gz`;
    const common = ['--lib', circuitPath(libraryFor(path)), '--launch', 'loc', ...mode];
    const given = runFlopwise(['info', circuitPath(path), ...common]);
    const { flipFlops, chains, paths } = given.json;
    const enhanced = flipFlops.filter((_, index) => index % 5 === 0);
    writeFileSync(list, enhanced.join('\n'));
    const wish = ['--for', 'design', '--enhance', `@${list}`, '--out', out];
    const inserted = runFlopwise(['insert', circuitPath(path), ...common, ...wish]);
    const written = runFlopwise(['info', out, ...common]).json;
    const isSame =
      JSON.stringify([written.chains, written.enhanced, written.paths]) ===
      JSON.stringify([chains, enhanced, paths]);
    checkAnswer(isSame, `${name}, read back`);
    row([
      name,
      flipFlops.length,
      enhanced.length,
      ...[given, inserted].map(formatSeconds),
      formatMemory(inserted),
    ]);
  }
}
