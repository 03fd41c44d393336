import { type Sampler, sampleValues } from '../database/create-sampler';
import { canGenerate, type Column, isInteger, type Table } from '../database/table';
import type { Finding } from '../finding';

const named = (verbs: string): RegExp =>
  new RegExp(
    `^((date|time|dt)_?)?(last_?)?(${verbs})(_?(at|on|date|time|datetime|timestamp|ts))?(_(utc|gmt|unix))?$`,
  );

const CREATED = named('created?|creation|inserted|added|joined|registered');
const UPDATED = named('updated?|modified|modification');
/** These may also date an event that has not happened yet, so they count only where a value is required. */
const EVENTS = /joined|registered|added/;
const LOCK_VERSION = /^(lock_version|opt_?lock(_version)?|optimistic_lock(_version)?)$/;

const isUnixSeconds = (value: unknown): boolean => typeof value === 'number' && value > 1e8 && value < 1e10;
const isIsoTime = (value: unknown): boolean => /^\d{4}-\d\d-\d\dT.*Z$/.test(String(value));

/** A number or a text is a timestamp only if its values are as Coppice would write them. */
async function holdsTime(table: Table, { name, field, words }: Column, sampler: Sampler): Promise<boolean> {
  if (field.columnType === 'Date' || field.columnType === 'Dateonly') return true;
  if (!isInteger(field) && field.columnType !== 'String') return false;
  const values = (await sampleValues(sampler, table, name)).filter(Boolean);
  if (values.length > 0)
    return (
      values.every(isInteger(field) ? isUnixSeconds : isIsoTime) && (field.bounds?.maxLength ?? 24) >= 24
    );
  return isInteger(field) && words.some(word => /^(unix|timecreated|timemodified)$/.test(word));
}

/** Whether a column's name says that it holds the time of a record's creation or last update. */
export function roleOf(table: Table, { name, ownWords, field }: Column): 'created' | 'updated' | undefined {
  const text = ownWords.join('_');
  if (UPDATED.test(text)) return 'updated';
  // A zero date reads as null, in a column that is really required.
  const isRequired = !field.allowNull || field.defaultValue === null;
  if (CREATED.test(text)) return isRequired || !EVENTS.test(text) ? 'created' : undefined;
  // A record's one date, kept in local time and in GMT.
  const hasTwin = table.columns.some(other => other.name === `${name}_gmt`);
  return text === 'date_gmt' || (text === 'date' && hasTwin) ? 'created' : undefined;
}

export async function findTimestamps(table: Table, sampler: Sampler): Promise<Finding[]> {
  const found: Partial<Record<'created' | 'updated', string[]>> = {};
  for (const column of table.columns) {
    const role = roleOf(table, column);
    const { hasDefault, defaultValue, isPrimaryKey } = column.field;
    const isSetByDatabase = role === 'created' && hasDefault && defaultValue === undefined;
    if (!role || isSetByDatabase || isPrimaryKey || !canGenerate(table, column)) continue;
    if (await holdsTime(table, column, sampler)) (found[role] ??= []).push(column.name);
  }
  const definition = Object.entries(found)
    .sort()
    .map(([role, names]) => [role, names.length > 1 ? names : names[0]]);
  if (definition.length === 0) return [];
  return [
    { kind: 'timestamps', collection: table.name, call: ['setTimestamps', Object.fromEntries(definition)] },
  ];
}

export function findLockVersion(table: Table): Finding[] {
  if ([...table.config.settings.values()].some(({ generator }) => generator === 'lockVersion')) return [];
  const version = table.columns.find(
    column =>
      LOCK_VERSION.test(column.ownWords.join('_')) && isInteger(column.field) && canGenerate(table, column),
  );
  return version
    ? [{ kind: 'lockVersions', collection: table.name, call: ['setLockVersion', version.name] }]
    : [];
}
