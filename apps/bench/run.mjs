// Installs the packages in peers/, starts PostgreSQL unless one is given, and runs the compiled benchmark.
import { startEmbeddedPostgres } from '../../packages/testkit/jest/embedded-postgres.mjs';
import { installPeers } from './install-peers.mjs';

installPeers();

const { runBench } = await import('./dist/run-bench.js');
const embedded = process.env.BENCH_POSTGRES_URL ? undefined : await startEmbeddedPostgres();
try {
  await runBench(process.env.BENCH_POSTGRES_URL ?? embedded.url, process.argv.slice(2));
} finally {
  await embedded?.stop();
}
