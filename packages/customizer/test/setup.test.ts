import { pluck, startAgent } from '@coppice/testkit/agent';
import { failure, id, leaf, on, text } from './shop';

const start = customize => startAgent({ engine: 'sqlite', customize, http: false });
const customer = customize => on('customer', customize);
const x = text(['id'], String);
const action = { scope: 'Single', execute() {} };

describe('a mistake in a customization stops the start', () => {
  it.each([
    [on('costumer', () => {}), /no collection "costumer". Did you mean "customer"/],
    [customer(c => c.addField('x', text(['adress:city'], String))), /"customer.x".*"adress".*"address"/],
    [
      customer(c => c.addField('x', text(['address:cty'], String))),
      /"customer.x".*"address" has no field "cty".*"city"/,
    ],
    [customer(c => c.addField('x', text(['address'], String))), /"customer.x".*is a relation.*"address:id"/],
    [customer(c => c.addField('x', text(['job:title'], String))), /"job".*not a relation/],
    [customer(c => c.addField('x', text(['constructor'], String))), /no field "constructor"/],
    [customer(c => c.addField('x', text(['x'], String))), /cycle: customer.x -> customer.x/],
    [customer(c => c.addField('x', text(['address:customers:x'], String))), /cycle/],
    [
      agent =>
        agent
          .customizeCollection('customer', c => c.addField('a', text(['address:b'], String)))
          .customizeCollection('address', a => a.addField('b', text(['customers:a'], String))),
      /cycle: (customer.a -> address.b -> customer.a|address.b -> customer.a -> address.b)/,
    ],
    [customer(c => c.addField('job', x)), /already has a field "job"/],
    [customer(c => c.addField('__proto__', x)), /must be a name/],
    [customer(c => c.addField('x', { ...x, columnType: 'string' })), /"customer.x".*"string".*"String"/],
    [customer(c => c.addField('x', { ...x, columnType: ['Enum'] })), /"customer.x".*enumValues/],
    [
      customer(c => c.addField('x', { ...x, dependencies: undefined })),
      /"customer.x".*dependencies must be a list/,
    ],
    [customer(c => c.addField('x', { ...x, getValue: String })), /"getValue".*"getValues"/],
    [customer(c => c.replaceFieldWriting('jbo', null)), /"customer.jbo".*"job"/],
    [customer(c => c.replaceFieldWriting('job', undefined)), /"customer.job".*must be a function/],
    [customer(c => c.replaceFieldWriting('address:city', null)), /It is a path/],
    [
      customer(c => c.addRollup('x', { relation: 'purchase', operation: 'Count' })),
      /"customer.x".*"purchases"/,
    ],
    [customer(c => c.addRollup('x', { relation: 'address', operation: 'Count' })), /not a one-to-many/],
    [customer(c => c.addRollup('x', { relation: 'purchases', operation: 'Sum' })), /Sum needs a field/],
    [
      customer(c => c.addRollup('x', { relation: 'purchases', operation: 'Sum', field: 'status' })),
      /Sum does not apply to "status"/,
    ],
    [
      customer(c =>
        c.addField('x', x).addSqlField('y', { columnType: 'String', sql: (sql, ref) => sql`${ref('x')}` }),
      ),
      /"customer.y".*cannot see "x"/,
    ],
    [customer(c => c.addSqlField('y', { columnType: 'String', sql: () => 'job' })), /must return sql/],
    [customer(c => c.addSqlField('y', { columnType: 'String', sql: sql => sql`nothing(` })), /"customer.y"/],
    [customer(c => c.importField('x', { path: 'purchases:amount' })), /many values/],
    [customer(c => c.addFieldValidation('job', 'LongerThen', 2)), /"LongerThan"/],
    [customer(c => c.addFieldValidation('id', 'LongerThan', 2)), /no meaning for a Number/],
    [customer(c => c.replaceFieldBinaryMode('job', 'hex')), /not a Binary/],
    [
      customer(c => c.addField('x', x).replaceFieldSorting('x', [{ field: 'jbo', ascending: true }])),
      /"customer.x".*"job"/,
    ],
    [customer(c => c.addField('x', x).replaceFieldSorting('x', [{ field: 'x', ascending: true }])), /Cyclic/],
    [customer(c => c.addSegment('S', leaf('jbo', 'Present'))), /"customer.S".*"job"/],
    [customer(c => c.renameField('jbo', 'trade')), /"customer.jbo".*"job"/],
    [customer(c => c.renameField('job', 'note')), /Two fields.*"note"/],
    [customer(c => c.removeField('id')), /primary key/],
    [customer(c => c.addManyToOneRelation('r', 'adress', { foreignKey: 'id' })), /"customer.r".*"address"/],
    [
      customer(c => c.addManyToOneRelation('r', 'address', { foreignKey: 'adress_id' })),
      /"customer.r".*"address_id"/,
    ],
    [customer(c => c.addManyToOneRelation('r', 'customer_tag', { foreignKey: 'id' })), /key of 1 fields/],
    [customer(c => c.addHook('before', 'List', () => {})), /"Before"/],
    [customer(c => c.addAction('A', { ...action, scope: 'single' })), /"customer.A".*"Single"/],
    [customer(c => c.addAction('A', action).addAction('A', action)), /Another action/],
    [
      customer(c => c.addAction('A', { ...action, form: [{ label: 'L', type: 'Enum' }] })),
      /"L" needs enumValues/,
    ],
    [customer(c => c.use(() => Promise.reject(new Error('no licence')))), /plugin of "customer": no licence/],
    [agent => agent.removeCollection('tags'), /"tags".*"tag"/],
  ])('case %#', async (customize, message) => {
    expect(await failure(start(customize))).toMatchObject({
      code: 'invalid_setup',
      message: expect.stringMatching(message),
    });
  });
});

describe('customizing', () => {
  it('applies a plugin at its place in the order, and shows it the schema so far', async () => {
    const seen = [];
    const plugin = async (_, collection, { name }) => {
      await Promise.resolve();
      seen.push(Object.keys(collection.schema.fields).filter(field => field.length === 1));
      collection.addHook('Before', 'List', () => seen.push(name));
    };
    const { collection } = await start(
      on('tag', t =>
        t
          .addField('a', x)
          .use(plugin, { name: 'plugin' })
          .addField('b', x)
          .addHook('Before', 'List', () => seen.push('own')),
      ),
    );
    await collection('tag').list({}, ['id']);
    expect(seen).toEqual([['a'], 'plugin', 'own']);
  });

  it('lets a plugin on the agent reach every collection', async () => {
    const { collection } = await start(agent =>
      agent.use(({ collections }, none) =>
        collections
          .filter(c => 'id' in c.schema.fields)
          .forEach(c =>
            c.addField(
              'own',
              text(['id'], r => `${c.name} ${r.id} ${none}`),
            ),
          ),
      ),
    );
    expect(await pluck(collection('tag'), 'own', id(1))).toEqual(['tag 1 null']);
  });

  it('is refused once the agent has started', async () => {
    const { agent } = await start(undefined);
    expect(() => agent.customizeCollection('tag', () => {})).toThrow(/too late/);
  });
});
