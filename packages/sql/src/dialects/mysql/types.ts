import { normalizeTime } from '@coppice/core';
import { form, type SqlType, sqlType } from '../../contract/sql-type';
import { FOUR_DIGIT_DATES, FOUR_DIGIT_DAYS, fromUtcText, toUtcText, ZONELESS_TIME } from '../../shared/dates';
import { parseJsonOrText, printJson } from '../../shared/parse-json';
import { asChar, BY_BYTES, castTo } from './text-types';

const isTrue = (sql: string): string => `(${sql} <> 0)`;

export const BOOLEAN = sqlType(
  { encode: Number },
  {
    columnType: 'Boolean',
    select: isTrue,
    normal: isTrue,
    decode: raw => Number(raw) !== 0,
    sameness: form({ encode: Number }),
  },
);

const ZERO_PART = /-00/;

/** A date with a zero in it reads as null. Making it null in SQL too keeps an index from being used. */
export function datedType(columnType: 'Date' | 'Dateonly', mayBeZero: boolean): SqlType {
  const hasClock = columnType === 'Date';
  return sqlType(
    { encode: toUtcText, cast: castTo(hasClock ? 'datetime(6)' : 'date') },
    {
      columnType,
      select: asChar,
      decode: raw => (ZERO_PART.test(raw as string) ? null : hasClock ? fromUtcText(raw as string) : raw),
      ...(hasClock ? FOUR_DIGIT_DATES : FOUR_DIGIT_DAYS),
      ...(mayBeZero && {
        makesNulls: true,
        normal: sql => `case when month(${sql}) * dayofmonth(${sql}) > 0 then ${sql} end`,
      }),
      store: form({ encode: toUtcText }),
    },
  );
}

export const TIME = sqlType(
  { cast: castTo('time(6)') },
  {
    columnType: 'Time',
    bounds: { duration: true },
    select: asChar,
    decode: raw => normalizeTime(raw, { duration: true }),
    ...ZONELESS_TIME,
    store: form(),
  },
);

export const BINARY = sqlType({}, { columnType: 'Binary' });

/** BINARY(n) would pad a shorter value with zeros. */
export function fixedBinaryType(length: number): SqlType {
  return {
    ...BINARY,
    problem: value => ((value as Buffer).length === length ? undefined : `must be ${length} bytes long`),
  };
}

export const UUID = sqlType(
  {},
  {
    columnType: 'Uuid',
    select: asChar,
    range: BY_BYTES,
    extreme: (operation, sql) => `${operation}(${asChar(sql)})`,
  },
);

export const JSON_TEXT = sqlType(
  { encode: printJson },
  {
    columnType: 'Json',
    select: asChar,
    decode: parseJsonOrText,
    normal: sql => `case when ${asChar(sql)} <> 'null' then ${sql} end`,
    makesNulls: true,
  },
);

const GEOMETRY = form({
  encode: value => `point(${(value as number[]).join(' ')})`,
  cast: sql => `st_geomfromtext(${sql})`,
});
const withoutSrid = (sql: string): string => `st_asbinary(${sql})`;

export const POINT = sqlType(GEOMETRY, {
  columnType: 'Point',
  select: sql => `concat(st_x(${sql}), ' ', st_y(${sql}))`,
  decode: raw => String(raw).split(' ').map(Number),
  sameness: { ...GEOMETRY, of: withoutSrid, cast: sql => withoutSrid(GEOMETRY.cast(sql)) },
});
