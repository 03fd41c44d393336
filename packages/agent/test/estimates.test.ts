import { describeEngines } from '@coppice/testkit';
import { createCustomDataSource, createSqlDataSource } from 'coppice';
import fc from 'fast-check';
import { restrictedAccount } from './database-rules';
import { expectRefusal, on, serve } from './helpers';

const SIZE = 122_500;
const MAX_COUNTED = 100_000;
const LOWER_BOUND = { total: MAX_COUNTED, totalAccuracy: 'lowerBound' };
const exactly = total => ({ total, totalAccuracy: 'exact' });

const SCHEMA = `create table seed (n integer primary key);
  insert into seed values ${Array.from({ length: 350 }, (_, n) => `(${n})`)};
  create table event (id integer primary key, is_deleted boolean not null default false);
  insert into event (id) select a.n * 350 + b.n from seed a, seed b order by 1;
  create view event_view as select id from event`;

const below = value => ({ field: 'id', operator: 'LessThan', value });

function expectEstimate({ total, totalAccuracy }) {
  expect(totalAccuracy).toBe('estimate');
  expect(Math.abs(total / SIZE - 1)).toBeLessThan(0.15);
}

describeEngines('count=estimate', engine => {
  let api;
  let hooks;
  const estimate = async (path, headers?) =>
    (
      await api.send(
        'GET',
        `${path}${path.includes('?') ? '&' : '?'}limit=0&count=estimate`,
        undefined,
        headers,
      )
    ).body.meta;

  /** Another agent on the same database. */
  async function estimateWith(customize, path = '/event?') {
    const { get } = await serve({
      engine: 'sqlite',
      schema: 'select 1',
      customize: agent => customize(agent.addDataSource(createSqlDataSource(api.db.url))),
    });
    return (await get(`${path}&limit=0&count=estimate`)).meta;
  }

  beforeAll(async () => {
    const memo = { fields: { id: { columnType: 'Number', isPrimaryKey: true } }, list: () => [{ id: 1 }] };
    api = await serve({
      engine,
      schema: SCHEMA,
      customize: agent =>
        agent
          .addDataSource(createCustomDataSource({ memo }))
          .customizeCollection('event', event =>
            event.addHook('Before', 'Aggregate', context => hooks?.(context)),
          ),
      options: {
        auth: {
          authenticate: ({ headers }) => ({
            id: Number(headers.bound ?? 0),
            role: headers.bound ? 'scoped' : 'all',
          }),
        },
        roles: {
          all: { '*': { allow: ['read'] } },
          scoped: { event: { allow: ['read'], scope: ({ id }) => below(id) } },
        },
      },
    });
    await api.db.script(engine === 'mysql' ? 'analyze table event' : 'analyze event');
  });
  afterEach(() => (hooks = undefined));

  it('gives the statistics of a large table, and counts a small one or a custom source', async () => {
    expectEstimate(await estimate('/event'));
    expect(await estimate('/seed')).toEqual(exactly(350));
    expect(await estimate('/memo')).toEqual(exactly(1));
    expect((await api.get('/event?limit=0&count=true')).meta).toEqual({ total: SIZE });
    expectRefusal(await api.send('GET', '/event?count=roughly'), 400, 'invalid_parameter', /estimate/);
  });

  it('counts a view up to the bound', async () => {
    expect(await estimate('/event_view')).toEqual(LOWER_BOUND);
    expect(await estimate('/event_view?filter=id.lt.9')).toEqual(exactly(9));
  });

  it('depends only on the exact count, under a filter or a scope', async () => {
    const bound = fc.integer({ min: 1, max: SIZE + 10 });
    await fc.assert(
      fc.asyncProperty(bound, fc.boolean(), async (value, isScope) => {
        const [path, headers] = isScope
          ? ['/event?', { bound: String(value) }]
          : [`/event?filter=id.lt.${value}`];
        const { total } = (await api.send('GET', `${path}&limit=0&count=true`, undefined, headers)).body.meta;
        expect(await estimate(path, headers)).toEqual(total > MAX_COUNTED ? LOWER_BOUND : exactly(total));
      }),
      {
        seed: 3,
        numRuns: 10,
        examples: [
          [MAX_COUNTED, true],
          [MAX_COUNTED + 1, true],
          [SIZE, false],
        ],
      },
    );
  });

  it('obeys a Before hook, whose own counts are exact', async () => {
    let own;
    hooks = async ({ filter, collection }) => {
      [{ value: own }] = await collection.aggregate({}, { operation: 'Count' });
      filter.conditionTree = below(7);
    };
    expect(await estimate('/event')).toEqual(exactly(7));
    expect(own).toBe(SIZE);
  });

  it('gives an After hook the exact count', async () => {
    const subtract = ({ aggregateResult }) => void (aggregateResult[0].value -= 1);
    const meta = await estimateWith(on('event', event => event.addHook('After', 'Aggregate', subtract)));
    expect(meta).toEqual(exactly(SIZE - 1));
  });

  it('uses no statistics where records may be soft-deleted, and honours disableCount', async () => {
    expect(await estimateWith(on('event', event => event.setSoftDelete('is_deleted')))).toEqual(LOWER_BOUND);
    expect(await estimateWith(on('event', event => event.disableCount()))).toEqual({});
  });

  if (engine === 'postgres') {
    it('adds up partitions, once any has been analysed', async () => {
      await api.db.script(`create table part (id integer) partition by range (id);
        create table part_a partition of part for values from (0) to (60000) with (autovacuum_enabled = false);
        create table part_b partition of part default with (autovacuum_enabled = false);
        insert into part select id from event`);
      expect(await estimateWith(agent => agent, '/part?')).toEqual(LOWER_BOUND);
      await api.db.script('analyze part_a');
      expectEstimate(await estimateWith(agent => agent, '/part?'));
    });

    it('uses no statistics under row security', async () => {
      const { send } = await restrictedAccount(
        `create table note as select generate_series(1, ${SIZE}) as id; analyze note`,
        () => 'alter table note enable row level security; create policy most on note using (id > 5)',
      );
      expect((await send('GET', '/note?limit=0&count=estimate')).body.meta).toEqual(LOWER_BOUND);
    });
  }

  if (engine === 'sqlite') {
    it('gives a lower bound for a table that was never analysed', async () => {
      const { get } = await serve({ engine, schema: SCHEMA });
      expect((await get('/event?limit=0&count=estimate')).meta).toEqual(LOWER_BOUND);
    });
  }

  it('ignores the statistics of a table that has since shrunk', async () => {
    await api.db.script('delete from event where id >= 99000');
    expect(await estimate('/event')).toEqual(exactly(99_000));
  });
});
