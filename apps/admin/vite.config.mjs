import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const BUDGET = 250_000;

/** Counts every script, so the first load is within the budget whichever page it is. */
const scriptBudget = {
  name: 'script-budget',
  writeBundle(_, bundle) {
    const size = Object.values(bundle).reduce((sum, { code }) => sum + (code ? gzipSync(code).length : 0), 0);
    if (size > BUDGET) this.error(`The scripts come to ${size} bytes gzipped. The budget is ${BUDGET}.`);
  },
};

export default defineConfig({
  // Relative, since the prefix is not known until the agent is mounted.
  base: './',
  plugins: [react(), scriptBudget],
  build: {
    outDir: '../../dist/admin',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  server: { proxy: { '/api/': { target: 'http://127.0.0.1:3000' } } },
});
