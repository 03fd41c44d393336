import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { serveFiles } from './csv-helpers';
import { KEY_TYPES, PRELUDE } from './loose-keys-helpers';

const SPELLINGS = ['no', 'NO', 'No', 'no ', 'nö', 'se', 'SE', 'se  ', 'sé'];

const keys = fc.record({ zone: fc.nat(1), code: fc.constantFrom(...SPELLINGS) });
const some = (item, maxLength) => fc.array(item, { minLength: maxLength / 2, maxLength });
const worlds = fc.record({
  lands: some(keys, 6),
  tongues: some(keys, 6),
  ports: some(keys, 16),
  flags: some(keys, 6),
  speaks: some(fc.tuple(keys, keys), 16),
});

function schemaOf({ parent, child }, names) {
  const columns = (prefix, type) =>
    names.map(name => `${prefix}${name} ${name === 'zone' ? 'integer' : type}`);
  const of = table => names.map(name => `${table}_${name}`);
  const refer = table => `foreign key (${of(table)}) references ${table} (${names})`;
  const parentTable = table =>
    `create table ${table} (${columns('', parent)}, n integer, note varchar(9), primary key (${names}));`;
  return `${parentTable('land')} ${parentTable('tongue')}
    create table port (n integer primary key, ${columns('land_', child)}, ${refer('land')});
    create index port_land on port (${of('land')});
    create table flag (n integer primary key, note varchar(9), ${columns('land_', child)},
      unique (${of('land')}), ${refer('land')});
    create table speaks (${columns('land_', child)}, ${columns('tongue_', child)},
      primary key (${of('land')}, ${of('tongue')}), ${refer('land')}, ${refer('tongue')});`;
}

function customize(agent) {
  for (const name of ['port', 'tongue']) {
    agent.customizeCollection(name, collection =>
      collection
        .addField('m', {
          columnType: 'Number',
          dependencies: ['n'],
          getValues: all => all.map(({ n }) => n),
        })
        .emulateFieldFiltering('m'),
    );
  }
  agent.customizeCollection('land', land => {
    for (const relation of ['ports', 'tongues']) {
      land.addRollup(`${relation}Sum`, { relation, operation: 'Sum', field: 'n' });
      land.addRollup(`${relation}InMemory`, { relation, operation: 'Sum', field: 'm' });
    }
  });
}

const numbersOf = records => records.map(({ n }) => n).sort((a, b) => a - b);
const sum = numbers => numbers.reduce((total, n) => total + n, 0);

