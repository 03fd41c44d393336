import { onCleanup } from '@coppice/testkit';
import { pluck, where } from '@coppice/testkit/agent';
import * as coppice from 'coppice';
import {
  Aggregation,
  ConditionTreeFactory,
  ConditionTreeLeaf,
  Filter,
  fromForestDataSource,
  Projection,
  Sort,
} from 'coppice/forest';
import * as toolkit from './datasource-toolkit';
import { startForest } from './start-forest';

/** A source that can do the least that Forest Admin asks of one. It notes the filters that it gets. */
function createSource(count, schema = {}) {
  const rows = Array.from({ length: count }, (_, index) => ({
    id: count - index,
    region: index % 2 ? 'south' : 'north',
    at: new Date(index),
    secret: 's',
  }));
  const filters = [];
  const column = (columnType, more = {}) => ({
    type: 'Column',
    columnType,
    filterOperators: new Set(['Equal']),
    validation: null,
    ...more,
  });
  const find = filter => {
    filters.push(filter);
    const found = rows.filter(row => (filter.search ?? filter.segment ?? row.region) === row.region);
    return filter.conditionTree?.apply(found) ?? found;
  };
  const collection = {
    name: 'post',
    nativeDriver: { client: 'own' },
    schema: {
      fields: {
        id: column('Number', { isPrimaryKey: true, isReadOnly: true }),
        region: column('String'),
        at: column('Date'),
      },
      ...schema,
    },
    list: async (_, filter) => (filter.page ? filter.page.apply(find(filter)) : find(filter)),
    create: async (_, records) => (rows.push(...records), records),
    update: async (_, filter, patch) => find(filter).forEach(row => Object.assign(row, patch)),
    execute: async (_, name, values, filter) => ({
      type: 'Success',
      message: `${name} ${values.Why} ${filter.conditionTree.value}`,
      invalidated: new Set(),
    }),
    getForm: async () => [{ label: 'Why', type: 'String' }],
  };
  return {
    rows,
    filters,
    factory: async () => ({ collections: [collection], getCollection: () => collection }),
  };
}

it('pages, counts and emulates over a source that cannot sort or aggregate, and sends it only its own operators', async () => {
  const { factory, filters } = createSource(250);
  const { collection, request } = await startForest({
    engine: 'sqlite',
    customize: agent =>
      agent.addDataSource(factory, { rename: { post: 'article' } }).customizeCollection('article', article =>
        article
          .addField('rank', {
            columnType: 'Number',
            dependencies: ['id'],
            getValues: records => records.map(({ id }) => id % 100),
          })
          .emulateFieldFiltering('rank'),
      ),
  });
  const first = await request('GET', '/article?limit=2&filter=region.neq.south');
  const second = await request(
    'GET',
    `/article?fields=id&limit=2&filter=region.neq.south&cursor=${first.meta.nextCursor}`,
  );

  expect(first.data[0]).toEqual({ id: 250, region: 'north', at: '1970-01-01T00:00:00.000Z', rank: 50 });
  expect(second.data).toEqual([{ id: 246 }, { id: 244 }]);
  expect(
    await collection('article').list({ ...where('rank', 'Equal', 7), page: { limit: 3 } }, ['id']),
  ).toEqual([{ id: 7 }, { id: 107 }, { id: 207 }]);
  expect(
    await collection('article').aggregate(where('id', 'In', [1, 2, 999]), { operation: 'Count' }),
  ).toEqual([{ value: 2, group: {} }]);
  expect(
    filters.every(
      ({ conditionTree, sort }) =>
        !sort && (conditionTree?.everyLeaf(({ operator }) => operator === 'Equal') ?? true),
    ),
  ).toBe(true);
});

it("offers the source's own search, segments, actions and driver, and keeps its read-only fields from callers", async () => {
  const { factory } = createSource(4, {
    searchable: true,
    segments: ['south'],
    actions: { Pin: { scope: 'Single' } },
  });
  const { collection, request } = await startForest({
    engine: 'sqlite',
    customize: agent => agent.addDataSource(factory),
  });
  const posts = collection('post');

  expect([
    await pluck(posts, 'id', { search: 'north' }),
    await pluck(posts, 'id', { segment: 'south' }),
  ]).toEqual([
    [2, 4],
    [1, 3],
  ]);
  expect(
    (await request('POST', '/-/actions/post/Pin', { ids: [3], values: { Why: 'news' } })).data.message,
  ).toBe('Pin news 3');
  expect((await request('POST', '/post', { id: 9 })).code).toBe('read_only');
  expect((await request('DELETE', '/post/1')).message).toContain('cannot delete');
  expect(posts.nativeDriver).toEqual({ client: 'own' });
});

it('checks a scope before a write, since nothing could undo it', async () => {
  const { factory, rows } = createSource(2);
  const token = 'k'.repeat(32);
  const scope = ({ tags }) => ({ field: 'region', operator: 'Equal', value: tags.region });
  const { request } = await startForest({
    engine: 'sqlite',
    options: {
      auth: { tokens: [{ token, role: 'editor', tags: { region: 'north' } }] },
      roles: { editor: { post: { allow: ['read', 'create', 'update'], scope } } },
    },
    customize: agent => agent.addDataSource(factory),
  });
  const statusOf = async (method, url, body) =>
    (await request(method, url, body, { authorization: `Bearer ${token}` })).status;

  expect(await statusOf('POST', '/post', { region: 'south' })).toBe(403);
  expect(await statusOf('PATCH', '/post/2', { region: 'south' })).toBe(403);
  expect(await statusOf('PATCH', '/post/1', { region: 'north' })).toBe(404);
  expect(await statusOf('PATCH', '/post/2', { at: '2020-01-01T00:00:00Z' })).toBe(200);
  expect(rows.map(({ region }) => region)).toEqual(['north', 'south']);
});

