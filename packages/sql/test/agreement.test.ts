import {
  createAggregator,
  createMatcher,
  createSorter,
  operandOf,
  resolveScalar,
  totalSort,
} from '@coppice/core';
import { describeEngines, openDatabase } from '@coppice/testkit';
import fc from 'fast-check';
import { call, connect, RUNS } from './open-source';

const TEXTS = [
  '',
  'a',
  'A',
  'a ',
  'ab',
  'a_b',
  'a%',
  'a\\b',
  'a!',
  'été',
  'ÉTÉ',
  'ete',
  'ΟΔΟΣ',
  'οδοσ',
  'İz',
  '😀',
  "it's",
  '12',
  'a\nb',
];
const ago = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString();
const MOMENTS = [
  ...[
    '2024-03-31T00:59:59.999Z',
    '2024-03-31T22:00:00.000Z',
    '2023-12-31T18:30:00.000Z',
    '2024-11-03T04:00:00.000Z',
  ],
  ...['2024-07-01T03:59:59.999999Z', '2024-07-01T04:00:00.000001Z', '1969-12-31T23:59:59.500Z'],
  ...[-30, 1.5, 25.5, 24 * 8, 24 * 40, 24 * 200].map(ago),
];

/** Values for each column, and then values that only a filter may hold. */
const VALUES = {
  label: [TEXTS, ['a\0', '%', '_', 'a%b', '%\\%', '_t_', 'σ', 'i']],
  whole: [
    [-3, 0, 1, 2, 2147483647],
    [1.5, -1e30, '4006381333931'],
  ],
  big: [
    [0, -7, '9007199254740993', '9007199254740992', '9223372036854775807'],
    [0.5, '9223372036854775808'],
  ],
  price: [
    [0, 0.1, 0.2, -19.99, 1234.56],
    [0.105, '0.10000000000000000001', 1e20],
  ],
  done: [[true, false], []],
  seen: [MOMENTS, ['0001-01-01T00:00:00.000Z']],
  born: [MOMENTS.map(moment => moment.slice(0, 10)), []],
  opens: [['00:00:00', '09:30:00', '09:30:00.5', '23:59:59.999999'], ['12:00:00']],
  bytes: [[Buffer.from([]), Buffer.from([0]), Buffer.from([255, 1])], [Buffer.from([9])]],
};

const PATTERNS = [
  /^a/,
  /^A.?$/i,
  /\d+/,
  /\bb\b/,
  /^b$/m,
  /a.b/,
  /a.b/s,
  /[^\w\s]/,
  /^\p{Lu}+$/u,
  /é(?=t)/i,
  /(a|😀)$/,
  /a\B/y,
];
const ZONES = ['UTC', 'America/New_York', 'Europe/Paris', 'Asia/Calcutta', 'Etc/GMT+5'];
const PATHS = [
  ...Object.keys(VALUES),
  ...Object.keys(VALUES).map(name => `parent:${name}`),
  'parent:parent:label',
];

const TYPES = {
  sqlite: { seen: 'datetime', bytes: 'blob', text: 'varchar(20)' },
  postgres: { seen: 'timestamptz', bytes: 'bytea', text: 'varchar(20) collate "C"' },
  mysql: { seen: 'datetime(6)', bytes: 'varbinary(9)', text: 'varchar(20)' },
};

const valuesOf = (path: string) => VALUES[path.split(':').at(-1)];
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

