import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  publicDir: false,
  plugins: [svelte({ configFile: false })],
  worker: { format: 'es' },
  build: {
    // The Chromium of Electron 41, the oldest that the app runs on.
    target: 'chrome146',
    outDir: '../dist/renderer',
    emptyOutDir: true,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    // The app is read from disk, where a large chunk costs nothing.
    chunkSizeWarningLimit: 4000,
  },
});
