import {
  boundsProblem,
  type Call,
  type ColumnField,
  columnsOf,
  CoppiceError,
  recordError,
  type Row,
} from '@coppice/core';
import { atPatchIndex } from '../../stack/at-index';
import type { Decorator } from '../../stack/stack';
import { fixedPaths, type IsFixed, withoutUnchanged } from '../../stack/without-unchanged';
import { isRequiredByRule, ruleProblem } from './rules';

const REQUIRED = 'is required';
const REQUIRED_SECRET = `${REQUIRED}, and is a secret: the application must give it a write handler or a generator`;
const READ_ONLY = 'is read-only';
const DENIED = {
  create: 'cannot be set in a new record: the database does not allow that',
  update: 'cannot be changed: the database does not allow that',
};

/**
 * Validates values against their columns' bounds and rules just before they are stored, whoever wrote them.
 */
export const withValidation: Decorator = (
  inner,
  { name, stored, settings, overrides, isLenient },
  { internalCatalog },
) => {
  const { fields } = inner.schema;
  const takesAnyColumn = stored.schema.isReadOnly && Object.keys(overrides).length > 0;
  // For a field with a write handler, the rules apply to the handler's input, and were checked there.
  const hasHandler = (field: string): boolean => Boolean(settings.get(field)?.writer);
  const columns = columnsOf(stored.schema).map(([field]) => [field, fields[field] as ColumnField] as const);
  const requiredByRule = columns
    .filter(([field, column]) => isRequiredByRule(column) && !hasHandler(field))
    .map(([field]) => field);
  const requiredByTable = columns
    .filter(([, column]) => !column.allowNull && !column.hasDefault && !column.isReadOnly)
    .map(([field]) => field);
  const generated = columns
    .filter(([, column]) => (column.isPrimaryKey && column.hasDefault) || column.generatedOn)
    .map(([field]) => field);

  const hasDenied = columnsOf(inner.schema).some(([, column]) => column.deniedWrites);
  const hasNullReaders = columnsOf(inner.schema).some(([, column]) => column.readsNull);

  function problemOf({ caller, skipsRules }: Call, field: string, value: unknown): string | undefined {
    const storedColumn = stored.schema.fields[field];
    if (storedColumn?.type !== 'Column' || (storedColumn.isReadOnly && !takesAnyColumn)) return READ_ONLY;
    const column = fields[field] as ColumnField;
    if (value === null && !column.allowNull) return REQUIRED;
    return (
      boundsProblem(column, value) ??
      (hasHandler(field) || skipsRules ? undefined : ruleProblem(column, value, caller.timezone))
    );
  }

  const isDenied = (write: 'create' | 'update', field: string): boolean =>
    (fields[field] as ColumnField | undefined)?.deniedWrites?.includes(write) === true;

  function assertAllowed(write: 'create' | 'update', record: Row, index?: number): void {
    if (!hasDenied) return;
    const denied = Object.keys(record).filter(field => isDenied(write, field));
    if (denied.length === 0) return;
    throw recordError(
      'forbidden',
      name,
      Object.fromEntries(denied.map(field => [field, DENIED[write]])),
      undefined,
      index,
    );
  }

  const isFixed: IsFixed = (_, field) => {
    const column = stored.schema.fields[field];
    return column?.type === 'Column' && ((column.isReadOnly && !takesAnyColumn) || isDenied('update', field));
  };

  const hasFixed = columns.some(([field, column]) => isFixed(column, field, name));

  function validate(call: Call, record: Row, required: readonly string[], index?: number): void {
    const problems = required.length > 0 ? missingFrom(record, required) : [];
    for (const field of Object.keys(record)) {
      const problem = problemOf(call, field, record[field]);
      if (problem) problems.push([field, problem]);
    }
    if (problems.length === 0) return;
    const code = problems.every(([, problem]) => problem === READ_ONLY) ? 'read_only' : 'invalid_record';
    throw recordError(code, name, Object.fromEntries(problems), undefined, index);
  }

  /**
   * Some stored values read as null in a required column (`readsNull`). Only the source can judge an update
   * to null there.
   */
  function validatePatch(call: Call, patch: Row): void {
    const isForSource = (field: string): boolean =>
      patch[field] === null &&
      (fields[field] as ColumnField | undefined)?.readsNull === true &&
      !requiredByRule.includes(field);
    const own = hasNullReaders
      ? Object.fromEntries(Object.entries(patch).filter(([field]) => !isForSource(field)))
      : patch;
    validate(call, own, []);
    assertAllowed('update', patch);
  }

  function missingFrom(record: Row, required: readonly string[]): [string, string][] {
    return required
      .filter(field => !Object.hasOwn(record, field))
      .map(field => [
        field,
        settings.get(field)?.isSecret && !hasHandler(field) ? REQUIRED_SECRET : REQUIRED,
      ]);
  }

  /** Drops a null in a generated field, which a form sends to have it filled in. */
  function withoutGeneratedNulls(record: Row): Row {
    if (!generated.some(field => record[field] === null)) return record;
    return Object.fromEntries(
      Object.entries(record).filter(([field, value]) => value !== null || !generated.includes(field)),
    );
  }

  /**
   * Extends the database's "not null" error, which names one column, to all that are missing. This cannot be
   * checked beforehand, because a trigger may fill a column.
   */
  function withAllMissing(error: unknown, records: readonly Row[]): unknown {
    if (!(error instanceof CoppiceError) || error.code !== 'invalid_record' || error.collection !== name)
      return error;
    const translateErrors = Object.keys(error.errors ?? {}).filter(field => requiredByTable.includes(field));
    const index = records.findIndex(record => missingFrom(record, translateErrors).length > 0);
    if (index === -1) return error;
    const errors = Object.fromEntries(missingFrom(records[index], requiredByTable));
    return recordError(error.code, name, errors, error.cause, records.length > 1 ? index : undefined);
  }

  /** An added field that no handler has turned into columns has nowhere to go. Lenient handlers may leave it in. */
  const storedPart = (record: Row): Row =>
    isLenient
      ? Object.fromEntries(
          Object.entries(record).filter(([field]) => stored.schema.fields[field]?.type === 'Column'),
        )
      : record;

  return {
    ...inner,
    async create(call, given) {
      const records = given.map(storedPart).map(withoutGeneratedNulls);
      for (const [position, record] of records.entries()) {
        const index = records.length > 1 ? position : undefined;
        validate(call, record, call.skipsRules ? [] : requiredByRule, index);
        assertAllowed('create', record, index);
      }
      try {
        return await inner.create(call, records);
      } catch (error) {
        throw withAllMissing(error, records);
      }
    },
    async update(call, filter, whole) {
      const given = storedPart(whole);
      const fixed = hasFixed ? fixedPaths(internalCatalog, name, given, isFixed) : [];
      const patch =
        fixed.length > 0 ? await withoutUnchanged(internalCatalog, inner, call, filter, given, fixed) : given;
      validatePatch(call, patch);
      return inner.update(call, filter, patch);
    },
    async updateEach(call, patches) {
      for (const [index, { patch }] of patches.entries()) {
        try {
          validatePatch(call, patch);
        } catch (error) {
          throw atPatchIndex(call, error, index);
        }
      }
      return inner.updateEach(call, patches);
    },
  };
};
