import { describeEngines, SHOP } from '@coppice/testkit';
import { by, call, id, openSource, where } from './open-source';

const MORE = `create index by_purchase on purchase_line (purchase_id);
  create table note (id integer primary key, email varchar(80), at date);
  insert into note values (1, 'bo@example.com', '2024-01-02'), (2, 'BO@example.com', null), (3, 'bo@example.com', '2024-03-04')`;

describeEngines('fields that the database computes', engine => {
  let shop: Awaited<ReturnType<typeof openSource>>;
  const addSql = (collection, name, columnType, ...parts) =>
    shop.source.pushdown.addSqlField(collection, name, {
      columnType,
      parts: parts.map(part => (typeof part === 'string' ? { text: part } : part)),
    });
  const byEmail = (type, foreignCollection) => ({
    type,
    foreignCollection,
    localFields: ['email'],
    foreignFields: ['email'],
  });

  beforeAll(async () => {
    shop = await openSource(engine, SHOP + MORE);
    const { addRollup } = shop.source.pushdown;
    await addSql(
      'purchase_line',
      'total',
      'Number',
      { ref: 'quantity' },
      ' * ',
      { ref: 'product:price' },
      ' * ',
      { value: 1.5 },
      ' -- taxed',
    );
    addRollup('purchase', 'worth', { relation: 'purchase_lines', operation: 'Sum', field: 'total' });
    addRollup('customer', 'worth', { relation: 'purchases', operation: 'Sum', field: 'worth' });
    addRollup('customer', 'mean', { relation: 'purchases', operation: 'Avg', field: 'amount' });
    addRollup('customer', 'paid', {
      relation: 'purchases',
      operation: 'Count',
      ...where('status', 'Equal', 'paid'),
    });
    addRollup('customer', 'last_tag', { relation: 'tags', operation: 'Max', field: 'name' });
    await addSql('customer', 'is_good', 'Boolean', { ref: 'worth' }, ' > ', { value: 100 });
    await addSql(
      'customer',
      'greeting',
      'String',
      "concat('Hi? ', ",
      { value: "o'" },
      ', ',
      { ref: 'first_name' },
      ')',
    );
  });
  beforeEach(() => void (shop.statements.length = 0));

  const FIELDS = ['worth', 'mean', 'paid', 'last_tag', 'is_good'];
  const NOTHING = { worth: 0, mean: null, paid: 0, last_tag: null, is_good: false };
  const CUSTOMERS = [
    { worth: 97.5, mean: 32.5, paid: 1, last_tag: 'vip', is_good: false },
    { worth: 120, mean: 42.5, paid: 1, last_tag: 'trade', is_good: true },
    NOTHING,
    NOTHING,
  ];

  it('are fetched together, made of one another, without multiplying each other', async () => {
    expect(await shop.get('customer').list(call, {}, FIELDS)).toEqual(CUSTOMERS);
    expect(shop.statements).toHaveLength(1);
  });

  it('have the same values when they are filtered and sorted on', async () => {
    const conditions = FIELDS.map(field => ({ field, operator: 'Present' }) as const);
    const query = { conditionTree: { aggregator: 'And', conditions }, ...by('worth', false) } as const;
    expect(await shop.get('customer').list(call, query, FIELDS)).toEqual([CUSTOMERS[1], CUSTOMERS[0]]);
    expect(await shop.pluck('customer', 'id', { ...by('worth', false), after: [97.5, 1] })).toEqual([3, 4]);
    expect(await shop.pluck('customer', 'id', where('worth', 'In', [0, 97.5]))).toEqual([1, 3, 4]);
    expect(await shop.pluck('customer', 'greeting', where('greeting', 'IEndsWith', 'BO'))).toEqual([
      "Hi? o'Bo",
    ]);
  });

  it('look up the rollups of a page, and group those that are sorted on', async () => {
    await shop.pluck('purchase', 'worth', { page: { limit: 2 } });
    await shop.pluck('purchase', 'worth', by('worth'));
    await shop.pluck('purchase', 'worth', { ...by('worth'), after: [0, 0] });
    // SQLite is quicker with look-ups, unless a cursor repeats them.
    expect(shop.statements.map(sql => sql.split('group by').length - 1)).toEqual([
      0,
      engine === 'sqlite' ? 0 : 1,
      1,
    ]);
  });

  it('are aggregated and grouped, through a relation too', async () => {
    const aggregation = {
      operation: 'Sum',
      field: 'worth',
      groups: [{ field: 'customer:is_good' }],
    } as const;
    expect(await shop.get('purchase').aggregate(call, {}, aggregation)).toEqual([
      { value: 120, group: { 'customer:is_good': true } },
      { value: 97.5, group: { 'customer:is_good': false } },
    ]);
  });

  it('select the records of a write', async () => {
    expect(
      await shop.get('customer').update(call, where('is_good', 'Equal', true), { job: 'patron' }),
    ).toMatchObject({ affected: 1 });
    expect(await shop.pluck('customer', 'job', id(2))).toEqual(['patron']);
  });

  it('follow added relations, whose keys match exactly, and are null where the record is missing', async () => {
    const { addRelation, addRollup } = shop.source.pushdown;
    expect(addRelation('note', 'writer', byEmail('ManyToOne', 'customer'))).toBe(true);
    expect(addRelation('customer', 'notes', byEmail('OneToMany', 'note'))).toBe(true);
    addRollup('customer', 'written', { relation: 'notes', operation: 'Count' });
    expect(
      addRollup('customer', 'latest', { relation: 'notes', operation: 'Max', field: 'at' }).columnType,
    ).toBe('Dateonly');
    const writer = { written: 2, latest: '2024-03-04' };
    expect(await shop.pluck('note', 'id', where('writer:written', 'Missing'))).toEqual([2]);
    expect(await shop.get('note').list(call, {}, ['writer:written', 'writer:latest'])).toEqual([
      { writer },
      { writer: null },
      { writer },
    ]);
  });

  it('do not join a to-one relation to many records, or keys of different types', () => {
    const { addRelation } = shop.source.pushdown;
    expect(addRelation('customer', 'one', byEmail('OneToOne', 'note'))).toBe(false);
    expect(addRelation('note', 'odd', { ...byEmail('ManyToOne', 'customer'), foreignFields: ['id'] })).toBe(
      false,
    );
  });

  it.each([
    ['nope(1)', /"broken" in "tag".*nope/],
    ['count(*)', /"broken" in "tag"/],
  ])('refuse the SQL %s when it is added', async (text, message) => {
    await expect(addSql('tag', 'broken', 'Number', text)).rejects.toThrow(message);
  });
});
