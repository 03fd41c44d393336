import assert from 'node:assert/strict';
import { formatCount, formatMs, formatNumber, median } from '../harness/report';
import { request, requestJson, TOKEN } from '../harness/request';
import type { Settings } from '../harness/settings';
import { withWorkers } from '../harness/with-workers';
import { runSql } from '../shop/scratch-databases';

interface Page {
  readonly data: { id: number }[];
  readonly meta: { nextCursor?: string };
}

const SAMPLES = 200;

/** Runs a job against a new server process, so that the process's peak memory is that job's. */
function measure(url: string, title: string, job: (origin: string) => Promise<void>): Promise<string[]> {
  return withWorkers(1, async ([worker]) => {
    const origin = await worker('serve', 'coppice', url, TOKEN, true);
    const before = await worker('usage');
    const start = performance.now();
    await job(origin);
    const seconds = (performance.now() - start) / 1000;
    const { statements, peakMb } = await worker('usage');
    return [
      title,
      `${formatNumber(seconds)} s`,
      formatCount(statements - before.statements),
      `${formatNumber(peakMb)} MB`,
    ];
  });
}

/** Checks the number of purchases in an export, and the ids of the first ones. */
async function exportPurchases(url: string, count: number, first: readonly { id: number }[]): Promise<void> {
  let [lines, start] = [0, ''];
  for await (const chunk of (await request(url)).body ?? []) {
    if (lines <= first.length) start += Buffer.from(chunk).toString();
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) lines++;
  }
  assert.equal(lines, count + 1);
  assert.deepEqual(
    start
      .split('\n')
      .slice(1, first.length + 1)
      .map(line => ({ id: parseInt(line) })),
    first,
  );
}

async function importAddresses(
  origin: string,
  mode: string,
  lines: string[],
  expected: object,
): Promise<void> {
  const init = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: lines.join('\n') };
  assert.deepEqual(await requestJson(`${origin}/api/-/import/address?mode=${mode}`, init), {
    meta: expected,
  });
}

/** Returns a table row for each of four exports, an emulated sort and two imports. */
export async function measureLargeJobs(
  url: string,
  { largeSize: { customers, purchases } }: Settings,
): Promise<string[][]> {
  const imported = customers / 2;
  const linesOf = (header: string, lineFor: (n: number) => string): string[] => [
    header,
    ...Array.from({ length: imported }, (_, n) => lineFor(n + 1)),
  ];
  const firstBy = (order: string): Promise<{ id: number }[]> =>
    runSql(
      url,
      `select p.id from purchase p join customer c on c.id = p.customer_id join address a on a.id = c.address_id
        order by ${order}, p.id limit 25`,
    );
  const top = await firstBy(
    "p.amount || ' from ' || c.first_name || ' ' || c.last_name || ' of ' || a.city desc",
  );
  const measureExport = (
    title: string,
    sort: string,
    first: { id: number }[],
    collection = 'purchase',
  ): Promise<string[]> =>
    measure(url, `Export ${formatCount(purchases)} rows ${title}`, origin =>
      exportPurchases(`${origin}/api/${collection}?format=csv&sort=${sort}`, purchases, first),
    );
  await runSql(url, 'create view sale as select * from purchase');
  return [
    await measureExport('with computed fields', 'id', await firstBy('p.id')),
    await measureExport('by an unindexed sort', 'amount', await firstBy('p.amount')),
    await measureExport('by an emulated sort', '-summary', top),
    await measureExport('of a view without a key', 'amount', await firstBy('p.amount'), 'sale'),
    await measure(url, `Emulated sort of ${formatCount(purchases)} rows`, async origin => {
      assert.deepEqual((await requestJson<Page>(`${origin}/api/purchase?fields=id&sort=-summary`)).data, top);
    }),
    await measure(url, `Import ${formatCount(imported)} new rows`, origin =>
      importAddresses(
        origin,
        'insert',
        linesOf('city,zip', n => `Town ${n},${n}`),
        { created: imported, updated: 0 },
      ),
    ),
    await measure(url, `Import ${formatCount(imported)} changed rows`, origin =>
      importAddresses(
        origin,
        'upsert',
        linesOf('id,city', n => `${n},Village ${n}`),
        { created: 0, updated: imported },
      ),
    ),
  ];
}

/** The time of a page of 50 that resumes from each of these depths. */
export function measureCursorPages(url: string, depths: readonly number[]): Promise<string[]> {
  return withWorkers(1, async ([worker]) => {
    const list = `${await worker('serve', 'coppice', url, TOKEN)}/api/purchase`;
    const cursors: unknown[] = [];
    for (const depth of depths)
      cursors.push((await requestJson<Page>(`${list}?limit=1&offset=${depth - 1}`)).meta.nextCursor);
    const times = depths.map((): number[] => []);
    for (let sample = 0; sample < SAMPLES; sample++) {
      for (const [index, depth] of depths.entries()) {
        const start = performance.now();
        const { data } = await requestJson<Page>(`${list}?limit=50&cursor=${String(cursors[index])}`);
        times[index].push(performance.now() - start);
        assert.equal(data[0].id, depth + 1);
      }
    }
    return times.map(all => formatMs(median(all)));
  });
}