describeEngines('keys that compare loosely', engine => {
  const cases = KEY_TYPES[engine].flatMap(types =>
    [['code'], ['zone', 'code']].map(names => ({ ...types, names })),
  );

  it.each(cases)('agree with the join, from "$child" to "$parent" in $names', async types => {
    const { names, asParent = sql => sql } = types;
    const { db, get, send, download } = await serveFiles({
      engine,
      schema: PRELUDE[engine] + schemaOf(types, names),
      customize,
    });
    const toParent = (table, from) => {
      const tests = names.map(name => {
        const column = `${from}.${table}_${name}`;
        return `${table}.${name} = ${name === 'code' ? asParent(column) : column}`;
      });
      return `join ${table} on ${tests.join(' and ')}`;
    };
    const JOINS = {
      ports: `port as other ${toParent('land', 'other')}`,
      flag: `flag as other ${toParent('land', 'other')}`,
      tongues: `(select speaks.*, tongue.n from speaks ${toParent('tongue', 'speaks')}) as other ${toParent('land', 'other')}`,
    };
    const joined = async (relation, land) =>
      numbersOf(await db.query(`select other.n from ${JOINS[relation]} where land.n = ${land.n}`));
    const idOf = record => encodeURIComponent(names.map(name => record[name]).join(','));
    const expectStatus = async (status, ...request: Parameters<typeof send>) => {
      const reply = await send(...request);
      expect(reply.status === status ? status : reply.text).toBe(status);
    };

    /** The database's own constraints choose the rows that stay. */
    async function fill(world) {
      const literals = key => names.map(name => (name === 'zone' ? key.zone : `'${key.code}'`));
      const insert = (table, values) =>
        db.script(`insert into ${table} values (${values})`).catch(error => {
          if (!/foreign key|unique|duplicate/i.test(error.message)) throw error;
        });
      for (const table of ['speaks', 'flag', 'port', 'land', 'tongue'])
        await db.script(`delete from ${table}`);
      for (const table of ['land', 'tongue'])
        for (const [n, key] of world[`${table}s`].entries())
          await insert(table, [literals(key), 2 ** n, 'null']);
      for (const [n, key] of world.ports.entries()) await insert('port', [2 ** n, literals(key)]);
      for (const pair of world.speaks) await insert('speaks', pair.map(literals));
      for (const [n, key] of world.flags.entries()) {
        await insert('flag', [n, 'null', literals(key)]);
        // A unique index that compares more strictly than the key lets a second flag in.
        const repeated = await db.query(`select 1 from ${JOINS.flag} group by land.n having count(*) > 1`);
        if (repeated.length > 0) await db.script(`delete from flag where n = ${n}`);
      }
    }

    async function checkReads(lands) {
      for (const relation of ['ports', 'tongues']) {
        const fields = `n,${relation}:n,${relation}Sum,${relation}InMemory`;
        const { data: projected } = await get(`/land?fields=${fields}`);
        // A sort turns the rollup's subquery into a grouped join.
        const { data: sorted } = await get(`/land?fields=n,${relation}Sum&sort=${relation}Sum`);
        expect(numbersOf(sorted)).toEqual(numbersOf(lands));
        for (const land of lands) {
          const expected = await joined(relation, land);
          const record = projected.find(({ n }) => n === land.n);
          expect(numbersOf(record[relation])).toEqual(expected);
          expect([record, sorted.find(({ n }) => n === land.n)].map(one => one[`${relation}Sum`])).toEqual([
            sum(expected),
            sum(expected),
          ]);
          expect(record[`${relation}InMemory`]).toBe(sum(expected));

          const distinct = [...new Set(expected)];
          const path = `land/${idOf(land)}/${relation}?fields=n&sort=n`;
          expect(await get(`/${path}&count=true`)).toEqual({
            data: distinct.map(n => ({ n })),
            meta: { total: distinct.length },
          });
          expect((await download(path)).trim().split('\r\n').slice(1).map(Number)).toEqual(distinct);
        }
      }
      const { data: flags } = await get('/land?fields=n,flag:n');
      expect(numbersOf(flags)).toEqual(numbersOf(lands));
      for (const land of flags) expect(land.flag ? [land.flag.n] : []).toEqual(await joined('flag', land));
    }

    async function checkToMany(lands) {
      for (const relation of ['ports', 'tongues']) {
        const some = new Set(await db.column(`select land.n from ${JOINS[relation]} where other.n > 1`));
        for (const field of ['n', 'm']) {
          const found = async quantifier =>
            numbersOf((await get(`/land?filter=${relation}.${quantifier}(${field}.gt.1)`)).data);
          expect(await found('some')).toEqual(numbersOf(lands).filter(n => some.has(n)));
          expect(await found('none')).toEqual(numbersOf(lands).filter(n => !some.has(n)));
        }
      }
      const tongues = (await get('/tongue')).data;
      for (const land of lands.slice(0, 2)) {
        const patch = (status, body) => expectStatus(status, 'PATCH', `/land/${idOf(land)}`, body);
        const [ports, spoken] = [await joined('ports', land), await joined('tongues', land)];
        const update = tongues.filter(({ n }) => spoken.includes(n));
        const link = update.map(tongue => names.map(name => tongue[name]));
        await patch(200, {
          ports: { update: ports.map(n => ({ n })), link: ports },
          tongues: { update, link },
        });
        expect([await joined('ports', land), await joined('tongues', land)]).toEqual([ports, spoken]);
        const [other] = (await db.column('select n from port')).filter(n => !ports.includes(n));
        if (other) await patch(422, { ports: { delete: [other] } });
      }
    }

    async function checkPorts(lands) {
      const { data: ports } = await get(`/port?fields=n,land:n,${names.map(name => `land_${name}`)}`);
      expect(ports).toHaveLength(await db.count('port'));
      for (const port of ports.slice(0, 4)) {
        const land = lands.find(({ n }) => n === port.land.n);
        const before = await joined('ports', land);
        expect(before).toContain(port.n);
        const ownId = idOf({ zone: port.land_zone, code: port.land_code });
        expect((await get(`/land/${ownId}?fields=n`)).data).toEqual({ n: land.n });

        await expectStatus(200, 'PATCH', `/port/${port.n}`, { land: { note: `p${port.n}` } });
        expect(await db.column(`select n from land where note = 'p${port.n}'`)).toEqual([land.n]);
        await expectStatus(204, 'DELETE', `/land/${idOf(land)}/ports/${port.n}`);
        expect(await joined('ports', land)).toEqual(before.filter(n => n !== port.n));
        await expectStatus(204, 'PUT', `/port/${port.n}/land/${ownId}`);
        expect(await joined('ports', land)).toEqual(before);
      }
      expect(await db.count('land')).toBe(lands.length);
    }

    async function checkLinks(land, tongues) {
      const [flag] = await joined('flag', land);
      if (flag !== undefined) {
        await expectStatus(200, 'PATCH', `/land/${idOf(land)}`, { flag: { note: `l${land.n}` } });
        expect(await db.column(`select n from flag where note = 'l${land.n}'`)).toEqual([flag]);
        await db.script(`insert into flag (n) values (${100 + flag})`);
        await expectStatus(204, 'PUT', `/land/${idOf(land)}/flag/${100 + flag}`);
        expect(await joined('flag', land)).toEqual([100 + flag]);
      }
      const before = await joined('tongues', land);
      for (const tongue of tongues.filter(({ n }) => before.includes(n))) {
        const linked = await joined('tongues', land);
        await expectStatus(204, 'PUT', `/land/${idOf(land)}/tongues/${idOf(tongue)}`);
        expect(await joined('tongues', land)).toEqual(linked);
        await expectStatus(204, 'DELETE', `/land/${idOf(land)}/tongues/${idOf(tongue)}`);
        expect(await joined('tongues', land)).toEqual(linked.filter(n => n !== tongue.n));
      }
    }

    await fc.assert(
      fc.asyncProperty(worlds, async world => {
        await fill(world);
        const [lands, tongues] = [(await get('/land')).data, (await get('/tongue')).data];
        await checkReads(lands);
        await checkToMany(lands);
        await checkPorts(lands);
        for (const land of lands) await checkLinks(land, tongues);
      }),
      { seed: 12, numRuns: 3, endOnFailure: true },
    );
  });
});
