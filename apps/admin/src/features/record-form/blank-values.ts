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

/**
 * Sends a new record, and sends it again with those `blanks` that the server finds missing. They are not sent at
 * once, since a hook may fill in a field that is left out.
 */
export function sendWithBlanks(
  blanks: Row,
  bodyOf: (added: Row) => Row,
  nestedIn?: string,
): (write: ApiRequest) => Promise<Reply> {
  const added: Row = {};
  return async function send(write): Promise<Reply> {
    try {
      return await request({ ...write, body: bodyOf(added) });
    } catch (error) {
      const { errors = {} } = errorBodyOf(error);
      const missing = Object.keys(blanks).filter(
        name => !Object.hasOwn(added, name) && Object.hasOwn(errors, nestedIn ? `${nestedIn}:${name}` : name),
      );
      if (missing.length === 0) throw error;
      for (const name of missing) added[name] = blanks[name];
      return send(write);
    }
  };
}
