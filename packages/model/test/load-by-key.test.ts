import { loadByKey } from '../src';

it('sends each non-null key once, in first-seen order, and answers every input', async () => {
  const load = jest.fn(async keys => new Map(keys.filter(key => key !== 1).map(key => [key, key])));
  const values = await loadByKey([2, null, 0, 2, undefined, '', 1], load, 'test');
  expect(values).toEqual([2, null, 0, 2, null, '', null]);
  expect(load.mock.calls).toEqual([[[2, 0, '', 1]]]);
});

it('does not call the loader without a key', async () => {
  const load = jest.fn();
  expect(await loadByKey([null, undefined], load, 'test')).toEqual([null, null]);
  expect(load).not.toHaveBeenCalled();
});

it("reads only a plain object's own properties", async () => {
  const values = await loadByKey([1, 'constructor', '__proto__'], () => ({ 1: 'one' }), 'test');
  expect(values).toEqual(['one', null, null]);
});

it.each([
  ['dates', n => new Date(n)],
  ['bytes', n => Buffer.from([n])],
  ['arrays', n => ['tenant', n]],
  ['objects', n => ({ tenant: 'a', id: n })],
])('compares %s by content, also when the loader rebuilds them', async (_, keyOf) => {
  const load = jest.fn(() => new Map([[keyOf(1), 'one']]));
  expect(await loadByKey([keyOf(1), keyOf(2), keyOf(1)], load, 'test')).toEqual(['one', null, 'one']);
  expect(load.mock.calls).toEqual([[[keyOf(1), keyOf(2)]]]);
});

it('awaits promised values and passes errors back as values', async () => {
  const error = new Error('gone');
  const values = await loadByKey(['a', 'b'], () => ({ a: Promise.resolve(1), b: error }), 'test');
  expect(values).toEqual([1, error]);
});
