import { hash } from 'node:crypto';
import { columnsOf, type Row } from '@coppice/core';
import { type CollectionConfig, isSecret } from '../schema/collection-config';
import { readAndShareLock } from '../stack/locked-records';
import { memoizeByProjection } from '../stack/memoize-by-projection';
import { createCopier, projectionTree } from '../stack/projection-tree';
import type { Decorator } from '../stack/stack';

/** Use base64: JSON would write a Buffer as a list of numbers, which is slow for a large file. */
const compact = (value: unknown): unknown => (Buffer.isBuffer(value) ? value.toString('base64') : value);

/** A hash that covered a secret would let a caller confirm a guess of it. */
export function versionedColumns(config: CollectionConfig, hidden?: ReadonlySet<string>): string[] {
  return columnsOf(config.stored.schema).flatMap(([name]) =>
    isSecret(config, name) || config.addedFields.has(name) || hidden?.has(name) ? [] : name,
  );
}

export function versionOf(record: Row, columns: readonly string[]): string {
  const values = JSON.stringify(columns.map(column => compact(record[column])));
  return hash('sha256', values, 'base64url').slice(0, 27);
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
