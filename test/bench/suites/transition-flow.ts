import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatSeconds,
  runBaseline,
  runFlopwise,
  table,
  workFolder,
} from '../harness';
import { baselineInputOf, filesOf, runTransition } from '../transition-support';

const AES = 'designs/aes_sky130hd';
const B15 = 'designs/b15_2ig';
const IBEX = 'designs/ibex_sky130hd';
const COPIES = 40;

/** One flat module that holds every statement of AES so many times, each copy with ports and names of its own. */
function copiesOfAes() {
  const text = gunzipSync(readFileSync(filesOf(AES)[0]))
    .toString()
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const [, ports, body] = /module\s+\w+\s*\(([^;]*)\);([^]*)endmodule/.exec(text);
  const KEPT = /^(\.\w+|\d+'\w+|\d+|sky130\w+|input|output|wire|assign)$/;
  const renamed = (part) => (_, copy) =>
    part.replace(/\\\S+|\.\w+|\d+'\w+|\w+/g, (word) =>
      KEPT.test(word) ? word : word.startsWith('\\') ? `\\c${copy}_${word.slice(1)}` : `c${copy}_${word}`,
    );
  const [allPorts, bodies] = [ports, body].map((part) => Array.from({ length: COPIES }, renamed(part)));
  const path = join(workFolder, `aes_x${COPIES}.v`);
  mkdirSync(workFolder, { recursive: true });
  writeFileSync(path, `module copies (${allPorts.join(',')});${bodies.join('')}endmodule\n`);
  return path;
}

function scaling(row) {
  const files = [copiesOfAes(), ...filesOf(AES).slice(1)];
  for (const launch of ['los', 'loc']) {
    const one = runTransition('coverage', AES, '--launch', launch);
    const all = runFlopwise(['coverage', ...files, '--model', 'transition', '--launch', launch]);
    // One chain joins the copies, so under a shift only the first has a free head.
    const isCounted = launch === 'los' || Number(all.json.testable) === COPIES * Number(one.json.testable);
    checkAnswer(
      isCounted && all.status === 0 && Number(all.json.faults) === COPIES * Number(one.json.faults),
      `${COPIES} copies of AES under ${launch}`,
    );
    const ratio = all.seconds / one.seconds;
    checkTarget(
      ratio <= 50 && all.peakMb < 6144,
      `${COPIES} copies of AES in 50 times the time and 6 GB, ${launch}`,
    );
    row([
      `coverage of ${COPIES} × AES, ${launch}`,
      `${all.json.faults} faults, ${ratio.toFixed(1)}× the time of one`,
      formatSeconds(all),
      formatMemory(all),
    ]);
  }
}

function patterns(row) {
  const run = runTransition('patterns', B15, '--launch', 'loc');
  const { inputs } = runFlopwise(['info', ...filesOf(B15)]).json;
  const baseline = baselineInputOf(B15);
  const theirInputs = [...readFileSync(baseline[0], 'utf8').matchAll(/^INPUT\((.*)~port\)/gm)].map(
    ([, name]) => inputs.indexOf(name),
  );
  const bits = (vector) => theirInputs.map((at) => vector.inputs[at]).join('') + vector.state;
  const lines = run.json.patterns.map(({ v1, v2 }) => `${bits(v1)} ${bits(v2)}\n`);
  const graded = runBaseline('transition', ['grade', ...baseline, '--launch', 'loc'], 120, lines.join(''));
  const { testable } = runTransition('coverage', B15, '--launch', 'loc').json;
  checkAnswer(
    graded.json.detected === testable && run.json.detected === testable,
    'transition patterns for b15_2ig',
  );
  checkTarget(lines.length <= 1087, 'no more patterns for b15_2ig than TetraMAX wrote');
  checkTarget(lines.length <= 800, 'the aim of 800 patterns for b15_2ig');
  row([
    'patterns for b15_2ig, loc',
    `${lines.length} pairs detect ${graded.json.detected}`,
    formatSeconds(run),
    formatMemory(run),
  ]);
}

function report(row) {
  const run = runTransition('report', IBEX, '--budget', '10%', '--out', join(workFolder, 'ibex.html'));
  checkAnswer(run.status === 0, 'a complete report on Ibex');
  const { testableBefore, testable, reorder } = run.json;
  row([
    'report on Ibex, 10 %',
    `${testableBefore} to ${testable}; ${reorder.testable} by a new order`,
    formatSeconds(run),
    formatMemory(run),
  ]);
}

export default function transitionFlow() {
  const row = table('Transition faults, from size to report', ['Job', 'Answer', 'Time', 'Memory']);
  scaling(row);
  patterns(row);
  report(row);
}
