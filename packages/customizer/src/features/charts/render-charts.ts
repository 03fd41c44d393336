import { type Call, getCollection, isRecord, kindOf, matchKeys, quote } from '@coppice/core';
import type { Chart } from '../../api/chart';
import type { RecordChartContext } from '../../api/contexts';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { ChartHandler } from '../../api/definitions';
import type { RecordFilter } from '../../api/query-types';
import type { RoleApi } from '../../api/role-api';
import { qualifiedName } from '../../checks/setup-errors';
import { assertOffered } from '../../decorators/with-input-check';
import { createAgentContext, createContext } from '../../handlers/create-context';
import { readRecord } from '../../handlers/read-record';
import { handlerContractError, runHandler } from '../../handlers/run-handler';
import type { CollectionConfig } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { createChartBuilder } from './create-chart-builder';

const CHART_TYPES = new Set<unknown>([
  'Value',
  'Objective',
  'Percentage',
  'Distribution',
  'Leaderboard',
  'TimeBased',
  'Smart',
]);

async function render<C>(
  stack: Stack,
  call: Call,
  chartName: string,
  handler: ChartHandler<C>,
  context: C,
): Promise<Chart> {
  const label = `The chart ${chartName}`;
  const chart: unknown = await runHandler(stack, call, label, () =>
    handler(context, createChartBuilder(call.caller.timezone, stack.isLenient)),
  );
  if (isRecord(chart) && CHART_TYPES.has(chart.type)) return chart as Chart;
  if (stack.isLenient) return { type: 'Smart', data: chart ?? null };
  throw handlerContractError(
    label,
    `must return one of its result builder’s charts, but returned ${kindOf(chart)}.`,
  );
}

export function agentCharts(
  stack: Stack,
  charts: ReadonlyMap<string, ChartHandler>,
): Pick<RoleApi, 'charts' | 'renderChart'> {
  const names = [...charts.keys()];
  return {
    charts: names,
    async renderChart(call, name) {
      assertOffered('chart', name, names);
      return render(
        stack,
        call,
        quote(name),
        charts.get(name) as ChartHandler,
        createAgentContext(stack, 'otherHandlers', call, name),
      );
    },
  };
}

export function recordCharts(
  stack: Stack,
  { name, charts }: CollectionConfig,
): DecoratedCollection['renderChart'] {
  return async (call, chart, key) => {
    const { primaryKey } = getCollection(stack.catalog, name).schema;
    const filter = { conditionTree: matchKeys(primaryKey, [key]) } as RecordFilter;
    const context: RecordChartContext = createContext(stack, 'otherHandlers', call, name, chart, {
      recordId: key[0],
      compositeRecordId: [...key],
      getRecord: (fields: readonly string[]) => readRecord(context.collection, filter, fields),
    });
    await context.getRecord(primaryKey);
    return render(
      stack,
      call,
      qualifiedName(name, chart),
      charts.get(chart) as ChartHandler<RecordChartContext>,
      context,
    );
  };
}
