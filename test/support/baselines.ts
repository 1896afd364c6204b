/** The native baselines, built from their sources when they are first needed. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sharedPath } from './shared';

const FOLDER = fileURLToPath(new URL('../../build/baseline', import.meta.url));
const built = new Set();

export function baselineProgram(engine: 'bdd' | 'sat' | 'transition') {
  const program = join(FOLDER, `baseline-${engine}`);
  if (built.has(engine)) return program;
  const { status } = spawnSync(
    'make',
    ['-s', '-f', sharedPath('baseline', 'Makefile'), `OUT=${FOLDER}`, program],
    {
      stdio: 'inherit',
    },
  );
  if (status !== 0)
    throw new Error(
      'The baselines need make, g++, minisat and zlib1g-dev, and baseline-bdd needs libbdd-dev.',
    );
  built.add(engine);
  return program;
}
