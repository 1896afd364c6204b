/** Finds an Electron to run: the official one, or on Linux x64 the best fallback within reach. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { DOWNLOAD_TIMEOUT_MS, FALLBACKS } from './electron-fallbacks.mjs';
import { ROOT } from './run.mjs';

const RETRY_DOWNLOAD_AFTER_MS = 24 * 3_600_000;

const official = join(ROOT, 'node_modules', 'electron');
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'flopwise');
const failureMark = join(cache, 'download-failed');

function installedOfficial() {
  const pointer = join(official, 'path.txt');
  if (!fs.existsSync(pointer)) return null;
  const executable = join(official, 'dist', fs.readFileSync(pointer, 'utf8'));
  return fs.existsSync(executable) ? { executable, fallback: null } : null;
}

function downloadOfficial() {
  console.error('Downloading Electron...');
  spawnSync(process.execPath, [join(official, 'install.js')], { timeout: DOWNLOAD_TIMEOUT_MS });
  return installedOfficial();
}

function failedLately() {
  const mark = fs.statSync(failureMark, { throwIfNoEntry: false });
  return mark !== undefined && Date.now() - mark.mtimeMs < RETRY_DOWNLOAD_AFTER_MS;
}

const folderOf = ({ version }) => join(cache, `electron-${version}`);
const isUnpacked = (fallback) => fs.existsSync(folderOf(fallback));

function unpack(fallback) {
  const work = fs.mkdtempSync(join(cache, 'unpack-'));
  try {
    const target = join(work, 'electron');
    fs.mkdirSync(target);
    fallback.unpack(work, target);
    fs.renameSync(target, folderOf(fallback));
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

function bestFallback(mayDownload) {
  const kept = FALLBACKS.find(isUnpacked);
  if (kept && !mayDownload) return kept;
  for (const fallback of FALLBACKS) {
    try {
      if (!isUnpacked(fallback)) unpack(fallback);
      return fallback;
    } catch (error) {
      console.error(`No Electron from ${fallback.origin}: ${error.message}`);
    }
  }
  throw new Error('Electron could not be downloaded from GitHub, conda-forge or the npm registry');
}

/** Gives `{ executable, fallback }`, where `fallback` is null or `{ dist, version }`. Throws when there is none. */
export function findElectron({ quiet = false } = {}) {
  const hasFallback = process.platform === 'linux' && process.arch === 'x64';
  const mayDownload = !(hasFallback && failedLately());
  const found = installedOfficial() ?? (mayDownload ? downloadOfficial() : null);
  if (found) return found;
  if (!hasFallback) throw new Error('Electron could not be downloaded from GitHub');
  fs.mkdirSync(cache, { recursive: true });
  if (mayDownload) fs.writeFileSync(failureMark, '');
  const fallback = bestFallback(mayDownload);
  const { version, origin, runner } = fallback;
  if (!quiet) {
    console.error(
      `The official Electron could not be downloaded. Using Electron ${version} from ${origin}, ` +
        `which is old and unofficial: fit for trying and testing, not for a release. To retry, remove ${failureMark}.`,
    );
  }
  const folder = folderOf(fallback);
  return { executable: join(folder, runner, 'electron'), fallback: { dist: join(folder, 'stock'), version } };
}

/** Chromium refuses to run as root with its sandbox on. */
export function sandboxFlags() {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The shared libraries that the executable needs and this system lacks. */
export function missingLibraries(executable) {
  if (process.platform !== 'linux') return [];
  const listing = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '';
  return [...new Set(Array.from(listing.matchAll(/(\S+) => not found/g), ([, name]) => name))];
}
