import type { Workload } from '../contenders/contender';
import { count } from '../report';
import { COMMON_SURNAME, type Size } from '../shop/tables';

export interface Trial {
  readonly title: string;
  readonly workload: Workload;
  /** The arguments of the nth call. */
  readonly valuesFor: (n: number) => unknown[];
  /** For a write: SQL that reads what it left, and SQL that takes that away again. */
  readonly effects?: { readonly read: string; readonly undo: string };
}

/** Spread over the table, and the same for every contender. */
export const idFor = (n: number, most: number): number => ((n * 7919) % most) + 1;

export function readTrials({ customers }: Size): Trial[] {
  const many = customers / 2;
  return [
    { title: 'One record', workload: 'one', valuesFor: n => [idFor(n, customers)] },
    { title: 'Page of 50', workload: 'page', valuesFor: n => [idFor(n, customers - 50), 50] },
    { title: `${count(many)} rows`, workload: 'page', valuesFor: n => [idFor(n, many), many] },
    { title: 'Top 25 by a to-many sum', workload: 'topSpenders', valuesFor: () => [25] },
    { title: 'First 25 of an emulated filter', workload: 'named', valuesFor: () => [COMMON_SURNAME, 25] },
  ];
}

export function writeTrials({ customers }: Size): Trial[] {
  const joined = 'from customer c join portfolio p on p.id = c.portfolio_id';
  return [
    {
      title: 'Update with a related patch',
      workload: 'retitle',
      valuesFor: n => [idFor(n, customers), `job ${n}`],
      effects: {
        read: `select c.id, c.job, p.title ${joined} where c.id = ${idFor(0, customers)}`,
        undo: "update customer set job = 'job' where job <> 'job'; update portfolio set title = 'none' where title like 'job%'",
      },
    },
    {
      title: 'Create 500, each with a related record',
      workload: 'enrol',
      valuesFor: n => [500, `new ${n}`],
      effects: {
        read: `select c.first_name, c.email, c.job, p.title ${joined} where c.job like 'new 0 %' order by c.email`,
        undo: `delete from customer where id > ${customers}; delete from portfolio where id > ${customers}`,
      },
    },
  ];
}
