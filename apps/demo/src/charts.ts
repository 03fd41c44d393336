import type { Agent } from 'coppice';
import { isSold } from './sales';

/** The rows of an aggregate with one group, as `{ label: value }`. */
function byGroup(rows: { group: object; value: unknown }[]): Record<string, number> {
  return Object.fromEntries(rows.map(({ group, value }) => [Object.values(group)[0], Number(value)]));
}

export function addCharts(agent: Agent): void {
  agent
    .addChart('Revenue by month', async ({ dataSource }, chart) => {
      const rows = await dataSource
        .getCollection('order')
        .aggregate(
          { conditionTree: isSold('status') },
          { operation: 'Sum', field: 'total', groups: [{ field: 'placed_at', operation: 'Month' }] },
        );
      return chart.timeBased('Month', byGroup(rows));
    })

    .addChart('Orders by status', async ({ dataSource }, chart) => {
      const rows = await dataSource
        .getCollection('order')
        .aggregate({}, { operation: 'Count', groups: [{ field: 'status' }] });
      return chart.distribution(byGroup(rows));
    })

    .addChart('Best sellers', async ({ dataSource }, chart) => {
      const rows = await dataSource
        .getCollection('order_line')
        .aggregate(
          { conditionTree: isSold('order:status') },
          { operation: 'Sum', field: 'subtotal', groups: [{ field: 'product:name' }] },
          8,
        );
      return chart.leaderboard(byGroup(rows));
    });
}