describeEngines('SQL and memory', engine => {
  let open: Awaited<ReturnType<typeof connect>>;
  let records;
  const subject = (timezone = 'UTC') => ({ catalog: open.catalog, collection: 'item', timezone });
  const callIn = timezone => ({ caller: { tags: {}, timezone } });
  const fieldAt = path => resolveScalar(open.catalog, 'item', path).field;

  beforeAll(async () => {
    const { seen, bytes, text } = TYPES[engine];
    const db = await openDatabase(
      engine,
      `create table item (id integer primary key, parent_id integer, label ${text}, whole integer, big bigint,
         price decimal(8,2), done boolean, seen ${seen}, born date, opens time(6), bytes ${bytes},
         foreign key (parent_id) references item (id));
       create table tag (id integer primary key, label ${text});
       create table item_tag (item_id integer not null, tag_id integer not null, primary key (item_id, tag_id),
         foreign key (item_id) references item (id), foreign key (tag_id) references tag (id));
       create index by_whole on item (whole); create index by_seen on item (seen)`,
    );
    open = await connect(db.url);
    const columns = Object.entries(VALUES).map(([name, [values]]) => [
      name,
      fc.constantFrom(null, ...values),
    ]);
    const rows = fc.sample(fc.record(Object.fromEntries(columns)), { seed: 1, numRuns: 60 });
    await open.get('item').create(
      call,
      rows.map((row: object, n) => ({ ...row, id: n + 1, parent_id: n % 4 ? n >> 1 || 1 : null })),
    );
    const tags = await open.get('tag').create(
      call,
      [null, 'a', 'été'].map((label, n) => ({ id: n + 1, label })),
    );
    const links = rows.flatMap((_, n) =>
      tags.filter((_, bit) => (n % 11) & (1 << bit)).map(tag => ({ item_id: n + 1, tag_id: tag.id })),
    );
    await open.get('item_tag').create(call, links);

    // The whole graph, in which the records refer to each other.
    records = await open.get('item').list(call, {}, ['id', 'parent_id', ...Object.keys(VALUES)]);
    for (const record of records) {
      record.parent = records[record.parent_id - 1] ?? null;
      record.items = records.filter(child => child.parent_id === record.id);
      record.tags = links
        .filter(link => link.item_id === record.id)
        .map(link => tags[Number(link.tag_id) - 1]);
    }
  });

  const leafOn = (...paths: string[]) =>
    fc.constantFrom(...paths).chain(field =>
      fc.constantFrom(...fieldAt(field).filterOperators).chain(operator => {
        const one = fc.constantFrom(...valuesOf(field).flat());
        const isEquality = operator.endsWith('Equal') && !operator.includes('Than');
        const value = {
          none: fc.constant(undefined),
          value: isEquality ? fc.option(one) : one,
          values: fc.array(fc.option(one), { maxLength: 4 }),
          text: one,
          count: fc.integer({ min: 1, max: 3 }),
          regexp: fc.constantFrom(...PATTERNS),
        }[operandOf(operator)];
        return fc.record({ field: fc.constant(field), operator: fc.constant(operator), value });
      }),
    );
  const leaf = leafOn(...PATHS, 'label', 'label', 'label');
  const branchOf = child =>
    fc.record({
      aggregator: fc.constantFrom('And', 'Or', 'Not'),
      conditions: fc.array(child, { maxLength: 3 }),
    });
  const tree = fc.oneof(leaf, branchOf(leaf), branchOf(fc.oneof(leaf, branchOf(leaf))));
  const zone = fc.constantFrom(...ZONES);
  const guarded = (paths: string[]) =>
    fc.record({ field: fc.constantFrom(...paths), when: maybe(maybe(leaf)) });
  // MySQL's usual collations have no exact match in memory, so there the order of text is tested only against itself.
  const ORDERED = PATHS.filter(path => engine !== 'mysql' || !path.endsWith('label'));
  const sortOf = (paths: string[]) =>
    fc.array(
      fc.tuple(guarded(paths), fc.boolean()).map(([path, ascending]) => ({ ...path, ascending })),
      { maxLength: 3 },
    );
  const ordering = () => ({ ...open.source.ordering, compareText: undefined });

  it('match the same records', () =>
    fc.assert(
      fc.asyncProperty(tree, zone, async (conditionTree, timezone) => {
        const found = await open.get('item').list(callIn(timezone), { conditionTree }, ['id']);
        expect(found).toEqual(
          records.filter(createMatcher(subject(timezone), conditionTree)).map(({ id }) => ({ id })),
        );
      }),
      { seed: 2, numRuns: 6 * RUNS },
    ));

  const quantified = (fields: string[], value) =>
    fc.record({
      field: fc.constantFrom(...fields),
      operator: fc.constantFrom('Some', 'None', 'Every'),
      value: fc.option(value, { nil: undefined }),
    });
  const { related } = fc.letrec(tie => ({
    related: fc.oneof(
      quantified(['items', 'parent:items', 'parent:parent:items'], tie('inner')),
      quantified(['tags', 'parent:tags'], fc.oneof(leafOn('label'), branchOf(leafOn('label')))),
    ),
    inner: fc.oneof({ maxDepth: 2 }, leaf, tie('related'), branchOf(fc.oneof(leaf, tie('inner')))),
  }));

  it('match the same records by their related records', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(related, branchOf(fc.oneof(leaf, related))), async conditionTree => {
        const expected = records.filter(createMatcher(subject(), conditionTree)).map(({ id }) => id);
        expect(await open.pluck('item', 'id', { conditionTree })).toEqual(expected);
      }),
      { seed: 6, numRuns: 4 * RUNS },
    ));

  it('sort records the same way', () =>
    fc.assert(
      fc.asyncProperty(sortOf(ORDERED), async sort => {
        const { sortKeyOf: placeOf, compare } = createSorter(
          subject(),
          totalSort(open.get('item').schema, sort),
          ordering(),
        );
        const sorted = records.toSorted((a, b) => compare(placeOf(a), placeOf(b)));
        expect(await open.pluck('item', 'id', { sort })).toEqual(sorted.map(record => record.id));
      }),
      { seed: 3, numRuns: RUNS },
    ));

  it('give the same page, with or without joins in its projection', () =>
    fc.assert(
      fc.asyncProperty(
        maybe(leaf),
        sortOf(PATHS),
        fc.nat(20),
        fc.nat(20),
        async (conditionTree, sort, skip, limit) => {
          const paths = ['id', 'parent:label', 'parent:parent:seen'];
          const all = await open.get('item').list(call, { conditionTree, sort }, paths);
          expect(
            await open.get('item').list(call, { conditionTree, sort, page: { skip, limit } }, paths),
          ).toEqual(all.slice(skip, skip + limit));
        },
      ),
      { seed: 9, numRuns: 2 * RUNS },
    ));

  it('resume a sort after any record', () =>
    fc.assert(
      fc.asyncProperty(
        sortOf([...PATHS, 'whole', 'whole', 'seen', 'id']),
        fc.nat(59),
        async (given, place) => {
          const sort = totalSort(open.get('item').schema, given);
          const ids = await open.pluck('item', 'id', { sort });
          const after = createSorter(subject(), sort, ordering()).sortKeyOf(records[Number(ids[place]) - 1]);
          expect(await open.pluck('item', 'id', { sort, after, page: { limit: 20 } })).toEqual(
            ids.slice(place + 1, place + 21),
          );
        },
      ),
      { seed: 4, numRuns: 2 * RUNS },
    ));

  const measured = fc.oneof(
    fc.constant({ operation: 'Count' }),
    fc
      .tuple(guarded(ORDERED), fc.constantFrom('Count', 'Min', 'Max'))
      .map(([path, operation]) => ({ ...path, operation })),
    fc
      .tuple(guarded(['whole', 'big', 'price', 'parent:price']), fc.constantFrom('Sum', 'Avg'))
      .map(([path, operation]) => ({ ...path, operation })),
  );
  const unit = fc.constantFrom('Year', 'Quarter', 'Month', 'Week', 'Day');
  const group = fc.oneof(
    guarded(ORDERED),
    fc
      .tuple(guarded(['seen', 'born', 'parent:seen']), unit)
      .map(([path, operation]) => ({ ...path, operation })),
  );
  const groups = fc.uniqueArray(group, { maxLength: 2, selector: ({ field }) => field });

  it('aggregate to the same values, in the same order', () =>
    fc.assert(
      fc.asyncProperty(
        measured,
        groups,
        maybe(leaf),
        zone,
        maybe(fc.nat(5)),
        async (value, groups, conditionTree, timezone, limit) => {
          const aggregation = { ...value, groups };
          const aggregator = createAggregator(subject(timezone), aggregation, ordering());
          records
            .filter(conditionTree ? createMatcher(subject(timezone), conditionTree) : Boolean)
            .forEach(aggregator.add);
          const rows = await open
            .get('item')
            .aggregate(callIn(timezone), { conditionTree }, aggregation, limit);
          expect(rows).toEqual(aggregator.result(limit));
        },
      ),
      { seed: 5, numRuns: 3 * RUNS },
    ));

  it('keep apart the groups of texts that a collation takes as equal', async () => {
    const rows = await open
      .get('item')
      .aggregate(call, {}, { operation: 'Count', groups: [{ field: 'label' }] });
    expect(rows.map(row => row.group.label).sort()).toEqual(
      [...new Set(records.map(record => record.label))].sort(),
    );
  });

  it.each(PATTERNS)('match %s in the same texts', async value => {
    const conditionTree = { field: 'label', operator: 'Match', value } as const;
    const expected = records.filter(createMatcher(subject(), conditionTree)).map(record => record.id);
    expect(expected).not.toEqual([]);
    expect(await open.pluck('item', 'id', { conditionTree })).toEqual(expected);
  });
});

