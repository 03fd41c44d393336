// Runs a page's examples on the demo's database, in the way that docs/examples.md describes to the reader.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { freePort } from '../free-port.mjs';
import { findEdit, followSteps, withPort } from './follow-steps.mjs';
import { linkBuild } from './link-build.mjs';
import { atBlock, root } from './read-page.mjs';

const require = createRequire(import.meta.url);
const coppice = require('coppice');
const AsyncFunction = (async () => {}).constructor;

const cli = path.join(root, 'dist/coppice/src/cli.js');
const passwordHash = execFileSync(process.execPath, [cli, 'hash-password'], { input: randomUUID() });

/** The variables that examples read. */
const ENV = {
  ADMIN_TOKEN: randomUUID(),
  SUPPORT_TOKEN: randomUUID(),
  SESSION_SECRET: randomUUID(),
  OIDC_CLIENT_SECRET: randomUUID(),
  IDA_HASH: passwordHash.toString().trim(),
};

/** An example that names a database server is only compiled, as that server is the reader's own. */
const isExample = block => block.language === 'ts' && !findEdit(block) && !block.code.includes('postgres://');
const createsAgent = block => isExample(block) && /^const agent = createAgent\b/m.test(block.code);
const needsStart = ({ code }) => code.includes('agent.dataSource');

/** A block that creates an agent begins a new group. The blocks after it use that agent. */
function groupByAgent(blocks) {
  const groups = [[]];
  for (const block of blocks) {
    if (createsAgent(block)) groups.push([]);
    groups.at(-1).push(block);
  }
  return groups;
}

/** Reads a page of every column, so that each computed field's handler runs. */
async function readEveryField({ dataSource }) {
  for (const collection of dataSource.collections) {
    const { fields } = collection.schema;
    const columns = Object.keys(fields).filter(name => fields[name].type === 'Column');
    await collection.list({ page: { limit: 25 } }, columns);
  }
}

/** Runs the blocks in the current folder, and resolves to the types that their agent generated, if they had one. */
async function runGroup(blocks) {
  const port = await freePort();
  const typingsPath = path.resolve(`schema-${port}.ts`);
  const examples = blocks.filter(isExample);
  const curl = blocks.find(({ language, code }) => language === 'console' && code.includes('$ curl'));
  const setup = examples.find(createsAgent);

  let agent;
  const watched = entry => ({
    ...entry,
    createAgent: options => (agent = entry.createAgent({ auth: false, ...options, typingsPath })),
  });
  const addShop = () => agent.addDataSource(coppice.createSqlDataSource('sqlite:shop.db'));

  function run(block) {
    const compilerOptions = { module: 'commonjs', target: 'es2023', esModuleInterop: true };
    const { outputText } = ts.transpileModule(withPort(block.code, port), { compilerOptions });
    const example = new AsyncFunction('require', 'exports', 'agent', `{\n${outputText}}`);
    const load = name =>
      ['coppice', 'coppice/forest'].includes(name) ? watched(require(name)) : require(name);
    return atBlock(block, () => example(load, {}, agent));
  }

  try {
    if (examples.length > 0 || curl) {
      if (setup) await run(setup);
      else watched(coppice).createAgent();
      if (!setup?.code.includes('.addDataSource(')) addShop();

      const fragments = examples.filter(block => block !== setup);
      for (const block of fragments.filter(block => !needsStart(block))) await run(block);
      await atBlock(examples[0] ?? curl, async () => {
        if (curl && !setup?.code.includes('.start()')) agent.mountOnStandaloneServer(port);
        await agent.start();
        await readEveryField(agent);
      });
      for (const block of fragments.filter(needsStart)) await run(block);
    }
    await followSteps(blocks, { folder: process.cwd(), port });
    return agent && fs.readFileSync(typingsPath, 'utf8');
  } finally {
    await agent?.stop();
  }
}

/** Runs the page in `folder`, on a copy of `database`. Resolves to the generated types for each of its examples. */
export async function runExamples(page, { folder, database }) {
  fs.copyFileSync(database, path.join(folder, 'shop.db'));
  linkBuild(folder);
  process.chdir(folder);
  Object.assign(process.env, ENV);
  delete process.env.PORT;

  const schemas = new Map();
  for (const blocks of groupByAgent(page.blocks)) {
    const schema = await runGroup(blocks);
    for (const block of blocks.filter(isExample)) schemas.set(block, schema);
  }
  return schemas;
}
