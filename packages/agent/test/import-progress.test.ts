import { startAgent } from '@coppice/testkit/agent';
import { lines, serveFiles } from './csv-helpers';
import { clientOf, expectRefusal, originOf } from './helpers';
import { HOSTS, LOOPBACK } from './hosts';
import { row, workbook } from './workbook-helpers';

const NAMES = Array.from({ length: 2500 }, (_, index) => `t${index}`);
const FILE = lines('name', ...NAMES);
const PATH = '/api/-/import/tag?progress=true';
const CSV_TYPE = { 'content-type': 'text/csv' };
const parseLines = text =>
  text
    .trimEnd()
    .split('\n')
    .map(line => JSON.parse(line));

/** Holds every create of a tag until `release` is called. */
function createGate() {
  const { promise, resolve } = withResolvers();
  const customize = agent =>
    agent.customizeCollection('tag', tag =>
      tag.addHook('Before', 'Create', ({ data }) => (data.length > 0 ? promise : undefined)),
    );
  return { customize, release: resolve };
}

function withResolvers() {
  let resolve;
  const promise = new Promise(done => (resolve = done));
  return { promise, resolve };
}

async function readUntil(reader, wanted) {
  let text = '';
  while (!text.includes(wanted)) text += Buffer.from((await reader.read()).value);
  return text;
}

test.each(Object.keys(HOSTS))('progress arrives while the import runs, on %s', async host => {
  const { customize, release } = createGate();
  const { agent, db } = await startAgent({ engine: 'sqlite', customize });
  const origin = await HOSTS[host](agent, {}, true);
  const response = await fetch(origin + PATH, { method: 'POST', headers: CSV_TYPE, body: FILE });
  expect(response.headers.get('content-type')).toBe('application/x-ndjson');
  const reader = response.body.getReader();
  const early = await readUntil(reader, '"writing"');
  release();
  const all = parseLines(early + (await readUntil(reader, '}}}\n')));
  expect(all.at(0)).toEqual({ progress: { step: 'reading', rows: 0 } });
  expect(all).toContainEqual({ progress: { step: 'checking', rows: 2500, total: 2500 } });
  expect(all.slice(-2)).toEqual([
    { progress: { step: 'writing', rows: 2500, total: 2500 } },
    { status: 200, body: { meta: { created: 2500, updated: 0 } } },
  ]);
  expect(await db.count('tag')).toBe(2503);
  expectRefusal(await clientOf(origin)('POST', `${PATH}&mode=x`, FILE, CSV_TYPE), 400, 'invalid_parameter');
});

test('an error is the last line, and is logged with its own status', async () => {
  const entries = [];
  const { app, upload } = await serveFiles({
    engine: 'sqlite',
    options: { requestLog: entry => entries.push(entry) },
  });
  const reply = await app.inject({
    method: 'POST',
    url: PATH,
    headers: CSV_TYPE,
    payload: await workbook({ Data: row('id') + row('x') }),
  });
  expect(parseLines(reply.body).at(-1)).toMatchObject({
    status: 422,
    body: { code: 'invalid_rows', rows: [{ row: 2 }] },
  });
  expect(entries).toMatchObject([{ status: 422, code: 'invalid_rows' }]);
  expect((await upload('tag?progress=false', 'name\na')).body.meta.created).toBe(1);
});

test.each([
  ['a dry run stops', '&dryRun=true', 'client_closed', 3],
  ['an import goes on', '', undefined, 2503],
])('%s when its client leaves', async (_, query, code, count) => {
  const { customize, release } = createGate();
  const logged = withResolvers();
  const { app, db } = await startAgent({
    engine: 'sqlite',
    customize,
    options: { requestLog: logged.resolve },
  });
  await app.listen({ host: LOOPBACK, port: 0 });
  const origin = await originOf(app.server);
  app.server.once('request', (_request, response) => response.on('close', release));
  const reader = (
    await fetch(origin + PATH + query, { method: 'POST', headers: CSV_TYPE, body: FILE })
  ).body.getReader();
  await readUntil(reader, '"writing"');
  await reader.cancel();
  expect(await logged.promise).toMatchObject({ code });
  expect(await db.count('tag')).toBe(count);
});
