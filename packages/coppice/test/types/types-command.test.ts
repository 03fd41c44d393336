import fs from 'node:fs';
import path from 'node:path';
import { openDatabase, SHOP } from '@coppice/testkit';
import { builtCli, expectOneLineError, writeFiles } from '../cli/built-cli';
import { openProject } from './compiler';

const cli = builtCli();

const CONFIG = `
import { Agent } from 'coppice';
import { Schema } from './schema';

export default function customize(agent: Agent<Schema>): void {
  agent
    .customizeCollection('purchase', purchase => purchase.importField('buyer', { path: 'customer:label' }))
    .customizeCollection('customer', customer =>
      customer.addField('label', {
        columnType: 'String',
        dependencies: ['address:city'],
        getValues: records => records.map(r => r.address?.city),
      }),
    );
}`;

it('prints the schema of a database', async () => {
  const { url } = await openDatabase('sqlite', SHOP);
  const { code, stdout, stderr } = await cli.run('types', url);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^export interface Schema \{\n {2}address: \{/m);
});

it('writes the file that its own config imports, after which that config compiles', async () => {
  const { url } = await openDatabase('sqlite', SHOP);
  const config = writeFiles({ 'config.ts': CONFIG });
  const out = path.join(path.dirname(config), 'schema.ts');
  expect(await cli.run('types', url, '--config', config, '--out', out)).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  const project = openProject({ 'config.ts': CONFIG, 'schema.ts': fs.readFileSync(out, 'utf8') });
  expect(project.errors('config.ts')).toEqual([]);
});

it('names a mistake in a customization, and writes nothing', async () => {
  const { url } = await openDatabase('sqlite', SHOP);
  const config = writeFiles({ 'config.ts': CONFIG.replace('address:city', 'address:citty') });
  const out = path.join(path.dirname(config), 'schema.ts');
  expectOneLineError(await cli.run('types', url, '--config', config, '--out', out), /citty/);
  expect(fs.existsSync(out)).toBe(false);
});
