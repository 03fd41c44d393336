import type { PlainServerName } from '../harness/worker';
import type { HttpRequest, Requests } from './workloads';

/** How to ask a server, and where the records are in its reply. */
export interface Client {
  readonly title: string;
  readonly requests: Requests;
  readonly recordsIn: (data: unknown) => unknown;
}

const get = (path: string): HttpRequest => ({ method: 'GET', path });
const patchJob = (path: string, job: string): HttpRequest => ({
  method: 'PATCH',
  path,
  body: JSON.stringify({ job }),
});

const SQL: Requests = {
  customer: id => get(`/customers/${id}`),
  firstPurchases: () => get('/purchases'),
  purchasesAfter: id => get(`/purchases/after/${id}`),
  purchasesOf: name => get(`/purchases/of/${name}`),
  customersWithPurchases: id => get(`/customers/after/${id}`),
  setJob: (id, job) => patchJob(`/customers/${id}`, job),
};

const PURCHASES = '/api/purchase?fields=id,amount,customer:first_name,customer:address:city&limit=50';

const COPPICE: Requests = {
  customer: id => get(`/api/customer/${id}?fields=id,first_name,address:city`),
  firstPurchases: () => get(PURCHASES),
  purchasesAfter: id => get(`${PURCHASES}&filter=id.gt.${id}`),
  purchasesOf: name => get(`${PURCHASES}&filter=customer:first_name.eq.${name}`),
  customersWithPurchases: id =>
    get(`/api/customer?fields=id,first_name,purchases:id,purchases:amount&limit=25&filter=id.gt.${id}`),
  setJob: (id, job) => patchJob(`/api/customer/${id}?fields=id,job`, job),
};

/** Values are variables, so that PostGraphile plans each operation only once. */
const graphql = (query: string, variables?: object): HttpRequest => ({
  method: 'POST',
  path: '/graphql',
  body: JSON.stringify({ query, variables }),
});

// Aliases give the fields the names that they have in the other replies.
const NAME = 'first_name: firstName';
const CITY = 'address: addressByAddressId { city }';
const AFTER_ID = 'filter: { rowId: { greaterThan: $id } }';
const allPurchases = (filter = ''): string =>
  `{ result: allPurchases(first: 50 ${filter}) { nodes { id: rowId amount customer: customerByCustomerId { ${NAME} ${CITY} } } } }`;

const POSTGRAPHILE: Requests = {
  customer: id =>
    graphql(`query ($id: Int!) { result: customerByRowId(rowId: $id) { id: rowId ${NAME} ${CITY} } }`, {
      id,
    }),
  firstPurchases: () => graphql(allPurchases()),
  purchasesAfter: id => graphql(`query ($id: Int!) ${allPurchases(AFTER_ID)}`, { id }),
  purchasesOf: name =>
    graphql(
      `query ($name: String!) ${allPurchases('filter: { customerByCustomerId: { firstName: { equalTo: $name } } }')}`,
      { name },
    ),
  customersWithPurchases: id =>
    graphql(
      `query ($id: Int!) { result: allCustomers(first: 25 ${AFTER_ID}) { nodes { id: rowId ${NAME} purchases: purchasesByCustomerId { nodes { id: rowId amount } } } } }`,
      { id },
    ),
  setJob: (id, job) =>
    graphql(
      'mutation ($id: Int!, $job: String!) { result: updateCustomerByRowId(input: { rowId: $id, customerPatch: { job: $job } }) { result: customer { id: rowId job } } }',
      { id, job },
    ),
};

/** Takes records out of the objects that GraphQL wraps them in. */
const withoutWrappers = (data: unknown): unknown =>
  JSON.parse(JSON.stringify(data), (_, value) => value?.nodes ?? value?.result ?? value);

export const CLIENTS: Record<PlainServerName, Client> = {
  hand: { title: 'Hand-written Fastify', requests: SQL, recordsIn: data => data },
  coppice: { title: 'Coppice', requests: COPPICE, recordsIn: data => data },
  postgraphile: { title: 'PostGraphile', requests: POSTGRAPHILE, recordsIn: withoutWrappers },
};
