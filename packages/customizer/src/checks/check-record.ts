import {
  type Catalog,
  type ColumnField,
  CoppiceError,
  didYouMean,
  getCollection,
  InvalidValueError,
  isCompleteKey,
  isRecord,
  isToOne,
  keyOf,
  kindOf,
  linkWrite,
  mapToMany,
  normalizeValue,
  quote,
  recordError,
  type RelationField,
  roundingProblem,
  type Row,
  takesKeys,
  withoutKey,
} from '@coppice/core';
import { checkKeyIn, checkToManyShape, checkWholeKey } from './check-to-many';

export interface RecordOptions {
  /**
   * The record comes from the application's own handlers. They may set a field that is read-only to
   * callers, and the database may round what they compute.
   */
  readonly trusted: boolean;
  /** The record's index in a batch. */
  readonly index?: number;
  /** It is a record to create, so a to-many relation may hold a bare list. */
  readonly isNew?: boolean;
}

/** Where a record, or a nested one, stands in the input. */
interface Nesting {
  readonly owner: string;
  readonly prefix: string;
  readonly depth: number;
  readonly isNew: boolean;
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

/** To link or unlink writes a foreign key, which may be in either collection or in a junction. */
function isLinkReadOnly(catalog: Catalog, owner: string, relation: RelationField): boolean {
  const { fields } = getCollection(catalog, linkWrite(owner, relation, 'link').collection).schema;
  const names =
    relation.type === 'ManyToMany'
      ? [...relation.through.localFields, ...relation.through.foreignFields]
      : relation[relation.type === 'ManyToOne' ? 'localFields' : 'foreignFields'];
  return names.some(name => (fields[name] as ColumnField).isReadOnly);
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

  function attempt(path: string, work: () => unknown): unknown {
    try {
      return problems.length < MAX_PROBLEMS ? work() : undefined;
    } catch (error) {
      if (!(error instanceof InvalidValueError)) throw error;
      return void problems.push([path, error.message]);
    }
  }

  function checkToMany(parent: Nesting, name: string, relation: RelationField, value: unknown): unknown {
    const { foreignCollection: owner } = relation;
    const { schema } = getCollection(catalog, owner);
    const isLinkFixed = !options.trusted && isLinkReadOnly(catalog, parent.owner, relation);
    return mapToMany(parent.prefix + name, checkToManyShape(value, parent.isNew), (item, path, operation) =>
      attempt(path, () => {
        // To delete a child removes its foreign key with it.
        if (isLinkFixed && operation !== 'update' && operation !== 'delete')
          throw new InvalidValueError(READ_ONLY);
        const nesting = { owner, prefix: `${path}:`, depth: parent.depth + 1, isNew: operation === 'create' };
        if (takesKeys(operation)) return checkWholeKey(schema, item);
        if (!isRecord(item)) throw new InvalidValueError(`must be an object, not ${kindOf(item)}`);
        if (nesting.isNew) return check(nesting, item);
        return { ...checkKeyIn(schema, item), ...check(nesting, withoutKey(schema, item)) };
      }),
    );
  }

  function checkField(nesting: Nesting, record: Row, name: string): unknown {
    const { owner, prefix, depth } = nesting;
    const { schema } = getCollection(catalog, owner);
    const value = record[name];
    const field = schema.fields[name] ?? schema.secrets?.[name];
    if (!field) {
      if (schema.unavailable?.has(name)) throw schema.unavailable.get(name);
      const hint = didYouMean(name, Object.keys(schema.fields));
      throw new InvalidValueError(`is not a field${hint && `.${hint}`}`);
    }
    if (field.type === 'Column') return checkColumn(field, value, options);
    if (depth === MAX_DEPTH) throw new InvalidValueError(`is nested more than ${MAX_DEPTH} relations deep`);
    if (!isToOne(field)) return checkToMany(nesting, name, field, value);
    if (value === null) {
      if (!options.trusted && isLinkReadOnly(catalog, owner, field)) throw new InvalidValueError(READ_ONLY);
      return null;
    }
    if (!isRecord(value))
      throw new InvalidValueError(
        `is a relation, and takes a patch for its record or null, not ${kindOf(value)}`,
      );
    const isNew =
      nesting.isNew && !(field.type === 'ManyToOne' && isCompleteKey(keyOf(record, field.localFields)));
    return check(
      { owner: field.foreignCollection, prefix: `${prefix}${name}:`, depth: depth + 1, isNew },
      value,
    );
  }

  function check(nesting: Nesting, record: Row): Row {
    const checked: Row = {};
    for (const name of Object.keys(record)) {
      if (record[name] !== undefined)
        checked[name] = attempt(nesting.prefix + name, () => checkField(nesting, record, name));
    }
    return checked;
  }

  const checked = check({ owner: collection, prefix: '', depth: 0, isNew: options.isNew === true }, input);
  if (problems.length === 0) return checked;
  const code = problems.every(([, problem]) => problem === READ_ONLY) ? 'read_only' : 'invalid_record';
  throw recordError(code, collection, Object.fromEntries(problems), undefined, options.index);
}
