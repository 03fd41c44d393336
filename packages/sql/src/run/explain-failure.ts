import { boundsProblem, type CoppiceError, type ErrorCode, quote, recordError } from '@coppice/core';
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

export async function explainFailure(incident: Incident): Promise<CoppiceError> {
  const { model, failure, cause, suspects } = incident;
  const [write] = suspects;
  if (write && failure.kind === 'reference') return explainReference(incident);
  const known = PROBLEMS[failure.kind];
  if (!write || !known) return generalError(failure, cause);

  const [code, problem] = known;
  const table = (failure.table && findTable(model.tables, failure.table)) ?? write.table;
  const beyond = failure.kind === 'value' ? outOfBounds(write) : [];
  if (beyond.length > 0) return recordError(code, write.table.name, Object.fromEntries(beyond), cause);

  const columns = columnsAtFault(table, failure);
  if (failure.kind === 'unique') {
    return blame(
      code,
      table,
      columns,
      columns.length > 1 ? `${problem}, in this combination` : problem,
      cause,
    );
  }
  const written = columns.filter(name => setsAny(write, [name]));
  const { constraint = '' } = failure;
  const text =
    failure.kind === 'check' && columns.length === 0 && constraint
      ? `fails the check ${quote(constraint)}`
      : problem;
  return blame(
    code,
    table,
    written.length > 0 && failure.kind === 'check' ? written : columns,
    failure.reason ?? text,
    cause,
  );
}
