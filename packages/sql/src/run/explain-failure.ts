import { boundsProblem, type CoppiceError, type ErrorCode, quote, recordError } from '@coppice/core';
import { namesIn, storedColumn } from '../compile/encode-record';
import type { Failure } from '../contract/driver';
import { findTable } from '../schema/look-up';
import type { Table } from '../schema/model';
import { mentionedColumns } from '../shared/mentioned-columns';
import { explainReference } from './explain-reference';
import { generalError } from './general-error';
import { blame, type Incident } from './incident';
import { setsAny, type Write } from './write';

const PROBLEMS: Partial<Record<Failure['kind'], readonly [ErrorCode, string]>> = {
  unique: ['unique_violation', 'is already taken'],
  required: ['invalid_record', 'is required'],
  check: ['check_failed', 'fails a check of the database'],
  value: ['invalid_record', 'does not fit its column'],
  generated: ['read_only', 'is set by the database'],
};

function columnsAtFault(
  { info, columns }: Table,
  { column, constraint, mentions }: Failure,
): readonly string[] {
  const named =
    column === undefined
      ? (info.constraints.get(constraint ?? '') ?? mentionedColumns(mentions ?? '', [...columns.keys()]))
      : [column];
  return named.filter(name => columns.has(name));
}

/** PostgreSQL does not say which value is too long or too large, but the columns' bounds do. */
function outOfBounds({ table, records }: Write): [string, string][] {
  return records.flatMap(record =>
    Object.entries(record).flatMap(([name, value]): [string, string][] => {
      const type = table.columns.get(name)?.type;
      const problem = type && value !== undefined && boundsProblem(type, value);
      return problem ? [[name, problem]] : [];
    }),
  );
}

const BEHIND =
  'was given a number that is already taken, as its sequence is behind the rows that were added with ids of their own. Move the sequence past the highest id';

function isGeneratedKey(write: Write, name: string | undefined): boolean {
  const { table, action } = write;
  if (action !== 'create' || name === undefined || !table.schema.primaryKey.includes(name)) return false;
  const { type, defaultValue } = storedColumn(table, name);
  return type.columnType === 'Number' && defaultValue === undefined && !setsAny(write, [name]);
}

/** The columns to blame, and what to say of them. */
function describe(
  failure: Failure,
  table: Table,
  write: Write,
  problem: string,
): [readonly string[], string] {
  const { kind, constraint, reason = problem } = failure;
  const columns = columnsAtFault(table, failure);
  if (kind === 'unique' && columns.length > 1) return [columns, `${problem}, in this combination`];
  if (kind === 'unique' && isGeneratedKey(write, columns[0])) return [columns, BEHIND];
  if (kind === 'check') {
    const written = columns.filter(name => setsAny(write, [name]));
    const text = columns.length === 0 && constraint ? `fails the check ${quote(constraint)}` : problem;
    return [written.length > 0 ? written : columns, text];
  }
  if (kind !== 'value' || columns.length > 0) return [columns, reason];
  const given = [...new Set(write.records.flatMap(namesIn))];
  return [given.length === 1 ? given : [], reason];
}

export async function explainFailure(incident: Incident): Promise<CoppiceError> {
  const { model, failure, cause, suspects } = incident;
  const [write] = suspects;
  if (write && failure.kind === 'reference') return explainReference(incident);
  const known = PROBLEMS[failure.kind];
  if (!write || !known) return generalError(failure, cause);

  const [code, problem] = known;
  const beyond = failure.kind === 'value' ? outOfBounds(write) : [];
  if (beyond.length > 0) return recordError(code, write.table.name, Object.fromEntries(beyond), cause);
  const table = (failure.table && findTable(model.tables, failure.table)) ?? write.table;
  return blame(code, table, ...describe(failure, table, write, problem), cause);
}
