import { guardPrototype } from '../src';

const guarded = (...names) => Object.create(guardPrototype(names, name => new Error(`no ${name}`)));

it('throws on a read until the record gets a value of its own', () => {
  const record = guarded('secret');
  expect(() => record.secret).toThrow('no secret');
  expect({ ...record }).toEqual({});
  record.secret = 1;
  expect({ ...record }).toEqual({ secret: 1 });
});

it('leaves alone the names that the runtime probes', async () => {
  const record = guarded('then', 'toJSON', 'constructor', 'toString', 'valueOf', '__proto__');
  expect(await record).toBe(record);
  expect([JSON.stringify(record), `${record}`, record.constructor]).toEqual([
    '{}',
    '[object Object]',
    Object,
  ]);
});
