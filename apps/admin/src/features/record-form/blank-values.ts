import type { ColumnJson, Row } from '@coppice/agent/contract';
import { errorBodyOf } from '../../api/api-error';
import { type ApiRequest, type Reply, request } from '../../api/request';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';

/**
 * What a NOT NULL column gets when its input is left blank: empty text, or false. Undefined if it needs a real
 * value, as a key does, and the first NOT NULL field that names the record.
 */
export function blankOf(
  { fields, nameCandidates }: Collection,
  attribute: ColumnAttribute,
): '' | false | undefined {
  const { name, column, relation, polymorphic, types, isWriteOnly } = attribute;
  if (column.allowNull || column.isPrimaryKey || column.choices || column.looksSecret) return undefined;
  if (relation || polymorphic || types || isWriteOnly) return undefined;
  if (column.columnType === 'Boolean') return false;
  const isName =
    nameCandidates.find(([first, second]) => !second && !(fields[first] as ColumnJson).allowNull)?.[0] ===
    name;
  const hasRules = column.validation?.some(({ operator }) => operator !== 'ShorterThan');
  return column.columnType === 'String' && !isName && !hasRules ? '' : undefined;
}

/** A blank value, with the place in a request's body where it may be needed. */
export interface Blank {
  /** The path of its record, such as `['lines', '2']`. */
  within: readonly string[];
  name: string;
  value: unknown;
}

/** The blanks for the fields that a new record leaves out. */
export function blanksOf(
  collection: Collection,
  attributes: readonly ColumnAttribute[],
  record: Row,
  within: readonly string[],
): Blank[] {
  return attributes
    .map(attribute => ({ within, name: attribute.name, value: blankOf(collection, attribute) }))
    .filter(({ name, value }) => value !== undefined && !Object.hasOwn(record, name));
}

/** The same for one field of all the records in a list. */
const fieldOf = ({ within, name }: Blank): string => JSON.stringify([within.slice(0, -1), name]);

/**
 * Sends new records, and sends them again with those `blanks` that the server finds missing. They are not sent at
 * once, since a hook may fill in a field that is left out.
 */
export function sendWithBlanks(
  blanks: readonly Blank[],
  sendOnce: (write: ApiRequest) => Promise<Reply> = request,
): (write: ApiRequest) => Promise<Reply> {
  const needed = new Set<string>();
  return async function send(write): Promise<Reply> {
    const body = structuredClone(write.body) as Row;
    for (const { within, name, value } of blanks.filter(blank => needed.has(fieldOf(blank))))
      within.reduce((part, key) => part[key] as Row, body)[name] = value;
    try {
      return await sendOnce({ ...write, body });
    } catch (error) {
      const { errors = {} } = errorBodyOf(error);
      const missing = blanks.filter(
        blank =>
          !needed.has(fieldOf(blank)) && Object.hasOwn(errors, [...blank.within, blank.name].join(':')),
      );
      if (missing.length === 0) throw error;
      for (const blank of missing) needed.add(fieldOf(blank));
      return send(write);
    }
  };
}
