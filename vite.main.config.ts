import { execFileSync } from 'node:child_process';
import { builtinModules } from 'node:module';
import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const entries = {
  cli: 'src-main/launch/cli.ts',
  worker: 'src-main/launch/worker.ts',
  'compiled-code': 'src-main/launch/compiled-code.ts',
  'command-line': 'src-main/cli/main.ts',
  'pool-thread': 'src-main/service/worker.ts',
  yosys: 'src-main/service/yosys-thread.ts',
  lane: 'src-main/service/lane.ts',
  utility: 'src-main/service/utility.ts',
  desktop: 'src-main/desktop/main.ts',
};

const banners = {
  cli: '#!/usr/bin/env node',
  // Playwright needs it before the app's first line, in the packed app too, and Electron 25 lacks it.
  desktop: 'process.getBuiltinModule ??= require;',
};

/** Runs the main jobs on an example, so that the command line starts with their bytecode. */
const saveBytecode = {
  name: 'save-bytecode',
  writeBundle() {
    for (const command of ['observe', 'coverage', 'select', 'sequences', 'patterns']) {
      const args = [command, 'assets/examples/controller.flopwise', '--jobs', '1'];
      execFileSync(process.execPath, ['scripts/support/save-bytecode.cjs', ...args], { stdio: 'pipe' });
    }
  },
};

/** Everything that runs on Node: the command line, the workers and Electron's main and utility processes. */
export default defineConfig({
  publicDir: false,
  plugins: [saveBytecode],
  resolve: { alias: [{ find: /^fflate$/, replacement: resolve('src-main/launch/late-fflate.ts') }] },
  ssr: { noExternal: true, external: ['electron', '@yowasp/yosys'] },
  build: {
    ssr: true,
    target: 'node18',
    outDir: 'dist/main',
    rolldownOptions: {
      input: entries,
      checks: { pluginTimings: false },
      external: builtinModules,
      output: {
        banner: ({ name }) => banners[name] ?? '',
        format: 'cjs',
        // Plain ASCII is decoded faster, and takes half the memory.
        charset: 'ascii',
        comments: false,
        entryFileNames: '[name].cjs',
        chunkFileNames: 'chunks/[name].cjs',
      },
    },
  },
});
