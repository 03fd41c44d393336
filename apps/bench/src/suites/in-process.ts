import { ms, printTable, times } from '../report';
import type { Settings } from '../settings';
import { withPostgres, withSqlite } from '../shop/scratch-databases';
import { shopScript } from '../shop/tables';
import { race } from './race';
import { readTrials, writeTrials } from './workloads';

export function onPostgres(settings: Settings): Promise<void> {
  const trials = [...readTrials(settings.size), ...writeTrials(settings.size)];
  return withPostgres(settings.server, shopScript('postgres', settings.size), async url => {
    const results = await race(['pg', 'coppice', 'forest'], url, trials, settings);
    printTable(
      'In process, on PostgreSQL',
      [
        'Workload',
        'Hand-written',
        'Coppice',
        'Forest Admin',
        'Coppice over hand-written',
        'Speed-up over Forest Admin',
      ],
      results.map(([floor, ours, theirs], index) => [
        trials[index].title,
        ms(floor),
        ms(ours),
        ms(theirs),
        times(ours / floor),
        times(theirs / ours),
      ]),
    );
  });
}

export function onSqlite(settings: Settings): Promise<void> {
  const trials = readTrials(settings.size);
  return withSqlite(shopScript('sqlite', settings.size), async url => {
    const results = await race(['sqlite', 'coppice'], url, trials, settings);
    printTable(
      'In process, on SQLite',
      ['Workload', 'Hand-written', 'Coppice', 'Coppice over hand-written'],
      results.map(([floor, ours], index) => [trials[index].title, ms(floor), ms(ours), times(ours / floor)]),
    );
  });
}
