import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';

const SCHEMA = `
  create table client (id AUTO_ID, name varchar(20), token varchar(20));
  create table sale (id AUTO_ID, code varchar(9), amount integer, currency varchar(3), status varchar(9),
    client_id integer, foreign key (client_id) references client (id));`;

const MONEY = { type: 'money', currencyField: 'currency', cents: true };

const SALE = {
  label: 'Sales',
  group: 'Shop',
  order: 1,
  recordName: ['code'],
  columns: ['code', 'client', 'amount', 'currency'],
  sort: [
    { field: 'client:name', ascending: true },
    { field: 'currency', ascending: false },
  ],
  sections: [
    { title: 'Price', fields: ['amount'] },
    { title: 'Exchange', fields: ['currency'] },
  ],
  board: 'status',
  fields: { amount: { label: 'Paid', format: MONEY }, currency: { help: 'As billed' } },
};

const start = (engine, customize, rest = {}) => startAgent({ engine, schema: SCHEMA, customize, ...rest });

const onSale =
  (display, more = sale => sale) =>
  agent =>
    agent.customizeCollection('sale', sale =>
      more(sale.setFieldEnum('status', ['open', 'paid']).setDisplay(display)),
    );

async function displayOf(request, name, options) {
  const { body } = await request('GET', '/api/-/schema', options);
  return body.data.collections.find(collection => collection.name === name)?.display;
}

describe('setDisplay', () => {
  it('is served as it was given, and only where there is any', async () => {
    const { request } = await start('sqlite', onSale(SALE));
    expect(await displayOf(request, 'sale')).toEqual(SALE);
    expect(await displayOf(request, 'client')).toBeUndefined();
  });

  it.each(['client', 'client_id'])('takes %s for a board', async board => {
    const { request } = await start('sqlite', onSale({ board }));
    expect(await displayOf(request, 'sale')).toEqual({ board });
  });

  it('merges calls, and follows renames', async () => {
    const { request } = await start(
      'sqlite',
      onSale(SALE, sale =>
        sale
          .setDisplay({ label: 'Orders', group: undefined, fields: { amount: { help: 'Gross' } } })
          .renameField('currency', 'iso'),
      ),
    );
    expect(await displayOf(request, 'sale')).toMatchObject({
      label: 'Orders',
      group: 'Shop',
      columns: ['code', 'client', 'amount', 'iso'],
      sort: [{ field: 'client:name' }, { field: 'iso' }],
      fields: {
        amount: { label: 'Paid', help: 'Gross', format: { currencyField: 'iso' } },
        iso: { help: 'As billed' },
      },
    });
  });

  it('names nothing that a role may not see', async () => {
    const { request } = await start(
      'sqlite',
      onSale(SALE, sale => sale.setDisplay({ fields: { client: { label: 'Buyer' } } })),
      {
        options: {
          auth: { authenticate: () => ({ role: 'clerk' }) },
          roles: { clerk: { sale: { allow: ['read'], hiddenFields: ['currency', 'code', 'status'] } } },
        },
      },
    );
    expect(await displayOf(request, 'sale')).toEqual({
      label: 'Sales',
      group: 'Shop',
      order: 1,
      columns: ['client_id', 'amount'],
      sections: [{ title: 'Price', fields: ['amount'] }],
      fields: { amount: { label: 'Paid' }, client_id: { label: 'Buyer' } },
    });
  });

  it('lists a secret only in the form that can write it', async () => {
    const display = {
      columns: ['name', 'token'],
      sections: [{ title: 'Access', fields: ['token'] }],
      fields: { token: { label: 'Key' } },
    };
    const secret = writer => agent =>
      agent.customizeCollection('client', client =>
        client.setFieldSecret('token').replaceFieldWriting('token', writer).setDisplay(display),
      );
    const writable = await start(
      'sqlite',
      secret(token => ({ token })),
    );
    expect(await displayOf(writable.request, 'client')).toEqual({ ...display, columns: ['name'] });
    const readOnly = await start('sqlite', secret(null));
    expect(await displayOf(readOnly.request, 'client')).toEqual({ columns: ['name'] });
  });

  it('keeps serving a collection whose displayed column a migration has dropped', async () => {
    const { agent, db, request } = await start('sqlite', onSale(SALE));
    await db.query('alter table sale drop column currency');
    await agent.reload();
    expect((await request('GET', '/api/sale')).status).toBe(200);
    const display = await displayOf(request, 'sale');
    expect(display.fields).toEqual({ amount: { label: 'Paid' } });
    expect(display.sort).toEqual([SALE.sort[0]]);
  });

  it.each([
    [{ lable: 'Sales' }, /no option "lable". Did you mean "label"/],
    [{ fields: { amonut: {} } }, /amonut.*Did you mean "amount"/],
    [{ fields: { code: { format: { type: 'monye' } } } }, /no format "monye". Did you mean "money"/],
    [{ fields: { code: { format: 'email' } } }, /fields.code.format must be an object such as/],
    [
      { fields: { code: { format: { type: 'percent' } } } },
      /"code" is a String field, and the format percent is for Number/,
    ],
    [{ fields: { amount: { format: { type: 'money' } } } }, /either currency or currencyField/],
    [{ fields: { amount: { format: { type: 'money', currency: 'euro' } } } }, /three capitals.*not "euro"/],
    [{ fields: { amount: { format: { ...MONEY, currencyField: 'id' } } } }, /cannot hold a currency code/],
    [{ fields: { status: { format: { type: 'badge', colors: { open: 'gren' } } } } }, /Did you mean "green"/],
    [{ columns: ['code', 'code'] }, /names "code" twice/],
    [{ columns: ['client:name'] }, /is a path. Import the field/],
    [{ recordName: ['client'] }, /is a relation, and cannot name a record/],
    [{ related: ['client'] }, /not a to-many relation/],
    [{ board: 'code' }, /a board needs an enum, a flag or a many-to-one/],
    [{ sort: [{ field: 'client:nmae', ascending: true }] }, /nmae/],
    [
      {
        sections: [
          { title: 'A', fields: ['code'] },
          { title: 'B', fields: ['code'] },
        ],
      },
      /in two sections/,
    ],
  ])('stops the start for %j', async (display, message) => {
    await expect(start('sqlite', onSale(display))).rejects.toThrow(message);
  });
});

