// Runs the project in packages/forest/test/project on Forest Admin itself, and compares the outcome with the file that the
// tests hold Coppice to. Then runs it on the build in dist/, through Forest Admin's Sequelize source.
// Usage: node apps/bench/check-forest.mjs [--write]
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { createJiti } from 'jiti';
import { startEmbeddedPostgres } from '../../packages/testkit/jest/embedded-postgres.mjs';
import { installPeers } from './install-peers.mjs';

installPeers();
const peer = createRequire(new URL('peers/package.json', import.meta.url));
const { DataSourceCustomizer } = peer('@forestadmin/datasource-customizer');
const { createSequelizeDataSource } = peer('@forestadmin/datasource-sequelize');
const { createSqlDataSource } = peer('@forestadmin/datasource-sql');
const { Aggregation, ConditionTreeFactory, Filter, Page, PaginatedFilter, Projection, Sort } = peer(
  '@forestadmin/datasource-toolkit',
);
const { Client } = peer('pg');
const { DataTypes, Sequelize } = peer('sequelize');
const { createAgent } = createRequire(import.meta.url)('../../dist/forest/src/index.js');

const folder = new URL('../../packages/forest/test/project/', import.meta.url);
const load = name => createJiti(import.meta.url, { fsCache: false }).import(new URL(name, folder).href);
const { customize } = await load('customizations.ts');
const { tablesFor } = await load('database.ts');
const { CALLER, comparable, runScenario } = await load('scenario.ts');
const { createStationSource } = await load('stations.ts');

function defineModels(url) {
  const { BIGINT, BLOB, DATE, DECIMAL, INTEGER, STRING } = DataTypes;
  const sequelize = new Sequelize(url, {
    logging: false,
    define: { freezeTableName: true, timestamps: false },
  });
  const member = sequelize.define(
    'member',
    { first_name: STRING, last_name: STRING, email: STRING, zip: STRING, tier: STRING, photo: BLOB },
    { timestamps: true, createdAt: 'created_at', updatedAt: 'updated_at' },
  );
  const card = sequelize.define('card', { number: STRING });
  const bike = sequelize.define(
    'bike',
    { id: { type: BIGINT, primaryKey: true }, label: STRING, day_rate: DECIMAL(8, 2), station_code: STRING },
    { timestamps: true, paranoid: true },
  );
  const rental = sequelize.define('rental', { days: INTEGER, status: STRING, total: DECIMAL(8, 2) });
  sequelize.define('ledger', { line: STRING, updated_at: DATE, deleted_at: DATE });
  member.hasOne(card, { foreignKey: 'member_id' });
  rental.belongsTo(member, { foreignKey: 'member_id' });
  rental.belongsTo(bike, { foreignKey: 'bike_id' });
  return sequelize;
}

async function onForestAdmin(url, app) {
  let source;
  const customizer = new DataSourceCustomizer()
    .addDataSource(
      async logger =>
        (source = await createSqlDataSource({ uri: url, schema: 'public', sslMode: 'preferred' })(logger)),
    )
    .addDataSource(createStationSource());
  customize(customizer, app);
  const dataSource = await customizer.getDataSource(() => {});
  const caller = { ...CALLER, timezone: 'UTC' };
  const partsOf = ({ conditionTree, sort, page, segment }) => ({
    conditionTree: conditionTree && ConditionTreeFactory.fromPlainObject(conditionTree),
    sort: sort && new Sort(...sort),
    page: page && new Page(page.skip, page.limit),
    segment,
  });

  function collection(name) {
    const inner = dataSource.getCollection(name);
    return {
      list: (filter, paths) =>
        inner.list(caller, new PaginatedFilter(partsOf(filter)), new Projection(...paths)),
      aggregate: (filter, aggregation, limit) =>
        inner.aggregate(caller, new Filter(partsOf(filter)), new Aggregation(aggregation), limit),
      create: records => inner.create(caller, records),
      update: (filter, patch) => inner.update(caller, new Filter(partsOf(filter)), patch),
      delete: filter => inner.delete(caller, new Filter(partsOf(filter))),
      execute: (action, values, filter) => inner.execute(caller, action, values, new Filter(partsOf(filter))),
    };
  }
  return {
    collection,
    executeSignedIn: (name, action) => collection(name).execute(action, {}, {}),
    stop: () => source.close(),
  };
}

async function throughSequelize(url, app) {
  const sequelize = defineModels(url);
  const agent = createAgent({ auth: { authenticate: () => CALLER } })
    .addDataSource(createSequelizeDataSource(sequelize))
    .addDataSource(createStationSource());
  customize(agent, app);
  await agent.mountOnStandaloneServer('0', '127.0.0.1').start();
  return {
    collection: name => agent.dataSource.getCollection(name),
    executeSignedIn: async (name, action) =>
      (await (await fetch(`${agent.address}/api/-/actions/${name}/${action}`, { method: 'POST' })).json())
        .data,
    stop: () => agent.stop().then(() => sequelize.close()),
  };
}

async function connect(url) {
  const client = new Client(url);
  await client.connect();
  return client;
}

async function outcomeOf(serverUrl, start) {
  const name = `coppice_test_forest_${process.pid}`;
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  const server = await connect(serverUrl);
  await server.query(`create database ${name}`);
  const own = await connect(url);
  let started;
  try {
    await own.query(tablesFor('postgres'));
    const sent = [];
    const query = async sql => (await own.query(sql)).rows;
    started = await start(url, { query, send: (...message) => sent.push(message) });
    return { ...(await runScenario({ ...started, query })), effects: comparable(sent) };
  } finally {
    await Promise.all([started?.stop(), own.end()]);
    await server.query(`drop database ${name} with (force)`).finally(() => server.end());
  }
}

const embedded = process.env.BENCH_POSTGRES_URL ? undefined : await startEmbeddedPostgres();
try {
  const url = process.env.BENCH_POSTGRES_URL ?? embedded.url;
  const file = new URL('expected.json', folder);
  const outcome = await outcomeOf(url, onForestAdmin);
  if (process.argv.includes('--write')) fs.writeFileSync(file, `${JSON.stringify(outcome, null, 2)}\n`);
  assert.deepEqual(outcome, JSON.parse(fs.readFileSync(file, 'utf8')));
  console.log(`Forest Admin gives the ${Object.keys(outcome).length} results in expected.json.`);
  assert.deepEqual(await outcomeOf(url, throughSequelize), outcome);
  console.log('So does coppice/forest, through @forestadmin/datasource-sequelize.');
} catch (error) {
  console.error(error.stack);
  process.exitCode = 1;
} finally {
  await embedded?.stop();
}
