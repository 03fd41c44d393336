import {
  boundsProblem,
  type Call,
  type ColumnField,
  columnsOf,
  CoppiceError,
  recordError,
  type Row,
} from '@coppice/core';
import type { Decorator } from '../stack';
import { isRequiredByRule, ruleProblem } from './rules';

const REQUIRED = 'is required';
const READ_ONLY = 'is read-only';

/** Holds what is about to be stored to each column's bounds and rules, whoever wrote it. */
export const withValidation: Decorator = (inner, { name, stored, settings, overrides }) => {
  const { fields } = inner.schema;
  const takesAnyColumn = stored.schema.isReadOnly && Object.keys(overrides).length > 0;
  // The rules of a field with a write handler are about the value that the handler is given.
  const hasHandler = (field: string): boolean => Boolean(settings.get(field)?.writer);
  const columns = columnsOf(stored.schema).map(([field]) => [field, fields[field] as ColumnField] as const);
  const requiredByRule = columns
    .filter(([field, column]) => isRequiredByRule(column) && !hasHandler(field))
    .map(([field]) => field);
  const requiredByTable = columns
    .filter(([, column]) => !column.allowNull && !column.hasDefault && !column.isReadOnly)
    .map(([field]) => field);
  const generatedKeys = columns
    .filter(([, column]) => column.isPrimaryKey && column.hasDefault)
    .map(([field]) => field);

  function problemOf({ caller }: Call, field: string, value: unknown): string | undefined {
    const storedColumn = stored.schema.fields[field];
    if (storedColumn?.type !== 'Column' || (storedColumn.isReadOnly && !takesAnyColumn)) return READ_ONLY;
    const column = fields[field] as ColumnField;
    if (value === null && !column.allowNull) return REQUIRED;
    return (
      boundsProblem(column, value) ??
      (hasHandler(field) ? undefined : ruleProblem(column, value, caller.timezone))
    );
  }

  function validate(call: Call, record: Row, required: readonly string[], index?: number): void {
    const problems = missingFrom(record, required);
    for (const field of Object.keys(record)) {
      const problem = problemOf(call, field, record[field]);
      if (problem) problems.push([field, problem]);
    }
    if (problems.length === 0) return;
    const code = problems.every(([, problem]) => problem === READ_ONLY) ? 'read_only' : 'invalid_record';
    throw recordError(code, name, Object.fromEntries(problems), undefined, index);
  }

  /** A stored value may read as null, and only the source knows whether this record's does. */
  function validatePatch(call: Call, patch: Row): void {
    const isForSource = (field: string): boolean =>
      patch[field] === null &&
      (fields[field] as ColumnField | undefined)?.readsNull === true &&
      !requiredByRule.includes(field);
    validate(call, Object.fromEntries(Object.entries(patch).filter(([field]) => !isForSource(field))), []);
  }

  function missingFrom(record: Row, required: readonly string[]): [string, string][] {
    return required.filter(field => !Object.hasOwn(record, field)).map(field => [field, REQUIRED]);
  }

  /** A form sends null for a key that it leaves to the database. */
  function withoutNullKeys(record: Row): Row {
    if (!generatedKeys.some(field => record[field] === null)) return record;
    return Object.fromEntries(
      Object.entries(record).filter(([field, value]) => value !== null || !generatedKeys.includes(field)),
    );
  }

  /** A trigger may fill a column, so only the database can say that one is missing; but it tells just the first. */
  function withAllMissing(error: unknown, records: readonly Row[]): unknown {
    if (!(error instanceof CoppiceError) || error.code !== 'invalid_record' || error.collection !== name)
      return error;
    const told = Object.keys(error.errors ?? {}).filter(field => requiredByTable.includes(field));
    const index = records.findIndex(record => missingFrom(record, told).length > 0);
    if (index === -1) return error;
    const errors = Object.fromEntries(missingFrom(records[index], requiredByTable));
    return recordError(error.code, name, errors, error.cause, records.length > 1 ? index : undefined);
  }

  return {
    ...inner,
    async create(call, given) {
      const records = given.map(withoutNullKeys);
      records.forEach((record, index) =>
        validate(call, record, requiredByRule, records.length > 1 ? index : undefined),
      );
      try {
        return await inner.create(call, records);
      } catch (error) {
        throw withAllMissing(error, records);
      }
    },
    async update(call, filter, patch) {
      validatePatch(call, patch);
      return inner.update(call, filter, patch);
    },
    async updateEach(call, patches) {
      for (const { patch } of patches) validatePatch(call, patch);
      return inner.updateEach(call, patches);
    },
  };
};
