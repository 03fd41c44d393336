import { idFor } from '../harness/scenarios';
import { firstNameOf, type Size } from '../shop/tables';

export interface HttpRequest {
  readonly method: 'GET' | 'POST' | 'PATCH';
  readonly path: string;
  readonly body?: string;
}

/** How one server is asked for each workload. */
export interface Requests {
  customer(id: number): HttpRequest;
  firstPurchases(): HttpRequest;
  purchasesAfter(id: number): HttpRequest;
  purchasesOf(firstName: string): HttpRequest;
  customersWithPurchases(afterId: number): HttpRequest;
  setJob(id: number, job: string): HttpRequest;
}

export interface PlainWorkload {
  readonly title: string;
  /** The nth request. */
  readonly requestFor: (requests: Requests, n: number) => HttpRequest;
  /** For a write: SQL that reads what its request 0 has stored, and SQL that undoes it. */
  readonly effects?: { readonly read: string; readonly undo: string };
}

export function plainWorkloads({ customers, purchases }: Size): PlainWorkload[] {
  const written = `id = ${idFor(0, customers)}`;
  return [
    { title: 'One record with a join', requestFor: (ask, n) => ask.customer(idFor(n, customers)) },
    { title: 'First 50, with two joins', requestFor: ask => ask.firstPurchases() },
    {
      title: '50 after an id, with two joins',
      requestFor: (ask, n) => ask.purchasesAfter(idFor(n, purchases - 50)),
    },
    {
      title: '50 by a joined text',
      requestFor: (ask, n) => ask.purchasesOf(firstNameOf(idFor(n, customers))),
    },
    {
      title: '25 with their purchases',
      requestFor: (ask, n) => ask.customersWithPurchases(idFor(n, customers - 25)),
    },
    {
      title: 'Update one',
      requestFor: (ask, n) => ask.setJob(idFor(n, customers), `job ${n}`),
      effects: {
        read: `select id, job from customer where ${written}`,
        undo: `update customer set job = 'job' where ${written}`,
      },
    },
  ];
}
