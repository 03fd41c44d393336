import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { expectRefusal, on, serve } from './helpers';

const WORDS = ['1', '2', '12', 'a@x.io', 'A@x.io', 'ba@x.io', 'two words', "o'k", '50%'];
const word = fc.constantFrom(...WORDS);
const ROWS = fc
  .sample(fc.record({ email: word, code: word, token: word, note: word, grade: fc.nat(2) }), {
    seed: 5,
    numRuns: 30,
  })
  .map((row, index) => ({ id: index + 1, ...row }));

const literal = value => (typeof value === 'string' ? `'${value.replace("'", "''")}'` : value);
const SCHEMA = `create table person (id integer primary key,
    email varchar(20), code varchar(20), token varchar(20), note varchar(20), grade integer);
  ${['email', 'code', 'token'].map(name => `create index by_${name} on person (${name}, note);`).join('')}
  insert into person values ${ROWS.map(row => `(${Object.values(row).map(literal)})`)}`;

const options = {
  auth: { authenticate: request => ({ id: 1, role: request.headers.role ?? 'all' }) },
  roles: {
    all: { '*': { allow: ['read'] } },
    limited: {
      person: {
        allow: ['read'],
        hiddenFields: ['code'],
        scope: () => ({ field: 'grade', operator: 'NotEqual', value: 0 }),
      },
    },
  },
};

describeEngines('searchExact', engine => {
  const start = (customize = person => person) =>
    serve({
      engine,
      schema: SCHEMA + (engine === 'mysql' ? '; create fulltext index by_words on person (note)' : ''),
      options,
      customize: on('person', person =>
        customize(
          person
            .renameField('email', 'mail')
            .setFieldSecret('token')
            .addSegment('late', { field: 'id', operator: 'GreaterThan', value: 8 }),
        ),
      ),
    });

  it.each([
    ['the default search', undefined],
    [
      'a replaced search',
      person => person.replaceSearch(value => ({ field: 'note', operator: 'NotEqual', value })),
    ],
  ])('gives those results of %s in which a visible, indexed field is the text', async (_, customize) => {
    const { send } = await start(customize);
    const rest = fc.subarray(['filter=grade.lt.2', 'segment=late', 'sort=-grade']);
    let found = 0;
    await fc.assert(
      fc.asyncProperty(word, fc.constantFrom('all', 'limited'), rest, async (text, role, parameters) => {
        const path = `/person?fields=id&limit=99&search=${encodeURIComponent(text)}&${parameters.join('&')}`;
        const get = async more => (await send('GET', path + more, undefined, { role })).body.data;
        const indexed = role === 'all' ? ['id', 'email', 'code'] : ['id', 'email'];
        const expected = (await get('')).filter(({ id }) =>
          indexed.some(name => String(ROWS[id - 1][name]) === text),
        );
        expect(await get('&searchExact=true')).toEqual(expected);
        found += expected.length;
      }),
      { seed: 9, numRuns: 30 },
    );
    expect(found).toBeGreaterThan(30);
  });

  it('finds nothing for text that no field can hold, and reads a phrase without its quotes', async () => {
    const { ids } = await start();
    for (const text of ['99999999999999999999', '1.5', '%00', '%22'])
      expect(await ids(`/person?searchExact=true&search=${text}`)).toEqual([]);
    expect(await ids('/person?searchExact=true&search=%22two+words%22')).toEqual(
      ROWS.filter(({ email, code }) => [email, code].includes('two words')).map(({ id }) => id),
    );
  });

  it('needs a search, and one that is allowed', async () => {
    const { send } = await start(person => person.disableSearch());
    expectRefusal(await send('GET', '/person?searchExact=true'), 400, 'invalid_parameter', /needs a search/);
    expectRefusal(
      await send('GET', '/person?searchExact=true&search=1'),
      400,
      'invalid_query',
      /cannot be searched/,
    );
  });
});