describe("the agent's setDisplay", () => {
  it('is served before sign-in, and lets the page load images from its origins alone', async () => {
    const { request } = await start(
      'sqlite',
      agent =>
        agent
          .setDisplay({ title: 'Acme', logo: 'https://acme.example/logo.svg' })
          .setDisplay({ accentColor: '#0f766e', imageOrigins: ['https://cdn.example'] }),
      { options: { auth: { authenticate: ({ headers }) => (headers['x-in'] ? { id: 1 } : null) } } },
    );
    const display = {
      title: 'Acme',
      logo: 'https://acme.example/logo.svg',
      accentColor: '#0f766e',
      imageOrigins: ['https://acme.example', 'https://cdn.example'],
    };
    expect((await request('GET', '/api/-/session')).body.data).toMatchObject({ caller: null, display });
    expect((await request('GET', '/api/-/schema', { headers: { 'x-in': '1' } })).body.data.display).toEqual(
      display,
    );
  });

  it.each([
    [{ imageOrigins: ['https://cdn.example/images'] }, /imageOrigins\[0\] must be an origin with no path/],
    [{ imageOrigins: ["https://a; script-src 'unsafe-inline'"] }, /must be an origin/],
    [{ logo: 'javascript:alert(1)' }, /logo must be a data: URI/],
    [{ logo: '//other.example/logo.png' }, /logo must be/],
    [{ accentColor: 'teal' }, /a color such as #0f766e, not "teal"/],
  ])('stops the start for %j', async (display, message) => {
    await expect(start('sqlite', agent => agent.setDisplay(display))).rejects.toThrow(message);
  });
});

describeEngines(
  "a column's comment",
  engine => {
    const comment = (column, text) =>
      engine === 'mysql'
        ? `alter table sale modify ${column} varchar(9) comment '${text}';`
        : `comment on column sale.${column} is '${text}';`;

    it('is its help, unless the application gives another, and follows a migration', async () => {
      const { agent, db, request } = await start(engine, onSale({ fields: { status: { help: '' } } }), {
        schema:
          SCHEMA + comment('code', 'Printed on the invoice (DC2Type:code)') + comment('status', 'Legacy'),
      });
      expect((await displayOf(request, 'sale')).fields).toEqual({ code: { help: 'Printed on the invoice' } });
      await db.query(comment('code', 'Unique'));
      await agent.reload();
      expect((await displayOf(request, 'sale')).fields).toEqual({ code: { help: 'Unique' } });
    });
  },
  ['postgres', 'mysql'],
);
