import { columnsOf, versionOf } from '@coppice/core';
import { type CollectionConfig, isSecret } from '../schema/collection-config';
import { readAndShareLock } from '../stack/locked-records';
import { memoizeByProjection } from '../stack/memoize-by-projection';
import { createCopier, projectionTree } from '../stack/projection-tree';
import type { Decorator } from '../stack/stack';

/** A hash that covered a secret would let a caller confirm a guess of it. */
export function versionedColumns(config: CollectionConfig, hidden?: ReadonlySet<string>): string[] {
  return columnsOf(config.stored.schema).flatMap(([name]) =>
    isSecret(config, name) || config.addedFields.has(name) || hidden?.has(name) ? [] : name,
  );
}

/**
 * Hashes a record's stored columns for its ETag. They are read in the same statement as its fields, so the
 * two agree.
 */
export const withVersions: Decorator = (inner, config, { internalCatalog }) => {
  const { name: collection } = config;
  const columns = versionedColumns(config);
  const widened = memoizeByProjection(projection => ({
    paths: Object.freeze([...new Set([...projection, ...columns])]),
    copy: createCopier(projectionTree(internalCatalog, collection, projection)),
  }));

  return {
    ...inner,
    list(call, query, projection) {
      const { version } = call;
      const sharesLock = query.lock && call.sharedLock;
      if (!version && !sharesLock) return inner.list(call, query, projection);
      const { paths, copy } = widened(projection);
      const hashed = version?.without ? versionedColumns(config, version.without) : columns;
      const next = { ...call, version: undefined };
      const reading = sharesLock
        ? readAndShareLock(inner, config, next, query, version ? paths : projection)
        : inner.list(next, query, paths);
      return reading.then(records =>
        records.map(record => {
          version?.report(versionOf(record, hashed));
          return copy(record);
        }),
      );
    },
  };
};
