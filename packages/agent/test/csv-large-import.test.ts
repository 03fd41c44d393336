import os from 'node:os';
import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { lines, serveFiles, spoolEverything, watchTemporaryFiles, withFullName } from './csv-helpers';
import { expectRefusal, on } from './helpers';

afterEach(() => jest.restoreAllMocks());

const schema = `
  create table person (id integer primary key, first_name varchar(20), last_name varchar(20), code integer unique,
    born date, amount decimal(9, 3), boss_id integer, foreign key (boss_id) references person (id));
  insert into person (id, first_name, last_name, code) values ${[1, 2, 3, 4, 5, 6, 7, 8].map(n => `(${n}, 'Ana', 'Reed', ${n})`)}`;

/** Mostly the first of these, so that many files have no fault. */
const mostly = (usual, ...rare) =>
  fc.oneof({ arbitrary: usual, weight: 30 }, { arbitrary: fc.constantFrom(...rare), weight: 1 });
const CELLS = {
  first_name: mostly(fc.constantFrom('Ana', 'Zoé', '"a\r\nb"', '""', '😀'), '5" nail', 'Ã¡ÀÀÀ', '"open'),
  fullName: fc.constantFrom('Ana Reed', 'Bo Lund'),
  code: mostly(fc.constant(''), '1', '2', '77', 'x'),
  born: mostly(fc.constantFrom('', '03/04/2024', '13/04/2024'), '04/13/2024'),
  amount: mostly(fc.constantFrom('', '"1,234"', '"2,5"', '7'), '2.5'),
  boss_id: mostly(fc.constantFrom('', '1'), '12', '99'),
};
const files = fc
  .tuple(fc.subarray(Object.keys(CELLS), { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 0, 0, 8))
  .chain(([names, base]) =>
    fc.record({
      header: fc.constant(['id', ...names].join()),
      ids: fc.shuffledSubarray(
        Array.from({ length: 14 }, (_, n) => base + n + 1),
        { minLength: 3 },
      ),
      rows: fc.array(fc.tuple(mostly(fc.constant(0), 3), ...names.map(name => CELLS[name])), {
        minLength: 14,
        maxLength: 14,
      }),
      frame: mostly(
        fc.constantFrom(['', ''], ['sep=,\n', '\x1a'], ['```csv\n', '```\n \n'], ['Title\n\n', '']),
        ['', 'Note'],
      ),
      encoding: fc.constantFrom('utf-8', 'utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
      hasMark: fc.boolean(),
      tail: mostly(fc.constant([]), [0xff], [0xc3]),
      mode: fc.constant(base ? 'insert' : 'upsert'),
    }),
  )
  .map(({ header, ids, rows, frame: [before, after], encoding, hasMark, tail, mode }) => {
    const cells = ids.map((id, at) => [rows[at][0] || id, ...rows[at].slice(1)].join());
    const bytes = encode(before + lines(header, ...cells) + after, encoding, { addBOM: hasMark });
    return { mode, body: Buffer.concat([bytes, Buffer.from(tail as number[])]) };
  });

describeEngines('an import that goes through temporary files', engine => {
  test('replies and writes as one that stays in memory', async () => {
    const { upload, statements } = await serveFiles({
      engine,
      schema,
      customize: on('person', withFullName()),
    });
    const seen = new Set();
    const property = fc.asyncProperty(
      files,
      fc.integer({ min: 1, max: 9 }),
      async ({ mode, body }, chunkBytes) => {
        async function run() {
          statements.length = 0;
          const { status, text } = await upload(`person?mode=${mode}&dryRun=true`, body);
          return { status, text, writes: statements.filter(sql => /^(insert|update)/.test(sql)) };
        }
        jest.restoreAllMocks();
        const inMemory = await run();
        spoolEverything(chunkBytes);
        const temporary = watchTemporaryFiles();
        expect(await run()).toEqual(inMemory);
        expect(temporary.open.size).toBe(0);
        seen.add(JSON.parse(inMemory.text).code ?? 'imported');
      },
    );
    await fc.assert(property, { seed: 1, numRuns: engine === 'sqlite' ? 80 : 15 });
    const refusals = engine === 'sqlite' ? ['invalid_file', 'invalid_rows'] : [];
    expect([...seen]).toEqual(expect.arrayContaining(['imported', ...refusals]));
  });
});

describe('a large import', () => {
  const engine = 'sqlite';

  test('writes the updates that share a patch together, in the order of the first of each', async () => {
    const updated = [];
    const { upload } = await serveFiles({
      engine,
      schema,
      customize: on('person', person =>
        person.addHook('Before', 'Update', ({ patch }) => void updated.push(patch.last_name)),
      ),
    });
    spoolEverything();
    await upload(
      'person?mode=upsert',
      lines('id,last_name', ...[...'zazbazcb'].map((name, n) => `${n + 1},${name}`)),
    );
    expect(updated.join('').replace(/(.)\1+/g, '$1')).toBe('zabc');
  });

  test('reports the first hundred repeated keys', async () => {
    const { upload } = await serveFiles({ engine, schema });
    spoolEverything(100);
    const reply = await upload(
      'person',
      lines('id', ...Array.from({ length: 1500 }, (_, n) => 900 - (n % 300))),
    );
    expectRefusal(reply, 422, 'invalid_rows', /Row 302: "id" repeats the key of row 2\./);
    expect(reply.body.rows.map(({ row }) => row)).toEqual(Array.from({ length: 100 }, (_, n) => 302 + n));
  });

  test('works in memory if no temporary file can be written', async () => {
    const { upload, column } = await serveFiles({ engine, schema });
    spoolEverything();
    jest.spyOn(os, 'tmpdir').mockReturnValue(__filename);
    const reply = await upload('person?mode=upsert', lines('id,first_name', '8,Bartholomew', '9,Cleopatra'));
    expect(reply.body).toEqual({ meta: { created: 1, updated: 1 } });
    expect((await column('person', 'first_name')).slice(-2)).toEqual(['Bartholomew', 'Cleopatra']);
  });

  test('leaves no file open when its parameters are refused', async () => {
    const { upload } = await serveFiles({ engine, schema });
    spoolEverything();
    const temporary = watchTemporaryFiles();
    expectRefusal(await upload('person?nope=1', 'id\n'.repeat(100)), 400, 'unknown_parameter');
    expect([temporary.made, temporary.open.size]).toEqual([1, 0]);
  });
});
