import type { Contender } from './contender';

/** Runs a prepared statement whose parameters are written $1, $2. */
export type Select = <Row>(name: string, sql: string, values: unknown[]) => Promise<Row[]>;

export interface CustomerRow {
  readonly id: number;
  readonly email: string;
  readonly first_name: string;
  readonly last_name: string;
  readonly city: string | null;
}

export const FROM = 'from customer c left join address a on a.id = c.address_id';
const SELECT = `select c.id, c.email, c.first_name, c.last_name, a.city ${FROM}`;

const TOP_SPENDERS = `select c.id, c.email, cast(coalesce(s.spent, 0) as integer) as spent from customer c
  left join (select customer_id, sum(amount) as spent from purchase group by customer_id) s on s.customer_id = c.id
  order by 3 desc, c.id limit $1`;

const FIRST_BY_EMAIL = `select c.id, c.email, c.first_name, c.last_name, a.city
  from (select id, email, first_name, last_name, address_id from customer order by email, id limit $1) c
  left join address a on a.id = c.address_id order by c.email, c.id`;

export function toCustomer({ id, email, first_name, last_name, city }: CustomerRow): object {
  const fullName = `${first_name} ${last_name}`;
  return { id, email, fullName, label: `${fullName} of ${city ?? 'nowhere'}` };
}

/** The read workloads in hand-written SQL, for any driver: the baseline that Coppice is compared with. */
export function handWrittenReads(
  select: Select,
): Pick<Contender, 'getOne' | 'getPage' | 'firstByEmail' | 'topSpenders' | 'findBySurname'> {
  const customers = async (name: string, sql: string, values: unknown[]): Promise<object[]> =>
    (await select<CustomerRow>(name, sql, values)).map(toCustomer);
  const one = `${SELECT} where c.id = $1`;
  const page = `${SELECT} where c.id > $1 order by c.id limit $2`;
  const bySurname = `${SELECT} where c.first_name || ' ' || c.last_name like $1 order by c.id limit $2`;
  return {
    getOne: id => customers('one', one, [id]),
    getPage: (after, limit) => customers('page', page, [after, limit]),
    firstByEmail: limit => customers('byEmail', FIRST_BY_EMAIL, [limit]),
    topSpenders: limit => select('top', TOP_SPENDERS, [limit]),
    findBySurname: (surname, limit) => customers('bySurname', bySurname, [`% ${surname}`, limit]),
  };
}