const SPELLINGS = [
  'Renée',
  'RENEE',
  'rene\u0301e',
  'Müller',
  'Łódź',
  'Søren',
  'Ἀθῆναι',
  'ΑΘΗΝΑ',
  'ёлка',
  'İz',
  'Nguyễn',
  'straße',
  'がっこう',
  'かっこう',
  'a.b',
  '[a]',
  'a\\b',
  '50%',
  'a-z',
  '😀',
  '^',
];

describeEngines('a search in SQL and in memory', engine => {
  it('finds the same texts, whatever their accents and case', async () => {
    const db = await openDatabase(engine, 'create table word (id integer primary key, label varchar(30))');
    const open = await connect(db.url);
    const text = fc.array(fc.constantFrom(...SPELLINGS, ' '), { maxLength: 2 }).map(parts => parts.join(''));
    const labels = [null, ...SPELLINGS, ...fc.sample(text, { seed: 7, numRuns: 30 })];
    const records = await open.get('word').create(
      call,
      labels.map((label, n) => ({ id: n + 1, label })),
    );
    const search = async (value: string) => {
      const conditionTree = { field: 'label', operator: 'IContains', value, ignoresAccents: true } as const;
      const matches = createMatcher(
        { catalog: open.catalog, collection: 'word', timezone: 'UTC' },
        conditionTree,
      );
      const found = await open.pluck('word', 'label', { conditionTree });
      expect(found).toEqual(records.filter(matches).map(record => record.label));
      return SPELLINGS.filter(spelling => found.includes(spelling));
    };

    expect(await search('renée')).toEqual(['Renée', 'RENEE', 'rene\u0301e']);
    expect(await search('LODZ')).toEqual(['Łódź']);
    expect(await search('αθην')).toEqual(['Ἀθῆναι', 'ΑΘΗΝΑ']);
    expect(await search('かっ')).toEqual(['かっこう']);
    const change = fc.constantFrom(
      String,
      word => word.toUpperCase(),
      word => word.normalize('NFD'),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...SPELLINGS),
        change,
        fc.nat(2),
        fc.integer({ min: 1, max: 6 }),
        async (word, respell, start, length) => {
          await search([...respell(word)].slice(start, start + length).join(''));
        },
      ),
      { seed: 8, numRuns: 2 * RUNS },
    );
  });
});
