import { by, call, connect, id, openSource, where } from './open-source';

const open = (script: string, options?) => openSource('sqlite', script, options);

describe('SQLite', () => {
  it('reads, sorts and finds datetimes in every stored format', async () => {
    const { pluck } = await open(`create table visit (id integer primary key, at datetime);
      insert into visit values (1, '2024-05-01 18:00:00'), (2, '2024-05-01T14:00:00+02:00'), (3, 1714554000),
        (4, 1714557600500), (5, julianday('2024-05-01 06:00')), (6, '2024-05-01'), (7, 'soon')`);
    expect(await pluck('visit', 'at', by('at'))).toEqual([
      '2024-05-01T00:00:00.000Z',
      '2024-05-01T06:00:00.000Z',
      '2024-05-01T09:00:00.000Z',
      '2024-05-01T10:00:00.500Z',
      '2024-05-01T12:00:00.000Z',
      '2024-05-01T18:00:00.000Z',
      'soon',
    ]);
    expect(await pluck('visit', 'id', where('at', 'Equal', '2024-05-01T12:00:00.000Z'))).toEqual([2]);
  });

  it('finds a datetime through its index', async () => {
    const { db, pluck, statements } =
      await open(`create table visit (id integer primary key, at datetime unique);
      insert into visit values (1, '2024-04-30T23:00:00-13:00'), (2, 1714564800), (3, '2024-05-02T01:00:00+13:00'), (4, '2024-05-01')`);
    expect(
      await pluck('visit', 'id', { ...where('at', 'Equal', '2024-05-01T12:00:00.000Z'), ...by('at') }),
    ).toEqual([1, 2, 3]);
    const plan = await db.query(
      `explain query plan ${statements[0]
        .replaceAll('coppice_date', '')
        .replaceAll('?', "'x'")
        .replace(/ and \(t0."at"\) = 'x'/, '')}`,
    );
    expect(plan[0].detail).toMatch(/^SEARCH/);
  });

  it('shows text in a column of numbers, and pages past it', async () => {
    const { pluck } = await open(`create table stock (id integer primary key, size integer);
      insert into stock values (1, 'n/a'), (2, 4), (3, '')`);
    expect(await pluck('stock', 'size', by('size'))).toEqual([4, '', 'n/a']);
    expect(await pluck('stock', 'id', { ...by('size'), after: ['', 3] })).toEqual([1]);
    expect(await pluck('stock', 'id', where('size', 'In', ['', 4]))).toEqual([2, 3]);
  });

  it('sums integers of every size and fractions exactly, and leaves text out', async () => {
    const { get } = await open(`create table stock (id integer primary key, shelf integer, size integer);
      insert into stock (shelf, size) values (1, 5), (1, 'n/a'), (2, -2147483648), (2, 2147483648), (2, 4294967297),
        (3, 0.1), (3, 0.2), (3, -1), (4, '12 cm'), (5, 9223372036854775807), (5, 1)`);
    const rows = await get('stock').aggregate(
      call,
      {},
      { operation: 'Sum', field: 'size', groups: [{ field: 'shelf' }] },
    );
    expect(rows.map(({ group, value }) => [group.shelf, value])).toEqual([
      [5, '9223372036854775808'],
      [2, 4294967297],
      [1, 5],
      [3, -0.7],
      [4, null],
    ]);
  });

  it('reads booleans in every stored format', async () => {
    const { pluck } = await open(`create table flag (id integer primary key, up boolean);
      insert into flag values (1, 1), (2, 'f'), (3, 'TRUE'), (4, 0), (5, null)`);
    expect(await pluck('flag', 'up')).toEqual([true, false, true, false, null]);
    expect(await pluck('flag', 'id', where('up', 'Equal', false))).toEqual([2, 4]);
  });

  it('refuses a number that it would store with digits lost', async () => {
    const { get } = await open(
      'create table sum (id integer primary key, exact decimal(30, 10), rough real)',
    );
    for (const record of [
      { exact: '1234567890.1234567891' },
      { rough: '9007199254740993' },
      { rough: 'NaN' },
    ]) {
      const errors = { [Object.keys(record)[0]]: expect.any(String) };
      await expect(get('sum').create(call, [record])).rejects.toMatchObject({
        code: 'invalid_record',
        errors,
      });
    }
  });

  it('exposes untyped, STRICT and WITHOUT ROWID tables', async () => {
    const { get, db, pluck } = await open(`create table Loose (id primary key, size, thing);
      create table part (code text primary key, loose_id integer references loose, extra any) strict, without rowid;
      insert into loose values (1, 5, 'a'), (2, 2.5, 7); insert into part values ('x', 2, 1)`);
    expect(await get('part').list(call, {}, ['loose:size', 'loose:thing', 'extra'])).toEqual([
      { loose: { size: 2.5, thing: '7' }, extra: 1 },
    ]);
    expect(await pluck('Loose', 'id', where('thing', 'Equal', '7'))).toEqual([2]);
    await get('Loose').update(call, id(1), { size: 6 });
    expect(await db.column('select typeof(size) from loose where id = 1')).toEqual(['integer']);
  });

  it('refuses a record without a key, which SQLite itself would take', async () => {
    const { get, db } = await open('create table code (name text primary key, note text)');
    await expect(get('code').create(call, [{ note: 'a' }])).rejects.toMatchObject({
      errors: { name: 'is required' },
    });
    expect(await db.count('code')).toBe(0);
  });

  it('exposes a virtual table without its shadows, and writes it by its rowid', async () => {
    const { catalog, get } = await open('create virtual table page using fts5(body)', {
      primaryKeys: { page: ['rowid'] },
    });
    expect([...catalog.keys()]).toEqual(['page']);
    expect(await get('page').create(call, [{ body: 'a' }, { body: 'b' }])).toEqual([
      { rowid: 1, body: 'a' },
      { rowid: 2, body: 'b' },
    ]);
  });

  it('leaves out a broken view, with a warning', async () => {
    const { catalog, warnings } = await open(
      'create table kept (id integer primary key); create view broken as select * from gone',
    );
    expect([...catalog.keys()]).toEqual(['kept']);
    expect(warnings).toEqual([expect.stringMatching(/"broken".*gone/)]);
  });

  it('does not take a partial unique index for one-to-one', async () => {
    const { get } = await open(`create table hall (id integer primary key);
      create table seat (id integer primary key, hall_id integer references hall, best boolean);
      create unique index one_best on seat (hall_id) where best`);
    expect(get('hall').schema.fields.seats.type).toBe('OneToMany');
  });

  it('keeps the journal mode', async () => {
    const { db, get } = await open('create table t (id integer primary key)');
    await get('t').create(call, [{}]);
    expect(await db.column('pragma journal_mode')).toEqual(['delete']);
  });

  it('refuses a file that is not there, or is no database', async () => {
    await expect(connect('sqlite:no/such.db')).rejects.toThrow('"no/such.db" does not exist');
    await expect(connect(`sqlite:${__filename}`)).rejects.toThrow('not a SQLite database');
  });
});
