import fs from 'node:fs';
import path from 'node:path';
import { describeEngines, openDatabase } from '@coppice/testkit';
import { execFileSync } from 'node:child_process';
import { openProject } from '../types/compiler';
import { builtCli, expectOneLineError, writeFiles } from './built-cli';

const { run, serve } = builtCli();

const schemaFor = engine =>
  `create table schema_migrations (version varchar(20) primary key);
  create table users (id AUTO_ID, password_digest varchar(60), status integer, created_at MOMENT not null, updated_at MOMENT not null);
  create table organization_departments (id varchar(36) primary key, parent_id varchar(36), deleted_at MOMENT null);
  create table "order items" (id AUTO_ID, "owner id" integer, lock_version integer, size varchar(9) check (size in ('s', 'm')));
  create table memberships (id AUTO_ID, user_id integer, organization_department_id varchar(36));
  create table notes (id AUTO_ID, notable_type varchar(30), notable_id integer, subject_type varchar(30), subject_id integer);
  insert into users values (1, 'x', 2, '2020-01-01 00:00:00', '2020-01-01 00:00:00');
  insert into notes values (1, 'User', 1, null, null)`.replaceAll(
    'MOMENT',
    engine === 'postgres' ? 'timestamp' : 'datetime',
  );

const newConfigPath = () => path.join(path.dirname(writeFiles({ 'other.txt': '' })), 'coppice.config.ts');

describeEngines('coppice init', engine => {
  it('writes a config that serves what --auto serves, and holds no credentials', async () => {
    const { url } = await openDatabase(engine, schemaFor(engine));
    const out = newConfigPath();
    expect(await run('init', url, '--out', out)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^Inferred from conventions: 4 relations/),
    });
    const [written, inferred] = await Promise.all([serve([url, '--config', out]), serve([url, '--auto'])]);
    const collectionsOf = async server => (await server.get('-/schema', server.token)).body.data.collections;

    expect(await collectionsOf(written)).toEqual(await collectionsOf(inferred));
    expect(fs.readFileSync(out, 'utf8')).not.toContain(url);
    expect(written.welcome + inferred.welcome).not.toContain('Add --auto');
  });
});

describe('coppice init', () => {
  let url;
  beforeAll(async () => {
    ({ url } = await openDatabase('sqlite', schemaFor('sqlite')));
  });

  it('writes formatted code whose names are checked by its types, with doubts as comments', async () => {
    const out = newConfigPath();
    await run('init', url, '--out', out);
    const [config, schema] = [out, out.replace('.config.', '.schema.')].map(file =>
      fs.readFileSync(file, 'utf8'),
    );
    const prettier = [require.resolve('prettier/bin/prettier.cjs'), '--stdin-filepath', __filename];
    const project = openProject({
      'good.ts': config,
      'bad.ts': config.replace("'deleted_at'", "'deleted'"),
      'coppice.schema.ts': schema,
    });

    expect(execFileSync(process.execPath, prettier, { input: config, encoding: 'utf8' })).toBe(config);
    expect([project.errors('good.ts'), project.errors('bad.ts').length]).toEqual([[], 1]);
    expect(config).toContain(
      "    // Only the application knows all of its values, and their labels.\n    // table.setFieldEnum('status', { 'Label 2': 2 });\n",
    );
  });

  it.each(['coppice.config.ts', 'coppice.schema.ts'])('writes nothing if %s exists', async name => {
    const folder = path.dirname(writeFiles({ [name]: 'mine' }));

    expectOneLineError(
      await run('init', url, '--out', path.join(folder, 'coppice.config.ts')),
      /exists already/,
    );
    expect([fs.readdirSync(folder), fs.readFileSync(path.join(folder, name), 'utf8')]).toEqual([
      [name],
      'mine',
    ]);
  });

  it('is preceded by a hint from plain serve, where there is something to infer', async () => {
    const plain = await openDatabase('sqlite', 'create table note (id AUTO_ID, body text)');

    expect((await serve([url])).welcome).toMatch(
      /^Add --auto to use this database's conventions: 4 relations, .*\.$/m,
    );
    expect((await serve([plain.url])).welcome).not.toContain('--auto');
  });
});
