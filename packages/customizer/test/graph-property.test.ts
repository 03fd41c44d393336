import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';
import fc from 'fast-check';

/** Each to-many relation is [collection, its key], and a many-to-many also names the junction's other key. */
const TABLES = {
  address: { columns: ['id'], one: {}, many: { customers: ['customer', 'address_id'] } },
  tag: { columns: ['id'], one: {}, many: { customers: ['customer', 'tag_id', 'customer_id'] } },
  customer: {
    columns: ['id', 'portfolio_id'],
    one: { address: ['address', 'address_id'], home: ['address', 'home_id'] },
    many: { purchases: ['purchase', 'customer_id'], tags: ['tag', 'customer_id', 'tag_id'] },
  },
  purchase: { columns: ['id', 'amount'], one: { customer: ['customer', 'customer_id'] }, many: {} },
};
const NAMES = Object.keys(TABLES);
const GRAPHS = 6;

const choices = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
const declaration = fc.record({
  table: fc.constantFrom(...NAMES),
  kind: fc.constantFrom('field', 'field', 'slow field', 'loader', 'rollup', 'rollup'),
  paths: fc.array(choices, { minLength: 1, maxLength: 3 }),
  operation: fc.constantFrom('Count', 'Sum', 'Min', 'Max'),
  above: fc.option(fc.integer({ min: 0, max: 40 })),
  order: fc.nat(),
});
const pick = (items, choice) => items[choice % items.length];

