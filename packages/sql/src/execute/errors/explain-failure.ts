import {
  boundsProblem,
  type CoppiceError,
  type ErrorCode,
  quote,
  recordError,
  StillReferencedError,
} from '@coppice/core';
import { definedNames, storedColumn } from '../../compile/encode-record';
import type { Failure } from '../../contract/driver';
import type { Table } from '../../schema/database-model';
import { findTable } from '../../schema/look-up';
import { mentionedColumns } from '../../sql-text/mentioned-columns';
import { explainReference } from './explain-reference';
import { columnError, type FailureContext } from './failure-context';
import { generalError } from './general-error';
import { setsAny, type WriteInfo } from './write-info';

const PROBLEMS: Partial<Record<Failure['kind'], readonly [ErrorCode, string]>> = {
  unique: ['unique_violation', 'is already taken'],
  required: ['invalid_record', 'is required'],
  check: ['check_failed', 'fails a check of the database'],
  value: ['invalid_record', 'does not fit its column'],
  generated: ['read_only', 'is set by the database'],
};

function offendingColumns(
  { info, columns }: Table,
  { column, constraint, columnsText }: Failure,
): readonly string[] {
  const named =
    column === undefined
      ? (info.constraints.get(constraint ?? '') ?? mentionedColumns(columnsText ?? '', [...columns.keys()]))
      : [column];
  return named.filter(name => columns.has(name));
}

/**
 * PostgreSQL does not say which value is too long or too large, so check the values against the columns'
 * bounds.
 */
function outOfBounds({ table, records }: WriteInfo): [string, string][] {
  return records.flatMap(record =>
    Object.entries(record).flatMap(([name, value]): [string, string][] => {
      const type = table.columns.get(name)?.type;
      const problem = type && value !== undefined && boundsProblem(type, value);
      return problem ? [[name, problem]] : [];
    }),
  );
}

/** The columns that were given the text which the database could not parse. */
function unparsedColumns({ failure, bindings }: FailureContext, { table, records }: WriteInfo): string[] {
  if (failure.parameter === undefined) return [];
  const text = bindings[failure.parameter - 1];
  const names = [
    ...new Set(records.flatMap(record => Object.keys(record).filter(name => record[name] === text))),
  ];
  const parsed = names.filter(name => storedColumn(table, name).type.family.startsWith('text-backed'));
  return parsed.length > 0 ? parsed : names;
}

const SEQUENCE_BEHIND =
  'was given a number that is already taken, as its sequence is behind the rows that were added with ids of their own. Move the sequence past the highest id';

function isGeneratedKey(write: WriteInfo, name: string | undefined): boolean {
  const { table, action } = write;
  if (action !== 'create' || name === undefined || !table.schema.primaryKey.includes(name)) return false;
  const { type, defaultValue } = storedColumn(table, name);
  return type.columnType === 'Number' && defaultValue === undefined && !setsAny(write, [name]);
}

/** The offending columns, and the message for them. */
function describe(
  failure: Failure,
  table: Table,
  write: WriteInfo,
  problem: string,
): [readonly string[], string] {
  const { kind, constraint, reason = problem } = failure;
  const columns = offendingColumns(table, failure);
  if (kind === 'unique' && columns.length > 1) return [columns, `${problem}, in this combination`];
  if (kind === 'unique' && isGeneratedKey(write, columns[0])) return [columns, SEQUENCE_BEHIND];
  if (kind === 'required' && columns.length === 0 && table.info.hasUnreadableColumns)
    return [
      columns,
      `${problem} in a column that the database's account may not read, and that is therefore no field`,
    ];
  if (kind === 'check') {
    const written = columns.filter(name => setsAny(write, [name]));
    const text = columns.length === 0 && constraint ? `fails the check ${quote(constraint)}` : problem;
    return [written.length > 0 ? written : columns, text];
  }
  if (kind !== 'value' || columns.length > 0) return [columns, reason];
  const given = [...new Set(write.records.flatMap(definedNames))];
  if (given.length === 1) return [given, reason];
  const suspects = given.filter(name => table.columns.get(name)?.type.hasOpaqueLimit);
  return [suspects, suspects.length > 1 ? `${reason}, or another of these fields does not` : reason];
}

const isForeignKey = ({ info }: Table, column = ''): boolean =>
  info.foreignKeys.some(key => key.columns.includes(column));

/** Turns the failure of a write into an error that names the offending fields, where they can be found. */
export async function explainFailure(context: FailureContext): Promise<CoppiceError> {
  const { model, failure, cause, writes } = context;
  const [write] = writes;
  if (write && failure.kind === 'reference') return explainReference(context);
  const known = PROBLEMS[failure.kind];
  if (!write || !known) return generalError(failure, cause);

  const [code, problem] = known;
  const violations = failure.kind === 'value' ? outOfBounds(write) : [];
  if (violations.length > 0)
    return recordError(code, write.table.name, Object.fromEntries(violations), cause);
  const unparsed = unparsedColumns(context, write);
  if (unparsed.length > 0)
    return columnError(code, write.table, unparsed, 'is not valid text for the type of its column', cause);
  const table = (failure.table && findTable(model.tables, failure.table)) ?? write.table;
  // SET NULL has met a required column.
  if (write.action === 'delete' && failure.kind === 'required' && isForeignKey(table, failure.column))
    return new StillReferencedError('delete', write.table.name, table.name, cause);
  return columnError(code, table, ...describe(failure, table, write, problem), cause);
}
