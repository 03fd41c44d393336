import { form, same, type SqlType, sqlType } from '../../contract/sql-type';
import { FOUR_DIGIT_DATES, FOUR_DIGIT_DAYS, toUtcText } from '../../shared/dates';
import { decodeDate, decodeDay, decodeTime, sortableDate } from './values';

const DAY_MS = 86_400_000;

/** In any spelling and zone, a date's text starts within a day of it. Numbers sort before all text. */
const narrow: SqlType['narrow'] = (stored, side, value, bind) => {
  const edge = new Date(Date.parse(value as string) + (side === '>' ? -1 : 2) * DAY_MS);
  const [day] = /^\d{4}-\d\d-\d\d/.exec(edge.toJSON() ?? '') ?? [];
  if (!day) return [];
  return [side === '>' ? `(${stored} >= ${bind(day)} or ${stored} < '0000-')` : `${stored} < ${bind(day)}`];
};

/** Stored as SQLite's own functions spell it. */
export const DATETIME = sqlType(
  { encode: sortableDate },
  {
    columnType: 'Date',
    decode: decodeDate,
    normal: sql => `coppice_date(${sql})`,
    narrow,
    makesNulls: true,
    store: { encode: toUtcText, cast: same },
    sameness: form({ encode: sortableDate }),
    ...FOUR_DIGIT_DATES,
  },
);

export const DATE = sqlType(
  {},
  {
    columnType: 'Dateonly',
    decode: decodeDay,
    normal: sql => `coppice_day(${sql})`,
    makesNulls: true,
    sameness: form(),
    narrow,
    ...FOUR_DIGIT_DAYS,
  },
);

export const TIME = sqlType(
  {},
  { columnType: 'Time', decode: decodeTime, normal: sql => `coppice_time(${sql})`, sameness: form() },
);
