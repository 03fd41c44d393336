import type { Call, Catalog, Filter, Query, Row } from '@coppice/core';
import type { DecoratedCollection, DecoratedCollections } from '../api/decorated-collection';
import { loosenFilter, loosenRecord } from '../checks/loosen-input';

const loosened = new WeakMap<DecoratedCollections, DecoratedCollections>();

function loosen(inner: DecoratedCollection, catalog: Catalog): DecoratedCollection {
  const writer = (call: Call): Call => ({ ...call, skipsRules: true });
  const target = (filter: Filter): Filter => loosenFilter(filter, true) as Filter;
  const values = (record: Row, isNew: boolean): Row =>
    loosenRecord(catalog, inner.name, record, isNew) as Row;
  return {
    ...inner,
    list: (call, query, projection) => inner.list(call, loosenFilter(query) as Query, projection),
    // A Count counts records, whatever field it names.
    aggregate: (call, filter, aggregation, limit) =>
      inner.aggregate(
        call,
        target(filter),
        aggregation?.operation === 'Count' ? { ...aggregation, field: undefined } : aggregation,
        limit,
      ),
    create: (call, records) =>
      inner.create(
        writer(call),
        Array.isArray(records) ? records.map(record => values(record, true)) : records,
      ),
    update: (call, filter, patch) => inner.update(writer(call), target(filter), values(patch, false)),
    delete: (call, filter) => inner.delete(call, target(filter)),
    execute: (call, action, formValues, filter) => inner.execute(call, action, formValues, target(filter)),
  };
}

/** The collections of one level as lenient handlers get them. */
export function loosenCollections(collections: DecoratedCollections, catalog: Catalog): DecoratedCollections {
  if (!loosened.has(collections))
    loosened.set(
      collections,
      new Map([...collections].map(([name, collection]) => [name, loosen(collection, catalog)])),
    );
  return loosened.get(collections) as DecoratedCollections;
}
