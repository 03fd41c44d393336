import type { GroupJson } from '@coppice/agent/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import type { Reply } from '../../api/request';
import { encodePath } from '../../api/urls';
import type { Attribute, Collection } from '../../catalog/catalog';
import { useApiQuery } from '../../hooks/use-api-query';
import type { ListState } from '../record-table/use-list-state';
import { filterParameters } from '../record-table/use-records';

/** Whether it is a quantity, and not a key, a code or a version that happens to be a number. */
export function isMeasure({ column }: Attribute): boolean {
  return (
    column?.columnType === 'Number' &&
    !(column.isPrimaryKey || column.choices || column.generatedOn || column.looksSecret) &&
    // Keys and years have the format `plain`.
    column.format?.type !== 'plain' &&
    column.format?.type !== 'badge'
  );
}

/** Percentages have an average, but no meaningful sum. */
export function isSummable(attribute: Attribute): boolean {
  return isMeasure(attribute) && attribute.format?.type !== 'percent';
}

/** The field by which an amount must be grouped, so that currencies are never added together. */
export function currencyFieldOf({ format }: Attribute): string | undefined {
  return format?.type === 'money' ? format.currencyField : undefined;
}

/** Aggregates all the records that the list's filter, search and segment select. */
export function useAggregate(
  { name }: Collection,
  view: ListState,
  parameters: { aggregate?: string; group?: string; limit?: number },
  enabled = true,
): UseQueryResult<Reply<GroupJson[]>> {
  return useApiQuery(
    `-/${encodePath('aggregate', name)}`,
    { ...filterParameters(view), ...parameters },
    { enabled },
  );
}
