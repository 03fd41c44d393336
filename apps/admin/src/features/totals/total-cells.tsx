import type { ReactNode } from 'react';
import { quotePath } from '../../api/quote-path';
import type { Attribute } from '../../catalog/catalog';
import { useCatalog } from '../../hooks/use-catalog';
import { currencyCodeOf } from '../../lib/numbers';
import type { TableProps } from '../record-table/record-table';
import { cellClassOf } from '../record-table/table-header';
import { formatMeasure } from './format-measure';
import { currencyFieldOf, isSummable, useAggregate } from './measures';
import { mergeSums } from './merge-currencies';
import './totals.css';

const MAX_VISIBLE_SUMS = 4;

function Total({
  collection,
  view,
  attribute,
  decimals,
}: TableProps & { attribute: Attribute; decimals: number }): ReactNode {
  const { pageSize } = useCatalog().limits;
  const currencyField = currencyFieldOf(attribute);
  const { data, error } = useAggregate(collection, view, {
    aggregate: `sum(${quotePath(attribute.name)})`,
    group: currencyField && quotePath(currencyField),
    limit: pageSize,
  });
  if (error) return <span role="alert">{error.message}</span>;
  if (!data) return <span className="spinner" role="img" aria-label="Adding up" />;
  const sums = mergeSums(data.data, currencyField ? [currencyField] : []);
  if (sums.length === 0) return '–';
  const scrolls = sums.length > MAX_VISIBLE_SUMS;
  return (
    <>
      {scrolls && <small>{sums.length} currencies: scroll for all</small>}
      <ul tabIndex={scrolls ? 0 : undefined}>
        {sums.map(({ value, group }, index) => (
          <li key={index}>
            {formatMeasure(attribute, value, { group, decimals })}
            {/* The format shows only a currency that it knows. */}
            {currencyField &&
              formatMeasure(attribute, value, { group, decimals }) ===
                formatMeasure(attribute, value, { decimals }) && (
                <small> {currencyCodeOf(group[currencyField]) || 'no currency'}</small>
              )}
          </li>
        ))}
        {data.meta.hasMore && <li>and other currencies</li>}
      </ul>
    </>
  );
}

/** The cells of a table's footer: the sum of each numeric column, over all pages. */
export function TotalCells({ decimals, ...table }: TableProps & { decimals: number[] }): ReactNode {
  const { columns } = table;
  const labelled = columns.find(attribute => !isSummable(attribute));
  return columns.map((attribute, index) => (
    <td key={attribute.name} className={`total-cell ${cellClassOf(attribute)}`}>
      {attribute === labelled && 'Total'}
      {isSummable(attribute) && <Total {...table} attribute={attribute} decimals={decimals[index]} />}
    </td>
  ));
}
