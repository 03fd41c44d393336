import {
  type Call,
  canonicalNumber,
  CoppiceError,
  ExactDecimal,
  type Filter,
  groupBy,
  keyOf,
  keyText,
  matchKeys,
  matchRecords,
  quote,
  readNumber,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { atPatchIndex } from '../../stack/at-index';

/** Counts `field` up on every update. A patch that gives it says which version it was made for. */
export function withLockVersion(inner: DecoratedCollection, field: string): DecoratedCollection {
  const { primaryKey } = inner.schema;
  const projection = Object.freeze([...primaryKey, field]);
  const lock = (call: Call, { conditionTree }: Filter): Promise<Row[]> =>
    inner.list(call, { conditionTree, lock: true }, projection);

  function withNextVersion(patch: Row, current: unknown): Row {
    const next = readNumber(new ExactDecimal(String(current ?? 0)).plus(1).toFixed());
    // A handler may count it up itself.
    if (!Object.hasOwn(patch, field) || patch[field] === canonicalNumber(current) || patch[field] === next)
      return { ...patch, [field]: next };
    throw new CoppiceError(
      'precondition_failed',
      `A record of ${quote(inner.name)} has changed since its lock version was read, so nothing was done. Read it again.`,
    );
  }

  return {
    ...inner,
    async update(call, filter, patch) {
      if (Object.keys(patch).length === 0) return inner.update(call, filter, patch);
      const writes = [...groupBy(await lock(call, filter), record => record[field])].map(
        ([version, records]) => [matchRecords(primaryKey, records), withNextVersion(patch, version)] as const,
      );
      let affected = 0;
      for (const [conditionTree, versioned] of writes)
        affected += (await inner.update(call, { conditionTree }, versioned)).affected;
      return { affected, applied: patch };
    },
    async updateEach(call, patches) {
      const records = await lock(call, {
        conditionTree: matchKeys(
          primaryKey,
          patches.map(({ key }) => key),
        ),
      });
      const versions = new Map(records.map(record => [keyText(keyOf(record, primaryKey)), record[field]]));
      const versioned = patches.flatMap(({ key, patch }, index) => {
        try {
          return versions.has(keyText(key))
            ? { key, patch: withNextVersion(patch, versions.get(keyText(key))) }
            : [];
        } catch (error) {
          throw atPatchIndex(call, error, index);
        }
      });
      await inner.updateEach(call, versioned);
    },
  };
}
