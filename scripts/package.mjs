// `npm run package [-- electron-builder's options]`: installers for this system, in `release/`.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildEverything } from './support/build.mjs';
import { findElectron } from './support/electron.mjs';
import { thirdPartyNotices } from './support/notices.mjs';
import { installIfNeeded, ROOT, runOrExit, tool } from './support/run.mjs';

const SYSTEM_7ZIP = '/usr/bin/7zz';

/** Without GitHub there are no tools for AppImage and deb either. What comes out is marked as no release. */
function offlineBuild(executable, given) {
  // On macOS the executable lies three folders deep in the app's bundle.
  const dist = dirname(realpathSync(executable)).replace(/\/[^/]+\.app\/Contents\/MacOS$/, '');
  const version = readFileSync(join(dist, 'version'), 'utf8').trim().replace(/^v/, '');
  const has7zip = existsSync(SYSTEM_7ZIP);
  if (has7zip) process.env.ELECTRON_BUILDER_7ZIP_PATH ??= SYSTEM_7ZIP;
  return [
    ...(given.length > 0 || process.platform !== 'linux' ? given : ['--linux', has7zip ? 'tar.gz' : 'dir']),
    `-c.electronDist=${dist}`,
    `-c.electronVersion=${version}`,
    '-c.artifactName=${name}-${version}-${os}-${arch}-not-for-release.${ext}',
  ];
}

installIfNeeded();
buildEverything();
mkdirSync(join(ROOT, 'build'), { recursive: true });
writeFileSync(join(ROOT, 'build', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());

const given = process.argv.slice(2);
const { executable, isOfficial } = findElectron();
runOrExit(
  tool('electron-builder', '--publish', 'never', ...(isOfficial ? given : offlineBuild(executable, given))),
);
