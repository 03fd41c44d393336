import type { Collection, ConditionTree, Operator } from 'coppice';
import { FIELDS } from '../shop/customize-shop';
import { type Contender, newCustomers } from './contender';

export type Customers = Pick<Collection, 'list' | 'update' | 'create'>;

const where = (field: string, operator: Operator, value: unknown): { conditionTree: ConditionTree } => ({
  conditionTree: { field, operator, value },
});
const BY_ID = { field: 'id', ascending: true };

/** The workloads in the query interface, which Coppice and Forest Admin share. */
export function throughCollection(customers: Customers, close: Contender['close']): Contender {
  return {
    one: id => customers.list(where('id', 'Equal', id), FIELDS),
    page: (after, limit) =>
      customers.list(
        { ...where('id', 'GreaterThan', after), sort: [BY_ID], page: { skip: 0, limit } },
        FIELDS,
      ),
    topSpenders: limit =>
      customers.list({ sort: [{ field: 'spent', ascending: false }, BY_ID], page: { skip: 0, limit } }, [
        'id',
        'email',
        'spent',
      ]),
    named: (surname, limit) =>
      customers.list(
        { ...where('fullName', 'EndsWith', ` ${surname}`), sort: [BY_ID], page: { skip: 0, limit } },
        FIELDS,
      ),
    retitle: (id, job) => customers.update(where('id', 'Equal', id), { job }),
    enrol: async (count, job) => void (await customers.create(newCustomers(count, job))),
    close,
  };
}
