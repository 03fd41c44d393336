import { describeEngines, openDatabase } from '@coppice/testkit';
import { createSqlDataSource } from 'coppice';
import fc from 'fast-check';
import { serve } from './helpers';

const TABLES = {
  author: { size: 12, keys: { mentor_id: 'author' } },
  book: { size: 24, keys: { author_id: 'author' } },
  shelf: { size: 5, keys: {} },
  slot: { size: 30, keys: { book_id: 'book', shelf_id: 'shelf' } },
};

const ROWS = Object.fromEntries(
  Object.entries(TABLES).map(([name, { size, keys }], seed) => {
    // A key is sometimes null, and sometimes refers to nothing.
    const references = Object.entries(keys).map(([key, table]) => [
      key,
      fc.option(fc.integer({ min: 1, max: TABLES[table].size + 1 })),
    ]);
    const row = fc.record({ grade: fc.option(fc.nat(3)), ...Object.fromEntries(references) });
    return [name, fc.sample(row, { seed, numRuns: size }).map((values, n) => ({ id: n + 1, ...values }))];
  }),
);

const scriptOf = (...names) =>
  names
    .map(name => {
      const columns = Object.keys(ROWS[name][0])
        .slice(1)
        .map(column => `${column} integer`);
      const rows = ROWS[name].map(row => `(${Object.values(row).map(String)})`);
      return `create table ${name} (id integer primary key, ${columns}); insert into ${name} values ${rows}`;
    })
    .join(';');

function relate(agent) {
  for (const name of Object.keys(TABLES))
    agent.customizeCollection(name, collection =>
      collection
        .addField('twin', {
          columnType: 'Number',
          dependencies: ['grade'],
          getValues: records => records.map(({ grade }) => grade),
        })
        .emulateFieldFiltering('twin'),
    );
  const slots = { originKey: 'book_id', foreignKey: 'shelf_id' };
  agent
    .customizeCollection('author', author =>
      author
        .addManyToOneRelation('mentor', 'author', { foreignKey: 'mentor_id' })
        .addOneToManyRelation('books', 'book', { originKey: 'author_id' }),
    )
    .customizeCollection('book', book =>
      book
        .addManyToOneRelation('author', 'author', { foreignKey: 'author_id' })
        .addManyToManyRelation('shelves', 'shelf', 'slot', slots),
    )
    .customizeCollection('shelf', shelf =>
      shelf.addManyToManyRelation('books', 'book', 'slot', {
        originKey: 'shelf_id',
        foreignKey: 'book_id',
      }),
    );
}

/** What the filters mean, written out plainly, among the records that `isSeen` lets through. */
function meaning(isSeen) {
  const find = (name, key, value) =>
    ROWS[name].filter(row => row[key] === value && value !== null && isSeen(name, row));
  const placed = (from, to) => row =>
    find('slot', `${from}_id`, row.id).flatMap(slot => find(to, 'id', slot[`${to}_id`]));
  const relations = {
    mentor: ['author', row => find('author', 'id', row.mentor_id)],
    author: ['author', row => find('author', 'id', row.author_id)],
    shelves: ['shelf', placed('book', 'shelf')],
  };
  const booksOf = { author: row => find('book', 'author_id', row.id), shelf: placed('shelf', 'book') };

  function follow(name, rows, [step, ...rest]) {
    if (!step) return [name, rows];
    const [next, related] = step === 'books' ? ['book', booksOf[name]] : relations[step];
    return follow(next, rows.flatMap(related), rest);
  }

  function holds(name, row, { aggregator, conditions, field, operator, value }) {
    if (aggregator)
      return conditions[aggregator === 'And' ? 'every' : 'some'](part => holds(name, row, part));
    const path = field.split(':');
    if (['Some', 'None', 'Every'].includes(operator)) {
      const [other, related] = follow(name, [row], path);
      const count = related.filter(each => !value || holds(other, each, value)).length;
      return { Some: count > 0, None: count === 0, Every: count === related.length }[operator];
    }
    const grade = follow(name, [row], path.slice(0, -1))[1][0]?.grade ?? null;
    return {
      Equal: grade === value,
      NotEqual: grade !== value,
      LessThan: grade !== null && grade < value,
      Missing: grade === null,
    }[operator];
  }

  return (name, tree) =>
    ROWS[name].filter(row => isSeen(name, row) && holds(name, row, tree)).map(({ id }) => id);
}

