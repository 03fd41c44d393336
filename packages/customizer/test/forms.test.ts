import { createReadStream } from 'node:fs';
import { text as readText } from 'node:stream/consumers';
import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';
import { failure, id, on } from './shop';

const echo = (context, result) => result.success(JSON.stringify(context.formValues));

async function start(engine, form, execute = echo) {
  const { collection } = await startAgent({
    engine,
    customize: on('customer', c => c.addAction('Act', { scope: 'Single', form, execute })),
  });
  return (values = {}) => collection('customer').execute('Act', values, id(1));
}

describeEngines('a form', engine => {
  it('shows a number as the default of a text field, and knows Timeonly', async () => {
    const run = await start(engine, [
      { label: 'Code', type: 'String', defaultValue: context => context.getRecordId() },
      { label: 'At', type: 'Timeonly' },
    ]);
    expect(JSON.parse((await run({ At: '9:30' })).message)).toEqual({ Code: '1', At: '09:30:00' });
    expect(await failure(run({ Code: 2 }))).toMatchObject({ errors: { Code: 'must be text' } });
  });

  it('does not let the value of a hidden field decide on later ones', async () => {
    const run = await start(engine, [
      { type: 'Layout', component: 'Row', if: () => false, fields: [{ label: 'Approved', type: 'Boolean' }] },
      { label: 'Discount', type: 'Number', if: context => context.formValues.Approved },
    ]);
    expect((await run({ Approved: true, Discount: 90 })).message).toBe('{}');
  });

  it('refuses a mistyped value without showing it to later fields', async () => {
    const run = await start(engine, [
      { label: 'Code', type: 'String' },
      { label: 'Why', type: 'String', if: context => context.formValues.Code?.startsWith('X') },
    ]);
    expect(await failure(run({ Code: 5 }))).toMatchObject({ status: 422, errors: { Code: 'must be text' } });
  });

  it('stops the start when it picks from a collection that is not there', async () => {
    const picker = { label: 'Home', type: 'Collection', collectionName: 'adress' };
    await expect(start(engine, [{ type: 'Layout', component: 'Row', fields: [picker] }])).rejects.toThrow(
      /"customer.Act".*"adress".*"address"/,
    );
  });
});

describeEngines('a file result', engine => {
  it('keeps a failure that comes before anyone reads it for its reader', async () => {
    const run = await start(engine, [], async (_, result) => {
      const stream = createReadStream('/nowhere/report.pdf');
      const file = result.file(stream);
      await new Promise(resolve => stream.on('close', resolve));
      return file;
    });
    await expect(readText((await run()).stream)).rejects.toThrow(/ENOENT/);
  });
});
