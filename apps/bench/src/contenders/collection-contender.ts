import type { Collection, ConditionTree, Operator } from 'coppice';
import { FIELDS } from '../shop/customize-shop';
import { newCustomers, type Contender } from './contender';

export type Customers = Pick<Collection, 'list' | 'update' | 'create'>;

const where = (field: string, operator: Operator, value: unknown): { conditionTree: ConditionTree } => ({
  conditionTree: { field, operator, value },
});
const BY_ID = { field: 'id', ascending: true };

/** Implements the workloads with the query interface, which Coppice and Forest Admin share. */
export function collectionContender(customers: Customers, close: Contender['close']): Contender {
  return {
    getOne: id => customers.list(where('id', 'Equal', id), FIELDS),
    getPage: (after, limit) =>
      customers.list(
        { ...where('id', 'GreaterThan', after), sort: [BY_ID], page: { skip: 0, limit } },
        FIELDS,
      ),
    firstByEmail: limit =>
      customers.list(
        { sort: [{ field: 'email', ascending: true }, BY_ID], page: { skip: 0, limit } },
        FIELDS,
      ),
    topSpenders: limit =>
      customers.list({ sort: [{ field: 'spent', ascending: false }, BY_ID], page: { skip: 0, limit } }, [
        'id',
        'email',
        'spent',
      ]),
    findBySurname: (surname, limit) =>
      customers.list(
        { ...where('fullName', 'EndsWith', ` ${surname}`), sort: [BY_ID], page: { skip: 0, limit } },
        FIELDS,
      ),
    updateJob: (id, job) => customers.update(where('id', 'Equal', id), { job }),
    createCustomers: async (count, job) => void (await customers.create(newCustomers(count, job))),
    close,
  };
}
