import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, normalizePath } from 'vite';

const BUDGET = 250_000;
const PACKAGES = normalizePath(fileURLToPath(new URL('../../packages/', import.meta.url)));
const CONTRACT = `${PACKAGES}agent/src/contract/`;

/** Any page may be opened first. It loads the entry, its own chunk, and all that those two import statically. */
const scriptBudget = {
  name: 'script-budget',
  writeBundle(_, bundle) {
    const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
    const entry = chunks.find(({ isEntry }) => isEntry);
    for (const page of chunks.filter(({ isEntry, isDynamicEntry }) => isEntry || isDynamicEntry)) {
      const loaded = new Set([entry, page]);
      for (const { imports } of loaded) for (const name of imports) loaded.add(bundle[name]);
      const size = [...loaded].reduce((sum, { code }) => sum + gzipSync(code).length, 0);
      const report = `${page.name} loads ${size} bytes of gzipped scripts. The budget is ${BUDGET}.`;
      if (size > BUDGET) this.error(report);
      this.info(report);
    }
  },
};

/** The REST contract is the only part of the server's source that the browser may load. */
const noServerCode = {
  name: 'no-server-code',
  moduleParsed({ id }) {
    if (id.startsWith(PACKAGES) && !id.startsWith(CONTRACT))
      this.error(`The admin UI must not bundle ${id}.`);
  },
};

export default defineConfig({
  // Relative, since the prefix is not known until the agent is mounted.
  base: './',
  plugins: [react(), scriptBudget, noServerCode],
  resolve: { alias: { '@coppice/agent/contract': `${CONTRACT}index.ts` } },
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
