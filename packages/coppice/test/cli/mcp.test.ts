import { openDatabase, SHOP } from '@coppice/testkit';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { StdioClientTransport as StdioTransport1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { callText, CLIENTS, connect, READ_TOOLS, WRITE_TOOLS } from '../../../agent/test/mcp/clients';
import { builtCli, expectOneLineError, writeFiles } from './built-cli';

const cli = builtCli();
const tag = { collection: 'tag' };

function connectStdio(args, kind = 'SDK 2') {
  const Transport = kind === 'SDK 1' ? StdioTransport1 : StdioClientTransport;
  return connect(
    CLIENTS[kind](),
    new Transport({ command: process.execPath, args: [cli.bin(), 'mcp', ...args], stderr: 'ignore' }),
  );
}

const config = text => ['--config', writeFiles({ 'config.ts': text })];

const ROLES = `export const options = {
  audit: true,
  auth: { tokens: [{ token: process.env.UNSET_TOKEN, email: 'bot@example.com', role: 'own', tags: { name: 'vip' } }] },
  roles: {
    editor: { tag: { allow: ['read', 'update'] } },
    own: { tag: { allow: ['read'], scope: ({ tags }) => ({ field: 'name', operator: 'Equal', value: tags.name }) } },
  },
};`;

describe('coppice mcp', () => {
  it.each(Object.keys(CLIENTS))('only reads by default, for a client of %s', async kind => {
    const db = await openDatabase('sqlite', SHOP);
    const { call, attempt, toolNames } = await connectStdio([db.url, '--auto'], kind);
    expect(await toolNames()).toEqual(READ_TOOLS);
    expect(await call('describe', tag)).toMatchObject({ allow: ['read'] });
    await expect(attempt('delete_records', { ...tag, ids: [3] })).rejects.toThrow(
      /read-only server has no tool/,
    );
    expect(await call('get_record', { ...tag, id: 3 })).toEqual({ record: { id: 3, name: 'unused' } });
  });

  it("creates none of Coppice's tables while it only reads, and shows none", async () => {
    const db = await openDatabase('sqlite', 'create table tag (id AUTO_ID); create table trail (id AUTO_ID)');
    const options = config(`export const options = {
      audit: { table: 'trail' },
      approvals: true,
      savedViews: true,
      roles: { clerk: { '*': { allow: ['read', 'delete'], needsApproval: '*' } } },
    };`);
    const { call } = await connectStdio([db.url, ...options, '--role', 'clerk']);
    expect((await call('describe')).collections).toEqual([{ allow: ['read'], names: ['tag'] }]);
    expect(await db.count("sqlite_master where name like 'coppice%'")).toBe(0);
  });

  it('has no action, nor its form, unless it may write', async () => {
    const { url } = await openDatabase('sqlite', SHOP);
    const action = config(`export default agent =>
      agent.customizeCollection('tag', tag => tag.addAction('Mail', { scope: 'Global', execute() {} }));`);
    const reader = await connectStdio([url, ...action]);
    expect(await reader.toolNames()).toEqual(READ_TOOLS);
    expect(await reader.call('describe', tag)).not.toHaveProperty('actions');
    expect(await reader.fail('describe', { ...tag, action: 'Mail' })).toMatchObject({ code: 'forbidden' });
    const writer = await connectStdio([url, ...action, '--write']);
    expect(await writer.toolNames()).toEqual([...READ_TOOLS, ...WRITE_TOOLS, 'run_action']);
  });

  it("acts in a role and under a name, or as one of the config's accounts", async () => {
    const db = await openDatabase('sqlite', SHOP);
    const editor = await connectStdio([
      db.url,
      ...config(ROLES),
      '--write',
      '--role',
      'editor',
      '--as',
      'ana',
    ]);
    expect(await editor.toolNames()).toEqual([...READ_TOOLS, 'update_records']);
    await editor.call('update_records', { ...tag, ids: [3], values: { name: 'used' } });
    expect(JSON.stringify(await db.query('select * from coppice_history'))).toMatch(/"ana\\?".*editor/);

    const bot = await connectStdio([db.url, ...config(ROLES), '--write', '--as', 'Bot@example.com']);
    expect(await bot.toolNames()).toEqual(READ_TOOLS);
    expect(await bot.call('list_records', tag)).toEqual({ records: [{ id: 1, name: 'vip' }] });
  });

  it('does not start without one of the roles that a config has', async () => {
    const { url } = await openDatabase('sqlite', SHOP);
    expectOneLineError(await cli.run('mcp', url, ...config(ROLES)), /choose one with --role: editor, own/);
    expectOneLineError(
      await cli.run('mcp', url, ...config(ROLES), '--role', 'editr'),
      /Did you mean "editor"/,
    );
    expectOneLineError(await cli.run('mcp', url, '--role', 'editor'), /--role needs a --config/);
  });

  it('prints only the protocol, and answers every request before it ends with its input', async () => {
    const db = await openDatabase('sqlite', SHOP);
    const noisy = config(`console.log('loading');
      setInterval(() => {}, 1000);
      export const options = { requestLog: true, limits: { bodySize: 1000 } };
      export default agent => agent.customizeCollection('tag', tag => tag.addHook('Before', 'Delete', async () => {
        process.stdout.write('deleting');
        await new Promise(resolve => setTimeout(resolve, 50));
      }));`);
    const { child, ended } = cli.launch(['mcp', db.url, '--write', ...noisy]);
    const lines = [
      callText('delete_records', '{"collection":"tag","ids":[3]}', 1),
      callText(
        'update_records',
        '{"collection":"product","ids":[1],"values":{"price":0.10000000000000000001}}',
        2,
      ),
      callText('list_records', `{"collection":"${'x'.repeat(1000)}"}`, 3),
      '{"id":4}',
      '',
      'not JSON',
      callText('list_records', '{"collection":"tag"}', 5),
      '{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":5}}',
    ];
    child.stdin.end(lines.join('\r\n'));
    const { code, stdout, stderr } = await ended;
    const replies = Object.fromEntries(
      stdout
        .trim()
        .split('\n')
        .map(line => JSON.parse(line))
        .map(reply => [reply.id, reply]),
    );
    expect(replies).toMatchObject({
      1: { result: { content: [{ text: expect.stringContaining('"status":"done"') }] } },
      2: { result: { isError: true, content: [{ text: expect.stringContaining('digits as text') }] } },
      3: { error: { message: expect.stringContaining('limits.bodySize') } },
      4: { error: { code: -32600 } },
      null: { error: { code: -32700 } },
    });
    expect({ code, stderr }).toEqual({
      code: 0,
      stderr: expect.stringMatching(/loading.*deleting.*"route"/s),
    });
    expect(await db.column('select id from tag order by id')).toEqual([1, 2]);
  });

  it.each([
    ['it gets a signal', child => child.kill('SIGTERM')],
    [
      'its client stops reading',
      child => child.stdout.destroy() && child.stdin.write(`${callText('describe', '{}', 2)}\n`),
    ],
  ])('ends with 0 when %s', async (_, stop) => {
    const { child, ended, printed } = cli.launch(['mcp', (await openDatabase('sqlite', SHOP)).url]);
    child.stdin.write(`${callText('describe', '{}')}\n`);
    await printed(/customer_tag/);
    stop(child);
    expect(await ended).toMatchObject({ code: 0 });
  });
});

describe('the SDK of MCP', () => {
  it.each([true, false])('is loaded only if it is turned on: %s', async mcp => {
    const report = config(`export const options = { mcp: ${mcp} };
      const { cache } = process.getBuiltinModule('module').createRequire(process.execPath);
      process.on('exit', () => console.error(Object.keys(cache).join('\\n')));`);
    const server = await cli.serve([(await openDatabase('sqlite', SHOP)).url, ...report]);
    expect((await server.get('-/mcp', server.token)).status).toBe(mcp ? 405 : 404);
    server.child.kill('SIGTERM');
    const { stderr } = await server.ended;
    expect(stderr).toMatch(/create-router\.js/);
    for (const path of [/@modelcontextprotocol/, /zod/, /mcp.tools/]) expect(path.test(stderr)).toBe(mcp);
  });
});
