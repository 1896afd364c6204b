import { basename } from 'node:path';
import { expectedRows } from '../../support/shared';
import { circuitPath } from '../../support/shared-designs';
import { checkAnswer, checkTarget, formatMemory, formatSeconds, runFlopwise, table } from '../harness';
import { filesOf } from '../transition-support';

const IBEX = 'designs/ibex_sky130hd';
/** With the seconds that each may take, and the share of its endpoints to prove. */
const TIMED = [
  ['designs/aes_sky130hd', 30, 1],
  [IBEX, 180, 0.9],
  ['itc99/b14', 180, 0.9],
  ['itc99/b17', 180, 0.9],
] as const;
const MAX_MB = 3072;

const inputOf = (circuit) => [
  ...filesOf(circuit),
  ...(circuit.startsWith('designs/') ? ['--sdc', circuitPath(`${circuit}.sdc`)] : []),
];

function checkReferences() {
  for (const { circuit, criterion, endpoints, gates } of expectedRows('critical')) {
    const { json } = runFlopwise([
      'critical',
      ...filesOf(circuit),
      '--criterion',
      criterion,
      '--per-endpoint',
      1,
    ]);
    const longest = json.endpoints.flatMap(({ faults }) => faults.map(({ delay }) => delay));
    const agrees =
      longest.length === Number(endpoints) && longest.reduce((a, b) => a + b, 0) === Number(gates);
    checkAnswer(
      agrees && json.endpoints.every(({ proved }) => proved),
      `the longest ${criterion} paths of ${circuit}`,
    );
  }
}

export default function critical() {
  checkReferences();
  const row = table('Critical paths', [
    'Circuit',
    'Faults',
    'Proved endpoints',
    'Median gap',
    'Largest gap',
    'Time',
    'Memory',
  ]);
  const seconds = new Map();
  for (const [circuit, limit, share] of TIMED) {
    const run = runFlopwise(['critical', ...inputOf(circuit)]);
    const { unit, endpoints } = run.json;
    const open = endpoints.filter(({ proved }) => !proved);
    checkAnswer(
      open.every(({ faults }) => faults.length > 0),
      `a testable path or a proof of none at each endpoint of ${circuit}`,
    );
    const gaps = open.map(({ bound, faults }) => bound - (faults[0]?.delay ?? 0)).sort((a, b) => a - b);
    const gap = (figure) => (figure === undefined ? '' : `${figure.toFixed(2)} ${unit}`);
    const proved = endpoints.length - open.length;
    const faults = endpoints.flatMap((endpoint) => endpoint.faults).length;
    row([
      basename(circuit),
      faults,
      `${proved} of ${endpoints.length}`,
      gap(gaps[gaps.length >> 1]),
      gap(gaps.at(-1)),
      formatSeconds(run),
      formatMemory(run),
    ]);
    checkTarget(
      run.seconds < limit && run.peakMb < MAX_MB,
      `the critical list of ${circuit} in ${limit} s and 3 GB`,
    );
    checkTarget(proved >= share * endpoints.length, `${100 * share} % of the endpoints of ${circuit} proved`);
    seconds.set(circuit, run.seconds);
  }
  const run = runFlopwise(['select', ...inputOf(IBEX), '--model', 'critical', '--budget', '10%']);
  const { selected, testableBefore, testable, testableCeiling, faults } = run.json;
  checkAnswer(testableCeiling === faults, 'the ceiling of the critical list is all of it');
  table('A 10 % selection on the critical list of Ibex', [
    'Selected',
    'Before',
    'Testable',
    'Faults',
    'Time with the list',
    'Memory',
  ])([selected.length, testableBefore, testable, faults, formatSeconds(run), formatMemory(run)]);
  checkTarget(run.seconds - seconds.get(IBEX) < 180, "a 10 % selection on Ibex's list in 3 minutes more");
}
