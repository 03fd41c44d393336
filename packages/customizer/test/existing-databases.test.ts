import { describeEngines, openDatabase } from '@coppice/testkit';
import { startAgent, where } from '@coppice/testkit/agent';
import { createAgent, createSqlDataSource } from 'coppice';

const schema = `create table owner (id integer primary key);
  create table pet (id integer primary key, owner_id integer, foreign key (owner_id) references owner (id));
  insert into owner values (1); insert into pet values (1, 1)`;

describeEngines('a refused delete', engine => {
  it.each([
    [
      { rename: { owner: 'keeper', pet: 'animal' } },
      [],
      /^Cannot delete from "keeper": (other records|records of "animal") /,
    ],
    [{ rename: { owner: 'keeper' }, exclude: ['pet'] }, [], /"keeper": other records /],
    [{ rename: { owner: 'keeper' } }, ['pet'], /"keeper": other records /],
  ])('names only what callers see, with %j and %j removed', async (options, removed, message) => {
    const db = await openDatabase(engine, schema);
    const agent = createAgent({ logger: false }).addDataSource(createSqlDataSource(db.url), options);
    await agent.removeCollection(...removed).start();
    const refusal = agent.dataSource.getCollection('keeper').delete(where('id', 'Equal', 1));
    await expect(refusal.finally(() => agent.stop())).rejects.toThrow(message);
  });
});

describeEngines('an existing database', engine => {
  it('takes back the null that a required column was read as, and no other', async () => {
    const { collection } = await startAgent({
      engine,
      schema: `create table t (id integer primary key, doc json not null, due date not null);
        insert into t values (1, 'null', '2024-01-01')`,
    });
    await collection('t').update({}, { doc: null });
    await expect(collection('t').update({}, { due: null })).rejects.toMatchObject({
      errors: { due: 'is required' },
    });
    expect(await collection('t').list({}, ['doc', 'due'])).toEqual([{ doc: null, due: '2024-01-01' }]);
  });

  it("lets a customization take the name of a junction's one-to-many", async () => {
    const { collection } = await startAgent({
      engine,
      schema: `${schema}; create table visit (owner_id integer, pet_id integer, cost integer, primary key (owner_id, pet_id),
          foreign key (owner_id) references owner (id), foreign key (pet_id) references pet (id));
        insert into visit values (1, 1, 5)`,
      customize: agent =>
        agent
          .customizeCollection('owner', owner =>
            owner
              .addOneToManyRelation('visits', 'visit', { originKey: 'owner_id' })
              .addRollup('spent', { relation: 'visits', operation: 'Sum', field: 'cost' }),
          )
          .customizeCollection('pet', pet =>
            pet.addField('visits', {
              columnType: 'Number',
              dependencies: ['id'],
              getValues: pets => pets.map(() => 7),
            }),
          ),
    });
    expect(await collection('owner').list({}, ['spent'])).toEqual([{ spent: 5 }]);
    expect(await collection('pet').list({}, ['visits'])).toEqual([{ visits: 7 }]);
  });
});
