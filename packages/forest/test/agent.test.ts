import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice/forest';
import express from 'express';
import { startForest } from './start-forest';

async function open(options) {
  const { url } = await openDatabase('sqlite', SHOP);
  const agent = createAgent(options).addDataSource(createSqlDataSource(url));
  onCleanup(() => agent.stop());
  const printed = jest.spyOn(console, 'log').mockImplementation(() => {});
  onCleanup(() => printed.mockRestore());
  return { agent, printed: () => printed.mock.calls.join('\n') };
}

describe('without auth', () => {
  it('makes a token outside production, prints where to use it, and lets nobody else in', async () => {
    const { agent, printed } = await open({
      authSecret: 'a',
      envSecret: 'b',
      isProduction: false,
      loggerLevel: 'Error',
      forestServerUrl: 'unused',
    });
    await agent.mountOnStandaloneServer('0').start();
    const [, address, token] = /(http:\S+)\/#token=(\w+)/.exec(printed());
    const statusWith = async headers => (await fetch(`${address}/api/tag`, { headers })).status;

    expect([await statusWith({}), await statusWith({ authorization: `Bearer ${token}` })]).toEqual([
      401, 200,
    ]);
  });

  it('refuses to start in production, and says what to add', async () => {
    const { agent, printed } = await open({ isProduction: true });

    await expect(agent.mountOnStandaloneServer(0).start()).rejects.toThrow(/Add auth: \{ tokens/);
    expect([agent.address, printed()]).toEqual([undefined, '']);
  });
});

it("mounts below /forest, and leaves the application's /api alone", async () => {
  const { agent } = await open({ auth: false, prefix: 'back' });
  const app = express();
  await agent.mountOnExpress(app).start();
  app.get('/api/tag', (_, response) => response.send('mine'));
  const server = app.listen(0, '127.0.0.1');
  onCleanup(() => new Promise(resolve => server.close(resolve).closeAllConnections()));
  await new Promise(resolve => server.once('listening', resolve));
  const text = async url => (await fetch(`http://127.0.0.1:${server.address().port}${url}`)).text();

  expect([await text('/api/tag'), await text('/back/forest/api/tag/1?fields=name')]).toEqual([
    'mine',
    '{"data":{"name":"vip"}}',
  ]);
});

it('writes the types before it has started, but not at a start in production', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-typings-'));
  onCleanup(() => fs.rmSync(folder, { recursive: true }));
  const typingsPath = path.join(folder, 'typings.ts');
  const { agent } = await open({ auth: false, isProduction: true, typingsPath });
  await agent.generateSchemaOnly();
  expect(fs.readFileSync(typingsPath, 'utf8')).toContain(
    "export type PurchaseLineCustomizer = CollectionCustomizer<Schema, 'purchase_line'>;",
  );

  fs.rmSync(typingsPath);
  await agent.start();
  expect([fs.existsSync(typingsPath), await agent.dataSource.getCollection('tag').list({}, ['id'])]).toEqual([
    false,
    [{ id: 1 }, { id: 2 }, { id: 3 }],
  ]);
});

it('names an option that it does not know, or cannot read', () => {
  expect(() => createAgent({ isProducton: true })).toThrow('"isProducton"');
  expect(() => createAgent({ loggerLevel: 'Loud' })).toThrow('loggerLevel must be one of');
  expect(() => createAgent({ maxBodySize: 'big' })).toThrow('maxBodySize');
  expect(() => createAgent({ roles: {} })).toThrow('roles need auth');
  expect(() => createAgent({ auth: { tokens: [{ token: 't', tags: { level: 1 } }] } })).toThrow(
    'auth.tokens[0].tags',
  );
  expect(() => createAgent({}).mountOnStandaloneServer('80a')).toThrow('The port must be a number');
});

it("shows callers the errors of Forest Admin's toolkit, and those that customizeErrorMessage words", async () => {
  class BusinessError extends Error {}
  class ForbiddenError extends BusinessError {}
  const errors = [
    new ForbiddenError('Not yours'),
    Object.assign(new Error('Too short'), { isBusinessError: true }),
    new RangeError('secret'),
    new Error('secret'),
  ];
  const { request } = await startForest({
    engine: 'sqlite',
    options: { customizeErrorMessage: error => (error instanceof RangeError ? 'Out of range' : null) },
    customize: agent =>
      agent.customizeCollection('tag', tag =>
        tag.addHook('Before', 'Delete', () => Promise.reject(errors.shift())),
      ),
  });
  const replies = [];
  while (errors.length > 0) replies.push(await request('DELETE', '/tag/3'));

  expect(replies.map(({ status, message }) => [status, message])).toEqual([
    [403, 'Not yours'],
    [422, 'Too short'],
    [500, expect.stringContaining('Out of range')],
    [500, expect.not.stringContaining('secret')],
  ]);
});
