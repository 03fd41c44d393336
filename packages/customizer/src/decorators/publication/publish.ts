import {
  type Call,
  type Catalog,
  createRecordBuilder,
  getCollection,
  type Key,
  type Query,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection, DecoratedCollections } from '../../api/decorated-collection';
import type { ResolvedSchema } from '../../schema/resolved-schema';
import { memoizeByProjection } from '../../stack/memoize-by-projection';
import { type Copier, type ProjectionTree, projectionTree } from '../../stack/projection-tree';
import { Translator } from './translator';
import { createViews, type FieldView, type Views } from './views';

/** Returns a function that builds the requested fields, under their public names, from an internal record. */
function publisherOf(views: Views, { collection, parts }: ProjectionTree): Copier {
  const { byOuter } = getCollection(views, collection);
  return createRecordBuilder<Row>(
    parts.map(({ name, nested, isMany }) => {
      const { inner, presentation } = byOuter.get(name) as FieldView;
      const show = nested && publisherOf(views, nested);
      return {
        name,
        from: inner,
        read: show && isMany ? (records: Row[]) => records.map(show) : (show ?? presentation?.show),
      };
    }),
  );
}

function translate(inner: DecoratedCollection, views: Views, catalog: Catalog): DecoratedCollection {
  const { name, schema } = getCollection(views, inner.name);
  const names = new Translator(views, catalog, name);
  const planOf = memoizeByProjection(paths => ({
    paths: Object.freeze(paths.map(path => names.pathIn(path))),
    show: publisherOf(views, projectionTree(views, name, paths)),
  }));

  const keyIn = (key: Key): Key => key.map((value, index) => names.valueIn(schema.primaryKey[index], value));

  function queryIn(given: Query): Query {
    const { sort, after, truncation } = given;
    // A binary mode can show a value's beginning, but no other piece of it.
    const fields =
      truncation?.fields.filter(field => truncation.cut === 'prefix' || !names.presentationAt(field)) ?? [];
    const query = truncation
      ? { ...given, truncation: truncation.withFields(fields.map(field => names.pathIn(field))) }
      : given;
    if (!sort) return names.filterIn(query);
    return {
      ...names.filterIn(query),
      sort: sort.map(clause => names.conditionalPathIn(clause)),
      ...(after && { after: after.map((value, index) => names.valueIn(sort[index].field, value)) }),
    };
  }

  function translateErrors<T>(write: Promise<T>): Promise<T> {
    return write.catch((error: unknown) => Promise.reject(names.errorOut(error)));
  }

  return {
    name,
    schema,
    nativeDriver: inner.nativeDriver,
    async list(call: Call, query, projection) {
      const { paths, show } = planOf(projection);
      return (await inner.list(call, queryIn(query), paths)).map(show);
    },
    async aggregate(call, filter, aggregation, limit) {
      const asked = aggregation.groups ?? [];
      const groups = asked.map(group => names.conditionalPathIn(group));
      const rows = await inner.aggregate(
        call,
        names.filterIn(filter),
        { ...names.conditionalPathIn(aggregation), groups },
        limit,
      );
      return rows.map(({ value, group }) => ({
        value,
        group: Object.fromEntries(
          asked.map(({ field }, index) => [field, names.valueOut(field, group[groups[index].field])]),
        ),
      }));
    },
    async create(call, records) {
      const created = await translateErrors(
        inner.create(
          call,
          records.map(record => names.recordIn(record)),
        ),
      );
      return created.map(record => names.recordOut(record));
    },
    async update(call, filter, patch) {
      const { affected, applied } = await translateErrors(
        inner.update(call, names.filterIn(filter), names.recordIn(patch)),
      );
      return { affected, applied: names.recordOut(applied) };
    },
    updateEach: (call, patches) =>
      translateErrors(
        inner.updateEach(
          call,
          patches.map(({ key, patch }) => ({ key: keyIn(key), patch: names.recordIn(patch) })),
        ),
      ),
    delete: (call, filter) => translateErrors(inner.delete(call, names.filterIn(filter))),
    execute: (call, action, formValues, filter) =>
      translateErrors(inner.execute(call, action, formValues, names.filterIn(filter))),
    getForm: (call, action, request, filter) => inner.getForm(call, action, request, names.filterIn(filter)),
    renderChart: (call, chart, key) => inner.renderChart(call, chart, keyIn(key)),
  };
}

/**
 * Gives the collections their public names and hides what was removed. If nothing is renamed or removed, it
 * adds no work.
 */
export function publish(
  collections: DecoratedCollections,
  resolvedSchema: ResolvedSchema,
): DecoratedCollections {
  const views = createViews(resolvedSchema);
  const changesAnything = [...resolvedSchema.configs.values()].some(
    ({ renames, removals, isRemoved, settings }) =>
      renames.size > 0 ||
      removals.size > 0 ||
      isRemoved ||
      [...settings.values()].some(field => field.binaryMode ?? field.isSecret),
  );
  return new Map(
    [...views.values()].map(({ name, schema }) => {
      const inner = getCollection(collections, name);
      return [name, changesAnything ? translate(inner, views, resolvedSchema.catalog) : { ...inner, schema }];
    }),
  );
}
