import { createReadStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { describeEngines } from '@coppice/testkit';
import { clientOf, expectRefusal, on, serve } from './helpers';

const mark = async (context, result) => {
  await context.collection.update(context.filter, { status: 'marked' });
  return result.success('Marked.');
};

describeEngines('actions', engine => {
  async function start(action, options?) {
    const api = await serve({
      engine,
      options,
      customize: on('purchase', purchase =>
        purchase.addAction('Mark / send', { scope: 'Bulk', execute: mark, ...action }),
      ),
    });
    const path = '/-/actions/purchase/Mark%20%2F%20send';
    return {
      ...api,
      path,
      run: (body, query = '') => api.send('POST', path + query, body),
      marked: () => api.db.column("select id from purchase where status = 'marked' order by id"),
    };
  }

  it.each([
    ['Single', { ids: [2] }, [2]],
    ['Bulk', { ids: ['1', 3, 3] }, [1, 3]],
    ['Bulk', { filter: 'amount.gt.40' }, [2, 3]],
    ['Bulk', { all: true }, [1, 2, 3, 4]],
    ['Global', {}, [1, 2, 3, 4]],
    ['Global', { filter: 'amount.lt.10' }, [4]],
  ])('runs a %s action on %j', async (scope, body, expected) => {
    const { run, marked } = await start({ scope });
    expect((await run(body)).body).toEqual({
      data: { type: 'Success', message: 'Marked.', invalidated: [] },
    });
    expect(await marked()).toEqual(expected);
  });

  it('refuses a selection that does not fit the scope, and runs nothing', async () => {
    const single = await start({ scope: 'Single' });
    for (const body of [{}, { all: true }, { ids: [1, 2] }, { filter: '' }]) {
      expectRefusal(await single.run(body), 400, 'invalid_parameter', /exactly one id/);
    }
    const { run, send, marked } = await start({});
    expectRefusal(await run({ filter: '' }), 400, 'unguarded_write', /ids/);
    for (const ids of [[], '1', [null], [[1]]])
      expectRefusal(await run({ ids }), 400, 'invalid_parameter', /ids/);
    expectRefusal(await run({ ids: [1], all: true }), 400, 'invalid_parameter', /not both/);
    expectRefusal(await run('{"ids":[9007199254740993]}'), 400, 'invalid_parameter', /as text/);
    expectRefusal(await run({ ids: [1, 99] }), 404, 'not_found', /"99"/);
    expectRefusal(await send('POST', '/-/actions/purchase/constructor', {}), 404, 'not_found', /no action/);
    expect([await marked(), await single.marked()]).toEqual([[], []]);
  });

  it('serves a dynamic form, and checks its values', async () => {
    const { run } = await start({
      form: [
        { label: 'Amount', type: 'Number', isRequired: true },
        { label: 'Why', type: 'String', if: context => context.formValues.Amount > 10 },
      ],
      execute: (context, result) => result.success(`Got ${context.formValues.Amount}.`),
    });
    const labels = async values =>
      (await run({ ids: [1], values }, '/form')).body.data.map(field => field.label);
    expect([await labels({}), await labels({ Amount: 11 })]).toEqual([['Amount'], ['Amount', 'Why']]);
    expect((await run({ ids: [1], values: { Amount: 5 } })).body.data.message).toBe('Got 5.');
    expectRefusal(await run({ ids: [1] }), 422, 'invalid_record', /Amount/);
    expectRefusal(
      await run('{"ids":[1],"values":{"Amount":9007199254740993}}'),
      422,
      'invalid_record',
      /"Amount".*as text/,
    );
    expectRefusal(await run({ ids: [1], values: [] }), 400, 'invalid_parameter', /values/);
  });

  it.each([
    [
      'an error result',
      result => result.error('No stock.', { html: '<b>No</b>' }),
      422,
      { message: 'No stock.', html: '<b>No</b>' },
    ],
    ['a header that cannot be sent', result => result.setHeader('x-a', 'a\r\nb').success(), 500, {}],
  ])('undoes the writes of an action that ends in %s', async (_, finish, status, body) => {
    const { run, marked } = await start({
      execute: (context, result) => mark(context, result).then(() => finish(result)),
    });
    expect(await run({ all: true })).toMatchObject({ status, body });
    expect(await marked()).toEqual([]);
  });

  it('tells the client of a redirect, with the headers that the action set', async () => {
    const { run } = await start({
      execute: (_, result) => result.setHeader('X-Job', '7').redirectTo('/jobs/7'),
    });
    expect(await run({ all: true })).toMatchObject({
      status: 200,
      headers: { 'x-job': '7' },
      body: { data: { type: 'Redirect', path: '/jobs/7' } },
    });
  });

  it('sends a file as an attachment, whatever its name holds', async () => {
    const { run } = await start({
      execute: (_, result) => result.file('a,b', '../é"(1)\r\n.csv', 'text/csv'),
    });
    expect(await run({ all: true })).toMatchObject({
      text: 'a,b',
      headers: {
        'content-type': 'text/csv',
        'x-content-type-options': 'nosniff',
        'content-disposition': `attachment; filename="..___(1)__.csv"; filename*=UTF-8''.._%C3%A9%22%281%29__.csv`,
      },
    });
  });

  it('answers 500 for a file that fails to open while the action is still running', async () => {
    const { run } = await start({
      async execute(_, result) {
        const file = result.file(createReadStream(`${__filename}.missing`));
        await new Promise(resolve => file.stream.once('close', resolve));
        return file;
      },
    });
    const reply = await run({ all: true });
    expectRefusal(reply, 500, 'internal_error');
    expect(reply.text).not.toContain('ENOENT');
  });

  it('breaks the connection when a file fails midway, and closes the file when the client leaves', async () => {
    const files = [];
    const logger = jest.fn();
    const execute = (_, result) => {
      files.push(new PassThrough());
      files.at(-1).write('start');
      return result.file(files.at(-1));
    };
    const { app, path } = await start({ execute }, { logger });
    const origin = await app.listen({ host: '127.0.0.1', port: 0 });
    const download = () =>
      fetch(`${origin}/api${path}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: '{"all":true}',
      });

    const failing = await download();
    files[0].destroy(new Error('disk gone'));
    await expect(failing.text()).rejects.toThrow();
    const left = await download();
    const closed = new Promise(resolve => files[1].once('close', resolve));
    await left.body.cancel();
    await closed;
    expect(logger.mock.calls.filter(([level]) => level === 'Error').map(([, message]) => message)).toEqual([
      expect.stringContaining('disk gone'),
    ]);
    expect((await clientOf(origin)('GET', '/api/-/health')).status).toBe(200);
    app.server.closeAllConnections();
  });
});

describeEngines('charts', engine => {
  it('renders the charts of the agent and of a record', async () => {
    const { get, send } = await serve({
      engine,
      customize: agent =>
        agent
          .addChart('All sales', (_, result) => result.value(150, 100))
          .customizeCollection('customer', customer =>
            customer.addChart('rank', (context, result) => result.percentage(context.recordId * 10)),
          ),
    });
    expect((await get('/-/charts/All%20sales')).data).toEqual({ type: 'Value', value: 150, previous: 100 });
    expect((await get('/-/charts/customer/rank/2')).data).toEqual({ type: 'Percentage', value: 20 });
    expect((await get('/-/schema')).data.charts).toEqual(['All sales']);
    expectRefusal(await send('GET', '/-/charts/All%20sale'), 404, 'not_found', /Did you mean "All sales"/);
    expectRefusal(await send('GET', '/-/charts/customer/rnk/2'), 404, 'not_found', /Did you mean "rank"/);
    expectRefusal(await send('GET', '/-/charts/customer/rank/99'), 404, 'not_found', /"99"/);
  });
});

it('takes its records from the query string, with no body, and shows a bulk form before any is chosen', async () => {
  const execute = async (context, result) => result.success(String(await context.getRecordIds()));
  const { send } = await serve({
    engine: 'sqlite',
    customize: on('customer', customer =>
      customer
        .addAction('One', { scope: 'Single', execute })
        .addAction('Many', { scope: 'Bulk', form: [{ label: 'Why', type: 'String' }], execute }),
    ),
  });
  const run = path => send('POST', `/-/actions/customer/${path}`);
  expect((await run('One?filter=id.eq.2')).body.data.message).toBe('2');
  expectRefusal(await run('One?filter=id.gt.2'), 400, 'invalid_query', /single record/);
  expectRefusal(await run('Many'), 400, 'unguarded_write');
  expect((await run('Many/form')).body.data).toMatchObject([{ label: 'Why' }]);
});
