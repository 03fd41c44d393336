import { inSavepoint, inTransaction } from '@coppice/core';
import { describeEngines, openDatabase, SHOP } from '@coppice/testkit';
import fc from 'fast-check';
import { openProxy } from './open-proxy';
import { call, connect, id } from './open-source';

/** Each way in which a transaction can start, and the name that it gives tag 1, if any. */
const STEPS = {
  update: (tag, inner, name) => tag.update(inner, id(1), { name }).then(() => name),
  raw: (tag, inner, name) =>
    tag
      .nativeDriver(inner)
      .rawQuery('update tag set name = :name where id = 1', { name })
      .then(() => name),
  savepoint: (tag, inner, name) => inSavepoint(inner, nested => STEPS.update(tag, nested, name)),
  caught: (tag, inner) =>
    inSavepoint(inner, nested => tag.update(nested, id(1), { name: 'trade' })).catch(() => undefined),
  lock: (tag, inner) => tag.list(inner, { ...id(1), lock: true }, ['name']).then(() => undefined),
};

describeEngines(
  'a transaction',
  engine => {
    it.each([true, false])(
      'is whole however it starts, also on a dead connection, with preparedStatements: %s',
      async preparedStatements => {
        const db = await openDatabase(engine, SHOP);
        const proxy = await openProxy(db.url);
        const tag = (await connect(proxy.url, { preparedStatements })).get('tag');
        const runs = fc.record({
          steps: fc.array(fc.constantFrom(...Object.values(STEPS)), { minLength: 1, maxLength: 3 }),
          commits: fc.boolean(),
          isCut: fc.boolean(),
        });

        let [stored, count] = ['vip', 0];
        for (const { steps, commits, isCut } of fc.sample(runs, { seed: 17, numRuns: 60 })) {
          let written = stored;
          if (isCut) proxy.cutAll();
          const outcome = await inTransaction(call, async inner => {
            for (const step of steps) written = (await step(tag, inner, `name ${count++}`)) ?? written;
            expect(await db.column('select name from tag where id = 1')).toEqual([stored]);
            if (!commits) throw new Error('undone');
          }).catch(error => error.message);
          if (commits) stored = written;
          expect([outcome, await db.column('select name from tag where id = 1')]).toEqual([
            commits ? undefined : 'undone',
            [stored],
          ]);
        }
      },
    );
  },
  ['postgres', 'mysql'],
);

describeEngines(
  'begin',
  engine => {
    it("takes no round trip of its own, and shares the first statement's fate", async () => {
      const db = await openDatabase(engine, SHOP);
      const proxy = await openProxy(db.url);
      const tag = (await connect(proxy.url)).get('tag');
      const sent = [];
      proxy.judge = text => (sent.push(text), 'pass');
      for (const name of ['a', 'b']) await tag.update(call, id(1), { name });
      expect(sent.map(text => /begin|commit/.exec(text)?.[0])).toEqual([
        'begin',
        'commit',
        'begin',
        'commit',
      ]);

      const write = inTransaction(call, async inner => {
        await tag.update(inner, id(1), { name: 'trade' }).catch(() => {});
        await tag.update(inner, id(1), { name: 'c' });
      });
      await expect(write).rejects.toMatchObject({ code: 'transaction_ended' });
      expect(await db.column('select name from tag where id = 1')).toEqual(['b']);
    });

    it("lets the application's own SQL choose the isolation level", async () => {
      const tag = (await connect((await openDatabase(engine, SHOP)).url)).get('tag');
      const shown = await inTransaction(call, async inner => {
        await tag.nativeDriver(inner).rawQuery('set transaction isolation level serializable');
        return tag.nativeDriver(inner).rawQuery('show transaction_isolation');
      });
      expect(shown).toEqual([{ transaction_isolation: 'serializable' }]);
    });

    it('does not make a statement that could not be parsed count as prepared', async () => {
      const db = await openDatabase(engine, SHOP);
      const tag = (await connect({ client: 'pg', connection: db.url, pool: { min: 1, max: 1 } })).get('tag');
      const rename = () =>
        inTransaction(call, inner => tag.update(inner, id(1), { name: 'a' }), { retry: false });
      await db.script('alter table tag rename to away');
      await expect(rename()).rejects.toMatchObject({ code: 'database_error' });
      await db.script('alter table away rename to tag');
      expect(await rename()).toMatchObject({ affected: 1 });
    });
  },
  ['postgres'],
);
