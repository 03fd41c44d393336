import {
  allOf,
  anyOf,
  boundsProblem,
  type ColumnField,
  columnsOf,
  type ConditionTree,
  CoppiceError,
  foldAccents,
  getCollection,
  InvalidValueError,
  isToOne,
  normalizeValue,
  relationsOf,
  resolveColumn,
} from '@coppice/core';
import type { SearchOptions } from '../../api/contexts';
import { configOf, isSecret } from '../../schema/collection-config';
import type { ResolvedSchema } from '../../schema/resolved-schema';

const MAX_WORDS = 32;
const TEXT_OPERATORS = ['IContains', 'Contains', 'Equal'] as const;
const MATCHED_WHOLE = new Set<unknown>(['Number', 'Uuid', 'Dateonly']);

/** Words, and phrases in double quotes. */
function wordsOf(text: string): string[] {
  const words = [
    ...new Set([...text.matchAll(/"([^"]+)"(?=\s|$)|\S+/g)].map(([word, phrase]) => phrase ?? word)),
  ];
  if (words.length <= MAX_WORDS) return words;
  throw new CoppiceError(
    'limit_exceeded',
    `A search may have ${MAX_WORDS} words at most. Put a phrase in double quotes.`,
  );
}

function heldValue(column: ColumnField, word: string): unknown {
  if (column.columnType === 'Boolean')
    return [true, false].find(value => String(value) === word.toLowerCase());
  if (column.columnType === 'Enum')
    return column.enumValues?.find(choice => foldAccents(choice) === foldAccents(word));
  try {
    const value = MATCHED_WHOLE.has(column.columnType) ? normalizeValue(column, word) : undefined;
    return value === undefined || boundsProblem(column, value) ? undefined : value;
  } catch (error) {
    if (error instanceof InvalidValueError) return undefined;
    throw error;
  }
}

function labelConditions(
  field: string,
  { choices = [], filterOperators }: ColumnField,
  word: string,
): ConditionTree[] {
  return choices
    .filter(({ value, label }) => label !== String(value) && foldAccents(label).includes(foldAccents(word)))
    .flatMap(({ value }) => (filterOperators.has('Equal') ? { field, operator: 'Equal', value } : []));
}

function valueConditions(field: string, column: ColumnField, word: string): ConditionTree[] {
  if (column.columnType === 'String') {
    const operator = TEXT_OPERATORS.find(candidate => column.filterOperators.has(candidate));
    if (operator === 'IContains') return [{ field, operator, value: word, ignoresAccents: true }];
    return operator ? [{ field, operator, value: word }] : [];
  }
  const value = column.filterOperators.has('Equal') ? heldValue(column, word) : undefined;
  return value === undefined ? [] : [{ field, operator: 'Equal', value }];
}

/**
 * The fields that callers can see, except non-text rollups and SQL fields, which would be computed for every
 * record.
 */
export function searchedPaths(
  { catalog, configs }: ResolvedSchema,
  collection: string,
  extended: boolean,
): string[] {
  function own(name: string): string[] {
    const config = configOf(configs, name);
    const { removals, nativeFields, addedFields, isRemoved } = config;
    const isSearched = (field: string, { columnType }: ColumnField): boolean =>
      !isRemoved &&
      !removals.has(field) &&
      !isSecret(config, field) &&
      !(nativeFields.has(field) && addedFields.has(field) && columnType !== 'String');
    return columnsOf(getCollection(catalog, name).schema)
      .filter(([field, column]) => isSearched(field, column))
      .map(([field]) => field);
  }
  if (!extended) return own(collection);
  const { removals } = configOf(configs, collection);
  const relations = relationsOf(getCollection(catalog, collection).schema).filter(
    ([name, relation]) => isToOne(relation) && !removals.has(name),
  );
  return [
    ...own(collection),
    ...relations.flatMap(([name, relation]) =>
      own(relation.foreignCollection).map(field => `${name}:${field}`),
    ),
  ];
}

/** Matches where every word is found in some searched column that can hold it. */
export function defaultSearch(
  resolvedSchema: ResolvedSchema,
  collection: string,
  text: string,
  options: SearchOptions,
): ConditionTree {
  const { extended = false, onlyFields, includeFields = [], excludeFields = [] } = options;
  const paths = new Set([
    ...(onlyFields ?? searchedPaths(resolvedSchema, collection, extended)),
    ...includeFields,
  ]);
  const columns = [...paths]
    .filter(path => !excludeFields.includes(path))
    .map(path => [path, resolveColumn(resolvedSchema.catalog, collection, path).field] as const);
  return allOf(
    wordsOf(text).map(word =>
      anyOf(
        columns.flatMap(([path, column]) => [
          ...valueConditions(path, column, word),
          ...labelConditions(path, column, word),
        ]),
      ),
    ),
  );
}
