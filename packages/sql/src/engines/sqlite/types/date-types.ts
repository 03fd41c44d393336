import { comparison, identity, type SqlType, sqlType } from '../../../contract/sql-type';
import { FOUR_DIGIT_DATES, FOUR_DIGIT_DAYS, toUtcText } from '../../common/values/dates';
import { checkedArgument } from '../size-checks';
import { decodeDate, decodeDay, decodeTime, sortableDate } from './values';

const DAY_MS = 86_400_000;

/**
 * Whatever its format and zone, a stored date's text starts with a day that is within one day of it. Dates
 * that are stored as numbers sort before all text.
 */
const indexRange: SqlType['indexRange'] = (stored, side, value, bind) => {
  const edge = new Date(Date.parse(value as string) + (side === '>' ? -1 : 2) * DAY_MS);
  const [day] = /^\d{4}-\d\d-\d\d/.exec(edge.toJSON() ?? '') ?? [];
  if (!day) return [];
  return [side === '>' ? `(${stored} >= ${bind(day)} or ${stored} < '0000-')` : `${stored} < ${bind(day)}`];
};

/** Stored in the format of SQLite's own date functions. */
export const DATETIME = sqlType(
  { encode: sortableDate },
  {
    columnType: 'Date',
    decode: decodeDate,
    normalize: sql => `coppice_date(${checkedArgument(sql)})`,
    indexRange,
    normalizesToNull: true,
    store: { encode: toUtcText, cast: identity },
    unchangedCheck: comparison({ encode: sortableDate }),
    ...FOUR_DIGIT_DATES,
  },
);

export const DATE = sqlType(
  {},
  {
    columnType: 'Dateonly',
    decode: decodeDay,
    normalize: sql => `coppice_day(${checkedArgument(sql)})`,
    normalizesToNull: true,
    unchangedCheck: comparison(),
    indexRange,
    ...FOUR_DIGIT_DAYS,
  },
);

export const TIME = sqlType(
  {},
  {
    columnType: 'Time',
    decode: decodeTime,
    normalize: sql => `coppice_time(${checkedArgument(sql)})`,
    unchangedCheck: comparison(),
  },
);
