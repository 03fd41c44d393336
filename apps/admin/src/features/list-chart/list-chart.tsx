import type { Amount, GroupJson } from '@coppice/agent/contract';
import { Fragment, type ReactNode } from 'react';
import { quotePath } from '../../api/quote-path';
import { QueryFallback } from '../../components/query-fallback';
import { useCatalog } from '../../hooks/use-catalog';
import { sharedDecimals } from '../../lib/format';
import { currencyCodeOf } from '../../lib/numbers';
import type { TableProps } from '../record-table/record-table';
import { formatMeasure, shownUnitOf } from '../totals/format-measure';
import { currencyFieldOf, useAggregate } from '../totals/measures';
import { hasSplitCurrency, mergeAverages, mergeSums } from '../totals/merge-currencies';
import { type ChartSettings, chartSettingsOf, groupFieldsOf, measuresOf } from './chart-settings';
import { MAX_BARS, PeriodChart, ValueChart } from './group-chart';
import { UNITS } from './periods';
import './list-chart.css';

/** One chart, or one for each currency of an amount. */
function Charts({ collection, view, field, measure, unit }: TableProps & ChartSettings): ReactNode {
  const { pageSize } = useCatalog().limits;
  const { attribute, isAverage } = measure;
  const currencyField = attribute && currencyFieldOf(attribute);
  const { relation } = field;
  // The database may take several spellings of a key for one record, so group by that record's own.
  const path = relation?.isLoose ? `${relation.name}:${relation.foreignFields[0]}` : field.name;
  const groups = [unit ? `${unit.toLowerCase()}(${quotePath(path)})` : quotePath(path)];
  if (currencyField && currencyField !== path) groups.push(quotePath(currencyField));
  const currencyFields = collection.attributes.flatMap(each => currencyFieldOf(each) ?? []);
  const hasCurrencies = !!currencyField || currencyFields.includes(path);
  const grouping = {
    group: groups.join(','),
    limit: unit || hasCurrencies ? pageSize : Math.min(MAX_BARS, pageSize),
  };
  const query = useAggregate(collection, view, { ...grouping, aggregate: measure.aggregate });
  const needsWeights = !!isAverage && hasSplitCurrency(query.data?.data ?? [], currencyFields);
  const measured = quotePath(attribute?.name ?? '');
  const sums = useAggregate(collection, view, { ...grouping, aggregate: `sum(${measured})` }, needsWeights);
  const counts = useAggregate(
    collection,
    view,
    { ...grouping, aggregate: `count(${measured})` },
    needsWeights,
  );
  const unready = [query, ...(needsWeights ? [sums, counts] : [])].find(each => !each.data || each.error);
  if (unready || !query.data) return <QueryFallback query={unready ?? query} />;

  const rows = isAverage
    ? mergeAverages(query.data.data, currencyFields, sums.data?.data ?? [], counts.data?.data ?? [])
    : mergeSums(query.data.data, currencyFields);
  if (rows.length === 0) return <p className="muted">There is nothing to show.</p>;
  const decimals = Math.min(2, sharedDecimals(rows.map(({ value }) => value)));
  const currencyOf = ({ group }: GroupJson): string => currencyCodeOf(currencyField && group[currencyField]);

  return [...new Set(rows.map(currencyOf))].sort().map(currency => {
    const own = rows.filter(row => currencyOf(row) === currency);
    const chart = {
      field,
      measure,
      amounts: new Map(own.map(({ group, value }) => [group[path], value as Amount])),
      isPartial: !!query.data.meta.hasMore,
      format:
        attribute &&
        ((amount: unknown) => formatMeasure(attribute, amount, { group: own[0].group, decimals, isAverage })),
    };
    return (
      <Fragment key={currency}>
        {currencyField && <h2>{currency || 'No currency'}</h2>}
        {unit ? (
          <PeriodChart {...chart} unit={unit} scale={attribute && shownUnitOf(attribute, own[0].group)} />
        ) : (
          <ValueChart {...chart} />
        )}
      </Fragment>
    );
  });
}

/** A chart of all the records that the list selects. Its settings are in the address. */
export function ListChart(table: TableProps): ReactNode {
  const { collection, view } = table;
  const fields = groupFieldsOf(collection);
  const measures = measuresOf(collection);
  const settings = chartSettingsOf(collection, view);
  if (!settings) return null;
  const { field, measure, unit } = settings;

  const select = (
    label: string,
    setting: 'measure' | 'chart' | 'period',
    value: string,
    options: readonly { name: string; label: string }[],
  ): ReactNode => (
    <select
      aria-label={label}
      value={value}
      onChange={({ target }) => view.update({ [setting]: target.value })}
    >
      {options.map(option => (
        <option key={option.name} value={option.name}>
          {option.label}
        </option>
      ))}
    </select>
  );

  return (
    <section className="chart list-chart" aria-label="Chart">
      <div className="row">
        {select('Measure', 'measure', measure.name, measures)}
        <span className="muted">by</span>
        {select('Group by', 'chart', field.name, fields)}
        {unit &&
          select(
            'Period',
            'period',
            unit,
            UNITS.map(name => ({ name, label: name })),
          )}
      </div>
      <div className="list-chart-body" tabIndex={0} role="group" aria-label="Groups">
        <Charts {...table} {...settings} />
      </div>
    </section>
  );
}
