import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describeEngines, onCleanup } from '@coppice/testkit';
import { openProject } from '../../coppice/test/types/compiler';
import { customize } from './project/customizations';
import { tablesFor } from './project/database';
import { CALLER, comparable, runScenario } from './project/scenario';
import { createStationSource } from './project/stations';
import { startForest } from './start-forest';

const read = name => fs.readFileSync(path.join(__dirname, 'project', name), 'utf8');
const TOKEN = 'k'.repeat(32);

async function start(engine, options = {}) {
  const sent = [];
  const started = await startForest({
    engine,
    schema: tablesFor(engine),
    options: {
      authSecret: 'a',
      envSecret: 'b',
      isProduction: false,
      schemaPath: 'unused.json',
      auth: { tokens: [{ token: TOKEN, ...CALLER }] },
      limits: { handlerTimeMs: 5000 },
      ...options,
    },
    customize: (agent, db) =>
      customize(agent.addDataSource(createStationSource()), {
        query: db.query,
        send: (...message) => sent.push(message),
      }),
  });
  return { ...started, sent };
}

describeEngines(
  'a project for Forest Admin',
  engine => {
    // `npm run check:forest` records the file from Forest Admin itself.
    it('gives the results and stores the rows that it does there', async () => {
      const { collection, request, db, sent } = await start(engine);
      const executeSignedIn = async (name, action) =>
        (await request('POST', `/-/actions/${name}/${action}`, {}, { authorization: `Bearer ${TOKEN}` }))
          .data;
      const results = await runScenario({ collection, executeSignedIn, query: db.query });

      expect({ ...results, effects: comparable(sent) }).toEqual(JSON.parse(read('expected.json')));
    });
  },
  ['sqlite', 'postgres'],
);

it('compiles against the types that are generated for it, and against a file that Forest Admin wrote', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-typings-'));
  onCleanup(() => fs.rmSync(folder, { recursive: true }));
  const typingsPath = path.join(folder, 'typings.ts');
  const existing = `
    import { CollectionCustomizer, TAggregation, TConditionTree, TPaginatedFilter, TPartialRow, TSortClause } from 'coppice/forest';
    export type PetCustomizer = CollectionCustomizer<Schema, 'pet'>;
    export type Others = [TPartialRow<Schema, 'pet'>, TConditionTree<Schema, 'pet'>, TPaginatedFilter<Schema, 'pet'>, TSortClause<Schema, 'pet'>, TAggregation<Schema, 'pet'>];
export type Schema = {
      pet: { plain: { id: number; name: string | null }; nested: { owner: Schema['owner']['plain'] & Schema['owner']['nested'] }; flat: { 'owner:age': number } };
      owner: { plain: { age: number }; nested: {}; flat: {} };
    };`;
  fs.writeFileSync(typingsPath, existing);
  await start('sqlite', { typingsPath });

  const uses = `
    import { type Agent, type CollectionCustomizer, createAgent, createSqlDataSource, type DataSourceCustomizer, type SslMode } from 'coppice/forest';
    import type { PetCustomizer, Schema } from './existing';
    import type { RentalCustomizer } from './typings';
    const untyped = (collection: CollectionCustomizer) => collection.removeField('anything');
    const pets = (pet: PetCustomizer) => untyped(pet.addField('age', { columnType: 'Number', dependencies: ['owner:age'], getValues: all => all.map(each => each.owner.age.toFixed()) }));
    const agent: Agent<Schema> = createAgent<Schema>({ authSecret: process.env.A, envSecret: process.env.B!, isProduction: true, typingsMaxDepth: 5 })
      .addDataSource(createSqlDataSource({ uri: process.env.URL, sslMode: process.env.SSL as SslMode }))
      .customizeCollection('pet', pets)
      .use((all: DataSourceCustomizer, _one, options) => all.collections.length + options.extra, { extra: 1 })
      .mountOnStandaloneServer(process.env.PORT);
    createAgent({}).customizeCollection('pet', pets).customizeCollection('any', any => any.addHook('Before', 'Create', ({ data }) => data[0].name.trim()));
    (rental: RentalCustomizer) => rental.importField('card', { path: 'member:card:number' });
    // @ts-expect-error There is no such collection.
    agent.customizeCollection('pets', untyped);
    // @ts-expect-error There is no such path.
    (pet: PetCustomizer) => pet.importField('x', { path: 'owner:name' });
    // @ts-expect-error The name is text.
    (pet: PetCustomizer) => pet.replaceFieldWriting('name', name => ({ id: name }));
    // @ts-expect-error There is no such path.
    (rental: RentalCustomizer) => rental.importField('x', { path: 'member:nope' });`;
  const files = {
    'typings.ts': fs.readFileSync(typingsPath, 'utf8'),
    'customizations.ts': read('customizations.ts'),
    'existing.ts': existing,
    'uses.ts': uses,
  };
  const { errors } = openProject(files);

  expect(Object.keys(files).flatMap(name => errors(name).map(error => `${name}:${error}`))).toEqual([]);
});
