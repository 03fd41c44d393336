import assert from 'node:assert/strict';
import { formatLoad, loadInTurns } from '../harness/load-in-turns';
import { printTable } from '../harness/report';
import { HEADERS, request, TOKEN } from '../harness/request';
import { idFor } from '../harness/scenarios';
import type { Settings } from '../harness/settings';
import { withWorkers } from '../harness/with-workers';
import { FIELDS } from '../shop/customize-shop';
import { withPostgres } from '../shop/scratch-databases';
import { shopScript } from '../shop/tables';

const CONNECTIONS = 32;
const PATH_COUNT = 200;

async function replyOf(url: string): Promise<unknown> {
  const response = await request(url);
  return { headers: [...response.headers.keys()], body: await response.json() };
}

async function compare(
  origins: readonly string[],
  pathFor: (n: number) => string,
  { rounds, loadSeconds }: Settings,
): Promise<string[]> {
  const [expected, given] = await Promise.all(origins.map(origin => replyOf(origin + pathFor(1))));
  assert.deepEqual(given, expected, `The replies to ${pathFor(1)} differ.`);

  const requests = Array.from({ length: PATH_COUNT }, (_, n) => ({ path: pathFor(n) }));
  const [baseline, coppice] = await loadInTurns(
    origins.map(url => ({ url, headers: HEADERS, requests, connections: CONNECTIONS })),
    { warmUpRounds: 1, rounds, turnMs: loadSeconds * 1000 },
  );
  return [...[baseline, coppice].map(formatLoad), `${Math.round((100 * coppice.rate) / baseline.rate)}%`];
}

/** Compares the agent's throughput and latency with those of hand-written Fastify routes. */
export function httpSuite(settings: Settings): Promise<void> {
  const { customers } = settings.size;
  const fields = `fields=${FIELDS.join()}`;
  return withPostgres(settings.serverUrl, shopScript('postgres', settings.size), url =>
    withWorkers(2, async ([handWorker, coppiceWorker]) => {
      const origins = [
        await handWorker('serve', 'hand', url, TOKEN),
        await coppiceWorker('serve', 'coppice', url, TOKEN),
      ];
      printTable(
        `Over HTTP, ${CONNECTIONS} connections`,
        ['Request', 'Hand-written Fastify', 'Coppice', 'Share'],
        [
          [
            'One record',
            ...(await compare(origins, n => `/api/customer/${idFor(n, customers)}?${fields}`, settings)),
          ],
          [
            'Page of 50',
            ...(await compare(
              origins,
              n => `/api/customer?${fields}&filter=id.gt.${idFor(n, customers - 51)}&limit=50`,
              settings,
            )),
          ],
        ],
      );
    }),
  );
}
