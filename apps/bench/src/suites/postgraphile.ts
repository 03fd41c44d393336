import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { formatLoad, loadInTurns } from '../harness/load-in-turns';
import { formatCount, formatRatio, printTable } from '../harness/report';
import { HEADERS, requestJson, TOKEN } from '../harness/request';
import type { Settings } from '../harness/settings';
import { withWorkers } from '../harness/with-workers';
import { nodeForPostGraphile } from '../peers';
import { type Client, CLIENTS } from '../plain-api/requests';
import { type HttpRequest, type PlainWorkload, plainWorkloads } from '../plain-api/workloads';
import { runSql, withPostgres } from '../shop/scratch-databases';
import { shopScript } from '../shop/tables';

const NAMES = ['hand', 'coppice', 'postgraphile'] as const;
const CONNECTIONS = 16;
const REQUESTS_PER_CONNECTION = 100;
const CHECKED_REQUESTS = 3;
const MAX_WARM_UP_ROUNDS = 2;
const MAX_ROUNDS = 3;
const JSON_HEADERS = { ...HEADERS, 'content-type': 'application/json' };

type Server = Client & { readonly origin: string };

async function answersOf(
  server: Server,
  url: string,
  { title, requestFor, effects }: PlainWorkload,
): Promise<unknown[]> {
  if (effects) await runSql(url, effects.undo);
  const answers: unknown[] = [];
  for (let n = 0; n < CHECKED_REQUESTS; n++) {
    const { path, ...init } = requestFor(server.requests, n);
    const { data, errors } = await requestJson<{ data: unknown; errors?: unknown }>(server.origin + path, {
      ...init,
      headers: JSON_HEADERS,
    });
    assert.equal(errors, undefined, `${title}: ${server.title} gave ${JSON.stringify(errors)}.`);
    answers.push(server.recordsIn(data));
    assert.ok([answers[n]].flat()[0], `${title}: ${server.title} gave no records.`);
  }
  if (effects)
    assert.deepEqual(await runSql(url, effects.read), [answers[0]], `${server.title} stored no update.`);
  return answers;
}

function targetOf(
  { origin, requests }: Server,
  { requestFor }: PlainWorkload,
): { url: string } & Record<string, unknown> {
  let connections = 0;
  return {
    url: origin,
    headers: JSON_HEADERS,
    connections: CONNECTIONS,
    // Each connection has requests of its own, so that updates do not wait for each other's locks.
    setupClient(client: { setRequests(list: HttpRequest[]): void }) {
      const first = connections++ * REQUESTS_PER_CONNECTION;
      client.setRequests(
        Array.from({ length: REQUESTS_PER_CONNECTION }, (_, n) => requestFor(requests, first + n)),
      );
    },
    // GraphQL reports a failure with the status 200.
    verifyBody: (body: string) => !body.includes('"errors":'),
  };
}

async function compare(
  servers: readonly Server[],
  url: string,
  workload: PlainWorkload,
  settings: Settings,
): Promise<string[]> {
  let expected: unknown;
  for (const server of servers) {
    const answers = await answersOf(server, url, workload);
    assert.deepEqual(
      answers,
      (expected ??= answers),
      `${workload.title}: ${server.title} gives another answer.`,
    );
  }
  const loads = await loadInTurns(
    servers.map(server => targetOf(server, workload)),
    {
      warmUpRounds: Math.min(settings.warmUpRounds, MAX_WARM_UP_ROUNDS),
      rounds: Math.min(settings.rounds, MAX_ROUNDS),
      turnMs: settings.peerTurnMs,
    },
  );
  const [, coppice, postgraphile] = loads;
  return [workload.title, ...loads.map(formatLoad), formatRatio(coppice.rate / postgraphile.rate)];
}

/** Compares Coppice with PostGraphile and hand-written routes, on plain tables. All three run on the same Node. */
export function postGraphileSuite(settings: Settings): Promise<void> {
  const { serverUrl, largeSize } = settings;
  const node = nodeForPostGraphile();
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  const script = `${shopScript('postgres', largeSize)} create index customer_name on customer (first_name);`;
  return withPostgres(serverUrl, script, url =>
    withWorkers(
      NAMES.length,
      async workers => {
        const servers: Server[] = [];
        for (const [index, name] of NAMES.entries())
          servers.push({ ...CLIENTS[name], origin: await workers[index]('servePlain', name, url, TOKEN) });
        const rows: string[][] = [];
        for (const workload of plainWorkloads(largeSize))
          rows.push(await compare(servers, url, workload, settings));
        printTable(
          `Over HTTP on ${formatCount(largeSize.purchases)} purchases, ${CONNECTIONS} connections, Node ${version}`,
          ['Request', ...servers.map(({ title }) => title), 'Speed-up over PostGraphile'],
          rows,
        );
      },
      node,
    ),
  );
}