it('plugs into an agent of coppice too, and names a factory that gives no source', async () => {
  const agent = coppice.createAgent().addDataSource(fromForestDataSource(createSource(1).factory));
  onCleanup(() => agent.stop());
  await agent.start();

  expect(await pluck(agent.dataSource.getCollection('post'), 'region')).toEqual(['north']);
  await expect(
    coppice
      .createAgent()
      .addDataSource(fromForestDataSource(() => null))
      .start(),
  ).rejects.toThrow('must have collections');
});

it("passes instanceof with the toolkit's classes, so that a source which tests by it does not lose its filter", async () => {
  const { factory, rows } = createSource(3);
  const { collections, getCollection } = await factory();
  const matches = (tree, row) => {
    if (tree instanceof toolkit.ConditionTreeLeaf) return row[tree.field] === tree.value;
    if (!(tree instanceof toolkit.ConditionTreeBranch)) return true;
    return tree.conditions[tree.aggregator === 'And' ? 'every' : 'some'](part => matches(part, row));
  };
  const find = ({ conditionTree }) => rows.filter(row => matches(conditionTree, row));
  Object.assign(Object.setPrototypeOf(collections[0], toolkit.BaseCollection.prototype), {
    list: async (_, filter) => find(filter),
    update: async (_, filter, patch) => find(filter).forEach(row => Object.assign(row, patch)),
  });
  const { collection } = await startForest({
    engine: 'sqlite',
    customize: agent => agent.addDataSource(() => ({ collections, getCollection })),
  });
  await collection('post').update(where('id', 'In', [1, 2]), { region: 'east' });

  expect(rows.map(({ region }) => region)).toEqual(['north', 'east', 'east']);
  const leaf = new ConditionTreeLeaf('id', 'Equal', 1);
  expect(leaf).toBeInstanceOf(toolkit.ConditionTree);
  expect(leaf).not.toBeInstanceOf(class extends toolkit.ConditionTreeLeaf {});
  expect(new toolkit.ConditionTreeLeaf()).toBeInstanceOf(toolkit.ConditionTree);
});

it('takes back a value with keys that the source gives but does not declare', async () => {
  const { factory, rows } = createSource(1);
  (await factory()).collections[0].schema.fields.lines = {
    type: 'Column',
    columnType: [{ total: 'Number' }],
  };
  const { request } = await startForest({
    engine: 'sqlite',
    customize: agent => agent.addDataSource(factory),
  });
  await request('PATCH', '/post/1', { lines: [{ _id: 'a', total: 2 }] });

  expect(rows[0].lines).toEqual([{ _id: 'a', total: 2 }]);
  expect((await request('PATCH', '/post/1', { lines: [{ total: 'two' }] })).status).toBe(422);
});

it('refuses a source on a bundled toolkit', async () => {
  const source = await createSource(1).factory();
  Object.setPrototypeOf(source.collections[0], toolkit.createBaseCollection().prototype);

  await expect(
    coppice
      .createAgent()
      .addDataSource(fromForestDataSource(() => source))
      .start(),
  ).rejects.toThrow('"post" is built on a bundled copy');
});

it('gives queries their documented methods', () => {
  const tree = ConditionTreeFactory.intersect(new ConditionTreeLeaf('age', 'GreaterThan', 9), null, {
    field: 'home:city',
    operator: 'NotIn',
    value: ['Oslo'],
  });
  const people = [
    { age: '10', home: null },
    { age: 30, home: { city: 'Oslo', zip: 1 } },
    { age: null, home: null },
  ];
  const schema = { fields: { age: { columnType: 'Number' }, id: { isPrimaryKey: true } } };
  const projection = new Projection('age', 'home:city');

  expect(tree.apply(people, { schema })).toEqual([people[0]]);
  expect([...new Filter({ conditionTree: tree }).nest('owner').conditionTree.projection]).toEqual([
    'owner:age',
    'owner:home:city',
  ]);
  expect(tree.nest('owner').unnest().toPlainObject()).toEqual(tree.toPlainObject());
  expect([projection.columns, [...projection.relations.home], [...projection.withPks({ schema })]]).toEqual([
    ['age'],
    ['city'],
    ['age', 'home:city', 'id'],
  ]);
  expect(projection.apply(people)[1]).toEqual({ age: 30, home: { city: 'Oslo' } });
  expect(
    new Sort({ field: 'age', ascending: true })
      .inverse()
      .apply(people, { schema })
      .map(({ age }) => age),
  ).toEqual([30, '10', null]);
  expect(
    new Aggregation({ operation: 'Count', groups: [{ field: 'at', operation: 'Month' }] }).apply(
      [{ at: new Date(0) }, { at: new Date(1) }],
      'UTC',
    ),
  ).toEqual([{ value: 2, group: { at: '1970-01-01' } }]);
});
