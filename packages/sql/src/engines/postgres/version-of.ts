import { VERSION_LENGTH } from '@coppice/core';
import { identity, type TypedSql } from '../../contract/sql-type';
import { inUtc, TIMESTAMPTZ } from './types/date-types';

/** `to_char` knows no era and no infinity, so such a moment gets a text that is not JSON. */
function printMoment({ sql, type }: TypedSql): string {
  const utc = type.family === TIMESTAMPTZ.family ? inUtc(sql) : sql;
  const digits = `regexp_replace(to_char(${utc}, 'YYYY-MM-DD"T"HH24:MI:SS.US'), '000$', '')`;
  return `case when ${utc} between '0001-01-01' and '9999-12-31' then '"' || ${digits} || 'Z"' else '!' end`;
}

/** A value that is not null, as `JSON.stringify` prints its canonical form. JSON, lists and floats have no such SQL. */
function printValue(column: TypedSql): string | undefined {
  const { sql, type } = column;
  switch (type.columnType) {
    case 'Number': {
      const isExact = type.family === 'exact' || type.family === 'money';
      return isExact && type.decode !== type.decodeAsText ? `trim_scale(${sql}::numeric)::text` : undefined;
    }
    case 'Boolean':
    case 'Dateonly':
      return type.select(sql);
    case 'Date':
      return printMoment(column);
    case 'Binary':
      return `'"' || replace(encode(${sql}, 'base64'), chr(10), '') || '"'`;
    default:
      return type.decode === identity ? `to_json(${type.select(sql)})::text` : undefined;
  }
}

export function versionOf(columns: readonly TypedSql[]): string | undefined {
  const values = columns.map(printValue);
  if (values.length === 0 || values.includes(undefined)) return undefined;
  // `is null` would also hold for a composite value whose parts are all null.
  const items = columns.map(
    ({ sql }, index) => `case num_nulls(${sql}) when 1 then 'null' else ${values[index]} end`,
  );
  const json = `'[' || array_to_string(array[${items.join(', ')}], ',') || ']'`;
  return `left(translate(encode(sha256(convert_to(${json}, 'UTF8')), 'base64'), '+/', '-_'), ${VERSION_LENGTH})`;
}
