import {
  andWhere,
  type Call,
  type ColumnField,
  type ConditionTree,
  discriminatorAt,
  getCollection,
  isCompleteKey,
  isToOne,
  type Key,
  keyText,
  localKeyOf,
  matchKeys,
  matchType,
  type Projection,
  type RelationField,
  resolveColumn,
  type Row,
  type Sort,
  type Trace,
} from '@coppice/core';
import { findJunctionRelation } from '../../schema/junctions';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong, keyReader } from '../../stack/loose-keys';
import type { Stack } from '../../stack/stack';
import { TooManyRelatedError } from './too-many-related-error';

export interface RelationTask {
  /** The collection that has the relation. */
  readonly owner: string;
  readonly name: string;
  readonly relation: RelationField;
  /** The relation's path from the collection being read. */
  readonly path: string;
  /** The columns to fetch for each related record. */
  readonly columns: Projection;
}

/** The query for a relation's records: on the foreign collection, or on the junction of a many-to-many. */
interface RelationQuery {
  readonly collection: string;
  /** The paths that hold the key of the record to which each row belongs. */
  readonly keyPaths: readonly string[];
  readonly projection: Projection;
  readonly sort: Sort;
  readonly toForeign?: string;
}

function relationQueryOf(
  { internalCatalog }: Stack,
  { owner, relation, columns }: RelationTask,
): RelationQuery {
  const { foreignCollection, foreignFields } = relation;
  const [keyPaths] =
    relation.type === 'ManyToOne' ? [foreignFields] : keyPathsAlong(internalCatalog, owner, relation);
  if (relation.type !== 'ManyToMany') {
    return {
      collection: foreignCollection,
      keyPaths,
      projection: Object.freeze([...new Set([...columns, ...keyPaths])]),
      sort: [],
    };
  }
  const { through } = relation;
  const toForeign = findJunctionRelation(internalCatalog, relation) as string;
  const paths = [...columns, ...foreignFields].map(column => `${toForeign}:${column}`);
  return {
    collection: through.collection,
    keyPaths,
    projection: Object.freeze([...new Set([...keyPaths, ...paths])]),
    sort: through.foreignFields.map(field => ({ field, ascending: true })),
    toForeign,
  };
}

const SAMPLES: Readonly<Record<string, unknown>> = {
  Number: 0,
  Boolean: false,
  Binary: Buffer.alloc(0),
  Date: '2000-01-01T00:00:00.000Z',
  Dateonly: '2000-01-01',
  Time: '00:00:00',
  Uuid: '00000000-0000-0000-0000-000000000000',
};

/**
 * A condition on made-up keys. `explain` has no records, and an empty key list would change the statement's
 * form.
 */
function sampleCondition({ internalCatalog }: Stack, { collection, keyPaths }: RelationQuery): ConditionTree {
  const sample = ({ columnType, enumValues }: ColumnField): unknown =>
    SAMPLES[columnType as string] ?? enumValues?.[0] ?? '';
  const key = keyPaths.map(field => sample(resolveColumn(internalCatalog, collection, field).field));
  return matchKeys(keyPaths, [key, key]);
}

function traceAs(trace: Trace, relation: string): Trace {
  return {
    planOnly: trace.planOnly,
    add: step => trace.add(step.kind === 'statement' ? Object.assign(step, { relation }) : step),
  };
}

function groupByKey(found: Row[], readKey: (row: Row) => Key, toForeign?: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of found) {
    const related = toForeign === undefined ? row : (row[toForeign] as Row | null);
    if (!related) continue;
    const id = keyText(readKey(row));
    const group = groups.get(id);
    if (group) group.push(related);
    else groups.set(id, [related]);
  }
  return groups;
}

/** Returns a function that loads, with one read for a whole batch, a relation that the source cannot join. */
export function relationStep(
  stack: Stack,
  task: RelationTask,
): (call: Call, records: Row[]) => void | Promise<void> {
  const { name, relation, path } = task;
  const relationQuery = relationQueryOf(stack, task);
  const readKey = keyReader(stack.internalCatalog, relationQuery.collection, relationQuery.keyPaths);
  const isMany = !isToOne(relation);
  const isOfType = matchType(discriminatorAt('foreign', relation));
  const cap = stack.limits.relatedRows;

  async function read(call: Call, keys: Key[]): Promise<Row[]> {
    const { trace } = call;
    if (keys.length === 0 && !trace?.planOnly) return [];
    const hasKey = trace?.planOnly
      ? sampleCondition(stack, relationQuery)
      : matchForeignKeys(stack.internalCatalog, relationQuery.collection, relationQuery.keyPaths, keys);
    // The key of an added to-one relation need not be unique, so it can match many records too.
    const max = isMany ? cap : cap + keys.length;
    const query = andWhere(
      { conditionTree: hasKey, sort: relationQuery.sort, page: { limit: max + 1 } },
      isOfType,
    );
    const source = getCollection(stack.levels.reads, relationQuery.collection);
    const found = await source.list(
      { ...call, trace: trace && traceAs(trace, path), includesDeleted: undefined },
      query,
      relationQuery.projection,
    );
    if (found.length <= max) return found;
    throw new TooManyRelatedError(path, `would load more than ${cap} records`);
  }

  /** Whether the statement of the records has brought all of their related ones. */
  function isPrefetched(records: readonly Row[]): boolean {
    let count = 0;
    for (const { [name]: related } of records) count += Array.isArray(related) ? related.length : Infinity;
    return records.length > 0 && count <= cap;
  }

  async function load(call: Call, records: Row[]): Promise<void> {
    const keys = records.map(record => localKeyOf(record, relation));
    const groups = groupByKey(await read(call, keys.filter(isCompleteKey)), readKey, relationQuery.toForeign);
    for (const [index, record] of records.entries()) {
      const related = isCompleteKey(keys[index]) ? groups.get(keyText(keys[index])) : undefined;
      record[name] = isMany ? (related ?? []) : (related?.[0] ?? null);
    }
  }

  return (call, records) => (isPrefetched(records) ? undefined : load(call, records));
}
