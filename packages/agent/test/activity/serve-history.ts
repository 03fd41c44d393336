import { serve } from '../helpers';

export const ALL = ['read', 'create', 'update', 'delete'];

/** An agent that keeps history. `as(caller)` sends requests for that caller, or for a role by its name. */
export async function serveHistory(engine, { options = {}, ...setup } = {}) {
  const authenticate = ({ headers }) => JSON.parse(headers['x-caller'] ?? '{"role":"admin"}');
  const started = await serve({
    engine,
    ...setup,
    options: { auth: { authenticate }, audit: true, ...options },
  });
  const as = caller => (method, path, body?) =>
    started.send(method, path, body, {
      'x-caller': JSON.stringify(typeof caller === 'string' ? { role: caller } : caller),
      ...(typeof body === 'string' && { 'content-type': 'text/csv' }),
    });

  /** Follows the cursors to the end. */
  async function pages(path, caller = 'admin') {
    const found = [];
    let cursor = '';
    do {
      const reply = await as(caller)('GET', `${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}`);
      expect(reply.status === 200 || reply.text).toBe(true);
      found.push(reply.body.data);
      cursor = reply.body.meta.nextCursor;
    } while (cursor);
    return found;
  }

  return {
    ...started,
    as,
    pages,
    list: async (query = '', caller = 'admin') => (await pages(`/-/history?${query}`, caller)).flat(),
    /** Makes a write, and gives its change id. */
    async change(method, path, body?, caller = 'admin') {
      const reply = await as(caller)(method, `${path}${path.includes('?') ? '&' : '?'}changes=true`, body);
      expect(reply.status < 300 || reply.text).toBe(true);
      return reply.body.meta.changeId;
    },
    /** Stores entries of format 1, each of which created the tag with the entry's own id. */
    async store(entries) {
      const rows = entries.map(
        ({ id, request, at = '2020-01-01T00:00:00.000Z', collection = 'tag' }) =>
          `(${id}, 1, '${changeIdOf(request)}', '${at}', '{}', '${collection}', 'h', 'create', '{"id":${id},"name":"x"}')`,
      );
      await started.db.query(
        `insert into coppice_history (id, format, change_id, changed_at, caller, collection, record_hash, action, record_after) values ${rows}`,
      );
    },
  };
}

export const changeIdOf = number => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;
export const numbersOf = requests => requests.map(({ changeId }) => Number(changeId.slice(-12)));
export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
