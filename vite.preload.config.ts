import { defineConfig } from 'vite';

/** Built alone, since a sandboxed preload cannot load chunks. */
export default defineConfig({
  publicDir: false,
  build: {
    // The Chromium of Electron 41, the oldest that the app runs on.
    target: 'chrome146',
    outDir: 'dist/preload',
    minify: false,
    lib: { entry: 'src-main/desktop/preload.ts', formats: ['cjs'], fileName: () => 'preload.cjs' },
    rolldownOptions: { external: ['electron'] },
  },
});
