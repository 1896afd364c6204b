import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchPath } from '../../support/shared';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatSeconds,
  runFlopwise,
  table,
  workFolder,
} from '../harness';

const COLUMNS = [
  'Circuit',
  'Set-up',
  'Testable',
  'Patterns',
  'Faults a pattern',
  'Time',
  'Memory',
  'Grading',
];

const UNDER_EVERY_SET_UP = ['s27', 's298', 's344', 's1196', 's5378'].map((name) => `iscas89/${name}`);
/** Many faults, or few that can share a pair. */
const LARGE = ['iscas89/s38584', 'iscas89/s38417', 'iscas85/c1908', 'iscas85/c7552'];

export default function patterns() {
  const row = table('Patterns', COLUMNS);
  for (const circuit of [...UNDER_EVERY_SET_UP, ...LARGE]) {
    const [, name] = circuit.split('/');
    const file = benchPath(circuit);
    const fifth = runFlopwise(['info', file]).json.flipFlops.filter((_, index) => index % 5 === 1);
    const setUps = [
      ['los', []],
      ['los, every fifth enhanced', ['--enhance', fifth.join(',')]],
      ['loc', ['--launch', 'loc']],
    ];
    for (const [label, options] of LARGE.includes(circuit) ? setUps.slice(0, 1) : setUps) {
      const { testable } = runFlopwise(['coverage', file, ...options]).json;
      const run = runFlopwise(['patterns', file, ...options]);
      const saved = join(workFolder, 'patterns.json');
      writeFileSync(saved, JSON.stringify(run.json));
      const graded = runFlopwise(['grade', file, ...options, '--patterns', saved]);
      const count = run.json.patterns.length;
      const isExact = [run, graded].every(({ json }) => json.detected === testable);
      checkAnswer(isExact && graded.json.rejected.length === 0, `patterns for ${name}, ${label}`);
      if (name !== 's27')
        checkTarget(2 * count <= Number(testable), `two faults a pattern for ${name}, ${label}`);
      if (name === 's5378') checkTarget(run.seconds < 60, `patterns for s5378 in 60 s, ${label}`);
      row([
        name,
        label,
        testable,
        count,
        (testable / count).toFixed(1),
        formatSeconds(run),
        formatMemory(run),
        formatSeconds(graded),
      ]);
    }
  }
}
