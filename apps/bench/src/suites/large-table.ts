import assert from 'node:assert/strict';
import { Client } from 'pg';
import { formatCount, formatMs, median, printTable } from '../harness/report';
import { requestJson, TOKEN } from '../harness/request';
import type { Settings } from '../harness/settings';
import { withWorkers } from '../harness/with-workers';
import { withPostgres } from '../shop/scratch-databases';

interface Reply {
  readonly data: { id: number }[];
  readonly meta: { lastCursor?: string; total?: number };
}

interface Case {
  readonly title: string;
  readonly query: string;
  /** Selects the same ids, or a `total`. */
  readonly sql: string;
}

const MAX_SAMPLES = 50;
/** Once it has taken this long, a case gets no further sample. */
const MAX_CASE_MS = 15_000;
const ESTIMATE_TOLERANCE = 0.05;

const script = (rows: number): string => `
  create table city (id integer primary key, name text not null);
  insert into city select n, 'City ' || n from generate_series(1, 500) n;
  create table visit as select n as id, 'v' || n || '@example.com' as email,
    (n::bigint * n % 99991)::integer as seconds, n % 500 + 1 as city_id from generate_series(1, ${rows}) n;
  alter table visit add primary key (id), add foreign key (city_id) references city;
  create index on visit (email);`;

function casesFor(rows: number, lastCursor: string): Case[] {
  const joined = (page: string, order = 'v.id'): string =>
    `select v.*, c.name from (select * from visit ${page}) v left join city c on c.id = v.city_id order by ${order}`;
  const id = Math.floor(rows * 0.77);
  const email = `v${id}@example.com`;
  return [
    {
      title: 'The last page, by cursor',
      query: `cursor=${lastCursor}`,
      sql: joined('order by id desc limit 25'),
    },
    {
      title: 'The last page, by offset',
      query: `offset=${rows - 25}`,
      sql: joined(`order by id limit 25 offset ${rows - 25}`),
    },
    {
      title: 'A page and an estimate',
      query: 'count=estimate',
      sql: "select reltuples as total from pg_class where relname = 'visit'",
    },
    { title: 'A page and the exact count', query: 'count=true', sql: 'select count(*) as total from visit' },
    {
      title: 'A page by an unindexed sort',
      query: 'sort=seconds',
      sql: joined('order by seconds, id limit 25', 'v.seconds, v.id'),
    },
    {
      title: 'The exact match for an id',
      query: `search=${id}&searchExact=true`,
      sql: joined(`where id = ${id}`),
    },
    {
      title: 'The exact match for an email',
      query: `search=${email}&searchExact=true`,
      sql: joined(`where email = '${email}'`),
    },
    {
      title: 'The whole search for that email',
      query: `search=${email}`,
      sql: joined(`where email ilike '%${email}%' order by id limit 25`),
    },
  ];
}

async function timed<T>(times: number[], run: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await run();
  times.push(performance.now() - start);
  return result;
}

async function measure(list: string, client: Client, { title, query, sql }: Case): Promise<string[]> {
  const times: [number[], number[]] = [[], []];
  const start = performance.now();
  while (times[0].length < MAX_SAMPLES && performance.now() - start < MAX_CASE_MS) {
    const { rows } = await timed(times[0], () => client.query<{ id: number; total?: string }>(sql));
    const { data, meta } = await timed(times[1], () => requestJson<Reply>(`${list}&${query}`));
    if (meta.total === undefined)
      assert.deepEqual(
        data.map(({ id }) => id),
        rows.map(({ id }) => id),
        title,
      );
    else assert.ok(Math.abs(meta.total / Number(rows[0].total) - 1) < ESTIMATE_TOLERANCE, title);
  }
  return [title, ...times.map(all => formatMs(median(all)))];
}

/** What the admin UI asks of one very large table, beside the bare statement for each. */
export function largeTableSuite({ serverUrl, largeTableRows: rows }: Settings): Promise<void> {
  return withPostgres(serverUrl, script(rows), url =>
    withWorkers(1, async ([worker]) => {
      const list = `${await worker('servePlain', 'coppice', url, TOKEN)}/api/visit?fields=id,email,seconds,city:name`;
      const { meta } = await requestJson<Reply>(`${list}&pageInfo=true`);
      const client = new Client(url);
      await client.connect();
      try {
        const results: string[][] = [];
        for (const each of casesFor(rows, String(meta.lastCursor)))
          results.push(await measure(list, client, each));
        printTable(
          `On ${formatCount(rows)} rows`,
          ['Request', 'Hand-written SQL', 'Coppice, over HTTP'],
          results,
        );
      } finally {
        await client.end();
      }
    }),
  );
}
