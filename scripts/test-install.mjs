// `npm run test:install [-- app|pack|git|sandbox]`: what users install must run the main job away from the checkout.
// Linux only.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { onDisplay } from './support/display.mjs';
import { findElectron } from './support/electron.mjs';
import { npm, ROOT, run, tool } from './support/run.mjs';

/** A network namespace in which only the loopback works, which Playwright needs to reach the app. */
const OFFLINE = ['unshare', '--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

const NOBODY = 65534;

function succeed(command, options) {
  assert.equal(run(command, options), 0, `${command.join(' ')} failed`);
}

function installAndReport(folder, source) {
  const prefix = join(folder, 'prefix');
  succeed(npm('install', '--global', '--prefix', prefix, '--no-audit', '--no-fund', ...source), {
    cwd: folder,
  });
  const example = join(prefix, 'lib/node_modules/flopwise/assets/examples/controller.flopwise');
  const flopwise = join(prefix, 'bin/flopwise');
  succeed([flopwise, 'report', example, '--out', 'report.json'], { cwd: folder });
  const { selected, testable, testableBefore } = JSON.parse(
    readFileSync(join(folder, 'report.json'), 'utf8'),
  );
  assert.ok(
    selected.length > 0 && BigInt(testable) > BigInt(testableBefore),
    'the report recommends nothing',
  );
  succeed([flopwise, 'observe', join(ROOT, 'test/e2e/fixtures/counter.v')], { cwd: folder });
}

/** Playwright drives the app through Node's inspector, so the copy under test gets that one fuse back. */
async function checkFuses(program) {
  const wire = await getCurrentFuseWire(program);
  const isOn = (name) => wire[FuseV1Options[name]] === '1'.charCodeAt(0);
  const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
  assert.deepEqual(
    [...off, 'OnlyLoadAppFromAsar'].filter(isOn),
    ['OnlyLoadAppFromAsar'],
    'the fuses are not set',
  );
  await flipFuses(program, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
}

const checks = {
  async app(folder) {
    succeed([process.execPath, 'scripts/package.mjs', '--linux', 'dir']);
    const [built] = readdirSync(join(ROOT, 'release')).filter((name) => /^linux.*-unpacked$/.test(name));
    const app = join(folder, 'Flopwise app');
    cpSync(join(ROOT, 'release', built), app, { recursive: true });
    assert.ok(existsSync(join(app, 'resources/THIRD-PARTY-NOTICES.txt')), 'the notices are missing');
    assert.ok(!existsSync(join(app, 'resources/app-update.yml')), 'there is an update feed');
    await checkFuses(join(app, 'flopwise-app'));
    const canCutNetwork = spawnSync(OFFLINE[0], [...OFFLINE.slice(1), 'true']).status === 0;
    if (!canCutNetwork)
      console.error('The network stays on: cutting it needs `unshare`, `ip` and namespaces.');
    const tests = onDisplay(tool('@playwright/test', 'test', 'main-job'));
    const env = { ...process.env, FLOPWISE_PACKED_APP: join(app, 'flopwise-app') };
    succeed(canCutNetwork ? [...OFFLINE, ...tests] : tests, { env });
  },
  pack(folder) {
    succeed(npm('pack', '--silent', '--pack-destination', folder));
    installAndReport(folder, [join(folder, readdirSync(folder)[0])]);
  },
  git(folder) {
    installAndReport(folder, ['--install-links', `git+${pathToFileURL(ROOT)}`]);
  },
  /** Root runs without the sandbox, so an ordinary user starts a copy, with Chromium's namespaces turned off. */
  sandbox(folder) {
    const { executable } = findElectron({ quiet: true });
    const [checkout, electron] = [join(folder, 'checkout'), join(folder, 'electron')];
    succeed(['git', 'checkout-index', '--all', `--prefix=${checkout}/`]);
    succeed(['cp', '-a', 'node_modules', checkout]);
    succeed(['cp', '-a', dirname(executable), electron]);
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) {
      chmodSync(dirname(folder), 0o755);
      succeed(['chown', '-R', `${NOBODY}:${NOBODY}`, folder]);
    }
    const env = { ...process.env, HOME: folder, FLOPWISE_ELECTRON: join(electron, basename(executable)) };
    const [program, ...args] = onDisplay(npm('start', '--', '--disable-namespace-sandbox'));
    const { status, stderr } = spawnSync(program, args, {
      cwd: checkout,
      env,
      encoding: 'utf8',
      timeout: 300_000,
      ...user,
    });
    assert.equal(status, 0, stderr);
    assert.ok(
      stderr.includes(`chmod 4755 '${join(electron, 'chrome-sandbox')}'`),
      `no cure is named: ${stderr}`,
    );
    assert.ok(existsSync(join(checkout, 'build/report.html')), 'no report was written');
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
const scratch = mkdtempSync(join(tmpdir(), 'flopwise-install-'));
try {
  for (const name of wanted) {
    assert.ok(Object.hasOwn(checks, name), `There is no check "${name}"; there are ${Object.keys(checks)}.`);
    mkdirSync(join(scratch, name));
    await checks[name](join(scratch, name));
    console.log(`\n${name}: passed\n`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
