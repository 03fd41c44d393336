import {
  accumulatorFor,
  compareValues,
  type ConditionLeaf,
  createPredicate,
  type DateUnit,
  ExactDecimal,
  type ExactNumber,
  type Operator,
  readNumber,
  startOfPeriod,
} from '@coppice/core';
import type { Database } from 'better-sqlite3';
import { Decimal } from 'decimal.js';
import { LRUCache } from 'lru-cache';
import { parseJsonOrText } from '../../json/parse-json';
import { printJson } from '../../json/print-json';
import { searchPattern } from '../common/text/search-pattern';
import {
  decodeDate,
  decodeDay,
  decodeTime,
  encodeNumber,
  isInt64,
  isNonNumericText,
  sortableDate,
} from './types/values';

type Accumulator = ReturnType<typeof accumulatorFor>;

const OPTIONS = { deterministic: true, safeIntegers: true, directOnly: true, varargs: true };
const CALLS_BETWEEN_CHECKS = 1024;
const Quotient = Decimal.clone({ precision: 40 });

/** Serializes a text condition as the one argument that `coppice_test` takes for it. */
export function serializeCondition({
  operator,
  value,
  ignoresAccents,
}: Omit<ConditionLeaf, 'field'>): string {
  const { source, flags } = value as RegExp;
  return JSON.stringify([
    operator,
    operator === 'Match' ? [source, flags] : value,
    ...(ignoresAccents ? [true] : []),
  ]);
}

/** A regular expression is quicker than folding each text. */
function searchTest(word: string): (value: unknown) => boolean {
  const pattern = new RegExp(searchPattern(word, code => `\\u{${code.toString(16)}}`) ?? '[]', 'u');
  return value => value !== null && pattern.test(String(value));
}

const tests = new LRUCache<string, (value: unknown) => boolean>({
  max: 1000,
  memoMethod(text) {
    const [operator, value, ignoresAccents] = JSON.parse(text) as [Operator, [string, string], true?];
    if (ignoresAccents) return searchTest(String(value));
    return createPredicate(
      { operator, value: operator === 'Match' ? new RegExp(...value) : value },
      'String',
      'UTC',
    );
  },
});

/** A sum as a number if SQLite can hold it exactly, and otherwise as a string of digits. */
function toTotal(sum: ExactNumber): unknown {
  return typeof sum === 'string' && isInt64(sum) ? encodeNumber(sum) : sum;
}

/**
 * User-defined SQL functions. They are not called when the first argument is null: the result is then null.
 */
const SCALARS: Record<string, (raw: unknown, ...rest: never[]) => unknown> = {
  coppice_test: (raw, rule: string) => BigInt(tests.memo(rule)(String(raw))),
  coppice_date: raw => sortableDate(decodeDate(raw)),
  coppice_day: decodeDay,
  coppice_time: decodeTime,
  coppice_text: String,
  coppice_json: raw => printJson(parseJsonOrText(raw)),
  coppice_period: (raw, unit: DateUnit, timezone: string) => startOfPeriod(String(raw), unit, timezone),
  coppice_add: (raw, other: unknown) =>
    toTotal(readNumber(new ExactDecimal(String(raw)).plus(String(other)).toFixed())),
  coppice_remainder: raw =>
    typeof raw === 'string' ? new ExactDecimal(raw).minus(Number(raw)).toNumber() : 0,
  coppice_divide: (raw, count: bigint) =>
    count ? Quotient.div(String(raw), String(count)).toNumber() : null,
};

/**
 * Registers the functions that SQLite lacks on a connection. They call `checkTime`, whose throwing is the
 * only way to stop a running statement.
 */
export function addFunctions(database: Database, checkTime: () => void): void {
  let calls = 0;
  const tick = (): void => (++calls % CALLS_BETWEEN_CHECKS === 0 ? checkTime() : undefined);
  for (const [name, compute] of Object.entries(SCALARS)) {
    database.function(name, OPTIONS, (raw: unknown, ...rest: unknown[]) => {
      tick();
      return raw === null ? null : compute(raw, ...(rest as never[]));
    });
  }
  database.function('coppice_in_time', { directOnly: true }, () => (checkTime(), 1));
  // Most groups give it no value, so it makes its accumulator only for the first.
  database.aggregate<Accumulator | null>('coppice_sum', {
    ...OPTIONS,
    start: null,
    step(sum, raw: unknown) {
      tick();
      if (raw === null || Buffer.isBuffer(raw) || isNonNumericText(raw)) return sum;
      const started = sum ?? accumulatorFor('Sum', compareValues('Number'));
      started.add(String(raw));
      return started;
    },
    result: sum => sum && sum.result(),
  });
}
