import {
  type Catalog,
  type ColumnField,
  dictionary,
  type Field,
  getCollection,
  isScalarType,
  isToOne,
  printType,
  quote,
  relationsOf,
  resolvePath,
} from '@coppice/core';
import type { AgentDisplay, CollectionDisplay, FieldDisplay, Format } from '../api/display';
import { checkAgentDisplay, checkCollectionDisplay } from '../checks/check-display';
import { checkSort } from '../checks/check-query';
import { setupError, withSetupContext } from '../checks/setup-errors';
import type { CollectionConfig } from './collection-config';

const TEXT = ['String'];

const FORMATTED_TYPES: Record<Format['type'], readonly string[]> = {
  money: ['Number'],
  percent: ['Number'],
  badge: ['String', 'Enum', 'Number', 'Boolean'],
  plain: ['Number', 'String'],
  email: TEXT,
  phone: TEXT,
  url: TEXT,
  image: ['String', 'Binary'],
  markdown: TEXT,
  json: ['String', 'Json'],
  relativeTime: ['Date', 'Dateonly'],
};

/** A format applies to each item of a list. */
export function fitsFormat({ columnType }: ColumnField, { type }: Format): boolean {
  return FORMATTED_TYPES[type].includes(Array.isArray(columnType) ? columnType[0] : columnType);
}

const hasFewValues = ({ columnType, choices, validation }: ColumnField): boolean =>
  columnType === 'Enum' ||
  columnType === 'Boolean' ||
  choices !== undefined ||
  validation?.some(({ operator }) => operator === 'In') === true;

const defined = <T extends object>(settings: T): T =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as T;

/** A later call replaces the settings that it gives, and keeps the others, those of each field too. */
export function mergeDisplay(earlier: CollectionDisplay = {}, given: CollectionDisplay): CollectionDisplay {
  checkCollectionDisplay(given);
  const fields = dictionary<FieldDisplay | undefined>(Object.entries(earlier.fields ?? {}));
  for (const [name, field] of Object.entries(given.fields ?? {}))
    fields[name] = { ...fields[name], ...defined(field ?? {}) };
  return { ...earlier, ...defined(given), fields };
}

/** The origins add up, and that of the logo is one of them. */
export function mergeAgentDisplay(earlier: AgentDisplay = {}, given: AgentDisplay): AgentDisplay {
  checkAgentDisplay(given);
  const urls = [...(earlier.imageOrigins ?? []), ...(given.imageOrigins ?? []), given.logo ?? ''];
  const origins = urls.filter(url => /^https?:/i.test(url)).map(url => new URL(url).origin);
  return { ...earlier, ...defined(given), imageOrigins: [...new Set(origins)] };
}

/** Throws if a collection's display settings name what it does not have, or what cannot be shown in that way. */
export function checkDisplayNames(catalog: Catalog, { name: collection, display }: CollectionConfig): void {
  if (!display) return;

  function member(name: string): Field {
    const { hops, field } = resolvePath(catalog, collection, name);
    if (hops.length > 0) throw setupError(`${quote(name)} is a path. Import the field, and name that.`);
    return field;
  }

  function column(name: string, what: string, fits: (field: ColumnField) => boolean): void {
    const field = member(name);
    if (field.type === 'Column' && fits(field)) return;
    const kind = field.type === 'Column' ? `a ${printType(field.columnType)} field` : 'a relation';
    throw setupError(`${quote(name)} is ${kind}, and ${what}.`);
  }

  function checkField(name: string, { format }: FieldDisplay = {}): void {
    member(name);
    if (!format) return;
    const types = FORMATTED_TYPES[format.type].join(' or ');
    column(name, `the format ${format.type} is for ${types}`, field => fitsFormat(field, format));
    if (format.type === 'money' && format.currencyField !== undefined)
      column(format.currencyField, 'cannot hold a currency code', ({ columnType }) =>
        ['String', 'Enum'].includes(columnType as string),
      );
  }

  const isToMany = (name: string): boolean => member(name).type !== 'Column' && !isToOne(member(name));

  /** Whether it is a many-to-one with one key, or that key. */
  const isReference = (name: string): boolean =>
    relationsOf(getCollection(catalog, collection).schema).some(
      ([relation, { type, localFields }]) =>
        type === 'ManyToOne' && localFields.length === 1 && [relation, localFields[0]].includes(name),
    );

  function assertNoList(name: string): void {
    if (isToMany(name)) throw setupError(`${quote(name)} is a to-many relation. Name it in related.`);
  }

  withSetupContext(`the display of ${quote(collection)}`, () => {
    const { recordName = [], columns = [], sort, sections = [], related = [], board, fields = {} } = display;
    for (const name of recordName)
      column(
        name,
        'cannot name a record',
        ({ columnType }) => isScalarType(columnType) && columnType !== 'Binary',
      );
    columns.forEach(assertNoList);
    if (sort) checkSort(catalog, collection, sort);
    const placed = sections.flatMap(section => section.fields);
    for (const [index, name] of placed.entries()) {
      assertNoList(name);
      if (placed.indexOf(name) !== index) throw setupError(`${quote(name)} is in two sections.`);
    }
    for (const name of related)
      if (!isToMany(name))
        throw setupError(`${quote(name)} is not a to-many relation, so related cannot name it.`);
    if (board !== undefined && !isReference(board))
      column(board, 'a board needs an enum, a flag or a many-to-one. See setFieldEnum', hasFewValues);
    for (const [name, field] of Object.entries(fields)) checkField(name, field);
  });
}
