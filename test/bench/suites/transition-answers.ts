import { basename } from 'node:path';
import { expectedRows } from '../../support/shared';
import { checkAnswer, checkTarget, formatMemory, formatSeconds, table } from '../harness';
import { runTransition } from '../transition-support';

function coverage() {
  const row = table('Transition coverage of the designs', [
    'Design',
    'Launch',
    'Tester',
    'Testable',
    'Time',
    'Memory',
  ]);
  for (const { circuit, launch, inputs, outputs, faults, testable } of expectedRows('transition')) {
    const run = runTransition(
      'coverage',
      circuit,
      '--launch',
      launch,
      '--inputs',
      inputs,
      '--outputs',
      outputs,
    );
    const name = `${circuit} under ${launch}, ${inputs}, ${outputs}`;
    checkAnswer(run.json.faults === faults && run.json.testable === testable && run.status === 0, name);
    if (circuit.includes('ibex')) checkTarget(run.seconds < 60, `${name} in 60 s`);
    if (circuit.startsWith('designs/'))
      row([
        basename(circuit),
        launch,
        `${inputs}, ${outputs}`,
        testable,
        formatSeconds(run),
        formatMemory(run),
      ]);
  }
}

function selection() {
  const columns = [
    'Circuit',
    'Launch',
    'Budget',
    'Before',
    'Testable',
    'Best known',
    'Ceiling',
    'Proved',
    'Time',
    'Memory',
  ];
  const row = table('Transition selection', columns);
  for (const { circuit, launch, budget, testable: known } of expectedRows('transition-selection')) {
    const run = runTransition('select', circuit, '--launch', launch, '--budget', budget);
    const { selected, testable, testableBefore, testableCeiling, optimal } = run.json;
    const name = `${budget} flip-flops of ${circuit} under ${launch}`;
    const counted = runTransition('coverage', circuit, '--launch', launch, '--enhance', selected.join());
    checkAnswer(counted.json.testable === testable && selected.length <= budget, name);
    checkTarget(Number(testable) >= Number(known), `the best known count with ${name}`);
    if (circuit.includes('ibex'))
      checkTarget(run.seconds < 180 && run.peakMb < 2048, `${name} in 3 minutes and 2 GB`);
    const counts = [testableBefore, testable, known, testableCeiling];
    row([
      basename(circuit),
      launch,
      budget,
      ...counts,
      optimal ? 'yes' : 'no',
      formatSeconds(run),
      formatMemory(run),
    ]);
  }
}

export default function transitionAnswers() {
  coverage();
  selection();
}
