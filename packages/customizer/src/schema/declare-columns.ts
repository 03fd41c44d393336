import {
  type Choice,
  type ColumnField,
  columnsOf,
  didYouMean,
  isRecord,
  kindOf,
  printType,
  type PrimitiveType,
  quote,
} from '@coppice/core';
import type { EnumDefinition, GeneratorName, TimestampsDefinition } from '../api/definitions';
import { assertOneOf, assertOptions, setupError } from '../checks/setup-errors';
import { type CollectionConfig, type Generator, settingsOf } from './collection-config';

const TIME_TYPES: readonly PrimitiveType[] = ['Date', 'Dateonly', 'Number', 'String'];

/** The column types that each generator can fill, and how many characters it needs in a text column. */
const FITS: Record<Extract<Generator, string>, readonly [types: readonly PrimitiveType[], length: number]> = {
  createdAt: [TIME_TYPES, 24],
  updatedAt: [TIME_TYPES, 24],
  lockVersion: [['Number'], 0],
  uuidv4: [['Uuid', 'String', 'Binary'], 32],
  uuidv7: [['Uuid', 'String', 'Binary'], 32],
  ulid: [['String'], 26],
  cuid: [['String'], 25],
  random: [['String'], 1],
};

const GENERATOR_NAMES: readonly GeneratorName[] = ['uuidv4', 'uuidv7', 'ulid', 'cuid', 'random'];

/** A column that the table really has, of one of `types` if those are given. */
export function storedColumn(
  { name: collection, stored }: CollectionConfig,
  name: string,
  types?: readonly PrimitiveType[],
): ColumnField {
  const column = stored.schema.fields[name];
  if (column?.type !== 'Column') {
    const names = columnsOf(stored.schema).map(([field]) => field);
    throw setupError(
      `${quote(collection)} stores no column ${quote(String(name))}.${didYouMean(String(name), names)}`,
    );
  }
  if (!types || types.includes(column.columnType as PrimitiveType)) return column;
  throw setupError(
    `${quote(name)} is of type ${printType(column.columnType)}, and must be one of ${types.join(', ')}.`,
  );
}

export function setGenerator(config: CollectionConfig, name: string, generator: Generator): void {
  const [types, length = 0] = typeof generator === 'string' ? FITS[generator] : [];
  const { isReadOnly, bounds } = storedColumn(config, name, types);
  if (isReadOnly) throw setupError(`${quote(name)} is read-only in the database, so it cannot be filled in.`);
  if ((bounds?.maxLength ?? length) < length)
    throw setupError(`${quote(name)} holds ${bounds?.maxLength} characters, and needs ${length}.`);
  settingsOf(config, name).generator = generator;
}

export function setValueGenerator(config: CollectionConfig, name: string, generator: Generator): void {
  if (typeof generator !== 'function') assertOneOf('generator', generator, GENERATOR_NAMES);
  setGenerator(config, name, generator);
}

export function setTimestamps(config: CollectionConfig, definition: TimestampsDefinition): void {
  assertOptions(definition, ['created', 'updated']);
  const [created, updated] = [definition.created, definition.updated].map(names => [names ?? []].flat());
  if (created.length + updated.length === 0)
    throw setupError('Name a field as created, as updated, or both.');
  for (const name of created) setGenerator(config, name, 'createdAt');
  for (const name of updated) setGenerator(config, name, 'updatedAt');
}

export function setLockVersion(config: CollectionConfig, name: string): void {
  const [other] =
    [...config.settings].find(([field, { generator }]) => field !== name && generator === 'lockVersion') ??
    [];
  if (other !== undefined) throw setupError(`${quote(other)} is the lock version already.`);
  setGenerator(config, name, 'lockVersion');
}

/** The values are checked against the field's type later, when that is known. */
export function choicesOf(definition: EnumDefinition): Choice[] {
  if (!Array.isArray(definition) && !isRecord(definition))
    throw setupError(
      `An enum must be an object of values by label, or a list of values, not ${kindOf(definition)}.`,
    );
  const choices: Choice[] = Array.isArray(definition)
    ? definition.map(value => ({ value, label: String(value) }))
    : Object.entries(definition).map(([label, value]) => ({ value, label }));
  if (choices.length === 0) throw setupError('An enum needs at least one value.');
  if (new Set(choices.map(({ value }) => value)).size < choices.length)
    throw setupError('An enum has the same value twice.');
  return choices;
}
