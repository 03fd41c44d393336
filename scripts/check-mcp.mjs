// Runs the protocol's conformance suite against the built agent, on loopback. docs/reference/mcp.md says what applies.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Database from 'better-sqlite3';
import coppice from '../dist/coppice/src/index.js';

/** By version of the protocol. The other scenarios need the suite's own tools, prompts or resources. */
const SCENARIOS = {
  '2025-11-25': ['server-initialize', 'ping', 'tools-list', 'dns-rebinding-protection'],
  '2026-07-28': [
    'server-stateless',
    'tools-list',
    'caching',
    'http-header-validation',
    'server-sse-multiple-streams',
    'dns-rebinding-protection',
  ],
};

/** How a check within those scenarios fails if it needs one of them too. */
const NOT_APPLICABLE =
  /^Not testable: server does not list the diagnostic tool|^(prompts|resources)\/\S+ returned .* -32601/;

const SUITE = path.join(
  import.meta.dirname,
  '../node_modules/@modelcontextprotocol/conformance/dist/index.js',
);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-mcp-'));
process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));

/** The suite needs Node 22. Resolves to the checks of each scenario. */
async function runSuite(url, version) {
  const [node, ...args] =
    parseInt(process.versions.node) >= 22 ? [process.execPath] : ['npx', '-y', 'node@22.23.3'];
  const out = path.join(folder, version);
  args.push(SUITE, 'server', '--url', url, '--suite', 'all', '--spec-version', version, '--output-dir', out);
  // It exits with 1 for the scenarios that do not apply.
  await once(spawn(node, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] }), 'close');
  return new Map(
    fs
      .readdirSync(out)
      .map(name => [
        name.replace(/^server-|-\d{4}-\d\d-\d\dT.*$/g, ''),
        JSON.parse(fs.readFileSync(path.join(out, name, 'checks.json'), 'utf8')),
      ]),
  );
}

const file = path.join(folder, 'check.db');
new Database(file).exec('create table tag (id integer primary key, name text)').close();
const agent = coppice
  .createAgent({ auth: false, mcp: true })
  .addDataSource(coppice.createSqlDataSource(`sqlite:${file}`))
  .customizeCollection('tag', tag => tag.addAction('Touch', { scope: 'Bulk', execute() {} }))
  .mountOnStandaloneServer(0);
await agent.start();
try {
  for (const [version, scenarios] of Object.entries(SCENARIOS)) {
    const results = await runSuite(`${agent.address}/api/-/mcp`, version);
    for (const scenario of scenarios) {
      const checks = results.get(scenario) ?? [];
      const passed = checks.filter(({ status }) => status === 'SUCCESS');
      const failed = checks.filter(({ status }) => status === 'FAILURE' || status === 'WARNING');
      assert.deepEqual(
        failed.filter(({ errorMessage = '' }) => !NOT_APPLICABLE.test(errorMessage)),
        [],
      );
      assert.ok(passed.length > 0, `${scenario} checked nothing at ${version}.`);
      console.log(`${version} ${scenario}: ${passed.length} passed, ${failed.length} not applicable`);
    }
    console.log(`${version}: ${results.size - scenarios.length} other scenarios do not apply`);
  }
} finally {
  await agent.stop();
}
