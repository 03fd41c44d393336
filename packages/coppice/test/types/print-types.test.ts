import fs from 'node:fs';
import path from 'node:path';
import { printTypes, writeTypes } from '@coppice/customizer';
import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';
import { createAgent, createCustomDataSource } from 'coppice';
import { writeFiles } from '../cli/built-cli';
import { openProject } from './compiler';

async function typesOf(collections, customize = agent => agent) {
  const definitions = Object.entries(collections).map(([name, fields]) => [name, { fields, list: () => [] }]);
  const agent = createAgent({ logger: false }).addDataSource(
    createCustomDataSource(Object.fromEntries(definitions)),
  );
  await customize(agent).start();
  await agent.stop();
  return printTypes(agent);
}

const id = { columnType: 'Uuid', isPrimaryKey: true };

describeEngines('the types of columns', engine => {
  it('has text for a number only where a double may not hold it', async () => {
    const { agent } = await startAgent({
      engine,
      http: false,
      schema: `create table item (id integer not null primary key, big bigint not null,
        price decimal(15, 2), wide decimal(16, 2) not null, name varchar(9))`,
    });
    // SQLite keeps 64-bit integers in any numeric column.
    const narrow = engine === 'sqlite' ? 'number | string' : 'number';
    expect(printTypes(agent).match(/(?<=^ {6}).+/gm)).toEqual([
      `id: ${narrow};`,
      'big: number | string;',
      `price: ${narrow} | null;`,
      'wide: number | string;',
      'name: string | null;',
    ]);
  });
});

it('prints each kind of value, and shows a binary mode to callers alone', async () => {
  const file = {
    id,
    data: { columnType: 'Binary' },
    json: { columnType: 'Json' },
    at: { columnType: 'Point', allowNull: false },
    kinds: { columnType: ['Enum'], enumValues: ['a', 'b'], allowNull: false },
    card: { columnType: { 'is new': 'Boolean' } },
  };
  const text = await typesOf({ file }, agent =>
    agent.customizeCollection('file', each => each.replaceFieldBinaryMode('data', 'hex')),
  );
  const [inner, published] = text.split('published');
  expect(inner.match(/(?<=^ {6}).+/gm)).toEqual([
    'id: string;',
    'data: Buffer | null;',
    'json: unknown;',
    'at: [number, number];',
    "kinds: Array<'a' | 'b' | null>;",
    "card: { 'is new'?: boolean | null } | null;",
  ]);
  expect(published).toContain('data: string | null;');
});

it('keeps awkward names usable', async () => {
  const names = [
    "it's",
    'a "b"',
    'back\\',
    '\\"',
    'a\nb',
    'a\u2028b',
    '2024',
    'é',
    'a:b',
    '${x}',
    '*/',
    'new',
    'constructor',
  ];
  const fields = Object.fromEntries(
    names.map(name => [name, { columnType: 'Enum', enumValues: [name], allowNull: false }]),
  );
  const text = await typesOf({ "Bob's table": { id, ...fields }, 1: { id } }, agent =>
    agent.customizeCollection('1', one =>
      one.addManyToOneRelation('x:y', "Bob's table", { foreignKey: 'id' }),
    ),
  );
  const uses = names.map(name => {
    const [key, path] = [JSON.stringify(name), JSON.stringify(`x:y:${name}`)];
    return `one.list({}, [${path}]).then(([r]): ${key} | undefined => r['x:y']?.[${key}]);`;
  });
  const project = openProject({
    'schema.ts': text,
    'use.ts': `import { createAgent } from 'coppice';
      import type { Schema } from './schema';
      const one = createAgent<Schema>().dataSource.getCollection('1');
      ${uses.join('\n')}
      // @ts-expect-error the schema is in force
      one.list({}, ['x:y:other']);`,
  });
  expect([...project.errors('schema.ts'), ...project.errors('use.ts')]).toEqual([]);
});

describe('writing the file', () => {
  it('makes the folder, replaces older types, and leaves a file that is up to date untouched', async () => {
    const file = path.join(path.dirname(writeFiles({ other: '' })), 'src/schema.ts');
    const text = await typesOf({ newer: { id } });
    await writeTypes(file, await typesOf({ older: { id } }));
    await writeTypes(file, text);
    fs.utimesSync(file, 0, 0);
    await writeTypes(file, text);
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mtimeMs]).toEqual([text, 0]);
  });

  it('refuses to replace a file that holds something else', async () => {
    const file = writeFiles({ 'schema.ts': 'export const mine = 1;' });
    await expect(writeTypes(file, await typesOf({ item: { id } }))).rejects.toThrow(
      /schema\.ts: it holds something else/,
    );
    expect(fs.readFileSync(file, 'utf8')).toBe('export const mine = 1;');
  });
});
