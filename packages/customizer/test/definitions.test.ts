import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { fullName, id, number, on, sortBy, text } from './shop';

describeEngines('a definition', engine => {
  it('may carry members of its own, but no misspelt option', async () => {
    const definition = {
      columnType: 'String',
      dependencies: ['name'],
      prefix: '#',
      getValues(records) {
        return records.map(({ name }) => this.prefix + name);
      },
    };
    const start = extra =>
      startAgent({ engine, customize: on('tag', c => c.addField('hash', { ...definition, ...extra })) });
    expect(await pluck((await start({ isReadOnly: true })).collection('tag'), 'hash', id(1))).toEqual([
      '#vip',
    ]);
    await expect(start({ defaultvalue: 'a' })).rejects.toThrow(/"defaultvalue".*"defaultValue"/);
  });

  it('is seen by later plugins with its type and settings', async () => {
    let fields;
    await startAgent({
      engine,
      customize: on('customer', c =>
        fullName(c)
          .emulateFieldSorting('fullName')
          .addFieldValidation('fullName', 'Present')
          .importField('city', { path: 'address:city' })
          .importField('town', { path: 'city', readonly: true })
          .importField('early', { path: 'late' })
          .addFieldValidation('early', 'LongerThan', 1)
          .use((_, own) => ({ fields } = own.schema))
          .addField(
            'late',
            text(['job'], r => r.job),
          ),
      ),
    });
    expect(fields).toMatchObject({
      fullName: { isReadOnly: false, isSortable: true, validation: [{ operator: 'Present' }] },
      city: { columnType: 'String', isReadOnly: false, isSortable: true },
      town: { columnType: 'String', isReadOnly: true },
    });
    expect(fields.city.filterOperators.has('Contains')).toBe(true);
  });

  it('that is required may have a null filled in by its handler, and is refused if the handler trips on it', async () => {
    const { collection } = await startAgent({
      engine,
      customize: agent =>
        agent
          .customizeCollection('address', a =>
            a.replaceFieldWriting('city', city => ({ city: city ?? 'Nowhere' })),
          )
          .customizeCollection('tag', t => t.replaceFieldWriting('name', name => ({ name: name.trim() }))),
    });
    await collection('address').update(id(1), { city: null });
    expect(await pluck(collection('address'), 'city', id(1))).toEqual(['Nowhere']);
    await expect(collection('tag').update(id(1), { name: null })).rejects.toThrow(/"name" is required/);
  });

  it('whose number is huge is found by its digits', async () => {
    const customize = on('tag', c =>
      c
        .addField(
          'mass',
          number(['id'], r => r.id * 1e21),
        )
        .emulateFieldFiltering('mass'),
    );
    const { collection } = await startAgent({ engine, customize });
    expect(await pluck(collection('tag'), 'id', where('mass', 'Equal', `2${'0'.repeat(21)}`))).toEqual([2]);
  });

  it('whose numbers are sometimes words can still be sorted, filtered and summed', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c
          .addField(
            'score',
            number(['id'], r => (r.id === 1 ? 'n/a' : r.id)),
          )
          .emulateFieldFiltering('score')
          .emulateFieldSorting('score'),
      ),
    });
    const customers = collection('customer');
    expect(await pluck(customers, 'score', sortBy('score'))).toEqual([2, 3, 4, 'n/a']);
    expect(await pluck(customers, 'id', where('score', 'LessThan', 3))).toEqual([2]);
    expect(await customers.aggregate({}, { operation: 'Sum', field: 'score' })).toEqual([
      { value: 'NaN', group: {} },
    ]);
  });
});
