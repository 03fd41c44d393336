import {
  type Catalog,
  type CollectionSchema,
  type ColumnField,
  CoppiceError,
  didYouMean,
  getCollection,
  InvalidValueError,
  isRecord,
  isToOne,
  kindOf,
  normalizeValue,
  quote,
  recordError,
  type RelationField,
  roundingProblem,
  type Row,
} from '@coppice/core';

export interface RecordOptions {
  /**
   * The record comes from the application's own handlers. They may set a field that is read-only to
   * callers, and the database may round what they compute.
   */
  readonly trusted: boolean;
  /** The record's index in a batch. */
  readonly index?: number;
}

const MAX_DEPTH = 32;
/** Each unknown name costs a search for the closest valid one, and a body may hold thousands. */
const MAX_PROBLEMS = 100;
const READ_ONLY = 'is read-only';

function checkColumn(column: ColumnField, value: unknown, { trusted }: RecordOptions): unknown {
  if (column.isReadOnly && !trusted) throw new InvalidValueError(READ_ONLY);
  const canonical = normalizeValue(column, value);
  const problem = trusted ? undefined : roundingProblem(column, value);
  if (problem) throw new InvalidValueError(problem);
  return canonical;
}

/** Setting a relation to null writes its foreign key, which may be in either collection. */
function isLinkReadOnly(catalog: Catalog, schema: CollectionSchema, relation: RelationField): boolean {
  const isLocal = relation.type === 'ManyToOne';
  const { fields } = isLocal ? schema : getCollection(catalog, relation.foreignCollection).schema;
  return (isLocal ? relation.localFields : relation.foreignFields).some(
    name => (fields[name] as ColumnField).isReadOnly,
  );
}

/**
 * Validates a record or a patch, and returns a copy with canonical values and no undefined ones. All problems
 * are reported at once, by path.
 */
export function checkRecord(
  catalog: Catalog,
  collection: string,
  input: unknown,
  options: RecordOptions,
): Row {
  if (!isRecord(input)) {
    const subject = options.index === undefined ? 'A record' : `Record ${options.index + 1} of the batch`;
    throw new CoppiceError(
      'invalid_record',
      `${subject} for ${quote(collection)} must be an object, not ${kindOf(input)}.`,
      { index: options.index },
    );
  }
  const problems: [path: string, problem: string][] = [];

  function checkField(
    schema: CollectionSchema,
    name: string,
    value: unknown,
    path: string,
    depth: number,
  ): unknown {
    const field = schema.fields[name] ?? schema.secrets?.[name];
    if (!field) {
      if (schema.unavailable?.has(name)) throw schema.unavailable.get(name);
      const hint = didYouMean(name, Object.keys(schema.fields));
      throw new InvalidValueError(`is not a field${hint && `.${hint}`}`);
    }
    if (field.type === 'Column') return checkColumn(field, value, options);
    if (!isToOne(field))
      throw new InvalidValueError(
        `is a to-many relation: write to ${quote(field.foreignCollection)}, or link its records`,
      );
    if (value === null) {
      if (!options.trusted && isLinkReadOnly(catalog, schema, field)) throw new InvalidValueError(READ_ONLY);
      return null;
    }
    if (!isRecord(value))
      throw new InvalidValueError(
        `is a relation, and takes a patch for its record or null, not ${kindOf(value)}`,
      );
    if (depth === MAX_DEPTH) throw new InvalidValueError(`is nested more than ${MAX_DEPTH} relations deep`);
    return check(field.foreignCollection, value, `${path}:`, depth + 1);
  }

  function check(owner: string, record: Row, prefix: string, depth: number): Row {
    const { schema } = getCollection(catalog, owner);
    const checked: Row = {};
    for (const name of Object.keys(record)) {
      if (problems.length === MAX_PROBLEMS) break;
      if (record[name] === undefined) continue;
      try {
        checked[name] = checkField(schema, name, record[name], prefix + name, depth);
      } catch (error) {
        if (!(error instanceof InvalidValueError)) throw error;
        problems.push([prefix + name, error.message]);
      }
    }
    return checked;
  }

  const checked = check(collection, input, '', 0);
  if (problems.length === 0) return checked;
  const code = problems.every(([, problem]) => problem === READ_ONLY) ? 'read_only' : 'invalid_record';
  throw recordError(code, collection, Object.fromEntries(problems), undefined, options.index);
}
