// `npm start [-- FILE…]`: opens the app, on an example unless files are given.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildCommandLine, buildEverything } from './support/build.mjs';
import { checkDesktop } from './support/desktop.mjs';
import { hasDisplay, sandboxFlags } from './support/electron.mjs';
import { installIfNeeded, ROOT, run } from './support/run.mjs';

const EXAMPLE = 'controller';
const PARTIAL_ANSWER = 3;

const given = process.argv.slice(2);
const flags = given.filter((argument) => argument.startsWith('-'));
const files = given
  .filter((argument) => !flags.includes(argument))
  .map((file) =>
    file.startsWith('file://') ? fileURLToPath(file) : resolve(process.env.INIT_CWD ?? '.', file),
  );

function openWindow({ executable }) {
  buildEverything();
  const opened = files.length > 0 ? files : [`--example=${EXAMPLE}`];
  // Editors that are built on Electron set this for their terminals, and it would start Node instead.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  console.error('Opening Flopwise.');
  return run([executable, ROOT, ...sandboxFlags(), ...opened, ...flags], { env });
}

function writeReport(obstacle) {
  console.error(`${obstacle}\nRunning the main job on the command line instead.\n`);
  buildCommandLine();
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const report = join(ROOT, 'build', 'report.html');
  const inputs = files.length > 0 ? files : [join(ROOT, 'assets', 'examples', `${EXAMPLE}.flopwise`)];
  const status = run([
    process.execPath,
    join(ROOT, 'dist/main/cli.cjs'),
    'report',
    ...inputs,
    '--out',
    report,
  ]);
  if (status === 0 || status === PARTIAL_ANSWER) console.log(`\nThe report is at ${report}`);
  return status;
}

installIfNeeded();
const { electron, obstacle } = hasDisplay() ? checkDesktop(flags) : { obstacle: 'There is no display.' };
process.exitCode = electron ? openWindow(electron) : writeReport(obstacle);
