import os from 'node:os';
import { parseArgs } from 'node:util';
import { FULL, TINY, type Settings } from './harness/settings';
import { runSql } from './shop/scratch-databases';
import { httpSuite } from './suites/http';
import { postgresSuite, sqliteSuite } from './suites/in-process';
import { largeTableSuite } from './suites/large-table';
import { postGraphileSuite } from './suites/postgraphile';
import { scaleSuite } from './suites/scale';
import { startUpSuite } from './suites/start-up';

const SUITES = new Map<string, (settings: Settings) => Promise<void>>([
  ['postgres', postgresSuite],
  ['sqlite', sqliteSuite],
  ['http', httpSuite],
  ['postgraphile', postGraphileSuite],
  ['scale', scaleSuite],
  ['large', largeTableSuite],
  ['start', startUpSuite],
]);

const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];

/** `args` names the suites to run, all of them by default; `--tiny` checks the answers on very little data. */
export async function runBench(serverUrl: string, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { tiny: { type: 'boolean' } },
  });
  const unknown = positionals.find(name => !SUITES.has(name));
  if (unknown !== undefined)
    throw new Error(`There is no suite "${unknown}". Use ${[...SUITES.keys()].join(', ')}.`);
  if (!LOOPBACK.includes(new URL(serverUrl).hostname))
    throw new Error('BENCH_POSTGRES_URL must be a server on this machine.');

  const [{ server_version: version }] = await runSql<{ server_version: string }>(
    serverUrl,
    'show server_version',
  );
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0].model}; Node ${process.version}; PostgreSQL ${version}`,
  );
  for (const [name, suite] of SUITES) {
    if (positionals.length === 0 || positionals.includes(name))
      await suite({ serverUrl, ...(values.tiny ? TINY : FULL) });
  }
  console.log('\nAll contenders gave the same answers.');
}