/** A number that changes with every value, null and empty list in a handler's input. It is sometimes null. */
function digest(value) {
  const hash = [...JSON.stringify(value)].reduce(
    (sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973,
    7,
  );
  return hash % 7 === 0 ? null : hash % 50;
}

/** The values at a path, nested as its relations are. `read` gives one field of one record. */
function valuesAt(record, [name, ...rest], read = (owner, field) => owner[field]) {
  const value = read(record, name);
  if (rest.length === 0) return value;
  if (value === null) return 'missing';
  return Array.isArray(value) ? value.map(item => valuesAt(item, rest, read)) : valuesAt(value, rest, read);
}

/** A path through any relations to a column, or to one of `fields`. */
function walk(table, [last, ...hops], fields, kinds = ['one', 'many']) {
  const path = hops.flatMap(hop => {
    const relations = kinds.flatMap(kind => Object.entries(TABLES[table][kind]));
    if (relations.length === 0) return [];
    const [name, [next]] = pick(relations, hop);
    table = next;
    return [name];
  });
  const added = fields.filter(field => field.table === table).map(({ name }) => name);
  return [...path, pick([...TABLES[table].columns, ...added, ...added], last)];
}

const shown = fields => fields.filter(({ kind }) => kind !== 'loader');

/** Each field is made of those before it, so there is no cycle. */
function drawGraph(declarations, prefix) {
  const fields = [];
  for (const [index, { table, paths, ...rest }] of declarations.entries()) {
    const field = { ...rest, table, name: `${prefix}_${index}` };
    const relations = Object.entries(TABLES[table].many);
    if (field.kind === 'rollup' && relations.length > 0) {
      const [relation, [foreign]] = pick(relations, field.order);
      const [measured, tested] = [paths[0], paths.at(-1)].map(path =>
        walk(foreign, path, shown(fields), ['one']),
      );
      fields.push({ ...field, relation, measured, tested });
    } else {
      const kind = field.kind === 'rollup' ? 'field' : field.kind;
      fields.push({ ...field, kind, paths: paths.map(path => walk(table, path, fields)) });
    }
  }
  return fields;
}

function declare(collection, { kind, name, paths, relation, operation, measured, tested, above }) {
  if (kind === 'rollup') {
    const conditionTree =
      above === null ? undefined : { field: tested.join(':'), operator: 'GreaterThan', value: above };
    return collection.addRollup(name, { relation, operation, field: measured.join(':'), conditionTree });
  }
  const dependencies = paths.map(path => path.join(':'));
  const compute = record => digest(paths.map(path => valuesAt(record, path)));
  if (kind === 'loader') {
    const load = async keys => new Map(keys.map(key => [key, key + 1]));
    return collection.addLoader(name, { dependencies, key: compute, load });
  }
  const getValues = records => records.map(kind === 'field' ? compute : async record => compute(record));
  return collection.addField(name, { columnType: 'Number', dependencies, getValues });
}

/** Reads one field of one record by its definition: no plan, no batch and no SQL. */
function naiveReader(rows, fields) {
  function rollUp(row, { relation, operation, measured, tested, above }) {
    const values = read(row, relation)
      .filter(item => above === null || valuesAt(item, tested, read) > above)
      .map(item => valuesAt(item, measured, read))
      .filter(value => typeof value === 'number');
    if (operation === 'Count') return values.length;
    if (operation === 'Sum') return values.reduce((sum, value) => sum + value, 0);
    return values.length === 0 ? null : Math[operation.toLowerCase()](...values);
  }

  function read(row, name) {
    const { one, many } = TABLES[row.table];
    if (one[name]) return rows[one[name][0]].find(({ id }) => id === row[one[name][1]]) ?? null;
    if (many[name]) {
      const [table, key, exit] = many[name];
      if (!exit) return rows[table].filter(other => other[key] === row.id);
      return rows[table].filter(({ id }) =>
        rows.customer_tag.some(link => link[key] === row.id && link[exit] === id),
      );
    }
    const field = fields.find(candidate => candidate.name === name);
    if (!field) return row[name];
    if (field.kind === 'rollup') return rollUp(row, field);
    const value = digest(field.paths.map(path => valuesAt(row, path, read)));
    return field.kind === 'loader' && value !== null ? value + 1 : value;
  }

  function project(row, paths) {
    return Object.fromEntries(
      paths.map(([name, ...rest]) => {
        const value = read(row, name);
        if (rest.length === 0 || value === null) return [name, value];
        const nested = paths.filter(path => path[0] === name).map(path => path.slice(1));
        return [
          name,
          Array.isArray(value) ? value.map(item => project(item, nested)) : project(value, nested),
        ];
      }),
    );
  }
  return project;
}

/** A relation on a computed key, which the database cannot join. */
const homeOf = ({ id }) => (id === 2 ? null : 5 - id);
const addHome = customer =>
  customer
    .addField('home_id', {
      columnType: 'Number',
      dependencies: ['id'],
      getValues: records => records.map(homeOf),
    })
    .addManyToOneRelation('home', 'address', { foreignKey: 'home_id' });

describeEngines('random dependency graphs', engine => {
  it('give planned and batched what they give record by record', async () => {
    const declarations = fc.array(declaration, { minLength: 8, maxLength: 14 });
    const graphs = fc
      .sample(declarations, { seed: 3, numRuns: GRAPHS })
      .map((drawn, index) => drawGraph(drawn, `g${index}`));
    const { collection, db } = await startAgent({
      engine,
      http: false,
      customize(agent) {
        agent.customizeCollection('customer', addHome);
        for (const field of graphs.flat().sort((a, b) => a.order - b.order))
          agent.customizeCollection(field.table, own => declare(own, field));
      },
    });
    const rows = { customer_tag: await db.query('select * from customer_tag') };
    for (const table of NAMES) {
      const stored = await db.query(`select * from ${table} order by id`);
      rows[table] = stored.map(row => ({ ...row, table, home_id: homeOf(row) }));
    }
    const project = naiveReader(rows, graphs.flat());

    const read = [
      fc.constantFrom(...graphs),
      fc.constantFrom(...NAMES),
      fc.array(choices, { minLength: 1, maxLength: 4 }),
      fc.nat(2),
    ] as const;
    await fc.assert(
      fc.asyncProperty(...read, async (fields, table, walks, skip) => {
        const paths = walks.map(path => walk(table, path, shown(fields)));
        const records = await collection(table).list(
          { page: { skip } },
          paths.map(path => path.join(':')),
        );
        expect(records).toEqual(rows[table].slice(skip).map(row => project(row, paths)));
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
