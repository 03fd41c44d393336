import type { Workload } from '../contenders/contender';
import { COMMON_SURNAME, type Size } from '../shop/tables';
import { formatCount } from './report';

/** One row of a results table: a workload with its arguments. */
export interface Scenario {
  readonly title: string;
  readonly workload: Workload;
  /** The arguments of the nth call. */
  readonly argumentsFor: (n: number) => unknown[];
  /** For a write: SQL that reads its result, and SQL that undoes it. */
  readonly effects?: { readonly read: string; readonly undo: string };
}

/** The id for the nth call, from 1 to `max`: spread over the table, and the same for every contender. */
export const idFor = (n: number, max: number): number => ((n * 7919) % max) + 1;

export function readScenarios({ customers }: Size): Scenario[] {
  const many = customers / 2;
  return [
    { title: 'One record', workload: 'getOne', argumentsFor: n => [idFor(n, customers)] },
    { title: 'Page of 50', workload: 'getPage', argumentsFor: n => [idFor(n, customers - 50), 50] },
    { title: `${formatCount(many)} rows`, workload: 'getPage', argumentsFor: n => [idFor(n, many), many] },
    { title: 'Page of 50 by an unindexed sort', workload: 'firstByEmail', argumentsFor: () => [50] },
    { title: 'Top 25 by a to-many sum', workload: 'topSpenders', argumentsFor: () => [25] },
    {
      title: 'First 25 of an emulated filter',
      workload: 'findBySurname',
      argumentsFor: () => [COMMON_SURNAME, 25],
    },
  ];
}

export function writeScenarios({ customers }: Size): Scenario[] {
  const joined = 'from customer c join portfolio p on p.id = c.portfolio_id';
  return [
    {
      title: 'Update with a related patch',
      workload: 'updateJob',
      argumentsFor: n => [idFor(n, customers), `job ${n}`],
      effects: {
        read: `select c.id, c.job, p.title ${joined} where c.id = ${idFor(0, customers)}`,
        undo: "update customer set job = 'job' where job <> 'job'; update portfolio set title = 'none' where title like 'job%'",
      },
    },
    {
      title: 'Create 500, each with a related record',
      workload: 'createCustomers',
      argumentsFor: n => [500, `new ${n}`],
      effects: {
        read: `select c.first_name, c.email, c.job, p.title ${joined} where c.job like 'new 0 %' order by c.email`,
        undo: `delete from customer where id > ${customers}; delete from portfolio where id > ${customers}`,
      },
    },
  ];
}
