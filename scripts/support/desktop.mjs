import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { findElectron, missingLibraries, sandboxFlags } from './electron.mjs';

const DEBIAN_PACKAGES = 'libgtk-3-0 libnss3 libasound2 libgbm1 fonts-dejavu-core';

/** Chromium sets its sandbox up before it reads any other option, so asking for the version is a cheap trial. */
function isSandboxRefused(executable, flags) {
  if (process.platform !== 'linux') return false;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const options = { encoding: 'utf8', env, timeout: 30_000 };
  const { status, stderr } = spawnSync(executable, [...sandboxFlags(), ...flags, '--version'], options);
  return status !== 0 && /sandbox/i.test(stderr ?? '');
}

function sandboxCure(executable) {
  const helper = `'${join(dirname(executable), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return [
    "This system does not let an ordinary user start Chromium's sandbox, which the window runs in.",
    "To cure it, give Electron's sandbox helper to root, once:",
    `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
    'Without sudo, `npm start -- --no-sandbox` opens the window with less protection.',
  ].join('\n');
}

/** Gives `{ electron }`, or `{ obstacle }`: why the window cannot open here when it is started with `flags`. */
export function checkDesktop(flags = []) {
  let electron;
  try {
    electron = findElectron();
  } catch (error) {
    return { obstacle: `There is no Electron to run: ${error.message}.` };
  }
  const missing = missingLibraries(electron.executable);
  if (missing.length > 0) {
    return {
      obstacle:
        `Electron needs system libraries that are missing: ${missing.join(', ')}. ` +
        `On Debian or Ubuntu: apt-get install ${DEBIAN_PACKAGES}`,
    };
  }
  if (isSandboxRefused(electron.executable, flags)) return { obstacle: sandboxCure(electron.executable) };
  return { electron };
}
