import { createHash } from 'node:crypto';
import { StringDecoder } from 'node:string_decoder';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  BatchSize,
  type Call,
  CoppiceError,
  isToOne,
  keyOf,
  matchKeys,
  type Projection,
  quote,
  resolveColumn,
  type Row,
  Truncation,
} from '@coppice/core';
import { resolveFieldPaths } from '../../grammar/parse-context';
import type { Resource } from '../../records/resource';
import type { CsvColumn } from '../columns';

const LONG_TYPES = new Set<unknown>(['String', 'Json', 'Binary']);

/** This share of `limits.readSize` fits in it, however much its text grows once it is parsed or escaped. */
const SAFE_SHARE = 1 / 64;
/** Pieces are large, since a database loads the value up to each of them, or all of it. */
const SHARES_PER_PIECE = 16;

/** Omits the values among `paths` that can be read in pieces instead, if they are long. Keys are always needed whole. */
export function omitLongValues(resource: Resource, paths: Projection): Truncation | undefined {
  const resolved = resolveFieldPaths(resource, paths, resolveColumn);
  const fields = paths.filter((_, index) => {
    const { hops, owner, name, field } = resolved[index];
    const isKey =
      field.isPrimaryKey ||
      Object.values(owner.schema.fields).some(
        other => other.type !== 'Column' && other.localFields.includes(name),
      );
    return !isKey && LONG_TYPES.has(field.columnType) && hops.every(hop => isToOne(hop.relation));
  });
  if (fields.length === 0) return undefined;
  return new Truncation(Math.ceil((resource.limits.readSize * SAFE_SHARE) / fields.length), fields, 'omit');
}

/** A value that `omitLongValues` has left out of a record. */
export interface LongValue {
  readonly call: Call;
  readonly resource: Resource;
  readonly record: Row;
  readonly column: CsvColumn;
  readonly segment?: string;
}

function changedError({ column }: LongValue): CoppiceError {
  return new CoppiceError(
    'precondition_failed',
    `A long value of ${quote(column.path)} changed while it was exported. Export again.`,
  );
}

async function* readPieces(value: LongValue): AsyncGenerator<Buffer> {
  const { call, resource, record, column, segment } = value;
  const { primaryKey } = resource.schema;
  const conditionTree = matchKeys(primaryKey, [keyOf(record, primaryKey)]);
  const share = Math.ceil(resource.limits.readSize * SAFE_SHARE);
  const batchSize = new BatchSize(SHARES_PER_PIECE);
  try {
    for (let offset = 0; ; await nextTurn()) {
      const { size, result } = await batchSize.read(call, Infinity, (reader, shares) => {
        const truncation = new Truncation(shares * share, [column.path], { offset });
        return resource.records.list(reader, { conditionTree, truncation, ...(segment && { segment }) }, [
          column.path,
        ]);
      });
      const piece = result.length === 1 ? (column.read(result[0]) as string | Buffer | null) : null;
      if (piece === null) throw changedError(value);
      yield typeof piece === 'string' ? Buffer.from(piece) : piece;
      if (piece.length < size * share) return;
      offset += size * share;
    }
  } finally {
    batchSize.release();
  }
}

/**
 * The text of a long value, or the base64 of its bytes. No connection is held between its pieces, so they are then
 * read again, and it throws if they are not the same.
 */
export async function* readLongValue(value: LongValue): AsyncGenerator<string> {
  const decoder = new StringDecoder(value.column.field.columnType === 'Binary' ? 'base64' : 'utf8');
  const [sent, stored] = [createHash('sha256'), createHash('sha256')];
  let count = 0;
  for await (const piece of readPieces(value)) {
    count++;
    sent.update(piece);
    yield decoder.write(piece);
  }
  yield decoder.end();
  if (count === 1) return;
  for await (const piece of readPieces(value)) stored.update(piece);
  if (!sent.digest().equals(stored.digest())) throw changedError(value);
}
