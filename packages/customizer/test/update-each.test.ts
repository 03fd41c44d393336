import { describeEngines } from '@coppice/testkit';
import { pluck } from '@coppice/testkit/agent';
import { serveShop } from './serve-shop';
import { failure, jobTitlesPortfolio, leaf, on } from './shop';

const each = (field, ...values) => values.map((value, n) => ({ key: [n + 1], patch: { [field]: value } }));

describeEngines('an update for each record', engine => {
  it('stores exact values of every kind under a composite key, and is kept in the history', async () => {
    const [bytes, stamp] = {
      sqlite: ['blob', 'datetime'],
      postgres: ['bytea', 'timestamptz'],
      mysql: ['blob', 'datetime(6)'],
    }[engine];
    const schema = `create table item (site integer, code varchar(9), big bigint, word varchar(9), flag boolean, doc json, body ${bytes}, seen ${stamp}, primary key (site, code))`;
    const { as } = await serveShop({ engine, schema, audit: true });
    const { collection, history } = as('admin');
    const keys = [...Array(450).keys()].map(n => [n, n % 2 ? 'a' : "b'?"]);
    await collection('item').create(keys.map(([site, code]) => ({ site, code, word: 'old' })));
    const patches = keys.map(([n]) =>
      n % 3 === 0
        ? { word: n % 2 ? null : `é${n}` }
        : {
            big: n % 2 ? String(2n ** 62n + BigInt(n)) : n,
            flag: n % 4 === 0,
            doc: n % 2 ? [n] : 'text',
            body: Buffer.from([255, n % 256]),
            seen: '2024-03-01T10:00:00.123456Z',
          },
    );
    await collection('item').updateEach(keys.map((key, n) => ({ key, patch: patches[n] })));
    const blank = { big: null, word: 'old', flag: null, doc: null, body: null, seen: null };
    expect(await collection('item').list({}, Object.keys(blank))).toEqual(
      patches.map(patch => ({ ...blank, ...patch })),
    );
    expect((await history('item', keys[6])).entries[0]).toMatchObject({
      before: { word: 'old' },
      after: { word: 'é6' },
    });
  });

  it('passes through renames, validation, write handlers, hooks and overrides', async () => {
    const hook = jest.fn();
    const { as, db } = await serveShop({
      engine,
      customize: agent => {
        on('customer', c =>
          jobTitlesPortfolio(c).renameField('note', 'memo').addFieldValidation('note', 'LongerThan', 1),
        )(agent);
        on('tag', t => t.addHook('Before', 'Update', hook))(agent);
        on('address', a =>
          a.overrideUpdate(({ collection, filter }) => collection.update(filter, { zip: 'own' })),
        )(agent);
      },
    });
    const { collection } = as('admin');
    expect((await failure(collection('customer').updateEach(each('memo', 'ok', 'x')))).errors).toEqual({
      memo: expect.any(String),
    });
    await collection('customer').updateEach(each('job', 'a', 'b'));
    await collection('tag').updateEach(each('name', 'a', 'b'));
    await collection('address').updateEach(each('zip', 'a', 'b'));
    expect([
      await pluck(collection('customer'), 'portfolio:title'),
      hook.mock.calls.length,
      await db.count("address where zip = 'own'"),
    ]).toEqual([['a', 'b', null, 'Maps'], 2, 2]);
  });

  it('holds to a role’s rights and scope', async () => {
    const roles = {
      reader: { customer: { allow: ['read'] } },
      scoped: { customer: { allow: ['read', 'update'], scope: () => leaf('last_name', 'Equal', 'Reed') } },
    };
    const { as, db } = await serveShop({ engine, roles });
    expect((await failure(as('reader').collection('customer').updateEach(each('note', 'x')))).status).toBe(
      403,
    );
    await as('scoped')
      .collection('customer')
      .updateEach(each('note', 'x', 'x', 'x'));
    expect(await db.column("select id from customer where note = 'x' order by id")).toEqual([1, 3]);
  });
});
