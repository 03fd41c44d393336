import { text as readText } from 'node:stream/consumers';
import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, fullName, id, on } from './shop';

const start = (engine, definition, customize = c => c) =>
  startAgent({
    engine,
    customize: on('customer', c =>
      customize(c).addAction('Act', { scope: 'Single', execute() {}, ...definition }),
    ),
  });

describeEngines('actions', engine => {
  it('reach their records, under the names that customizations use', async () => {
    const execute = async (context, result) =>
      result.success(
        JSON.stringify([
          await context.getRecordId(),
          await context.getCompositeRecordIds(),
          await context.getRecord(['job']),
          await context.getField('address:city'),
        ]),
      );
    const { collection } = await start(engine, { execute }, c => c.renameField('job', 'trade'));
    expect(await collection('customer').execute('Act', {}, where('trade', 'Equal', 'painter'))).toEqual({
      type: 'Success',
      message: '[1,[[1]],{"job":"painter"},"Oslo"]',
      invalidated: [],
    });
  });

  it('need exactly one record when they are for a single one', async () => {
    const { collection } = await start(engine, {});
    expect(await failure(collection('customer').execute('Act', {}, id(99)))).toMatchObject({ status: 404 });
    await expect(collection('customer').execute('Act', {}, {})).rejects.toThrow(/single record/);
    await expect(collection('customer').execute('act', {}, id(1))).rejects.toThrow(/no action "act".*"Act"/);
  });

  it('undo their writes when they answer with an error, or throw', async () => {
    const execute = async ({ collection, filter, formValues }, result) => {
      await collection.update(filter, { note: 'x' });
      if (formValues.Throw) throw new Error('Broken.');
      return result.error('Declined.');
    };
    const { collection, db } = await start(engine, {
      scope: 'Bulk',
      execute,
      form: [{ label: 'Throw', type: 'Boolean' }],
    });
    expect(await collection('customer').execute('Act', {}, {})).toEqual({
      type: 'Error',
      message: 'Declined.',
    });
    await expect(collection('customer').execute('Act', { Throw: true }, {})).rejects.toThrow(
      /"customer.Act" failed: Broken/,
    );
    expect(await db.count("customer where note = 'x'")).toBe(0);
  });

  it('take turns on a record', async () => {
    const execute = async (context, result) =>
      (await context.getField('note'))
        ? result.error('Done already.')
        : context.collection.update(context.filter, { note: 'done' });
    const { collection } = await start(engine, { execute });
    const results = await Promise.all(
      [1, 2, 3, 4].map(() => collection('customer').execute('Act', {}, id(1))),
    );
    expect(results.map(result => result.type).sort()).toEqual(['Error', 'Error', 'Error', 'Success']);
  });

  it('write a stored column without its handler, and a computed field with it', async () => {
    const execute = ({ collection, filter }) =>
      collection.update(filter, { note: 'hashed', fullName: 'Ida Vale' });
    const { collection } = await start(engine, { execute }, c =>
      fullName(c).replaceFieldWriting('note', () => ({ note: 'hashed twice' })),
    );
    await collection('customer').execute('Act', {}, id(1));
    expect([
      await pluck(collection('customer'), 'note', id(1)),
      await pluck(collection('customer'), 'last_name', id(1)),
    ]).toEqual([['hashed'], ['Vale']]);
  });
});

describe('an action’s result', () => {
  const resultOf = async make =>
    (await start('sqlite', { scope: 'Global', execute: (_, result) => make(result) }))
      .collection('customer')
      .execute('Act');

  it('may be a file', async () => {
    const { stream, ...rest } = await resultOf(result =>
      result.setHeader('x-a', 'b').file('héllo', 'a.txt', 'text/plain'),
    );
    expect([rest, await readText(stream)]).toEqual([
      { type: 'File', name: 'a.txt', mimeType: 'text/plain', responseHeaders: { 'x-a': 'b' } },
      'héllo',
    ]);
  });

  it('may be a redirect, and nothing made up', async () => {
    expect(await resultOf(result => result.redirectTo('/done'))).toEqual({ type: 'Redirect', path: '/done' });
    await expect(resultOf(() => 'done')).rejects.toThrow(/result builder/);
  });
});

describe('a form', () => {
  const form = [
    { label: 'Amount', type: 'Number', isRequired: true, defaultValue: 5 },
    {
      label: 'Reason',
      type: 'Enum',
      enumValues: ['late', 'lost'],
      isRequired: true,
      if: context => context.formValues.Amount > 10,
    },
    {
      type: 'Layout',
      component: 'Row',
      fields: [
        {
          id: 'who',
          label: 'For',
          type: 'String',
          isReadOnly: true,
          value: context => context.getField('first_name'),
        },
      ],
    },
    { label: 'Proof', type: 'File' },
  ];
  const execute = ({ formValues }, result) =>
    result.success(
      JSON.stringify({
        ...formValues,
        Proof: formValues.Proof && `${formValues.Proof.name} ${formValues.Proof.buffer}`,
      }),
    );

  it('follows the values so far, and marks the fields that it depends on', async () => {
    const { collection } = await start('sqlite', { form });
    expect(await collection('customer').getForm('Act', undefined, id(1))).toMatchObject([
      { id: 'Amount', value: 5, isRequired: true, watchChanges: true },
      { component: 'Row', fields: [{ id: 'who', label: 'For', value: 'Ana', watchChanges: false }] },
      { id: 'Proof', value: null },
    ]);
    expect((await collection('customer').getForm('Act', { Amount: 50 }, id(1)))[1]).toMatchObject({
      id: 'Reason',
      enumValues: ['late', 'lost'],
    });
  });

  it('hands on defaults and files, and nothing that the caller may not set', async () => {
    const { collection } = await start('sqlite', { form, execute });
    const { message } = await collection('customer').execute(
      'Act',
      { Reason: 'late', who: 'Me', Proof: 'data:text/plain;name=a%20b.txt;base64,aGk=' },
      id(1),
    );
    expect(JSON.parse(message)).toEqual({ Amount: 5, who: 'Ana', Proof: 'a b.txt hi' });
  });

  it('refuses values that are missing, of another type or unknown', async () => {
    const { collection } = await start('sqlite', { form: () => form, execute });
    const error = await failure(
      collection('customer').execute('Act', { Amount: 50, Proof: 'hi', Amont: 1 }, id(1)),
    );
    expect([error.status, error.errors]).toEqual([
      422,
      {
        Reason: 'is required',
        Proof: expect.stringMatching(/data URI/),
        Amont: expect.stringMatching(/"Amount"/),
      },
    ]);
  });
});
