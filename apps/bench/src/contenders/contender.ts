/**
 * One implementation of the workloads: Coppice, Forest Admin or hand-written SQL. Reads resolve to their
 * records.
 */
export interface Contender {
  getOne(id: number): Promise<unknown[]>;
  getPage(after: number, limit: number): Promise<unknown[]>;
  /** No index gives this order. */
  firstByEmail(limit: number): Promise<unknown[]>;
  topSpenders(limit: number): Promise<unknown[]>;
  findBySurname(surname: string, limit: number): Promise<unknown[]>;
  /** Sets a customer's job, and retitles their portfolio. */
  updateJob(id: number, job: string): Promise<void>;
  /** Creates customers, each with a portfolio. */
  createCustomers(count: number, job: string): Promise<void>;
  close(): Promise<void>;
}

export type Workload = Exclude<keyof Contender, 'close'>;

export interface NewCustomer {
  readonly first_name: string;
  readonly email: string;
  readonly job: string;
}

export function newCustomers(count: number, job: string): NewCustomer[] {
  return Array.from({ length: count }, (_, n) => ({
    first_name: `New ${n}`,
    email: `new${n}@example.com`,
    job: `${job} ${n}`,
  }));
}
