import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';
import { id, on } from './shop';

describeEngines('an override', engine => {
  it('gives back only the collection’s columns, in their canonical form', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('tag', c =>
        c.overrideCreate(({ data }) => data.map(tag => ({ ...tag, id: '55', token: 'secret' }))),
      ),
    });
    expect(await collection('tag').create([{ name: 'new' }])).toEqual([{ id: 55, name: 'new' }]);
  });

  it('needs a key, without which its filter could not name the records', async () => {
    const schema = 'create table visit (page varchar(9))';
    const customize = on('visit', c => c.overrideUpdate(() => {}));
    await expect(startAgent({ engine, schema, customize })).rejects.toThrow(/"visit".*primary key/);
  });

  it('opens only its own operation on a view', async () => {
    const { collection, db } = await startAgent({
      engine,
      schema: `create table item (id integer primary key); insert into item values (1); create view shelf as select distinct id from item`,
      sourceOptions: { primaryKeys: { shelf: ['id'] } },
      customize: on('shelf', c => c.overrideUpdate(() => {})),
    });
    await expect(collection('shelf').delete(id(1))).rejects.toMatchObject({ code: 'read_only' });
    expect(await db.query('select id from item')).toEqual([{ id: 1 }]);
  });
});
