import { count, figure, ms, printTable, times } from '../report';
import type { Settings } from '../settings';
import { withPostgres } from '../shop/scratch-databases';
import { shopScript } from '../shop/tables';
import { largeJobs, pagesByCursor } from './large-jobs';
import { race } from './race';
import { readTrials, writeTrials } from './workloads';

export function atScale(settings: Settings): Promise<void> {
  const { server, size, largeSize } = settings;
  const [trials, largeTrials] = [size, largeSize].map(each => [...readTrials(each), ...writeTrials(each)]);
  const growth = `${figure(largeSize.customers / size.customers)} times the data`;

  return withPostgres(server, shopScript('postgres', size), smallUrl =>
    withPostgres(server, shopScript('postgres', largeSize), async url => {
      const small = await race(['pg', 'coppice'], smallUrl, trials, settings);
      const large = await race(['pg', 'coppice'], url, largeTrials, settings);
      printTable(
        `At ${growth}`,
        ['Workload', 'Coppice', 'Its growth', 'Growth of hand-written'],
        large.map(([floor, ours], index) => [
          largeTrials[index].title,
          ms(ours),
          times(ours / small[index][1]),
          times(floor / small[index][0]),
        ]),
      );
      const depths = [1, largeSize.purchases / 2, largeSize.purchases - 50];
      printTable(
        'A page of 50 by cursor, over HTTP',
        depths.map(depth => `After row ${count(depth)}`),
        [await pagesByCursor(url, depths)],
      );
      printTable(
        'Large jobs, over HTTP',
        ['Job', 'Time', 'Statements', 'Peak resident memory'],
        await largeJobs(url, settings),
      );
    }),
  );
}
