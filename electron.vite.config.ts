import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { resolve } from 'node:path';

/** Each bundle lists the packages that went into it; the app shows these as its notices. */
const license = { fileName: 'licenses.json' };

/** Its ready-made bundle has other packages inlined, which the list would then miss. */
const alias = { 'ml-matrix': resolve('node_modules/ml-matrix/src/index.js') };

/** Self-contained CommonJS: a sandboxed preload needs it, and so does the fallback Electron. */
const nodeBundle = (input: Record<string, string>) => ({
  target: 'node18',
  externalizeDeps: false,
  license,
  rolldownOptions: {
    input,
    output: { format: 'cjs' as const, entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' },
  },
});

export default defineConfig({
  main: {
    resolve: { alias },
    build: nodeBundle({
      index: 'electron/main/index.ts',
      engine: 'electron/engine/index.ts',
      worker: 'electron/engine/worker.ts',
      'task-worker': 'electron/engine/task-worker.ts',
      supervisor: 'core/threads/supervisor.ts',
    }),
  },
  preload: { build: nodeBundle({ index: 'electron/preload/index.ts' }) },
  renderer: {
    root: 'renderer',
    plugins: [svelte()],
    build: {
      target: 'chrome114',
      // The content security policy refuses a font that is inlined as a data: address.
      assetsInlineLimit: 0,
      license,
      rolldownOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
