import { InvalidValueError, normalizeValue } from '@coppice/core';
import type { SqlType, StoredForm } from '../../../contract/sql-type';
import { JSON_TEXT_FORM } from '../../common/values/json-forms';
import { checkedArgument } from '../size-checks';
import { REAL } from './basic-types';

// A form is a letter for the storage class, and then the value: `i`nteger, `r`eal, `t`ext, `b`lob in hexadecimal, and `x`
// for text that is not valid Unicode, in hexadecimal too.

function formOf(raw: unknown): string {
  if (Buffer.isBuffer(raw)) return `b${raw.toString('hex')}`;
  return typeof raw === 'string' ? raw : `${typeof raw === 'bigint' ? 'i' : 'r'}${String(raw)}`;
}

const toSql: StoredForm['toSql'] = (form, bind) => {
  const text = form.slice(1);
  if (form.startsWith('i')) return bind(BigInt(text));
  if (form.startsWith('r')) return bind(Number(text));
  if (form.startsWith('t')) return bind(text);
  const bytes = bind(Buffer.from(text, 'hex'));
  return form.startsWith('x') ? `cast(${bytes} as text)` : bytes;
};

/** Text and bytes that are of their column's type need no form, and may be large, so they are not fetched again. */
function selectFor({ columnType }: SqlType, sql: string): string {
  const text = columnType === 'String' ? 'null' : `'t' || ${sql}`;
  const ofText = `iif(coppice_text(${checkedArgument(sql)}) = ${sql} collate binary, ${text}, 'x' || hex(${sql}))`;
  const ofBlob = columnType === 'Binary' ? 'null' : sql;
  return `case typeof(${sql}) when 'text' then ${ofText} when 'blob' then ${ofBlob} else ${sql} end`;
}

function isValid(type: SqlType, value: unknown): boolean {
  try {
    normalizeValue(type, value);
    return true;
  } catch (error) {
    if (error instanceof InvalidValueError) return false;
    throw error;
  }
}

/** Whether writing `value` gives `raw`, which is as `selectFor` fetches it. */
function isStoredAs(type: SqlType, value: unknown, raw: unknown): boolean {
  if (value === null || type.problem?.(value)) return false;
  if (type.columnType === 'Json')
    return typeof raw === 'string' && raw.startsWith('t') && !JSON_TEXT_FORM.capture(raw.slice(1), value);
  // Text in a column of dates may be anything, and need not be a value that can be encoded.
  if (type.columnType !== 'Number' && !isValid(type, value)) return false;
  const encoded = type.store.encode(value);
  if (typeof encoded === 'string') return raw === `t${encoded}`;
  if (typeof raw === 'number' && typeof encoded === 'bigint' && type !== REAL) return false;
  return (typeof raw === 'number' || typeof raw === 'bigint') && String(raw) === String(encoded);
}

/** Any column of SQLite may hold a value of any storage class, in any format, so every type has a stored form. */
export function withStoredForm(type: SqlType): SqlType {
  const storedForm: StoredForm = {
    select: sql => selectFor(type, sql),
    capture: (raw, value) => (isStoredAs(type, value, raw) ? undefined : formOf(raw)),
    toSql,
  };
  return { ...type, storedForm };
}
