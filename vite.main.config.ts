import { builtinModules } from 'node:module';
import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const entries = {
  cli: 'src-main/cli/main.ts',
  worker: 'src-main/service/worker.ts',
  yosys: 'src-main/service/yosys-thread.ts',
  lane: 'src-main/service/lane.ts',
  utility: 'src-main/service/utility.ts',
  desktop: 'src-main/desktop/main.ts',
};

/** Everything that runs on Node: the command line, the workers and Electron's main and utility processes. */
export default defineConfig({
  publicDir: false,
  resolve: { alias: [{ find: /^fflate$/, replacement: resolve('src-main/service/late-fflate.ts') }] },
  ssr: { noExternal: true, external: ['electron', '@yowasp/yosys'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    rolldownOptions: {
      input: entries,
      checks: { pluginTimings: false },
      external: builtinModules,
      output: {
        banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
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
