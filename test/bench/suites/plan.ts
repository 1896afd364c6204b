import { circuitPath } from '../../support/shared-designs';
import { checkAnswer, checkTarget, formatMemory, formatSeconds, runFlopwise, table } from '../harness';
import { filesOf } from '../transition-support';

const AES = 'designs/aes_nangate45';
const IBEX = 'designs/ibex_nangate45';

const runPlaced = (command, design, options = [], limit = 600) =>
  runFlopwise(
    [
      command,
      ...filesOf(design),
      '--placement',
      circuitPath(`${design}.def.gz`),
      '--model',
      'transition',
      ...options,
    ],
    limit,
  );

const countOf = (design, { launch = 'los', chains, selected = [] }) =>
  runPlaced('coverage', design, [
    ...['--launch', launch, '--chain', chains[0].join()],
    ...(selected.length > 0 ? ['--enhance', selected.join()] : []),
  ]).json.testable;

function reorder(row, maxWire, wanted) {
  const run = runPlaced('reorder', AES, ['--max-wire', maxWire]);
  const { testable, testableBefore, wire, wireBefore } = run.json;
  checkAnswer(
    countOf(AES, run.json) === testable && wire <= wireBefore * (1 + maxWire / 100),
    `the order of AES within ${maxWire} % more wire`,
  );
  checkTarget(wireBefore <= 6236, 'a shortest chain of at most 6,236 µm on AES');
  checkTarget(
    Number(testable) >= wanted && run.seconds < 180,
    `${wanted} faults of AES for ${maxWire} % of wire, in 3 minutes`,
  );
  row([
    `reorder AES, --max-wire ${maxWire}`,
    `${testableBefore} at ${Math.round(wireBefore)} µm to ${testable} at ${Math.round(wire)} µm`,
    formatSeconds(run),
    formatMemory(run),
  ]);
}

function plan(row, name, design) {
  const run = runPlaced('plan', design, [], 1800);
  const { options, recommended, testableCeiling } = run.json;
  const { launch, demands, testable } = options[recommended];
  checkAnswer(run.status === 0 && countOf(design, options[recommended]) === testable, `the plan for ${name}`);
  checkTarget(run.seconds < 900 && run.peakMb < 4096, `the plan for ${name} in 15 minutes and 4 GB`);
  row([
    `plan ${name}`,
    `${options[0].testable} to ${testable} of ${testableCeiling}: ${[launch, ...demands].join(', ')}`,
    formatSeconds(run),
    formatMemory(run),
  ]);
}

export default function placedDesigns() {
  const row = table('Wire and the plan, with transition faults', ['Job', 'Answer', 'Time', 'Memory']);
  reorder(row, 10, 130_000);
  reorder(row, 30, 130_299);
  plan(row, 'AES', AES);
  plan(row, 'Ibex', IBEX);
}