const PATHS = {
  author: { one: ['', 'mentor:'], many: { books: 'book', 'mentor:books': 'book' } },
  book: {
    one: ['', 'author:'],
    many: { shelves: 'shelf', 'author:books': 'book', 'author:mentor:books': 'book' },
  },
  shelf: { one: [''], many: { books: 'book' } },
};

const leafOn = name =>
  fc
    .tuple(
      fc.constantFrom(...PATHS[name].one),
      fc.constantFrom('grade', 'grade', 'twin'),
      fc.constantFrom('Equal', 'NotEqual', 'LessThan', 'Missing'),
      fc.nat(3),
    )
    .map(([prefix, column, operator, value]) => ({
      field: prefix + column,
      operator,
      ...(operator !== 'Missing' && { value }),
    }));

const relatedOn = (name, depth) =>
  fc.constantFrom(...Object.entries(PATHS[name].many)).chain(([field, other]) =>
    fc
      .record({
        field: fc.constant(field),
        operator: fc.constantFrom('Some', 'None', 'Every'),
        value: fc.option(treeOn(other, depth - 1), { nil: undefined }),
      })
      .filter(({ operator, value }) => operator !== 'Every' || value !== undefined),
  );

function treeOn(name, depth) {
  const end = depth === 0 ? leafOn(name) : fc.oneof(leafOn(name), relatedOn(name, depth));
  return fc.oneof(
    end,
    fc.record({ aggregator: fc.constantFrom('And', 'Or'), conditions: fc.array(end, { maxLength: 2 }) }),
  );
}

describeEngines('conditions on related records', engine => {
  const scope = () => ({ field: 'grade', operator: 'NotEqual', value: 1 });
  const options = {
    auth: { authenticate: request => ({ id: 1, role: request.headers.role }) },
    roles: { all: { '*': { allow: ['read'] } }, scoped: { '*': { allow: ['read'], scope } } },
    limits: { pathDepth: 8 },
  };
  const meanings = { all: meaning(() => true), scoped: meaning((_, row) => row.grade !== 1) };

  it.each([
    ['in one database', ['author', 'book', 'shelf', 'slot'], []],
    ['across two', ['author', 'shelf'], ['book', 'slot']],
  ])('mean the same %s, on stored and computed fields, and within scopes', async (_, here, there) => {
    const other = there.length > 0 && (await openDatabase(engine, scriptOf(...there)));
    const { send } = await serve({
      engine,
      schema: scriptOf(...here),
      options,
      customize: agent => relate(other ? agent.addDataSource(createSqlDataSource(other.url)) : agent),
    });
    const question = fc
      .constantFrom(...Object.keys(PATHS))
      .chain(name => fc.tuple(fc.constant(name), relatedOn(name, 2)));

    await fc.assert(
      fc.asyncProperty(question, fc.constantFrom('all', 'scoped'), async ([name, tree], role) => {
        const filter = encodeURIComponent(JSON.stringify(tree));
        const { body } = await send(
          'GET',
          `/${name}?fields=id&count=true&limit=99&filter=${filter}`,
          undefined,
          { role },
        );
        const expected = meanings[role](name, tree);
        expect(body).toEqual({ data: expected.map(id => ({ id })), meta: { total: expected.length } });
      }),
      { seed: 16, numRuns: Number(process.env.PROPERTY_RUNS ?? 120) },
    );
  });
});
