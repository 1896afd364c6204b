/** Finds an Electron to run: the user's own, the official one, or on Linux x64 conda-forge's. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { CONDA_VERSION, DOWNLOAD_TIMEOUT_MS, unpackFromConda } from './conda-electron.mjs';
import { ROOT } from './run.mjs';

const RETRY_DOWNLOAD_AFTER_MS = 24 * 3_600_000;
const NO_DOWNLOAD = 'Electron could not be downloaded from GitHub';
const OWN_COPY = 'If you have a copy, set FLOPWISE_ELECTRON to its executable';

const official = join(ROOT, 'node_modules', 'electron');
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'flopwise');
const failureMark = join(cache, 'download-failed');

function installedOfficial() {
  const pointer = join(official, 'path.txt');
  if (!fs.existsSync(pointer)) return null;
  const executable = join(official, 'dist', fs.readFileSync(pointer, 'utf8'));
  return fs.existsSync(executable) ? { executable, isOfficial: true } : null;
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

function usersOwn(path) {
  const executable = resolve(process.env.INIT_CWD ?? '.', path);
  if (!fs.statSync(executable, { throwIfNoEntry: false })?.isFile())
    throw new Error(`FLOPWISE_ELECTRON must name Electron's executable, and ${executable} is no file`);
  return { executable, isOfficial: false };
}

function fromConda() {
  const stock = join(cache, `electron-${CONDA_VERSION}`, 'stock');
  if (!fs.existsSync(stock)) {
    const work = fs.mkdtempSync(join(cache, 'unpack-'));
    try {
      unpackFromConda(work, join(work, 'stock'));
      fs.mkdirSync(dirname(stock), { recursive: true });
      fs.renameSync(join(work, 'stock'), stock);
    } catch (cause) {
      throw new Error(`${NO_DOWNLOAD} or conda-forge (${cause.message}). ${OWN_COPY}`, { cause });
    } finally {
      fs.rmSync(work, { recursive: true, force: true });
    }
  }
  return { executable: join(stock, 'electron'), isOfficial: false };
}

/** Gives `{ executable, isOfficial }`. Throws when there is none. */
export function findElectron({ quiet = false } = {}) {
  if (process.env.FLOPWISE_ELECTRON) return usersOwn(process.env.FLOPWISE_ELECTRON);
  const hasConda = process.platform === 'linux' && process.arch === 'x64';
  const mayDownload = !(hasConda && failedLately());
  const found = installedOfficial() ?? (mayDownload ? downloadOfficial() : null);
  if (found) return found;
  if (!hasConda) throw new Error(`${NO_DOWNLOAD}. ${OWN_COPY}`);
  fs.mkdirSync(cache, { recursive: true });
  if (mayDownload) fs.writeFileSync(failureMark, '');
  const electron = fromConda();
  if (!quiet) {
    console.error(
      `${NO_DOWNLOAD}. Using Electron ${CONDA_VERSION} from conda-forge, which is fit for trying and testing, ` +
        `but not for a release. To retry, remove ${failureMark}.`,
    );
  }
  return electron;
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
