import { median, ms, printTable } from '../report';
import type { Settings } from '../settings';
import { withPostgres } from '../shop/scratch-databases';
import { wideScript } from '../shop/tables';
import { withWorkers } from '../with-workers';

const NAMES = ['coppice', 'forest'] as const;
const MOST_ROUNDS = 3;

export function startUp({ server, tables, rounds }: Settings): Promise<void> {
  return withPostgres(server, wideScript(tables), async url => {
    const times = NAMES.map((): number[] => []);
    for (let round = 0; round < Math.min(rounds, MOST_ROUNDS); round++) {
      for (const [index, name] of NAMES.entries())
        times[index].push(await withWorkers(1, ([worker]) => worker('timeStart', name, url)));
    }
    printTable(
      `Start-up on ${tables} tables`,
      ['Coppice', 'Forest Admin'],
      [times.map(all => ms(median(all)))],
    );
  });
}
