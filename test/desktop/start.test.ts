import { chmodSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { checkDesktop } from '../../scripts/support/desktop.mjs';
import { scratch } from '../support/cli';

afterEach(() => void vi.unstubAllEnvs());

function useElectron(script) {
  const executable = scratch({ electron: `#!/bin/sh\n${script}\n` })('electron');
  chmodSync(executable, 0o755);
  vi.stubEnv('FLOPWISE_ELECTRON', executable);
  return executable;
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux("the user's own Electron is taken", () => {
  const executable = useElectron('echo v45.0.0');
  expect(checkDesktop()).toEqual({ electron: { executable, isOfficial: false } });
});

test('a wrong path to Electron is named, and no other Electron stands in', () => {
  vi.stubEnv('FLOPWISE_ELECTRON', scratch()('none'));
  expect(checkDesktop().obstacle).toMatch(/FLOPWISE_ELECTRON must name .*none is no file/);
});

onLinux.each([
  'The SUID sandbox helper binary was found, but is not configured correctly.',
  'No usable sandbox!',
])('a refused sandbox is explained: %s', (complaint) => {
  const executable = useElectron(`echo '${complaint}' >&2; exit 133`);
  expect(checkDesktop().obstacle).toContain(
    `sudo chmod 4755 '${executable.replace(/electron$/, 'chrome-sandbox')}'`,
  );
});
