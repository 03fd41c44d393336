import { serve } from './helpers';

const start = schema => serve({ engine: 'sqlite', schema });

describe('what only SQLite lets a table hold', () => {
  it.each([
    ['a null key', "('a', 1), (null, 2), ('b', 3)"],
    ['a key that is not UTF-8', "('a', 1), (cast(x'62c3' as text), 2), ('c', 3)"],
  ])('pages past %s, in either direction', async (_, rows) => {
    const { get } = await start(
      `create table word (k text primary key, n integer); insert into word values ${rows}`,
    );
    for (const sort of ['k', '-k']) {
      const seen = [];
      for (let cursor = ''; cursor !== undefined && seen.length < 9;) {
        const { data, meta } = await get(`/word?sort=${sort}&limit=1&cursor=${cursor}`);
        seen.push(...data.map(({ n }) => n));
        cursor = meta.nextCursor;
      }
      expect(seen.sort()).toEqual([1, 2, 3]);
    }
  });

  it('lists, links and unlinks by a text foreign key to an integer', async () => {
    const { ids, send } = await start(`create table shelf (id integer primary key);
      create table book (id integer primary key, shelf_id text references shelf (id));
      insert into shelf values (1); insert into book values (1, '1'), (2, null)`);
    expect(await ids('/shelf/1/books')).toEqual([1]);
    expect((await send('PUT', '/shelf/1/books/2')).status).toBe(204);
    expect((await send('DELETE', '/shelf/1/books/1')).status).toBe(204);
    expect(await ids('/shelf/1/books')).toEqual([2]);
  });
});
