import type { Collection } from 'coppice';
import type { Application } from './customizations';

export interface Driver extends Pick<Application, 'query'> {
  collection(
    name: string,
  ): Pick<Collection, 'list' | 'aggregate' | 'create' | 'update' | 'delete' | 'execute'>;
  /** Runs a global action as `CALLER`. */
  executeSignedIn(collection: string, action: string): Promise<unknown>;
}

export const CALLER = {
  id: 7,
  email: 'uma@example.com',
  firstName: 'Uma',
  lastName: 'Reed',
  team: 'Desk',
  tags: { depot: 'north' },
};

const where = (field, operator, value?) => ({ conditionTree: { field, operator, value } });
const by = (field, ascending = true) => ({ sort: [{ field, ascending }] });
const id = value => where('id', 'Equal', value);

/** As JSON, with a moment as `now` or `then`, since engines spell them differently and the present moves. */
export function comparable(value: unknown): unknown {
  const text = JSON.stringify(value ?? null, (_, part) => {
    const year = typeof part === 'string' && /^(\d{4})-\d\d-\d\d[T ]/.exec(part)?.[1];
    return year ? (Number(year) > 2021 ? 'now' : 'then') : part;
  });
  return JSON.parse(text);
}

/** Uses the project, and gives each step's result and then the stored rows. */
export async function runScenario({
  collection,
  executeSignedIn,
  query,
}: Driver): Promise<Record<string, unknown>> {
  const [member, bike, rental, ledger, station] = ['member', 'bike', 'rental', 'ledger', 'station'].map(
    collection,
  );
  const outcome = async result => (({ type, message }) => [type, message])(await result);

  const steps = {
    'computed fields': () =>
      member.list(by('id'), ['initials', 'joined', 'joinedYear', 'photoBytes', 'tier']),
    'a create': async () =>
      (
        await member.create([
          {
            first_name: 'Kim',
            last_name: 'Roy',
            email: 'KIM@example.com',
            photo: 'data:text/plain;base64,aGk=',
          },
        ])
      ).map(({ id, email, created_at }) => [id, email, created_at]),
    'binary values': () => member.list(id(3), ['photo', 'photoBytes']),
    'emulation from a plugin': () =>
      member.list({ ...where('joinedYear', 'Equal', 2020), ...by('initials', false) }, ['first_name']),
    'a write handler that returns its own field': () => member.update(id(2), { badge: 'gold' }),
    'a related write with a handler': () => member.update(id(1), { last_name: 'Hill' }),
    'a rule': () => member.update(id(1), { first_name: 'I' }).catch(() => 'refused'),
    'a refused delete': () => member.delete(id(1)).catch(({ message }) => message),
    'loose values in an action': () => member.execute('Enrol', {}, {}).then(() => 'ran'),
    'the caller': () => outcome(executeSignedIn('member', 'Sign')),
    'decimals and big integers': () => bike.list(by('id'), ['id', 'day_rate', 'price']),
    'aggregates of decimals': () =>
      bike.aggregate({}, { operation: 'Max', field: 'day_rate', groups: [{ field: 'id' }] }),
    'a segment across sources': () =>
      bike.list({ segment: 'Lille or tandem', ...by('id') }, ['label', 'station:town']),
    'an action with two connections': () => outcome(rental.execute('Settle', { Receipt: 'R1' }, id(1))),
    'an action that ends in an error': () => outcome(rental.execute('Close', {}, where('id', 'In', [2, 3]))),
    'loose queries in an action': () => outcome(rental.execute('Report', {}, {})),
    'a hook that changes the filter': () => rental.list({ ...id(3), ...by('id') }, ['id', 'member:email']),
    'an After hook': () => rental.update(id(2), { days: 3 }),
    'a soft delete': () => bike.delete(id(2)),
    'deleted records in relations': () => rental.list(by('id'), ['bike_id', 'bikeLabel']),
    'an override that returns no record': () => ledger.create([{ line: 'by hand' }]),
    'a table without created_at': () => ledger.delete(id(1)),
    'a create in another source': () => station.create([{ code: 'E', town: 'Douai' }]),
    'an update there, by a computed field': () =>
      station.update(where('size', 'Equal', 'small'), { docks: 5 }),
    'a delete there': () => station.delete(where('code', 'In', ['W', 'X'])),
    'a derived operator there': () =>
      station.list({ ...where('town', 'Contains', 'a'), ...by('town', false) }, ['code', 'docks', 'size']),
    'a page there': () => station.list({ ...by('code'), page: { skip: 1, limit: 1 } }, ['code']),
    'an aggregate there': () =>
      station.aggregate({}, { operation: 'Sum', field: 'docks', groups: [{ field: 'town' }] }, 1),

    'stored members': () =>
      query(
        'select id, first_name, last_name, email, zip, tier, cast(length(photo) as integer) as photo, created_at, updated_at from member order by id',
      ),
    'stored cards': () => query('select * from card order by id'),
    'stored bikes': () => query('select label, "createdAt", "updatedAt", "deletedAt" from bike order by id'),
    'stored rentals': () =>
      query('select id, days, status, cast(total * 100 as integer) as cents from rental order by id'),
    'stored ledger': () => query('select * from ledger order by id'),
  };

  const results = {};
  for (const [name, step] of Object.entries(steps)) results[name] = comparable(await step());
  return results;
}
